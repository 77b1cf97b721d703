// The built-ins, by name. Each reads its strings and checks its handler before it does anything
// else, so that a call with two mistakes has the same fault as on the Rust VM.

import { Fault, noFunction } from "./fault.js";
import { Heap } from "./heap.js";
import { OMITTED } from "./machine.js";
import { Random } from "./random.js";
import { UnitDecoder, leadingNumber, wellFormed } from "./text.js";

/** @import { Builtin, Machine } from "./machine.js" */
/** @import { Word } from "./memory.js" */
/** @import { Program } from "./program.js" */
/** @import { Run } from "./run.js" */
/** @typedef {Record<string, Builtin>} Builtins */

/**
 * @param {Run} run
 * @param {Machine} machine
 * @returns {Builtins}
 */
export function builtinsOf(run, machine) {
  const { program, timers } = run;
  const random = new Random(program.facts.randomSeed);
  return {
    ...consoleBuiltins(run, machine),
    ...heapBuiltins(run, machine),
    ...pageBuiltins(run, machine),
    random: (bound) => random.draw(BigInt(bound)),
    i2s(address, number) {
      const digits = String(number);
      machine.memory.storeString(address, digits);
      return digits.length;
    },
    timer(delay, handler) {
      const due = run.now() + Math.max(0, Number(delay));
      return timers.start(due, checkHandler(program, "timer", handler));
    },
    stoptimer: (id) => timers.stop(Number(id)),
  };
}

/**
 * @param {Run} run
 * @param {Machine} machine
 * @returns {Builtins}
 */
function consoleBuiltins(run, { memory }) {
  const decoder = new UnitDecoder();
  /** @type {(units: string) => void} */
  const print = (units) => run.host.print(decoder.decode(units));
  /** @type {(prompt: Word, otherwise: string) => Promise<string | undefined>} */
  const ask = (prompt, otherwise) => {
    const units = prompt === OMITTED ? otherwise : memory.string(prompt);
    print(units);
    return run.ask(wellFormed(units));
  };
  return {
    iprint: (number) => print(String(number)),
    sprint: (address) => print(memory.string(address)),
    nl: () => print("\n"),
    async iread(prompt) {
      for (;;) {
        const line = await ask(prompt, "Integer input:");
        if (line === undefined) throw new Fault("iread needs a number, but the input has ended");
        const number = leadingNumber(line);
        if (number !== undefined) return number;
      }
    },
    async sread(address, prompt) {
      const line = await ask(prompt, "String input:");
      memory.storeString(address, line ?? "");
      return line === undefined ? -1 : 0;
    },
  };
}

/**
 * @param {Run} run
 * @param {Machine} machine
 * @returns {Builtins}
 */
function heapBuiltins({ program, host }, machine) {
  const { memory } = machine;
  const heap = new Heap(program.staticEnd, memory.size);
  return {
    alloc(words) {
      const size = Number(words);
      if (size < 0) throw new Fault(`alloc cannot reserve ${words} words`);
      const address = heap.allocate(size, machine.stackFloor());
      if (address === undefined) {
        throw new Fault(
          `out of memory: alloc(${words}) does not fit in a memory of ${memory.size} words ` +
            "(--memory gives more)",
        );
      }
      machine.heapEnd = heap.end;
      memory.zero(address, address + size);
      return address;
    },
    free(address) {
      if (heap.free(Number(address))) machine.heapEnd = heap.end;
      else
        host.warn(machine.place(`free(${address}) is ignored: no block from alloc starts there`));
    },
  };
}

/**
 * @param {Run} run
 * @param {Machine} machine
 * @returns {Builtins}
 */
function pageBuiltins({ program, page }, { memory }) {
  const decoder = new UnitDecoder();
  /** @type {(address: Word) => string} */
  const text = (address) => wellFormed(memory.string(address));
  /** @type {(address: Word) => string} */
  const label = (address) => (address === OMITTED ? "" : text(address));
  /** @type {(builtin: string, value: Word) => number | undefined} */
  const onClick = (builtin, value) =>
    value === OMITTED ? undefined : checkHandler(program, builtin, value);
  /** @type {(kind: import("./page.js").Kind, id: Word, content: string) => void} */
  const change = (kind, id, content) => page.fill(page.find(kind, id), content);
  return {
    html: (address) => page.append(decoder.decode(memory.string(address))),
    makeimg: () => page.make("image", ""),
    setimg: (id, source) => change("image", id, text(source)),
    button: (markup, handler) => page.make("button", label(markup), onClick("button", handler)),
    buttonlabel: (id, markup) => change("button", id, label(markup)),
    makelabel: (markup) => page.make("label", label(markup)),
    setlabel: (id, markup) => change("label", id, label(markup)),
    maketable: (rows, columns, f) => page.makeTable(rows, columns, onClick("maketable", f)),
    setcell(table, row, column, address) {
      const markup = text(address);
      page.fill(page.findCell(table, row, column), markup);
    },
    setcellcolor(table, row, column, address) {
      const color = text(address);
      page.paint(page.findCell(table, row, column), color);
    },
  };
}

/**
 * The index of the function that a built-in was given to call later.
 * @param {Program} program
 * @param {string} builtin
 * @param {Word} value
 */
function checkHandler(program, builtin, value) {
  if (value >= 0 && value < program.routines.length) return Number(value);
  const hint = "a function's name, with no dot and no parentheses";
  throw new Fault(`${noFunction(value).message}: give ${builtin} ${hint}`);
}

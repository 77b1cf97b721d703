// Runs translated code for a slice of time, and knows where it has come to.

import { Fault, TRAPS, stackOverflow } from "./fault.js";
import { FINISHED, FRAME_FIELDS, FrameField, ROUTINE_FIELDS, Register } from "./layout.js";
import { RoutineField, layOut } from "./layout.js";
import { Memory } from "./memory.js";
import { CHUNK, Op } from "./program.js";
import { translate } from "./translate.js";

/** @import { Call, Problem } from "./fault.js" */
/** @import { Word } from "./memory.js" */
/** @import { Program, Routine } from "./program.js" */

/**
 * A built-in. One that returns nothing gives the program 0, and one that waits returns a promise.
 * @typedef {(a: Word, b: Word, c: Word, d: Word) => Word | void | Promise<Word>} Builtin
 */

/** What stands for an argument that is left out. */
export const OMITTED = -1;

/** At most about this many instructions, or this many built-ins, run between looks at the clock. */
const INSTRUCTIONS_UNWATCHED = 4_000_000;
const BUILTINS_UNWATCHED = 64;

const CALLS_IN_TRACE = 8;
const WASM_PAGE_BYTES = 65_536;

export class Machine {
  #program;
  #layout;
  #imports;
  #registers;
  #frames;
  /** @type {{ call: Builtin, count: number }[]} By number, negated. */
  #builtins = [];
  /** @type {((position: number) => number)[]} The chunks that have been needed so far. */
  #chunks = [];
  #deepest = 0;
  #fuelPerFill;
  /** The steps that are left beyond the fuel. */
  #stepsLeft;

  /** The next instruction. */
  #next = FINISHED;
  /** The instruction that last called on JavaScript, and how many calls were then in progress. */
  #site = 0;
  #depth = 0;
  /** Where the running built-in leaves its result. */
  #top = 0;
  /** @type {Routine | undefined} The function that `enter` has not got into. */
  #entering;
  /** @type {Promise<void> | undefined} What a built-in is waiting for. */
  #awaited;
  #deadline = 0;
  #unwatched = 0;
  #isLate = false;

  /** @param {Program} program */
  constructor(program) {
    const { memory: size, maxSteps } = program.facts;
    this.#program = program;
    this.#layout = layOut(program);
    const memory = reserve(this.#layout.end, size);
    this.memory = new Memory(memory.buffer, this.#layout.words, size);
    this.#registers = new Int32Array(memory.buffer, 0, this.#layout.routines / 4);
    this.#frames = new Int32Array(memory.buffer, this.#layout.frames);
    this.#imports = { memory, trap: this.#trap.bind(this), builtin: this.#builtin.bind(this) };
    this.#stepsLeft = Number(maxSteps ?? Infinity);

    const records = new Int32Array(memory.buffer, this.#layout.routines);
    let longest = 1;
    program.routines.forEach(({ entry, end, parameters, locals, deepest }, index) => {
      const record = ROUTINE_FIELDS * index;
      records[record + RoutineField.ENTRY] = entry;
      records[record + RoutineField.PARAMETERS] = parameters;
      records[record + RoutineField.LOCALS] = locals;
      records[record + RoutineField.DEEPEST] = deepest;
      longest = Math.max(longest, end - entry + locals);
      this.#deepest = Math.max(this.#deepest, deepest);
    });
    this.#fuelPerFill = Math.ceil(INSTRUCTIONS_UNWATCHED / longest);
  }

  /**
   * Fills in the globals and strings, and connects the built-ins.
   * @param {Record<string, Builtin>} builtins By name.
   */
  load(builtins) {
    const { staticEnd, data, facts } = this.#program;
    if (staticEnd > facts.memory) {
      throw new Fault(
        `out of memory: the globals and strings take ${staticEnd} words, ` +
          `and memory has ${facts.memory} (--memory gives more)`,
      );
    }
    for (const [address, value] of data) {
      if (address < facts.memory || value !== 0n) this.memory.store(address, value);
    }
    this.heapEnd = staticEnd;
    for (const { number, name, count } of facts.builtins) {
      this.#builtins[-number] = { call: builtins[name], count };
    }
  }

  /** @param {number} address The first that the stack may take. */
  set heapEnd(address) {
    this.#registers[Register.HEAP_END] = address;
  }

  /** Whether `init` or a handler has been entered and has not returned. */
  get isBusy() {
    return this.#next !== FINISHED;
  }

  /**
   * Calls `init` or a handler. Arguments that it does not declare are dropped, and others are 0.
   * @param {number} index
   * @param {number[]} values
   * @param {number} stacked The words that are on the stack already.
   */
  enter(index, values, stacked) {
    const registers = this.#registers;
    this.#entering = this.#program.routines[index];
    const { entry, parameters, locals, deepest } = this.#entering;
    if (registers[Register.FUEL] === 0) this.#refuel();
    registers[Register.FUEL]--;
    const sp = Math.max(0, this.memory.size - 1 - stacked - parameters);
    const fp = sp - locals;
    if (fp - deepest < registers[Register.HEAP_END]) throw stackOverflow();
    for (let n = 0; n < parameters; n++) this.memory.store(sp + 1 + n, values[n] ?? 0);
    this.#frames[FrameField.RESUME] = FINISHED;
    this.#frames[FrameField.FLOOR] = fp - deepest;
    registers[Register.FP] = fp;
    registers[Register.DEPTH] = 1;
    this.#next = entry;
    this.#entering = undefined;
  }

  /**
   * Runs until the call has returned or the deadline has passed. If it must wait before then, it
   * returns what to wait for.
   * @param {number} deadline On the clock of `performance.now`.
   * @returns {Promise<void> | undefined}
   */
  resume(deadline) {
    const registers = this.#registers;
    this.#deadline = deadline;
    this.#awaited = undefined;
    this.#isLate = false;
    while (this.#next !== FINISHED && !this.#awaited && !this.#isLate) {
      const chunk = Math.floor(this.#next / CHUNK);
      const run = this.#chunks[chunk];
      if (!run) return this.#compile(chunk);
      this.#next = run(this.#next);
      if (registers[Register.FUEL] < 0) {
        // The step of a jump back is on the line of its loop.
        const { op, link } = this.#program.code[this.#next];
        const isJump = op === Op.END_LOOP;
        this.#site = isJump ? this.#program.routineAt(this.#next).entry + link : this.#next;
        this.#depth = registers[Register.DEPTH];
        this.#refuel();
        this.#watchClock();
      }
    }
    return this.#awaited;
  }

  /** The lowest word that the calls in progress may take. */
  stackFloor() {
    let lowest = this.#top;
    // Frames further out have higher frame pointers, so the search soon ends.
    for (let call = this.#depth - 1; call >= 0; call--) {
      const floor = this.#frames[FRAME_FIELDS * call + FrameField.FLOOR];
      if (floor >= lowest + this.#deepest) break;
      lowest = Math.min(lowest, floor);
    }
    return lowest;
  }

  /**
   * Places a fault that has just been thrown, or a built-in's warning.
   * @param {string} message
   * @returns {Problem}
   */
  place(message) {
    if (this.#entering) {
      const { name, lines } = this.#entering;
      return { message, calls: [{ name, line: lines.at(0) }], moreCalls: 0 };
    }
    /** @type {Call[]} */
    const calls = [];
    let [depth, site] = [this.#depth, this.#site];
    while (depth > 0 && calls.length < CALLS_IN_TRACE) {
      calls.push(this.#program.callAt(site));
      site = this.#frames[FRAME_FIELDS * --depth + FrameField.RESUME] - 1;
    }
    return { message, calls, moreCalls: depth };
  }

  /** @param {number} chunk */
  async #compile(chunk) {
    const module = translate(this.#program, this.#layout, chunk * CHUNK);
    const { instance } = await WebAssembly.instantiate(module, { machine: this.#imports });
    this.#chunks[chunk] = /** @type {(position: number) => number} */ (instance.exports.run);
  }

  #refuel() {
    if (this.#stepsLeft === 0) {
      const { maxSteps } = this.#program.facts;
      throw new Fault(`the program is still running after ${maxSteps} steps (--max-steps)`);
    }
    const fuel = Math.min(this.#stepsLeft, this.#fuelPerFill);
    this.#stepsLeft -= fuel;
    this.#registers[Register.FUEL] = fuel;
  }

  #watchClock() {
    this.#unwatched = 0;
    this.#isLate = performance.now() >= this.#deadline;
  }

  /**
   * @param {number} site
   * @param {number} depth
   * @param {number} kind
   * @param {Word} word
   */
  #trap(site, depth, kind, word) {
    [this.#site, this.#depth] = [site, depth];
    throw Object.values(TRAPS)[kind](word);
  }

  /**
   * Calls a built-in whose arguments lie from `top` downward, the first lowest. Returns 1 if the
   * code must pause.
   * @param {number} site
   * @param {number} depth
   * @param {number} top
   */
  #builtin(site, depth, top) {
    this.#site = site;
    this.#depth = depth;
    this.#top = top;
    const { call, count } = this.#builtins[-this.#program.code[site].link];
    const { memory } = this;
    const first = top - count + 1;
    const result = call(
      count > 0 ? memory.fetch(first) : OMITTED,
      count > 1 ? memory.fetch(first + 1) : OMITTED,
      count > 2 ? memory.fetch(first + 2) : OMITTED,
      count > 3 ? memory.fetch(first + 3) : OMITTED,
    );
    if (typeof result === "object") {
      this.#awaited = storeLater(memory, top, result);
      return 1;
    }
    memory.store(top, result ?? 0);
    if (++this.#unwatched === BUILTINS_UNWATCHED) this.#watchClock();
    return this.#isLate ? 1 : 0;
  }
}

/**
 * @param {Memory} memory
 * @param {number} address
 * @param {Promise<Word>} word
 */
async function storeLater(memory, address, word) {
  memory.store(address, await word);
}

/**
 * @param {number} bytes
 * @param {number} words
 */
function reserve(bytes, words) {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / WASM_PAGE_BYTES) });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Fault(`out of memory: this browser has no room for ${words} words`);
  }
}

// Reads the tape, which the compiler has validated, into one flat list of instructions.

/**
 * What the compiler says beside the tape.
 * @typedef {object} Facts
 * @property {string} file The source's name.
 * @property {number} memory Its size in words.
 * @property {string | null} maxSteps
 * @property {string | null} randomSeed
 * @property {Limits} limits
 * @property {string} prelude What stands before the program's markup.
 * @property {BuiltinFacts[]} builtins
 * @property {FunctionFacts[]} functions
 */

/** @typedef {{ timers: number, cells: number, elements: number, characters: number }} Limits */

/**
 * A built-in under one of its numbers, and how many arguments a tape then gives it.
 * @typedef {{ number: number, name: string, count: number }} BuiltinFacts
 */

/**
 * @typedef {object} FunctionFacts
 * @property {number} deepest The most temporaries that it holds at once.
 * @property {boolean} steady Whether its stack stays among those, and so needs no checks.
 * @property {number[]} lines Its header's line, then pairs of a count of instructions and their line.
 */

/**
 * A function, whose instructions lie from `entry` up to `end`.
 * @typedef {{ name: string, parameters: number, locals: number, entry: number, end: number }} Header
 * @typedef {Header & FunctionFacts} Routine
 */

/** The tape's opcodes, but for the binary operators. The last three stand for closing brackets. */
export const Op = {
  PADDING: 0,
  PUSH: 1,
  FETCH: 2,
  STORE: 3,
  IF: 4,
  LOOP: 5,
  BREAK: 6,
  RETURN: 7,
  CALL: 8,
  FPPLUS: 9,
  NOT: 15,
  POP: 25,
  CALLINDIRECT: 28,
  ELSE: 29,
  END_IF: 30,
  END_LOOP: 31,
};

/** Code is translated in chunks of this many instructions. */
export const CHUNK = 4096;

/**
 * An instruction. Its `operand` is the word of a `PUSH`. Its `link` is the number that a `CALL`
 * calls, or the instruction that a jump goes past, counted from the function's entry.
 * @typedef {{ op: number, operand: bigint, link: number }} Instruction
 */

/** @type {Instruction} */
const PADDING = { op: Op.PADDING, operand: 0n, link: 0 };

export class Program {
  /**
   * Every function's instructions. An index here is called a position.
   * @type {Instruction[]}
   */
  code = [];
  /** @type {Routine[]} */
  routines = [];
  /** @type {[address: number, value: bigint][]} */
  data = [];

  /**
   * @param {string} tape
   * @param {Facts} facts
   */
  constructor(tape, facts) {
    this.facts = facts;
    this.builtins = new Map(facts.builtins.map((builtin) => [builtin.number, builtin]));
    const next = tokensOf(tape);
    const [, , init, staticEnd] = Array.from({ length: 6 }, next); // [ [ INIT END ] [
    this.init = Number(init);
    this.staticEnd = Number(staticEnd);
    while (next() === "[") {
      this.data.push([Number(next()), BigInt(next())]);
      next();
    }
    for (const known of facts.functions) {
      const [, , name, parameters, locals] = Array.from({ length: 6 }, next); // [ N NAME P L [
      const entry = this.#place(readCode(next));
      next();
      this.routines.push({
        ...known,
        name: String(JSON.parse(name)),
        parameters: Number(parameters),
        locals: Number(locals),
        entry,
        end: this.code.length,
      });
    }
  }

  /**
   * The function that has this position.
   * @param {number} position
   */
  routineAt(position) {
    let low = 0;
    for (let high = this.routines.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.routines[middle].end <= position) low = middle + 1;
      else high = middle;
    }
    return this.routines[low];
  }

  /**
   * @param {number} position
   * @returns {import("./fault.js").Call}
   */
  callAt(position) {
    const { name, entry, lines } = this.routineAt(position);
    let line;
    for (let run = 1, start = entry; run < lines.length && start <= position; run += 2) {
      start += lines[run];
      line = lines[run + 1];
    }
    return { name, line };
  }

  /**
   * Appends a function's code, and returns its entry. A jump between chunks is slow, so only a
   * function that is longer than a chunk lies in two.
   * @param {Instruction[]} code
   */
  #place(code) {
    if ((this.code.length % CHUNK) + code.length > CHUNK) {
      while (this.code.length % CHUNK !== 0) this.code.push(PADDING);
    }
    for (const instruction of code) this.code.push(instruction);
    return this.code.length - code.length;
  }
}

/**
 * Gives the tape's numbers, names and brackets, one for each call.
 * @param {string} tape
 * @returns {() => string}
 */
function tokensOf(tape) {
  const token = /-?\d+|[[\]]|"(?:[^"\\]|\\.)*"/g;
  return () => {
    const found = token.exec(tape);
    if (!found) throw new Error("the tape in this page is damaged");
    return found[0];
  };
}

/**
 * Reads a function's list of instructions, after its opening bracket.
 * @param {() => string} next
 */
function readCode(next) {
  /** @type {Instruction[]} */
  const code = [];
  /** @type {number[]} Where the open lists start. */
  const open = [];
  /** @type {Instruction[][]} The breaks of each open loop. */
  const loops = [];
  for (;;) {
    const token = next();
    const instruction = { op: Op.RETURN, operand: 0n, link: 0 };
    const here = code.push(instruction) - 1;
    if (token === "]") {
      const start = open.pop();
      if (start === undefined) return code;
      if (code[start].op === Op.LOOP) {
        instruction.op = Op.END_LOOP;
        instruction.link = start;
        for (const exit of loops.pop() ?? []) exit.link = here;
      } else {
        instruction.op = code[start].op === Op.IF ? Op.ELSE : Op.END_IF;
        code[start].link = here;
      }
    } else {
      instruction.op = Number(token);
    }
    const { op } = instruction;
    if (op === Op.PUSH) instruction.operand = BigInt(next());
    if (op === Op.CALL) instruction.link = Number(next());
    if (op === Op.BREAK) loops[loops.length - 1].push(instruction);
    if (op === Op.LOOP) loops.push([]);
    if (op === Op.IF || op === Op.ELSE || op === Op.LOOP) {
      open.push(here);
      next();
    }
  }
}

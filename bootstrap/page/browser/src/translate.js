// Translates a chunk of the program to a WebAssembly function, `run(position)`:
//
//     block $leave
//       loop $dispatch
//         block ... block            one for each label, the first innermost
//           br_table on the position
//         end  the code at the first label
//         end  the code at the second label ...
//
// A jump forward leaves blocks. Any other jump, a return too, goes through the table. `run` returns
// the next position when that is in another chunk, when the fuel is spent, or when a built-in waits.

import { OPERATORS, divides } from "./arithmetic.js";
import { TRAPS } from "./fault.js";
import { FRAME_FIELDS, FrameField, ROUTINE_FIELDS, Register, RoutineField } from "./layout.js";
import { Local, MOST_HELD, Operands, inBytes, increase, plus, readRegister } from "./operands.js";
import { CHUNK, Op } from "./program.js";
import { BLOCK, END, I32, I64, LOOP, UNREACHABLE, assemble, br, brTable } from "./wasm.js";
import { callImport, get, i32, i64, set, when, zeroBytes } from "./wasm.js";

/** @import { Layout } from "./layout.js" */
/** @import { Operand, TrapName } from "./operands.js" */
/** @import { Instruction, Program } from "./program.js" */
/** @import { Code } from "./wasm.js" */

/** Each takes the position and the depth of calls first. `Machine` supplies them. */
const IMPORTS = [
  { name: "trap", parameters: [I32, I32, I32, I64], results: [] },
  { name: "builtin", parameters: [I32, I32, I32], results: [I32] },
];
const Import = { TRAP: 0, BUILTIN: 1 };

/** The registers that a chunk keeps in locals while it runs. */
const CACHED = /** @type {const} */ (["SP", "FP", "DEPTH", "FUEL"]);

/** A jump or a return may arrive just after one of these. */
const BEFORE_LABEL = [Op.ELSE, Op.END_IF, Op.LOOP, Op.END_LOOP, Op.CALL, Op.CALLINDIRECT];

/** More locals than this are zeroed in bulk. */
const FEW_LOCALS = 16;

/**
 * The module for the chunk that starts at a position.
 * @param {Program} program
 * @param {Layout} layout
 * @param {number} start
 */
export function translate(program, layout, start) {
  const body = new Translator(program, layout, start).body();
  const run = { name: "run", parameters: [I32], results: [I32] };
  /** @type {[number, number][]} */
  const locals = [
    [Local.X - 1, I32],
    [Local.HELD - Local.X + MOST_HELD, I64],
  ];
  return assemble(IMPORTS, run, locals, body);
}

class Translator {
  /** @type {Code[]} */
  #code = [];
  /** @type {Map<number, number>} The labels' positions, each with its number in order. */
  #labels = new Map();
  /** How many labels have been passed. */
  #passed = 0;
  #stack = new Operands(this);

  /**
   * @param {Program} program
   * @param {Layout} layout
   * @param {number} start
   */
  constructor(program, layout, start) {
    this.program = program;
    this.layout = layout;
    this.size = program.facts.memory;
    this.start = this.position = start;
    this.routine = program.routineAt(start);
  }

  /** @returns {Code} */
  body() {
    const { program, start } = this;
    const chunk = program.code.slice(start, start + CHUNK).filter(({ op }) => op !== Op.PADDING);
    const positions = chunk.map((_, index) => start + index);
    for (const position of positions) {
      if (this.#isLabel(position)) this.#labels.set(position, this.#labels.size);
    }
    const leave = this.#labels.size + 1;
    const depths = positions.map((position) => this.#labels.get(position) ?? leave);
    this.emit(CACHED.map((name) => set(Local[name], readRegister(Register[name]))));
    this.emit(BLOCK, LOOP, Array(this.#labels.size).fill(BLOCK));
    this.emit(brTable(plus(Local.PC, -start), depths, leave));

    for (const instruction of chunk) {
      if (this.#labels.has(this.position)) this.#label();
      this.#instruction(instruction);
      this.position++;
    }
    this.#stack.spill();
    this.emit(set(Local.PC, i32.const(this.position)), END, END);
    this.emit(CACHED.map((name) => i32.store(4 * Register[name], i32.const(0), get(Local[name]))));
    return [this.#code, get(Local.PC)];
  }

  /** @param {Code[]} code */
  emit(...code) {
    this.#code.push(code);
  }

  /**
   * Raises a fault at this instruction if a condition holds.
   * @param {TrapName} kind
   * @param {Code} condition
   * @param {Code} word
   */
  trap(kind, condition, word = i64.const(0n)) {
    const number = i32.const(Object.keys(TRAPS).indexOf(kind));
    this.emit(when(condition, this.#import(Import.TRAP, number, word), UNREACHABLE));
  }

  /**
   * An instruction that takes a step is a label too: it runs again if there was no fuel for it.
   * @param {number} position
   */
  #isLabel(position) {
    const { op, link } = this.program.code[position];
    return (
      position === this.start ||
      position === this.program.routineAt(position).entry ||
      BEFORE_LABEL.includes(this.program.code[position - 1].op) ||
      op === Op.END_LOOP ||
      op === Op.CALLINDIRECT ||
      (op === Op.CALL && link >= 0)
    );
  }

  #label() {
    this.#stack.spill();
    this.emit(END);
    this.#passed++;
    this.routine = this.program.routineAt(this.position);
    if (this.position === this.routine.entry) this.#prologue();
  }

  #prologue() {
    const { locals } = this.routine;
    const [first, frame] = [this.layout.words + 8, inBytes(get(Local.FP))];
    this.emit(set(Local.SP, plus(Local.FP, -1)));
    if (locals > FEW_LOCALS) {
      this.emit(zeroBytes(i32.add(frame, i32.const(first)), i32.const(8 * locals)));
    } else {
      for (let n = 0; n < locals; n++) this.emit(i64.store(first + 8 * n, frame, i64.const(0n)));
    }
  }

  /** @param {Instruction} instruction */
  #instruction({ op, operand, link }) {
    const stack = this.#stack;
    const target = this.routine.entry + link + 1;
    switch (op) {
      case Op.PUSH:
        return stack.push({ code: i64.const(operand), constant: operand });
      case Op.POP:
        return void stack.pop(Local.X);
      case Op.FPPLUS: {
        const { code, constant } = stack.pop(Local.X);
        const sum = i64.add(i64.extend(get(Local.FP)), code);
        if (constant === undefined) return stack.compute(sum);
        return stack.push({ code: sum, offset: constant });
      }
      case Op.FETCH:
        return stack.compute(i64.load(...this.#address(stack.pop(Local.X))));
      case Op.STORE: {
        const value = stack.pop(Local.Y);
        return this.emit(i64.store(...this.#address(stack.pop(Local.X)), value.code));
      }
      case Op.NOT:
        return stack.compute(i64.xor(stack.pop(Local.X).code, i64.const(-1n)));
      case Op.IF:
      case Op.BREAK: {
        const isZero = i64.eqz(stack.pop(Local.X).code);
        stack.spill();
        return this.emit(when(op === Op.IF ? isZero : i32.eqz(isZero), this.#jump(target, 1)));
      }
      case Op.ELSE:
        stack.spill();
        return this.emit(this.#jump(target));
      case Op.END_LOOP:
        this.#step();
        return this.emit(this.#jump(target));
      case Op.LOOP:
      case Op.END_IF:
        return;
      case Op.RETURN:
        return this.#return();
      case Op.CALL:
        return link < 0 ? this.#callBuiltin(link) : this.#callDirect(link);
      case Op.CALLINDIRECT:
        return this.#callIndirect();
      default: {
        const [y, x] = [stack.pop(Local.Y), stack.pop(Local.X)];
        if (divides(OPERATORS[op]) && !y.constant) this.trap("divisionByZero", i64.eqz(y.code));
        return stack.compute(OPERATORS[op](x.code, y.code));
      }
    }
  }

  /**
   * Checks an address, unless it is sure to be inside memory, and gives it as an access wants it.
   * @param {Operand} address
   * @returns {[offset: number, base: Code]}
   */
  #address({ code, constant, offset }) {
    const { words } = this.layout;
    if (constant !== undefined && constant >= 0 && constant < this.size) {
      return [words + 8 * Number(constant), i32.const(0)];
    }
    const variables = this.routine.locals + this.routine.parameters;
    if (offset !== undefined && offset >= 0 && offset <= variables) {
      return [words + 8 * Number(offset), inBytes(get(Local.FP))];
    }
    this.trap("outsideMemory", i64.geUnsigned(code, i64.const(BigInt(this.size))), code);
    return [words, inBytes(i32.wrap(code))];
  }

  /**
   * The depth of `$dispatch`, from inside this many `if`s.
   * @param {number} nesting
   */
  #dispatch(nesting) {
    return this.#labels.size - this.#passed + nesting;
  }

  /**
   * @param {number} target
   * @returns {Code}
   */
  #jump(target, nesting = 0) {
    const label = this.#labels.get(target) ?? -1;
    if (label >= this.#passed) return br(label - this.#passed + nesting);
    return [set(Local.PC, i32.const(target)), br(this.#dispatch(nesting))];
  }

  /**
   * Leaves the chunk if a condition holds, to go on later at a position.
   * @param {Code} condition
   * @param {number} position
   */
  #pauseIf(condition, position) {
    this.emit(when(condition, set(Local.PC, i32.const(position)), br(this.#dispatch(1) + 1)));
  }

  #step() {
    this.emit(increase(Local.FUEL, -1));
    this.#pauseIf(i32.lt(get(Local.FUEL), i32.const(0)), this.position);
  }

  /**
   * @param {number} index
   * @param {Code[]} operands
   */
  #import(index, ...operands) {
    return callImport(index, i32.const(this.position), get(Local.DEPTH), ...operands);
  }

  /**
   * The result takes the place of the last argument, which lies highest.
   * @param {number} number
   */
  #callBuiltin(number) {
    const count = this.program.builtins.get(number)?.count ?? 0;
    if (count === 0) this.#stack.push({ code: i64.const(0n) });
    this.#stack.spill();
    if (count > 0) {
      this.#stack.require(plus(Local.SP, count));
      this.emit(increase(Local.SP, count - 1));
    }
    this.#pauseIf(this.#import(Import.BUILTIN, plus(Local.SP, 1)), this.position + 1);
  }

  /** @param {number} index */
  #callDirect(index) {
    const { entry, parameters, locals, deepest } = this.program.routines[index];
    this.#enter(get(Local.SP), i32.const(parameters), i32.const(locals), i32.const(deepest));
    this.emit(this.#jump(entry));
  }

  /** The function's index stays on the stack, in case there is no fuel for the call. */
  #callIndirect() {
    const [sp, index] = [plus(Local.SP, 1), get(Local.X)];
    const count = i64.const(BigInt(this.program.routines.length));
    this.#stack.require(sp);
    this.emit(set(Local.X, i64.load(this.layout.words, inBytes(sp))));
    this.trap("noFunction", i64.geUnsigned(index, count), index);
    const record = i32.mul(i32.wrap(index), i32.const(4 * ROUTINE_FIELDS));
    /** @type {(field: number) => Code} */
    const read = (field) => i32.load(this.layout.routines + 4 * field, record);
    const { ENTRY, PARAMETERS, LOCALS, DEEPEST } = RoutineField;
    this.#enter(sp, read(PARAMETERS), read(LOCALS), read(DEEPEST));
    this.emit(set(Local.PC, read(ENTRY)), br(this.#dispatch(0)));
  }

  /**
   * Makes the frame of a call whose arguments lie above `sp`.
   * @param {Code} sp
   * @param {Code} parameters
   * @param {Code} locals
   * @param {Code} deepest
   */
  #enter(sp, parameters, locals, deepest) {
    this.#stack.require(i32.add(sp, parameters));
    // Code that pops more than it pushes could recurse without ever filling memory.
    this.trap("stackOverflow", i32.gt(get(Local.DEPTH), i32.const(this.size)));
    this.#step();
    const fp = i32.sub(sp, locals);
    const floor = i32.sub(fp, deepest);
    this.trap("stackOverflow", i32.lt(floor, readRegister(Register.HEAP_END)));
    this.emit(
      this.#findRecord(),
      i32.store(...this.#field(FrameField.RESUME), i32.const(this.position + 1)),
      i32.store(...this.#field(FrameField.FP), get(Local.FP)),
      i32.store(...this.#field(FrameField.FLOOR), floor),
      increase(Local.DEPTH, 1),
      set(Local.FP, fp),
    );
  }

  /** The result takes the place of the arguments. */
  #return() {
    const result = this.#stack.pop(Local.X);
    const variables = this.routine.locals + this.routine.parameters;
    this.emit(
      i64.store(this.layout.words + 8 * variables, inBytes(get(Local.FP)), result.code),
      set(Local.SP, plus(Local.FP, variables - 1)),
      increase(Local.DEPTH, -1),
      this.#findRecord(),
      set(Local.FP, i32.load(...this.#field(FrameField.FP))),
      set(Local.PC, i32.load(...this.#field(FrameField.RESUME))),
      br(this.#dispatch(0)),
    );
  }

  /** Points `BASE` at the record of the call that is being made or left. */
  #findRecord() {
    return set(Local.BASE, i32.mul(get(Local.DEPTH), i32.const(4 * FRAME_FIELDS)));
  }

  /**
   * @param {number} field
   * @returns {[offset: number, base: Code]}
   */
  #field(field) {
    return [this.layout.frames + 4 * field, get(Local.BASE)];
  }
}

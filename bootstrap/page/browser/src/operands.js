// The top of the machine's stack, as the translator sees it.
//
// Between two labels, what a steady function pushes need not reach memory: it is a constant, an
// address in the frame, or a local of WebAssembly. At a label the whole stack is in memory.

import { Register } from "./layout.js";
import { get, i32, i64, set } from "./wasm.js";

/** @import { Code } from "./wasm.js" */

/** The locals of a chunk's function. Those from `X` on are words, and the others have 32 bits. */
export const Local = { PC: 0, SP: 1, FP: 2, DEPTH: 3, FUEL: 4, BASE: 5, X: 6, Y: 7, HELD: 8 };

/** How many words may be held in the locals from `HELD` on. */
export const MOST_HELD = 16;

/**
 * A word that is at hand. It may be known to be a `constant`, or to be `fp + offset`.
 * @typedef {{ code: Code, constant?: bigint, offset?: bigint }} Operand
 */

/**
 * What operands need of the translator.
 * @typedef {object} Emitter
 * @property {import("./layout.js").Layout} layout
 * @property {number} size The words of memory.
 * @property {{ steady: boolean }} routine The function being translated.
 * @property {(...code: Code[]) => void} emit
 * @property {(kind: TrapName, condition: Code, word?: Code) => void} trap
 */

/** @typedef {keyof typeof import("./fault.js").TRAPS} TrapName */

/** @type {(local: number, amount: number) => Code} */
export const plus = (local, amount) => i32.add(get(local), i32.const(amount));
/** @type {(local: number, amount: number) => Code} */
export const increase = (local, amount) => set(local, plus(local, amount));
/** @type {(words: Code) => Code} */
export const inBytes = (words) => i32.shl(words, i32.const(3));
/** @type {(register: number) => Code} */
export const readRegister = (register) => i32.load(4 * register, i32.const(0));

export class Operands {
  /** @type {Operand[]} What lies on top of the stack in memory. */
  #held = [];
  #out;

  /** @param {Emitter} out */
  constructor(out) {
    this.#out = out;
  }

  /** @param {Operand} operand */
  push(operand) {
    const { steady } = this.#out.routine;
    if (!steady) {
      this.#out.trap("stackOverflow", i32.lt(get(Local.SP), readRegister(Register.HEAP_END)));
    }
    this.#held.push(operand);
    if (!steady || this.#held.length === MOST_HELD) this.spill();
  }

  /**
   * Computes a word now, since what it reads may change, and pushes it.
   * @param {Code} code
   */
  compute(code) {
    const local = Local.HELD + this.#held.length;
    this.#out.emit(set(local, code));
    this.push({ code: get(local) });
  }

  /**
   * @param {number} scratch The local for the word, if that must come from memory.
   * @returns {Operand}
   */
  pop(scratch) {
    const held = this.#held.pop();
    if (held) return held;
    this.require(plus(Local.SP, 1));
    const word = i64.load(this.#out.layout.words, inBytes(get(Local.SP)));
    this.#out.emit(increase(Local.SP, 1), set(scratch, word));
    return { code: get(scratch) };
  }

  /**
   * Checks that the stack reaches up to an address.
   * @param {Code} address
   */
  require(address) {
    if (this.#out.routine.steady) return;
    this.#out.trap("stackUnderflow", i32.ge(address, i32.const(this.#out.size)));
  }

  /** Puts the whole stack in memory. */
  spill() {
    for (const { code } of this.#held.splice(0)) {
      const store = i64.store(this.#out.layout.words, inBytes(get(Local.SP)), code);
      this.#out.emit(store, increase(Local.SP, -1));
    }
  }
}

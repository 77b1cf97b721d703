// The binary operators on words of 64 bits.

import { i32, i64, wordIf } from "./wasm.js";

/** @import { Code } from "./wasm.js" */
/** @typedef {(x: Code, y: Code) => Code} Operator */

/** @type {(compare: Operator) => Operator} */
const oneIf = (compare) => (x, y) => i64.extend(compare(x, y));

/**
 * WebAssembly rounds toward zero, and traps on the least word over -1. We round down, and wrap.
 * @type {Operator}
 */
function divideDown(x, y) {
  const zero = i64.const(0n);
  const roundedUp = i32.and(i64.lt(i64.xor(x, y), zero), i64.ne(i64.rem(x, y), zero));
  const signed = i64.sub(i64.div(x, y), i64.extend(roundedUp));
  return wordIf(
    i32.and(i64.ge(x, zero), i64.gt(y, zero)),
    i64.div(x, y),
    wordIf(i64.eq(y, i64.const(-1n)), i64.sub(zero, x), signed),
  );
}

/** @type {Record<number, Operator>} By opcode. */
export const OPERATORS = {
  10: i64.add,
  11: i64.sub,
  12: i64.mul,
  13: divideDown,
  14: i64.rem,
  16: i64.and,
  17: i64.or,
  18: i64.xor,
  19: oneIf(i64.eq),
  20: oneIf(i64.ne),
  21: oneIf(i64.lt),
  22: oneIf(i64.le),
  23: oneIf(i64.gt),
  24: oneIf(i64.ge),
  26: i64.shl,
  27: i64.shr,
};

/** @param {Operator} operator */
export function divides(operator) {
  return operator === divideDown || operator === i64.rem;
}

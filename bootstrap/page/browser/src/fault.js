// Run-time faults. Their words are those of the Rust VM, and the tests compare the two.

/** @import { Word } from "./memory.js" */

/** A mistake of the program's. The machine knows where it is. */
export class Fault extends Error {}

/**
 * One call in progress, and the line that it has reached.
 * @typedef {{ name: string, line: number | undefined }} Call
 */

/**
 * A fault or a warning with its place: the innermost calls, and a count of the others.
 * @typedef {{ message: string, calls: Call[], moreCalls: number }} Problem
 */

/** @param {Word} address */
export function outsideMemory(address) {
  return new Fault(`address ${address} is outside memory`);
}

export function stackOverflow() {
  return new Fault("stack overflow: the calls in progress fill the memory");
}

/** @param {Word} value */
export function noFunction(value) {
  return new Fault(`${value} names no function`);
}

/** The faults that translated code raises, each from the word that is to blame. */
export const TRAPS = {
  outsideMemory,
  stackOverflow,
  noFunction,
  divisionByZero: () => new Fault("division by zero"),
  stackUnderflow: () =>
    new Fault("stack underflow: a call has fewer arguments than its function takes"),
};

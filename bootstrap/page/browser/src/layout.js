// Where things lie in the WebAssembly memory, which translated code and JavaScript share.
//
//     registers | a record for each function | the machine's words | a record for each call
//
// Return addresses are in the records of calls, never among the words and never on the host's
// stack. So a run can pause anywhere, and only the machine's memory bounds its recursion.

/** The registers, 32 bits each. `DEPTH` counts calls, and `FUEL` the steps until a pause. */
export const Register = { SP: 0, FP: 1, DEPTH: 2, FUEL: 3, HEAP_END: 4 };

/** A function's record, for indirect calls. */
export const RoutineField = { ENTRY: 0, PARAMETERS: 1, LOCALS: 2, DEEPEST: 3 };
export const ROUTINE_FIELDS = 4;

/** A call's record: where its caller goes on, that caller's `fp`, and its own `fp - deepest`. */
export const FrameField = { RESUME: 0, FP: 1, FLOOR: 2 };
export const FRAME_FIELDS = 3;

/** The position at which `init` and handlers resume their caller. */
export const FINISHED = -1;

/** @typedef {ReturnType<typeof layOut>} Layout */

/**
 * The offset in bytes of each part.
 * @param {import("./program.js").Program} program
 */
export function layOut({ routines: { length }, facts: { memory } }) {
  const routines = 32;
  const words = routines + 4 * ROUTINE_FIELDS * length;
  const frames = words + 8 * memory;
  return { routines, words, frames, end: frames + 4 * FRAME_FIELDS * (memory + 1) };
}

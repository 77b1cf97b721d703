// The timers that have been set and have not fired.

import { Fault } from "./fault.js";
import { SortedSet } from "./sorted.js";

/**
 * Timers fire by due time (`major`), and then by identifier (`minor`).
 * @typedef {{ major: number, minor: number, handler: number }} Timer
 */

export class Timers {
  #lastId = 0;
  /** @type {SortedSet<Timer>} */
  #queue = new SortedSet();
  /** @type {Map<number, Timer>} */
  #byId = new Map();
  #limit;

  /** @param {number} limit */
  constructor(limit) {
    this.#limit = limit;
  }

  /**
   * Adds a timer and returns its identifier, counting from 1.
   * @param {number} due
   * @param {number} handler
   */
  start(due, handler) {
    if (this.#byId.size === this.#limit) {
      throw new Fault(`too many timers: ${this.#limit} are waiting already`);
    }
    const timer = { major: due, minor: ++this.#lastId, handler };
    this.#queue.add(timer);
    this.#byId.set(timer.minor, timer);
    return timer.minor;
  }

  /** @param {number} id */
  stop(id) {
    const timer = this.#byId.get(id);
    if (!timer) return;
    this.#byId.delete(id);
    this.#queue.delete(timer);
  }

  /** The timer that fires next. */
  first() {
    const timer = this.#queue.firstFrom(0);
    return timer && { due: timer.major, id: timer.minor, handler: timer.handler };
  }
}

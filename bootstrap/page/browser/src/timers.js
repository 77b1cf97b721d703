// The timers that have been set and have not fired.

import { Fault } from "./fault.js";
import { SortedPairs } from "./sorted.js";

/** @typedef {{ due: number, id: number, handler: number }} Timer */

export class Timers {
  #lastId = 0;
  /** Each timer's due time and identifier, which is the order of firing. */
  #queue = new SortedPairs();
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
    const id = ++this.#lastId;
    this.#queue.add(due, id);
    this.#byId.set(id, { due, id, handler });
    return id;
  }

  /** @param {number} id */
  stop(id) {
    const timer = this.#byId.get(id);
    if (!timer) return;
    this.#byId.delete(id);
    this.#queue.delete(timer.due, id);
  }

  /** The timer that fires next. */
  first() {
    return this.#byId.get(this.#queue.firstFrom(0));
  }
}

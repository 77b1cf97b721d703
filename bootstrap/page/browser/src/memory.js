// The machine's words as the built-ins see them, and the strings that lie in them.

import { outsideMemory } from "./fault.js";

export class Memory {
  /** The low and then the high half of each word. Strings go through these, to spare bigints. */
  #halves;

  /**
   * @param {ArrayBuffer} buffer
   * @param {number} offset
   * @param {number} size
   */
  constructor(buffer, offset, size) {
    this.words = new BigInt64Array(buffer, offset, size);
    this.#halves = new Int32Array(buffer, offset, 2 * size);
    this.size = size;
  }

  /**
   * @param {number} address
   * @param {bigint} value
   */
  store(address, value) {
    if (address >= this.size) throw outsideMemory(address);
    this.words[address] = value;
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  zero(start, end) {
    this.#halves.fill(0, 2 * start, 2 * end);
  }

  /**
   * The low 16 bits of each word from an address up to a 0.
   * @param {bigint} address
   */
  string(address) {
    const halves = this.#halves;
    let units = "";
    for (let half = 2 * this.#index(address); half < halves.length; half += 2) {
      if ((halves[half] | halves[half + 1]) === 0) return units;
      units += String.fromCharCode(halves[half]);
    }
    throw outsideMemory(this.size);
  }

  /**
   * Stores a text and a 0.
   * @param {bigint} address
   * @param {string} text
   */
  storeString(address, text) {
    const start = this.#index(address);
    if (start + text.length >= this.size) throw outsideMemory(this.size);
    for (let index = 0; index <= text.length; index++) {
      this.#halves[2 * (start + index)] = index < text.length ? text.charCodeAt(index) : 0;
      this.#halves[2 * (start + index) + 1] = 0;
    }
  }

  /** @param {bigint} address */
  #index(address) {
    const index = Number(address);
    if (index < 0 || index >= this.size) throw outsideMemory(address);
    return index;
  }
}

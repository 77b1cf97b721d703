// The machine's words as the built-ins see them, and the strings that lie in them.

import { outsideMemory } from "./fault.js";

/**
 * A word. Bigints are slow, so `fetch` gives a number for one that fits in 32 bits.
 * @typedef {number | bigint} Word
 */

/** `fill` is slower than a loop for fewer words than this. */
const FEW_WORDS = 16;

export class Memory {
  #words;
  /** The low and then the high half of each word. */
  #halves;

  /**
   * @param {ArrayBuffer} buffer
   * @param {number} offset
   * @param {number} size
   */
  constructor(buffer, offset, size) {
    this.#words = new BigInt64Array(buffer, offset, size);
    this.#halves = new Int32Array(buffer, offset, 2 * size);
    this.size = size;
  }

  /**
   * @param {number} address One that is inside memory.
   * @returns {Word}
   */
  fetch(address) {
    const low = this.#halves[2 * address];
    return this.#halves[2 * address + 1] === low >> 31 ? low : this.#words[address];
  }

  /**
   * @param {number} address
   * @param {Word} value
   */
  store(address, value) {
    if (address >= this.size) throw outsideMemory(address);
    if (typeof value === "bigint") {
      this.#words[address] = value;
    } else {
      this.#halves[2 * address] = value;
      this.#halves[2 * address + 1] = Math.floor(value / 2 ** 32);
    }
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  zero(start, end) {
    if (end - start > FEW_WORDS) this.#halves.fill(0, 2 * start, 2 * end);
    else for (let half = 2 * start; half < 2 * end; half++) this.#halves[half] = 0;
  }

  /**
   * The low 16 bits of each word from an address up to a 0.
   * @param {Word} address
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
   * @param {Word} address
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

  /** @param {Word} address */
  #index(address) {
    const index = Number(address);
    if (index < 0 || index >= this.size) throw outsideMemory(address);
    return index;
  }
}

// The allocator behind `alloc` and `free`. Programs print addresses, so its policy is the Rust
// VM's: a block takes the start of the smallest hole that fits, the lowest such hole, and otherwise
// the words at the heap's end. Neighbouring holes merge, and a hole at the end shortens the heap.

import { SortedPairs } from "./sorted.js";

export class Heap {
  /** For each address, the size of the live block that starts there, or 0. */
  #blocks;
  /** A hole's size at its first and at its last address, and 0 elsewhere. */
  #holeEdges;
  /** Each hole's size and address. */
  #holes = new SortedPairs();
  /** @type {Map<number, number>} How many live blocks of no words have each address. */
  #emptyBlocks = new Map();

  /**
   * @param {number} start
   * @param {number} size The words of memory.
   */
  constructor(start, size) {
    /** The first address above every block. */
    this.end = start;
    this.#blocks = new Int32Array(size);
    this.#holeEdges = new Int32Array(size);
  }

  /**
   * Reserves words below `limit`, and returns their address if there is room.
   * @param {number} size
   * @param {number} limit
   */
  allocate(size, limit) {
    if (size === 0) {
      this.#emptyBlocks.set(this.end, (this.#emptyBlocks.get(this.end) ?? 0) + 1);
      return this.end;
    }
    let address = this.#holes.firstFrom(size) | 0;
    if (address >= 0) {
      const room = this.#holeEdges[address];
      this.#removeHole(address, room);
      if (room > size) this.#addHole(address + size, room - size);
    } else if (size <= limit - this.end) {
      address = this.end;
      this.end += size;
    } else {
      return undefined;
    }
    this.#blocks[address] = size;
    return address;
  }

  /**
   * Frees a block. Returns false if no live block starts at the address.
   * @param {number} address
   */
  free(address) {
    // An empty block shares its address with the next one, and is freed first.
    const empty = this.#emptyBlocks.size > 0 && this.#emptyBlocks.get(address);
    if (empty) {
      this.#emptyBlocks.set(address, empty - 1);
      return true;
    }
    if (address < 0 || address >= this.end || this.#blocks[address] === 0) return false;
    const end = address + this.#blocks[address];
    this.#blocks[address] = 0;
    const before = address > 0 ? this.#holeEdges[address - 1] : 0;
    const after = end < this.end ? this.#holeEdges[end] : 0;
    const start = address - before;
    if (before > 0) this.#removeHole(start, before);
    if (after > 0) this.#removeHole(end, after);
    if (end === this.end) this.end = start;
    else this.#addHole(start, end + after - start);
    return true;
  }

  /**
   * @param {number} address
   * @param {number} size
   */
  #addHole(address, size) {
    this.#holeEdges[address] = this.#holeEdges[address + size - 1] = size;
    this.#holes.add(size, address);
  }

  /**
   * @param {number} address
   * @param {number} size
   */
  #removeHole(address, size) {
    this.#holeEdges[address] = this.#holeEdges[address + size - 1] = 0;
    this.#holes.delete(size, address);
  }
}

// SplitMix64, so that a seed draws the same numbers as on the Rust VM.

export class Random {
  #state = new BigUint64Array(1);

  /** @param {string | null} seed Null for a fresh one. */
  constructor(seed) {
    if (seed === null) crypto.getRandomValues(this.#state);
    else this.#state[0] = BigInt(seed);
  }

  /**
   * A number in [0, bound), or in [bound, 0) for a negative bound; 0 for 0.
   * @param {bigint} bound
   */
  draw(bound) {
    this.#state[0] += 0x9e3779b97f4a7c15n;
    let bits = this.#state[0];
    bits = BigInt.asUintN(64, (bits ^ (bits >> 30n)) * 0xbf58476d1ce4e5b9n);
    bits = BigInt.asUintN(64, (bits ^ (bits >> 27n)) * 0x94d049bb133111ebn);
    bits ^= bits >> 31n;
    return bound < 0n ? ((bits * -bound) >> 64n) + bound : (bits * bound) >> 64n;
  }
}

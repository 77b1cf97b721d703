// An ordered set of pairs of numbers, for the timers and for the heap's holes. It is built of
// typed arrays because `alloc` and `free` are hot, and should leave no garbage.

/** A run that is full is cut in two, so that no change moves more pairs than this. */
const RUN_PAIRS = 64;

/** Pairs in order of their major and then their minor number, which is not negative. */
export class SortedPairs {
  /** In order. Only a run that is alone may be empty. */
  #runs = [new PairRun()];

  /**
   * @param {number} major
   * @param {number} minor
   */
  add(major, minor) {
    const index = this.#runFor(major, minor);
    const run = this.#runs[index];
    run.add(major, minor);
    if (run.length === RUN_PAIRS) this.#runs.splice(index + 1, 0, run.split());
  }

  /**
   * Removes a pair that is in the set.
   * @param {number} major
   * @param {number} minor
   */
  delete(major, minor) {
    const index = this.#runFor(major, minor);
    const run = this.#runs[index];
    run.delete(major, minor);
    if (run.length === 0 && this.#runs.length > 1) this.#runs.splice(index, 1);
  }

  /**
   * The minor number of the first pair whose major is at least this, or else -1.
   * @param {number} major
   */
  firstFrom(major) {
    const run = this.#runs[this.#runFor(major, 0)];
    const place = run.countBefore(major, 0);
    return place < run.length ? run.minors[place] : -1;
  }

  /**
   * The first run that does not end before a pair, or else the last.
   * @param {number} major
   * @param {number} minor
   */
  #runFor(major, minor) {
    let low = 0;
    for (let high = this.#runs.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      const run = this.#runs[middle];
      if (run.isBefore(run.length - 1, major, minor)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

class PairRun {
  majors = new Float64Array(RUN_PAIRS);
  minors = new Float64Array(RUN_PAIRS);
  length = 0;

  /**
   * @param {number} place
   * @param {number} major
   * @param {number} minor
   */
  isBefore(place, major, minor) {
    const own = this.majors[place];
    return own < major || (own === major && this.minors[place] < minor);
  }

  /**
   * @param {number} major
   * @param {number} minor
   */
  countBefore(major, minor) {
    let place = 0;
    while (place < this.length && this.isBefore(place, major, minor)) place++;
    return place;
  }

  /**
   * @param {number} major
   * @param {number} minor
   */
  add(major, minor) {
    const { majors, minors } = this;
    let place = this.length++;
    for (; place > 0 && !this.isBefore(place - 1, major, minor); place--) {
      majors[place] = majors[place - 1];
      minors[place] = minors[place - 1];
    }
    majors[place] = major;
    minors[place] = minor;
  }

  /**
   * @param {number} major
   * @param {number} minor
   */
  delete(major, minor) {
    const { majors, minors } = this;
    for (let place = this.countBefore(major, minor) + 1; place < this.length; place++) {
      majors[place - 1] = majors[place];
      minors[place - 1] = minors[place];
    }
    this.length--;
  }

  /** Moves the second half of a full run to a new one. */
  split() {
    const second = new PairRun();
    second.length = this.length = RUN_PAIRS / 2;
    second.majors.set(this.majors.subarray(this.length));
    second.minors.set(this.minors.subarray(this.length));
    return second;
  }
}

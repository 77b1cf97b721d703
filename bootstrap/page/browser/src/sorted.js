// An ordered set, for the timers and for the heap's holes.

/** A run that grows past this is cut in two, so that no insertion moves more items. */
const LONGEST_RUN = 256;

/**
 * How many items at the start of a list pass a test that the rest fail.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => boolean} passes
 */
export function partitionPoint(items, passes) {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Items in order of `major` and then of `minor`. No two agree in both.
 * @template {{ major: number, minor: number }} T
 */
export class SortedSet {
  /** @type {T[][]} In order. Only a run that is alone may be empty. */
  #runs = [[]];

  /** @param {T} item */
  add(item) {
    const index = this.#runFor(item.major, item.minor);
    const run = this.#runs[index];
    const place = countBefore(run, item.major, item.minor);
    for (let last = run.push(item) - 1; last > place; last--) run[last] = run[last - 1];
    run[place] = item;
    if (run.length > LONGEST_RUN) this.#runs.splice(index + 1, 0, run.splice(LONGEST_RUN / 2));
  }

  /** @param {T} item One that is in the set. */
  delete(item) {
    const index = this.#runFor(item.major, item.minor);
    const run = this.#runs[index];
    for (let next = countBefore(run, item.major, item.minor) + 1; next < run.length; next++) {
      run[next - 1] = run[next];
    }
    run.pop();
    if (run.length === 0 && this.#runs.length > 1) this.#runs.splice(index, 1);
  }

  /**
   * The first item whose `major` is at least this.
   * @param {number} major
   * @returns {T | undefined}
   */
  firstFrom(major) {
    const run = this.#runs[this.#runFor(major, -1)];
    return run.at(countBefore(run, major, -1));
  }

  /**
   * The first run that does not end before this key, or else the last.
   * @param {number} major
   * @param {number} minor
   */
  #runFor(major, minor) {
    const last = this.#runs.length - 1;
    if (last === 0) return 0;
    const ended = partitionPoint(this.#runs, (run) => isBefore(run[run.length - 1], major, minor));
    return Math.min(ended, last);
  }
}

/**
 * @param {{ major: number, minor: number }} item
 * @param {number} major
 * @param {number} minor
 */
function isBefore(item, major, minor) {
  return item.major < major || (item.major === major && item.minor < minor);
}

/**
 * @param {{ major: number, minor: number }[]} run
 * @param {number} major
 * @param {number} minor
 */
function countBefore(run, major, minor) {
  return partitionPoint(run, (item) => isBefore(item, major, minor));
}

// A program's strings are UTF-16 code units, and may hold half a pair.

/**
 * Half a pair on its own becomes U+FFFD.
 * @param {string} units
 */
export function wellFormed(units) {
  return units.replace(/\p{Surrogate}/gu, "\ufffd");
}

/** Makes text of units, also when the halves of a pair come in two calls. */
export class UnitDecoder {
  #firstHalf = "";

  /** @param {string} units */
  decode(units) {
    const text = this.#firstHalf + units;
    const last = text.charCodeAt(text.length - 1);
    this.#firstHalf = last >= 0xd800 && last < 0xdc00 ? text.slice(-1) : "";
    return wellFormed(this.#firstHalf ? text.slice(0, -1) : text);
  }
}

/**
 * Reads spaces, a sign and digits. A number too large for a word wraps, as arithmetic does.
 * @param {string} line
 */
export function leadingNumber(line) {
  const number = /^\p{White_Space}*([+-]?\d+)/u.exec(line);
  return number ? BigInt.asIntN(64, BigInt(number[1])) : undefined;
}

// The Standard Output box. Its text lies in blocks, so that the browser lays out only those in
// view, and so that the oldest can go when a program prints without end.

const BLOCK_CHARACTERS = 4000;
const KEPT_CHARACTERS = 1_000_000;

export class Output {
  #box;
  #blocks = document.createElement("div");
  #last = document.createElement("div");
  #lastLength = 0;
  #length = 0;
  #unshown = "";

  /** @param {HTMLElement} box */
  constructor(box) {
    this.#box = box;
    this.#blocks.append(this.#last);
    box.replaceChildren(this.#blocks);
    delete box.dataset.cut;
  }

  /** @param {string} text */
  print(text) {
    this.#unshown += text;
  }

  /**
   * Shows what the user has typed, as a terminal does.
   * @param {string} line
   */
  echo(line) {
    this.update();
    const typed = document.createElement("kbd");
    typed.textContent = `${line}\n`;
    this.#add(typed, typed.textContent.length);
  }

  /** Shows what has been printed. */
  update() {
    const text = this.#unshown;
    this.#unshown = "";
    let start = 0;
    if (text.length > KEPT_CHARACTERS) {
      start = text.length - KEPT_CHARACTERS;
      this.#box.dataset.cut = "";
    }
    while (start < text.length) {
      // A block ends with a line, unless that is very long.
      const room = Math.max(0, BLOCK_CHARACTERS - this.#lastLength);
      const beyond = text.slice(start + room, start + room + BLOCK_CHARACTERS);
      const lineEnd = beyond.indexOf("\n") + 1;
      let end = Math.min(text.length, start + room + (lineEnd || beyond.length));
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
      this.#add(text.slice(start, end), end - start);
      if (lineEnd > 0 || this.#lastLength >= 2 * BLOCK_CHARACTERS) this.#startBlock();
      start = end;
    }
  }

  /**
   * @param {Node | string} piece
   * @param {number} length
   */
  #add(piece, length) {
    this.#last.append(piece);
    this.#lastLength += length;
    this.#length += length;
  }

  #startBlock() {
    this.#last.className = "full";
    this.#last = this.#blocks.appendChild(document.createElement("div"));
    this.#lastLength = 0;
    while (this.#length > KEPT_CHARACTERS) {
      const oldest = this.#blocks.children[0];
      this.#length -= oldest.textContent.length;
      oldest.remove();
      this.#box.dataset.cut = "";
    }
  }
}

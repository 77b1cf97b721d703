// A page as the program has built it. It has the faults and limits of `src/model.rs`, and knows no
// browser: it collects the changes that `Stage` has still to show.

import { Fault } from "./fault.js";

/** @import { Word } from "./memory.js" */

/**
 * Something that the program can change: an image's source, or the markup in anything else.
 * @typedef {object} Slot
 * @property {string} content
 * @property {string} color Only a cell has one.
 * @property {HTMLElement} [element] Where `Stage` shows it.
 */

/**
 * An element that the program has made. Only a table has rows, columns and cells.
 * @typedef {Slot & { handler?: number, rows: number, columns: number, cells: Slot[] }} Made
 */

/** @typedef {"image" | "button" | "label" | "table"} Kind */

/** The attribute by which `Stage` finds an element, whatever ids the program's markup uses. */
export const MARK = "data-tranqkit";

/** @type {Record<Kind, (attributes: string, inside: string) => string>} */
const TAGS = {
  image: (attributes) => `<img id=img${attributes} />\n`,
  button: (attributes) => `<button id=but${attributes}></button>\n`,
  label: (attributes) => `<label id=lab${attributes}></label>\n`,
  table: (attributes, rows) => `<table id=tab${attributes}>\n${rows}</table>\n`,
};

export class Page {
  /** @type {Made[]} In order. An element's `MARK` is its index here. */
  made = [];
  /** Whether a click on something would call the program. */
  takesClicks = false;
  /** The markup that is not shown yet. */
  unwritten = "";
  /** @type {Set<Slot>} */
  refilled = new Set();
  /** @type {Set<Slot>} */
  recolored = new Set();

  /** @type {Record<Kind, Made[]>} */
  #byKind = { image: [], button: [], label: [], table: [] };
  #cells = 0;
  #characters = 0;
  #limits;

  /** @param {import("./program.js").Limits} limits */
  constructor(limits) {
    this.#limits = limits;
  }

  /** @param {string} markup */
  append(markup) {
    this.#count(markup.length);
    this.unwritten += markup;
  }

  /**
   * Appends an element, and returns its identifier.
   * @param {Kind} kind
   * @param {string} content
   * @param {number} [handler]
   */
  make(kind, content, handler, rows = 0, columns = 0) {
    if (this.made.length === this.#limits.elements) {
      throw pageFull(this.#limits.elements, "buttons, labels, images and tables");
    }
    const blank = () => ({ content: "", color: "", element: undefined });
    const cells = Array.from({ length: rows * columns }, blank);
    const made = { ...blank(), handler, rows, columns, cells };
    this.fill(made, content);
    const [id, mark] = [this.#byKind[kind].push(made) - 1, this.made.push(made) - 1];
    const inside = `<tr>${"<td></td>".repeat(columns)}</tr>\n`.repeat(rows);
    this.unwritten += TAGS[kind](`${id} ${MARK}=${mark}`, inside);
    this.takesClicks ||= handler !== undefined;
    return id;
  }

  /**
   * @param {Word} rows
   * @param {Word} columns
   * @param {number} [handler]
   */
  makeTable(rows, columns, handler) {
    if (rows < 0 || columns < 0) throw new Fault(`a table cannot be ${rows} by ${columns}`);
    this.#cells += Number(rows || 1) * Number(columns || 1);
    if (this.#cells > this.#limits.cells) throw pageFull(this.#limits.cells, "table cells");
    return this.make("table", "", handler, Number(rows), Number(columns));
  }

  /**
   * @param {Kind} kind
   * @param {Word} id
   */
  find(kind, id) {
    const all = this.#byKind[kind];
    const index = Number(id);
    if (index >= 0 && index < all.length) return all[index];
    const known =
      [`no ${kind}s`, `only ${kind} 0`][all.length] ?? `${kind}s 0 to ${all.length - 1}`;
    throw new Fault(`there is no ${kind} ${id}: the page has ${known}`);
  }

  /**
   * @param {Word} table
   * @param {Word} row
   * @param {Word} column
   */
  findCell(table, row, column) {
    const { rows, columns, cells } = this.find("table", table);
    const [r, c] = [Number(row), Number(column)];
    if (r >= 0 && r < rows && c >= 0 && c < columns) return cells[r * columns + c];
    throw new Fault(
      `table ${table} has no cell in row ${row}, column ${column}: ` +
        `it is ${rows} by ${columns}, and both count from 0`,
    );
  }

  /**
   * @param {Slot} slot
   * @param {string} content
   */
  fill(slot, content) {
    if (slot.content === content) return;
    this.#count(content.length - slot.content.length);
    slot.content = content;
    this.refilled.add(slot);
  }

  /**
   * @param {Slot} slot
   * @param {string} color
   */
  paint(slot, color) {
    if (slot.color === color) return;
    this.#count(color.length - slot.color.length);
    slot.color = color;
    this.recolored.add(slot);
  }

  /** @param {number} more */
  #count(more) {
    this.#characters += more;
    if (this.#characters > this.#limits.characters) {
      throw pageFull(this.#limits.characters, "characters");
    }
  }
}

/**
 * @param {number} limit
 * @param {string} things
 */
function pageFull(limit, things) {
  return new Fault(`the page is full: it may have ${limit} ${things}`);
}

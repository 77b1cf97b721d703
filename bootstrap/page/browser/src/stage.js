// Shows the program's page in a frame, where its styles cannot reach the controls.
//
// The frame's document stays open, and markup is written to it as it comes. So the browser's own
// parser carries an open tag from one call to the next, and leaves earlier elements as they are.

import { listenToCells } from "./cursor.js";
import { MARK } from "./page.js";

/** @import { Made, Slot } from "./page.js" */
/** @import { Run } from "./run.js" */

const COLORS_REMEMBERED = 1000;

export class Stage {
  #run;
  #document;
  /** @type {Map<string, string>} Each colour that was asked for, or "" if it is none. */
  #colors = new Map();
  /** How many of the page's elements have been found in the document. */
  #found = 0;

  /**
   * @param {HTMLElement} container
   * @param {Run} run
   */
  constructor(container, run) {
    const frame = document.createElement("iframe");
    frame.title = "The program's page";
    container.replaceChildren(frame);
    const inner = /** @type {Document} */ (frame.contentDocument);
    inner.open();
    inner.write(run.program.facts.prelude);
    this.#run = run;
    this.#document = inner;

    const base = inner.createElement("base");
    base.href = document.baseURI;
    inner.head.append(base);
    keepInPlace(inner);
    // The parser may get to an element later, if markup before it has to wait for a file.
    new MutationObserver(() => this.update()).observe(inner, { childList: true, subtree: true });
  }

  /** Shows what has changed. */
  update() {
    const { page } = this.#run;
    if (page.unwritten) this.#document.write(page.unwritten);
    page.unwritten = "";
    if (this.#found < page.made.length) {
      for (const element of this.#document.querySelectorAll(`[${MARK}]`)) {
        const made = page.made[Number(element.getAttribute(MARK))];
        element.removeAttribute(MARK);
        if (made && !made.element) this.#adopt(made, /** @type {HTMLElement} */ (element));
      }
    }
    for (const slot of page.refilled) showContent(slot);
    page.refilled.clear();
    for (const slot of page.recolored) this.#showColor(slot);
    page.recolored.clear();
  }

  /**
   * A style ignores what is no colour, and would keep the old one.
   * @param {Slot} slot
   */
  #showColor({ element, color }) {
    if (!element) return;
    let shown = this.#colors.get(color);
    if (shown === undefined) {
      if (this.#colors.size === COLORS_REMEMBERED) this.#colors.clear();
      shown = CSS.supports("background-color", color) ? color : "";
      this.#colors.set(color, shown);
    }
    element.style.backgroundColor = shown;
  }

  /**
   * @param {Made} made
   * @param {HTMLElement} element
   */
  #adopt(made, element) {
    const { handler, columns, cells } = made;
    const run = this.#run;
    const cellElements = [...element.querySelectorAll("td")];
    this.#found++;
    made.element = element;
    cells.forEach((cell, index) => (cell.element = cellElements[index]));
    for (const slot of [made, ...cells]) {
      if (slot.content) run.page.refilled.add(slot);
      if (slot.color) run.page.recolored.add(slot);
    }
    if (handler === undefined) return;
    if (element.localName === "table") {
      listenToCells(cellElements, columns, element, (...place) => run.click(handler, place));
    } else {
      element.addEventListener("click", () => run.click(handler, []));
    }
  }
}

/** @param {Slot} slot */
function showContent({ element, content }) {
  if (!element) return;
  if (element.localName !== "img") {
    if (/[<&\r\0]/.test(content)) element.innerHTML = content;
    else element.textContent = content;
  } else if (content) {
    element.setAttribute("src", content);
  } else {
    element.removeAttribute("src");
  }
}

/**
 * Keeps a form or a link in the program's markup from replacing its page.
 * @param {Document} inner
 */
function keepInPlace(inner) {
  inner.addEventListener("submit", (event) => event.preventDefault());
  inner.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a[href]");
    const address = link?.getAttribute("href") ?? "";
    if (address.startsWith("#")) {
      event.preventDefault();
      inner.getElementById(address.slice(1))?.scrollIntoView();
    } else if (link && !link.hasAttribute("target") && !address.startsWith("javascript:")) {
      link.setAttribute("target", "_blank");
    }
  });
}

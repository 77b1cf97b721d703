// Shows faults and warnings in the terminal's words. In an editor, their lines are links.

/** @import { Problem } from "./fault.js" */

/**
 * What an editor that shows the page puts at `window.tranqkitEmbedder`.
 * @typedef {{ openLine: (line: number) => void }} Embedder
 */

const MOST_WARNINGS = 20;

export class Problems {
  #box;
  #file;
  #embedder;
  #warnings = 0;

  /**
   * @param {HTMLElement} box
   * @param {string} file
   * @param {Embedder | undefined} embedder
   */
  constructor(box, file, embedder) {
    this.#box = box;
    this.#file = file;
    this.#embedder = embedder;
    box.replaceChildren();
  }

  /** @param {Problem} warning */
  warn(warning) {
    if (++this.#warnings > MOST_WARNINGS + 1) return;
    const isLast = this.#warnings > MOST_WARNINGS;
    const message = isLast ? "further warnings are not shown" : warning.message;
    this.#add("warning", [this.#place(warning), `: warning: ${message}\n`]);
  }

  /** @param {Problem} fault */
  fail(fault) {
    const parts = [this.#place(fault), `: ${fault.message}\n`];
    fault.calls.forEach(({ name, line }, index) => {
      parts.push(`    ${index === 0 ? "in" : "called from"} ${name}`);
      if (line !== undefined) parts.push(", ", this.#link(`line ${line}`, line));
      parts.push("\n");
    });
    const { moreCalls } = fault;
    if (moreCalls > 0) parts.push(`    and ${moreCalls} more call${moreCalls > 1 ? "s" : ""}\n`);
    this.#add("fault", parts).scrollIntoView({ block: "nearest" });
  }

  /** @param {Problem} problem */
  #place({ calls }) {
    const call = calls.at(0);
    if (call?.line !== undefined) return this.#link(`${this.#file}:${call.line}`, call.line);
    return call ? `${this.#file}: in ${call.name}` : this.#file;
  }

  /**
   * @param {string} text
   * @param {number} line
   */
  #link(text, line) {
    const embedder = this.#embedder;
    if (!embedder) return text;
    const link = Object.assign(document.createElement("a"), { href: "#", textContent: text });
    link.addEventListener("click", (event) => {
      // The editor would otherwise follow the link too.
      event.preventDefault();
      event.stopPropagation();
      embedder.openLine(line);
    });
    return link;
  }

  /**
   * @param {string} className
   * @param {(Node | string)[]} parts
   */
  #add(className, parts) {
    const item = Object.assign(document.createElement("div"), { className });
    item.append(...parts);
    return this.#box.appendChild(item);
  }
}

// The line under the output in which `iread` and `sread` ask.

export class Question {
  #parts;
  /** @type {string[]} Lines that were pasted before the program asked for them. */
  #ahead = [];
  /** @type {((line: string | undefined) => void) | undefined} */
  #resolve;

  /**
   * @param {{ form: HTMLElement, prompt: HTMLElement, answer: HTMLInputElement, end: HTMLElement }} parts
   */
  constructor(parts) {
    this.#parts = parts;
    const { form, answer, end } = parts;
    // A frame that may not submit forms, such as an editor's, never sends `submit`.
    form.querySelector("[type=submit]")?.addEventListener("click", (event) => {
      event.preventDefault();
      this.#answer(answer.value);
    });
    end.addEventListener("click", () => this.#answer(undefined));
    answer.addEventListener("paste", (event) => {
      const pasted = event.clipboardData?.getData("text") ?? "";
      if (!/[\r\n]/.test(pasted)) return;
      event.preventDefault();
      const before = answer.value.slice(0, answer.selectionStart ?? undefined);
      const lines = (before + pasted).replace(/(\r\n?|\n)$/, "").split(/\r\n?|\n/);
      this.#ahead = lines.reverse();
      this.#answer(this.#ahead.pop());
    });
  }

  /**
   * Gives a line, or `undefined` for the end of input.
   * @param {string} text
   * @returns {Promise<string | undefined>}
   */
  ask(text) {
    if (this.#ahead.length > 0) return Promise.resolve(this.#ahead.pop());
    const { form, prompt, answer } = this.#parts;
    prompt.textContent = text.trim() || "Input:";
    answer.value = "";
    form.hidden = false;
    answer.focus();
    return new Promise((resolve) => (this.#resolve = resolve));
  }

  /** Takes the question away, unanswered. */
  withdraw() {
    this.#ahead = [];
    this.#resolve = undefined;
    this.#parts.form.hidden = true;
  }

  /** @param {string | undefined} line */
  #answer(line) {
    this.#parts.form.hidden = true;
    this.#resolve?.(line);
    this.#resolve = undefined;
  }
}

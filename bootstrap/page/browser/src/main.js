// Connects the controls of `template.html` to runs of the program.

import { Output } from "./output.js";
import { Problems } from "./problems.js";
import { Program } from "./program.js";
import { Question } from "./question.js";
import { Run } from "./run.js";
import { Stage } from "./stage.js";

/** @import { Embedder } from "./problems.js" */
/** @import { State } from "./run.js" */

/** @type {Record<State, { text: string, isOver: boolean }>} */
const STATUSES = {
  running: { text: "Running", isOver: false },
  asking: { text: "Waiting for input", isOver: false },
  listening: { text: "Waiting for a click", isOver: false },
  finished: { text: "Finished", isOver: true },
  faulted: { text: "Stopped by a fault", isOver: true },
  stopped: { text: "Stopped", isOver: true },
};

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const { tranqkitEmbedder } = /** @type {{ tranqkitEmbedder?: Embedder }} */ (window);
const loaded = new Program(byId("tape").textContent, JSON.parse(byId("facts").textContent));
const question = new Question({
  form: byId("question"),
  prompt: byId("prompt"),
  answer: /** @type {HTMLInputElement} */ (byId("answer")),
  end: byId("end-input"),
});

/** @type {Run | undefined} */
let currentRun;

/** Runs the program from its beginning, with fresh memory and an empty page. */
function startRun() {
  currentRun?.stop();
  const output = new Output(byId("output"));
  const problems = new Problems(byId("problems"), loaded.facts.file, tranqkitEmbedder);
  currentRun = new Run(loaded, {
    print: (text) => output.print(text),
    async ask(prompt) {
      const line = await question.ask(prompt);
      output.echo(line ?? "");
      return line;
    },
    warn: (warning) => problems.warn(warning),
    fail: (fault) => problems.fail(fault),
    show(state) {
      stage.update();
      output.update();
      showState(state);
    },
  });
  const stage = new Stage(byId("stage"), currentRun);
  void currentRun.start();
}

/** @param {State} state */
function showState(state) {
  const { text, isOver } = STATUSES[state];
  // A screen reader speaks the status at each change.
  if (byId("status").textContent === text) return;
  byId("status").textContent = text;
  if (isOver) {
    question.withdraw();
    if (document.activeElement === byId("stop")) byId("start").focus();
  }
  byId("stop").toggleAttribute("disabled", isOver);
}

byId("start").addEventListener("click", startRun);
byId("stop").addEventListener("click", () => currentRun?.stop());

if (!tranqkitEmbedder) {
  byId("start").focus();
} else if (document.readyState === "complete") {
  startRun();
} else {
  // The stage's document is never closed, so this one must have loaded before that opens.
  window.addEventListener("load", () => setTimeout(startRun));
}

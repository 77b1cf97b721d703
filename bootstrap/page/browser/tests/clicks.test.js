// The same events leave the same page, in a browser and in a scripted run.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { Tab, build, project, read, scratch, tranqkit, write } from "./support.js";

/**
 * A body's markup, without what only a live page has, and with styles in one spelling.
 * @param {HTMLElement} body
 */
function markupOf(body) {
  const copy = /** @type {HTMLElement} */ (body.cloneNode(true));
  for (const cell of copy.querySelectorAll("td")) {
    const { cssText } = cell.style;
    cell.setAttribute("style", cssText);
    cell.removeAttribute("tabindex");
  }
  return `${body.ownerDocument.compatMode} ${copy.innerHTML}`;
}

/**
 * Has `use` do in a browser what a program's script does, on a clock that only it moves.
 * @param {import("node:test").TestContext} t
 * @param {string} program Its path, without the extension.
 * @param {(tab: Tab) => Promise<void>} use
 */
async function compare(t, program, use) {
  const file = write(`${program.split("/").pop()}.t`, read(project(`${program}.t`)));
  const seed = ["--random-seed", "3"];
  const script = ["--events", project(`${program}.events`), "--page", "static.html"];
  const scripted = tranqkit(["run", file, ...seed, ...script]);
  assert.equal(scripted.status, 0, scripted.stderr);

  const tab = await Tab.open(t);
  await tab.page.clock.install({ time: 0 });
  await tab.visit(build(file, seed));
  await tab.page.clock.pauseAt(3_600_000);
  await tab.page.getByRole("button", { name: "Start" }).click();
  await tab.reaches("Waiting for a click");
  await use(tab);
  assert.equal(await tab.output(), scripted.stdout);
  const live = await tab.stage.locator("body").evaluate(markupOf);
  await tab.visit(join(scratch, "static.html"));
  assert.equal(live, await tab.page.locator("body").evaluate(markupOf));
}

/** @type {(tab: Tab, name: string) => Promise<void>} */
const press = (tab, name) => tab.stage.getByRole("button", { name, exact: true }).click();

test("the stopwatch", (t) =>
  compare(t, "examples/pages/stopwatch", async (tab) => {
    await press(tab, "Go");
    await tab.page.clock.runFor(1500);
    await press(tab, "Lap");
    await tab.page.clock.runFor(60_000);
    await press(tab, "Lap");
    await press(tab, "Pause");
    await tab.page.clock.runFor(5000);
    assert.equal(await tab.stage.locator("#lab0").textContent(), "1:01.5");
    await tab.picture("page-stopwatch.png");
  }));

test("the game of lights", (t) =>
  compare(t, "examples/pages/lights", async (tab) => {
    await tab.picture("page-lights.png");
    const script = read(project("examples/pages/lights.events"));
    for (const [, row, column] of script.matchAll(/^cell 0 (\d) (\d)/gm)) {
      await tab.stage.locator("tr").nth(Number(row)).locator("td").nth(Number(column)).click();
    }
    assert.equal(await tab.stage.locator("#lab0").textContent(), "none. You win!");
  }));

test("markup as programs write it", (t) =>
  compare(t, "tests/pages/markup", async (tab) => {
    await tab.stage.locator("#name").fill("kept");
    for (const label of ["More", "More & more", "More & more", "Arm #1"]) await press(tab, label);
    await tab.page.clock.runFor(499);
    await tab.stage.locator("#tab0 td").last().click();
    await tab.stage.locator("#tab1 td").click();
    assert.equal(await tab.stage.locator("td > b > #lab0").textContent(), "early");
    await tab.page.clock.runFor(1);

    assert.equal(await tab.stage.locator("#name").inputValue(), "kept");
    /** @param {Element} element */
    const style = (element) => {
      const { color, letterSpacing } = getComputedStyle(element);
      return { color, letterSpacing };
    };
    assert.equal((await tab.stage.locator("#lab0").evaluate(style)).color, "rgb(255, 0, 0)");
    assert.equal((await tab.stage.locator("#but0").evaluate(style)).letterSpacing, "3px");
    assert.equal((await tab.page.locator("#start").evaluate(style)).letterSpacing, "normal");
  }));

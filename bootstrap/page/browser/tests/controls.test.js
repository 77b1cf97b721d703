// Start, Stop, input, the keyboard, images, and the page inside an editor.

import assert from "node:assert/strict";
import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

import { Tab, build, init, read, scratch, tranqkit, write } from "./support.js";

test("Stop ends a program that never would, and Start runs it afresh", async (t) => {
  const tab = await Tab.open(t);
  const twice = "fun f(n) {\nif .n {\nf(.n - 1)\nf(.n - 1)\n}\n}\n";
  for (const endless of [
    "loop {\n}",
    "f(99)",
    "timer(0, init)",
    'loop {\nmakelabel("")\nf(20)\n}',
  ]) {
    const once = 'if .seen == 0 {\nsprint("begun")\n}\nseen : 1\n';
    await tab.visit(build(write("endless.t", `var seen\n${twice}${init(once + endless)}`)));
    for (let round = 0; round < 2; round++) {
      await tab.page.getByRole("button", { name: "Start" }).click();
      await tab.page.getByRole("log").getByText("begun").waitFor();
      await tab.page.getByRole("button", { name: "Stop" }).click();
      await tab.reaches("Stopped");
      assert.equal(await tab.output(), "begun");
    }
  }
});

test("endless output keeps its newest part, and stays scrolled to it", async (t) => {
  const tab = await Tab.open(t);
  const count = "var n\nloop {\niprint(.n)\nnl()\nn : .n + 1\n}";
  await tab.start(build(write("count.t", init(count))));
  await tab.page.waitForFunction(() => document.querySelector("#output[data-cut]"));
  await tab.page.getByRole("button", { name: "Stop" }).click();
  const output = await tab.output();
  const numbers = output.trimEnd().split("\n").slice(1).map(Number);
  assert.ok(output.length > 900_000 && output.length < 1_100_000);
  assert.ok(numbers.every((number, index) => number === numbers[0] + index));
  const below = await tab.page.getByRole("log").evaluate((box) => {
    const blocks = /** @type {Element} */ (box.firstElementChild);
    return blocks.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom;
  });
  assert.ok(below <= 0);
});

test("the keyboard alone starts a program, answers it and clicks", async (t) => {
  const tab = await Tab.open(t);
  const handler = "fun say(r, c) {\niprint(.r * 10 + .c)\n}\n";
  const body = 'button("Say", say)\nmaketable(2, 3, say)\niprint(iread("<b>n</b>? "))';
  await tab.visit(build(write("keys.t", handler + init(body))));
  const { keyboard } = tab.page;
  await keyboard.press("Enter");
  for (const line of ["seven", " -7 cats"]) {
    await tab.reaches("Waiting for input");
    assert.equal(await tab.page.locator("#prompt").textContent(), "<b>n</b>?");
    await keyboard.type(`${line}\n`);
  }
  await tab.reaches("Waiting for a click");
  const toButton = ["Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter"];
  const toCell = ["Tab", "ArrowDown", "ArrowDown", "ArrowRight", "Space", "ArrowRight", "Enter"];
  for (const key of [...toButton, ...toCell]) await keyboard.press(key);
  await tab.page.getByRole("log").getByText("12").waitFor();
  assert.equal(await tab.output(), "<b>n</b>? <b>n</b>? -701112");
});

test("several pasted lines answer several questions", async (t) => {
  const tab = await Tab.open(t);
  await tab.start(build(write("sum.t", init('iprint(iread("") + iread("") + iread(""))'))));
  await tab.page.getByRole("textbox").evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", "1\r\n20\r\n300\r\n");
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  });
  await tab.reaches("Finished");
  assert.equal(await tab.output(), "321");
});

test("images are found beside the source, wherever the page is", async (t) => {
  const tab = await Tab.open(t);
  mkdirSync(join(scratch, "é #1"));
  write("é #1/dot.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>');
  const file = write("é #1/pet.t", init('setimg(makeimg(), "dot.svg")\nhtml("<img src=dot.svg>")'));
  const elsewhere = tranqkit(["run", file]).stdout.trim();
  t.after(() => rmSync(dirname(elsewhere), { recursive: true }));
  assert.equal(tranqkit(["build", file, "--emit", "html", "-o", "é #1/pet.html"]).status, 0);
  for (const path of [elsewhere, join(scratch, "é #1/pet.html")]) {
    await tab.start(path);
    await tab.reaches("Finished");
    const widths = await tab.stage.locator("img").evaluateAll((found) => {
      const images = /** @type {HTMLImageElement[]} */ (found);
      return Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth)));
    });
    assert.deepEqual(widths, [7, 7]);
  }
});

test("in an editor it starts by itself, and a fault links to its line", async (t) => {
  const tab = await Tab.open(t);
  const name = "<i>&amp;<!--@@tape@@.t";
  const path = build(write(name, `fun f() {\n1 / 0\n}\n${init('button("Fail", f)')}`));
  const policy =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline' 'unsafe-eval'";
  const head =
    `<head><meta http-equiv="Content-Security-Policy" content="${policy}">` +
    "<script>tranqkitEmbedder = { openLine: (line) => (document.title = line) }</script>";
  await tab.visit(join(scratch, write("embedded.html", read(path).replace("<head>", head))));
  await tab.stage.getByRole("button", { name: "Fail" }).click();
  await tab.page.getByRole("link", { name: `${name}:2` }).click();
  assert.equal(await tab.page.title(), "2");
  assert.equal(await tab.page.locator("h1").textContent(), name);
  assert.equal(await tab.problems(), `${name}:2: division by zero\n    in f, line 2\n`);
});

// Times pages for the benchmarks, and prints JSON with the times in seconds:
// `node measure.js RUNS RECOLOR.html PAGE.html...`

import { pathToFileURL } from "node:url";

import { PATIENCE_MS, launch } from "./browser.js";

const FRAMES = 12;

const [runs, recolorPath, ...paths] = process.argv.slice(2);
const browser = await launch();

/**
 * Loads a page in a process of its own, so that no compiled code is at hand, and times `work`.
 * @param {string} path
 * @param {(page: import("playwright-core").Page) => Promise<unknown>} prepare
 * @param {(page: import("playwright-core").Page) => Promise<unknown>} work
 */
async function time(path, prepare, work) {
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(pathToFileURL(path).href);
  await prepare(page);
  const tools = await page.context().newCDPSession(page);
  await tools.send("Performance.enable");
  const clocks = async () => {
    const { metrics } = await tools.send("Performance.getMetrics");
    const read = ["ProcessTime", "Timestamp"].map((id) => metrics.find(({ name }) => name === id));
    return read.map((metric) => metric?.value ?? NaN);
  };
  const before = await clocks();
  await work(page);
  const after = await clocks();
  const output = await page.locator("#output").textContent();
  await page.close();
  return { cpu: after[0] - before[0], wall: after[1] - before[1], output };
}

/** In the page: presses Start, and waits until the program runs no more. */
function startAndWait() {
  const status = /** @type {HTMLElement} */ (document.getElementById("status"));
  document.getElementById("start")?.click();
  return new Promise((resolve) => {
    new MutationObserver(() => resolve(undefined)).observe(status, { childList: true });
  });
}

/**
 * In the page: recolours the table once for each frame, through the program or else directly.
 * @param {{ frames: number, plain: boolean }} options
 */
async function recolor({ frames, plain }) {
  const stage = /** @type {Document} */ (document.querySelector("iframe")?.contentDocument);
  const cells = [...stage.querySelectorAll("td")];
  const colors = ["red", "green", "blue"];
  for (let turn = 1; turn <= frames; turn++) {
    if (plain) cells.forEach((cell, n) => (cell.style.backgroundColor = colors[(n + turn) % 3]));
    else stage.querySelector("button")?.click();
    do await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
    while (cells[cells.length - 1].style.backgroundColor !== colors[(cells.length - 1 + turn) % 3]);
  }
}

/** @param {() => ReturnType<typeof time>} measure */
async function best(measure) {
  const all = [];
  for (let run = 0; run < Number(runs); run++) all.push(await measure());
  const [cpu, wall] = [all.map((run) => run.cpu), all.map((run) => run.wall)];
  return { cpu: Math.min(...cpu), wall: Math.min(...wall), output: all[0].output };
}

/** @type {(page: import("playwright-core").Page) => Promise<unknown>} */
const start = (page) => page.evaluate(startAndWait);

/** @param {boolean} plain */
async function frameTime(plain) {
  const options = { frames: FRAMES, plain };
  const { cpu } = await best(() =>
    time(recolorPath, start, (page) => page.evaluate(recolor, options)),
  );
  return cpu / FRAMES;
}

const pages = [];
for (const path of paths) pages.push(await best(() => time(path, async () => {}, start)));
const report = { pages, recolor: await frameTime(false), plainRecolor: await frameTime(true) };
await browser.close();
console.log(JSON.stringify(report));

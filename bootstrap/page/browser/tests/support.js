// Builds pages with the real command, and uses them from `file://` with no network.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { PATIENCE_MS, launch } from "./browser.js";

/** @import { TestContext } from "node:test" */
/** @import { Page } from "playwright-core" */

const binary = resolve(process.env.INIT_CWD ?? ".", process.argv[2], "tranqkit");
const browser = await launch();
export const scratch = mkdtempSync(join(tmpdir(), "tranqkit-browser-"));

export async function finish() {
  await browser.close();
  rmSync(scratch, { recursive: true });
}

/** @type {(path: string) => string} A path in the checkout. */
export const project = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
/** @type {(path: string) => string} */
export const read = (path) => readFileSync(path, "utf8");
/** @type {(body: string) => string} */
export const init = (body) => `fun init() {\n${body}\n}\n`;

/**
 * Writes a file in the scratch folder, and returns its name.
 * @param {string} name
 * @param {string} text
 */
export function write(name, text) {
  writeFileSync(join(scratch, name), text);
  return name;
}

/**
 * Runs `tranqkit` in the scratch folder.
 * @param {string[]} words
 */
export function tranqkit(words, input = "") {
  const run = spawnSync(binary, words, { cwd: scratch, input, encoding: "utf8" });
  if (run.status === null) throw run.error ?? new Error(`tranqkit ended with ${run.signal}`);
  return run;
}

/**
 * Makes the live page of a file in the scratch folder, and returns its path.
 * @param {string} file
 * @param {string[]} flags
 */
export function build(file, flags = []) {
  const run = tranqkit(["run", file, "--page", "live.html", ...flags]);
  assert.equal(run.status, 0, run.stderr);
  return join(scratch, "live.html");
}

/** A browser's tab, and what a user does in it. */
export class Tab {
  /**
   * A tab that closes with the test, which fails if a script in it has thrown.
   * @param {TestContext} test
   */
  static async open(test) {
    const context = await browser.newContext({
      offline: true,
      viewport: { width: 720, height: 640 },
    });
    context.setDefaultTimeout(PATIENCE_MS);
    /** @type {Error[]} */
    const errors = [];
    context.on("weberror", (error) => errors.push(error.error()));
    test.after(async () => {
      await context.close();
      assert.deepEqual(errors, []);
    });
    return new Tab(await context.newPage());
  }

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    /** The program's own page. */
    this.stage = page.frameLocator("#stage iframe");
  }

  /** @param {string} path */
  async visit(path) {
    await this.page.goto(pathToFileURL(path).href);
  }

  /** @param {string} path */
  async start(path) {
    await this.visit(path);
    await this.page.evaluate(() => document.getElementById("start")?.click());
  }

  /**
   * Waits until the status is one of these, and returns it.
   * @param {string[]} statuses
   */
  async reaches(...statuses) {
    const reached = await this.page.waitForFunction((wanted) => {
      const status = document.getElementById("status")?.textContent ?? "";
      return [...wanted, "Stopped by a fault"].includes(status) && status;
    }, statuses);
    const status = String(await reached.jsonValue());
    if (!statuses.includes(status)) assert.fail(await this.problems());
    return status;
  }

  /** What the program has printed, without what was typed. */
  output() {
    return this.page.evaluate(() => {
      const copy = /** @type {Element} */ (document.getElementById("output")?.cloneNode(true));
      for (const typed of copy.querySelectorAll("kbd")) typed.remove();
      return copy.textContent;
    });
  }

  problems() {
    return this.page.evaluate(() => document.getElementById("problems")?.textContent ?? "");
  }

  /** @param {string} line */
  async type(line) {
    await this.page.getByRole("textbox").fill(line);
    await this.page.keyboard.press("Enter");
  }

  /**
   * Saves a picture for the docs if the variable PICTURES names a folder.
   * @param {string} name
   */
  async picture(name) {
    const { PICTURES, INIT_CWD } = process.env;
    if (PICTURES) await this.page.screenshot({ path: resolve(INIT_CWD ?? ".", PICTURES, name) });
  }
}

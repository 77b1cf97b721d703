// What a user does in a VS Code window, and sees there. Every wait is for a condition.

import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";

import type { FrameLocator, Locator, Page } from "playwright-core";

/** Only a failing test waits this long. */
const PATIENCE_MS = 120_000;

/** For a step inside `eventually`, after which the whole attempt is made again. */
export const BRIEFLY = { timeout: 10_000 };

/** Repeats `attempt` until it does not throw. */
export async function eventually(attempt: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(200);
    }
  }
}

/** Waits until the elements' text, joined by newlines, matches. */
export function sees(elements: Locator, expected: RegExp): Promise<void> {
  return eventually(async () => {
    assert.match((await elements.allInnerTexts()).join("\n").replaceAll("\u00a0", " "), expected);
  });
}

export class Workbench {
  readonly editor: Locator;
  readonly beside: Locator;
  readonly problems: Locator;
  readonly terminal: Locator;
  readonly notifications: Locator;
  readonly language: Locator;
  readonly cursor: Locator;
  readonly hover: Locator;
  readonly runLens: Locator;
  readonly webview: FrameLocator;

  constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MS);
    const groups = page.locator(".editor-group-container");
    this.editor = groups.first().locator(".editor-instance .view-lines").first();
    this.beside = groups.nth(1).locator(".editor-instance .view-lines").first();
    this.problems = page.locator(
      ".markers-panel .monaco-list-row:visible, .markers-panel .message-box-container:visible",
    );
    this.terminal = page.locator(".terminal-wrapper.active .xterm-rows");
    this.notifications = page.locator(".notification-list-item-message");
    this.language = page.locator('[id="status.editor.mode"]');
    this.cursor = page.locator('[id="status.editor.selection"]');
    this.hover = page.locator(".monaco-hover:visible");
    this.runLens = page.locator(".codelens-decoration a", { hasText: "Run" });
    this.webview = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** Opens a file from the Explorer. */
  async open(name: string): Promise<void> {
    await eventually(async () => {
      const label = this.page.locator(".explorer-folders-view").getByText(name, { exact: true });
      await label.dblclick(BRIEFLY);
      await this.page.locator(".tab.active").getByText(name, { exact: true }).waitFor(BRIEFLY);
    });
    await this.editor.waitFor();
  }

  /** Runs a command from the palette. One of ours is listed only once the extension is known. */
  async command(title: string): Promise<void> {
    await this.page.locator(".statusbar-item").first().waitFor();
    await this.pick(() => this.page.keyboard.press("F1"), `>${title}`, title);
  }

  async chooseLanguage(name: string): Promise<void> {
    await this.pick(() => this.language.click(BRIEFLY), name, name);
    await sees(this.language, new RegExp(name));
  }

  /** Types at the end of a line of the source, key by key. */
  async typeAfter(line: number, text: string): Promise<void> {
    await this.goTo(line);
    await this.page.keyboard.press("End");
    await this.page.keyboard.type(text);
  }

  async goTo(line: number): Promise<void> {
    const group = this.page.locator(".editor-group-container").first();
    // A file that has just opened may lose the focus again, and with it the keys.
    await eventually(async () => {
      await group.locator(".tab.active .label-name").click(BRIEFLY);
      await group.locator(".editor-instance .monaco-editor.focused").waitFor(BRIEFLY);
      await this.page.keyboard.press("Control+Home");
      for (let at = 1; at < line; at++) await this.page.keyboard.press("ArrowDown");
      await this.cursor.getByText(`Ln ${line},`).waitFor(BRIEFLY);
    });
  }

  async save(): Promise<void> {
    await this.page.keyboard.press("Control+s");
    await this.page.locator(".tab.dirty").waitFor({ state: "detached" });
  }

  async showProblems(): Promise<void> {
    await this.command("Problems: Focus on Problems View");
  }

  /** Puts the cursor on the first listed problem that has this text. */
  async goToProblem(text: string): Promise<void> {
    await this.problems.getByText(text).first().dblclick();
    await this.page.locator(".editor-instance .monaco-editor.focused").waitFor();
    // A tooltip would open under a pointer that rests, and take keys meant for the editor.
    await this.page.mouse.move(0, 0);
  }

  /** Applies a problem's quick fix, choosing it from the menu by part of its title. */
  async fix(problem: string, title: string): Promise<void> {
    const actions = this.page.locator(".action-widget .monaco-list-row");
    await this.goToProblem(problem);
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
      await actions.filter({ hasText: title }).first().waitFor(BRIEFLY);
    });
    await eventually(async () => {
      const focused = await actions.and(this.page.locator(".focused")).innerText(BRIEFLY);
      if (focused.includes(title)) return;
      await this.page.keyboard.press("ArrowDown");
      assert.fail(`the menu is at "${focused}"`);
    });
    await this.page.keyboard.press("Enter");
  }

  private async pick(open: () => Promise<void>, typed: string, label: string): Promise<void> {
    const widget = this.page.locator(".quick-input-widget");
    await eventually(async () => {
      if (await widget.isVisible()) await this.page.keyboard.press("Escape");
      await open();
      await widget.locator("input[type=text]").fill(typed, BRIEFLY);
      await widget.locator(".label-name").getByText(label, { exact: true }).first().click(BRIEFLY);
    });
  }
}

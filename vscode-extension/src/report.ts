// How a failure reaches the user.

import * as vscode from "vscode";

import { NoServer } from "./locate";

/** Wraps a command or a listener so that what it throws is shown as a message. */
export function reporting<Args extends unknown[]>(
  action: (...args: Args) => Promise<void>,
): (...args: Args) => Promise<void> {
  return (...args) =>
    action(...args).catch((error: unknown) => {
      if (error instanceof NoServer) void offerSettings(error.message);
      else void vscode.window.showErrorMessage(asText(error));
    });
}

/** A notification turns `[label](target)` into a link, and a file's name may look like that. */
export function asText(message: unknown): string {
  const text = message instanceof Error ? message.message : String(message);
  return text.replaceAll("](", "]\u200b(");
}

async function offerSettings(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(asText(message), "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "tranqkit.serverPath");
  }
}

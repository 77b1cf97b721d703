// Where VS Code enters. It also does so for Perl files, so the server waits for a file of ours.

import * as vscode from "vscode";

import { claim } from "./claim";
import { registerCommands } from "./commands";
import { isOurs } from "./languages";
import { reporting } from "./report";
import { Server } from "./server";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context.extensionPath));
  const meet = reporting(async (document: vscode.TextDocument) => {
    await claim(document);
    if (isOurs(document)) await server.start();
  });
  context.subscriptions.push(
    registerCommands(server),
    vscode.workspace.onDidOpenTextDocument(meet),
    // A new file shows its language only once something is typed or pasted into it.
    vscode.workspace.onDidChangeTextDocument(({ document }) => meet(document)),
    vscode.workspace.onDidChangeConfiguration(
      reporting(async (change) => {
        if (change.affectsConfiguration("tranqkit.serverPath")) await server.restart();
      }),
    ),
  );
  for (const document of vscode.workspace.textDocuments) void meet(document);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

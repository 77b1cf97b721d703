// The `tranqkit` program in use, and the language server that it runs.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { EXTENSIONS } from "./languages";
import { locate } from "./locate";

export class Server {
  private located: Promise<string> | undefined;
  private client: Promise<LanguageClient> | undefined;
  private log: vscode.LogOutputChannel | undefined;

  constructor(private readonly extensionPath: string) {}

  /** The program's path. A failure is not remembered, since the user may now install it. */
  program(): Promise<string> {
    this.located ??= locate({
      setting: vscode.workspace.getConfiguration("tranqkit").get("serverPath", ""),
      workspace: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
      extension: this.extensionPath,
      searchPath: process.env.PATH ?? "",
    }).catch((error: unknown) => {
      this.located = undefined;
      throw error;
    });
    return this.located;
  }

  /** Starts the server unless that has been tried, so a failure is reported only once. */
  async start(): Promise<void> {
    if (!this.client) await (this.client = this.connect(Promise.resolve()));
  }

  /** Looks for the program afresh and starts it, once the old server has gone. */
  async restart(): Promise<void> {
    this.located = undefined;
    await (this.client = this.connect(this.stop()));
  }

  async stop(): Promise<void> {
    // A server that failed to start has been reported, and one that will not stop is killed.
    await this.client?.then((client) => client.dispose()).catch(() => undefined);
  }

  private async connect(oldServerGone: Promise<void>): Promise<LanguageClient> {
    await oldServerGone;
    const command = await this.program();
    this.log ??= vscode.window.createOutputChannel("Tranqkit", { log: true });
    this.log.info(`Starting ${command}`);
    // Other schemes are left out so that old versions in a diff draw no errors.
    const documentSelector = [...EXTENSIONS.keys()].flatMap((language) =>
      ["file", "untitled"].map((scheme) => ({ language, scheme })),
    );
    const client = new LanguageClient(
      "tranqkit",
      "Tranqkit",
      { command, args: ["lsp", "--stdio"] },
      { documentSelector, outputChannel: this.log },
    );
    await client.start();
    return client;
  }
}

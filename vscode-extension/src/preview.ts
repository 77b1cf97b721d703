// A program's running page beside its source. It starts again at each save.

import * as vscode from "vscode";

import { type Built, emit, nameOf } from "./compiler";
import { reporting } from "./report";
import type { Server } from "./server";
import { embed, errorPage, requestedLine } from "./webpage";

interface Preview {
  panel: vscode.WebviewPanel;
  /** How many loads have begun. Only the latest is shown. */
  loads: number;
}

export class Previews implements vscode.Disposable {
  /** By the source's URI, since VS Code may close and reopen its document meanwhile. */
  private readonly previews = new Map<string, Preview>();
  private readonly subscription: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.subscription = vscode.workspace.onDidSaveTextDocument(
      reporting(async (source) => {
        const preview = this.previews.get(source.uri.toString());
        if (preview) await this.load(preview, source);
      }),
    );
  }

  /** Shows the page of `source`, which is compiled unless the caller has done that. */
  async show(source: vscode.TextDocument, built?: Built): Promise<void> {
    await this.server.program();
    const preview = this.previews.get(source.uri.toString()) ?? this.open(source);
    preview.panel.reveal(undefined, true);
    await this.load(preview, source, built);
  }

  dispose(): void {
    this.subscription.dispose();
    for (const { panel } of this.previews.values()) panel.dispose();
  }

  private open(source: vscode.TextDocument): Preview {
    const { uri } = source;
    const roots = [folderOf(uri), vscode.workspace.getWorkspaceFolder(uri)?.uri];
    const sourceColumn = columnOf(uri) ?? vscode.ViewColumn.One;
    const panel = vscode.window.createWebviewPanel(
      "tranqkit.page",
      `Page of ${nameOf(source)}`,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        retainContextWhenHidden: true,
        localResourceRoots: roots.filter((root) => root !== undefined),
      },
    );
    panel.webview.onDidReceiveMessage(
      reporting(async (message: unknown) => {
        const line = requestedLine(message);
        if (line === undefined) return;
        const selection = new vscode.Range(line - 1, 0, line - 1, 0);
        const viewColumn = columnOf(uri) ?? sourceColumn;
        await vscode.window.showTextDocument(uri, { selection, viewColumn });
      }),
    );
    panel.onDidDispose(() => this.previews.delete(uri.toString()));
    const preview = { panel, loads: 0 };
    this.previews.set(uri.toString(), preview);
    return preview;
  }

  private async load(preview: Preview, source: vscode.TextDocument, built?: Built): Promise<void> {
    const load = ++preview.loads;
    built ??= await emit(await this.server.program(), source, "html");
    if (load !== preview.loads || this.previews.get(source.uri.toString()) !== preview) return;

    const { webview } = preview.panel;
    const page = built.ok ? built.output : errorPage(nameOf(source), built.errors);
    const onDisk = folderOf(source.uri);
    const folder = onDisk && webview.asWebviewUri(onDisk).toString();
    // A webview reloads only when its text changes, and the same program must start again too.
    webview.html = `${embed(page, { folder, cspSource: webview.cspSource })}<!-- ${load} -->`;
  }
}

function folderOf(source: vscode.Uri): vscode.Uri | undefined {
  return source.scheme === "untitled" ? undefined : vscode.Uri.joinPath(source, "..");
}

function columnOf(source: vscode.Uri): vscode.ViewColumn | undefined {
  const editors = vscode.window.visibleTextEditors;
  return editors.find(({ document }) => document.uri.toString() === source.toString())?.viewColumn;
}

// A program's running page beside its source. It starts again at each save.

import * as vscode from "vscode";

import { type Built, emit, nameOf } from "./compiler";
import type { Media } from "./embedder";
import { mediaFile } from "./media";
import { reporting } from "./report";
import type { Server } from "./server";
import { embed, errorPage, requestedAddress, requestedLine } from "./webpage";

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
    const sourceColumn = columnOf(uri) ?? vscode.ViewColumn.One;
    const panel = vscode.window.createWebviewPanel(
      "tranqkit.page",
      `Page of ${nameOf(source)}`,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] },
    );
    panel.webview.onDidReceiveMessage(
      reporting(async (message: unknown) => {
        const address = requestedAddress(message);
        const media = address && (await readMedia(address, uri));
        if (media && this.previews.get(uri.toString())?.panel === panel) {
          await panel.webview.postMessage(media);
        }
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

    const page = built.ok ? built.output : errorPage(nameOf(source), built.errors);
    // A webview reloads only when its text changes, and the same program must start again too.
    preview.panel.webview.html = `${embed(page)}<!-- ${load} -->`;
  }
}

/** A file that cannot be had shows as a broken picture, as it does in a browser. */
async function readMedia(address: string, source: vscode.Uri): Promise<Media | undefined> {
  if (source.scheme === "untitled") return undefined;
  const folder = vscode.Uri.joinPath(source, "..");
  const root = vscode.workspace.getWorkspaceFolder(source)?.uri ?? folder;
  // `fsPath` spells a Windows drive in one way, which `path` does not.
  const spelled = (uri: vscode.Uri): string => vscode.Uri.file(uri.fsPath).path;
  const file = mediaFile(address, spelled(folder), spelled(root));
  if (!file) return undefined;
  return vscode.workspace.fs.readFile(source.with({ path: file.path })).then(
    // A Buffer would reach the page as JSON.
    (bytes) => ({ address, type: file.type, bytes: new Uint8Array(bytes) }),
    () => undefined,
  );
}

function columnOf(source: vscode.Uri): vscode.ViewColumn | undefined {
  const editors = vscode.window.visibleTextEditors;
  return editors.find(({ document }) => document.uri.toString() === source.toString())?.viewColumn;
}

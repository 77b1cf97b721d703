// A read-only document beside the source that shows its listing, and follows each edit.

import * as vscode from "vscode";

import { emit, nameOf } from "./compiler";
import { isOurs } from "./languages";
import type { Server } from "./server";

const SCHEME = "tranqkit-listing";

/** How long typing must pause before the listing is made again. */
const PAUSE_MS = 150;

export class Listings implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  /** Text that is half typed has errors, and the listing should not vanish at each keystroke. */
  private readonly lastGood = new WeakMap<vscode.TextDocument, string>();
  private readonly timers = new WeakMap<vscode.TextDocument, NodeJS.Timeout>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (isOurs(document)) this.refreshSoon(document);
      }),
    );
  }

  async show(source: vscode.TextDocument): Promise<void> {
    const listing = await vscode.workspace.openTextDocument(listingUri(source));
    const options = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true, preview: false };
    await vscode.window.showTextDocument(listing, options);
    // VS Code may have kept the listing from before the file was closed and changed.
    this.refreshSoon(source);
  }

  /** The first line is always a heading, so that the rest stays still as errors come and go. */
  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    const source = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri.query));
    const built = await emit(await this.server.program(), source, "listing");
    if (!built.ok)
      return `# Out of date: ${built.errors[0] ?? ""}\n${this.lastGood.get(source) ?? ""}`;
    this.lastGood.set(source, built.output);
    return `# Listing of ${nameOf(source)}\n${built.output}`;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** VS Code asks again only for a listing that is open, and drops answers that come too late. */
  private refreshSoon(source: vscode.TextDocument): void {
    clearTimeout(this.timers.get(source));
    const refresh = (): void => {
      this.changed.fire(listingUri(source));
    };
    this.timers.set(source, setTimeout(refresh, PAUSE_MS));
  }
}

function listingUri(source: vscode.TextDocument): vscode.Uri {
  const query = source.uri.toString();
  return vscode.Uri.from({ scheme: SCHEME, path: `/${nameOf(source)}.listing`, query });
}

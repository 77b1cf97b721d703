// Gives each `.t` file the language that its text is in, whichever extension won the file name.

import * as vscode from "vscode";

import { type Dialect, dialectOf } from "./dialect";

/** VS Code's ids for each, best first. Raku was `perl6`, and a user may have disabled either. */
const IDS: Record<Dialect, readonly string[]> = {
  tranquility: ["tranquility"],
  perl: ["perl", "perl6", "raku"],
  raku: ["raku", "perl6", "perl"],
};

const CLAIMANTS = new Set(Object.values(IDS).flat());
const LINES_READ = 200;

/** A document is judged once, so that a language which the user then picks by hand stays. */
const judged = new WeakSet<vscode.TextDocument>();

/** Corrects the language of `document` if it is a `.t` file whose text shows another. */
export async function claim(document: vscode.TextDocument): Promise<void> {
  const isContested = /\.t$/i.test(document.uri.path) && CLAIMANTS.has(document.languageId);
  if (!isContested || judged.has(document)) return;
  if (!vscode.workspace.getConfiguration("tranqkit", document).get<boolean>("detectPerl")) return;

  const dialect = dialectOf(document.getText(new vscode.Range(0, 0, LINES_READ, 0)));
  if (!dialect) return;
  judged.add(document);
  if (IDS[dialect].includes(document.languageId)) return;

  const known = await vscode.languages.getLanguages();
  const id = IDS[dialect].find((candidate) => known.includes(candidate)) ?? "plaintext";
  if (!document.isClosed) await vscode.languages.setTextDocumentLanguage(document, id);
}

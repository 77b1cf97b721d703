// Runs `tranqkit build`. No shell is involved, and `--` precedes the file, so any name is safe.

import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";

import type * as vscode from "vscode";

import { EXTENSIONS } from "./languages";

/** What the compiler printed, or else its complaints, a line each. */
export type Built = { ok: true; output: string } | { ok: false; errors: string[] };

const MAX_OUTPUT_BYTES = 256 << 20;

/** The name under which messages speak of a document. */
export function nameOf(document: vscode.TextDocument): string {
  const name = path.basename(document.fileName);
  const extension = EXTENSIONS.get(document.languageId) ?? "";
  return path.extname(name) ? name : name + extension;
}

/** The arguments that end a command line about `file`. */
export function sourceArguments(language: string, file: string): string[] {
  return ["--lang", language, "--", file];
}

/** Writes the document's present text into a new folder, which the caller removes. */
export async function scratchCopy(document: vscode.TextDocument, name: string): Promise<string> {
  const text = document.getText();
  const file = path.join(await mkdtemp(path.join(tmpdir(), "tranqkit-")), name);
  await writeFile(file, text);
  return file;
}

export async function removeCopy(file: string): Promise<void> {
  await rm(path.dirname(file), { recursive: true, force: true, maxRetries: 3 });
}

/** Builds `file` in its own folder. */
export function build(
  program: string,
  language: string,
  file: string,
  flags: string[] = [],
): Promise<Built> {
  const args = ["build", ...flags, ...sourceArguments(language, path.basename(file))];
  const options = { cwd: path.dirname(file), maxBuffer: MAX_OUTPUT_BYTES };
  return new Promise((resolve) => {
    execFile(program, args, options, (error, output, complaints) => {
      if (!error) resolve({ ok: true, output });
      else resolve({ ok: false, errors: (complaints.trim() || error.message).split(/\r?\n/) });
    });
  });
}

/** Compiles the text as it stands in the editor, saved or not, and leaves no file behind. */
export async function emit(
  program: string,
  document: vscode.TextDocument,
  product: "listing" | "html",
): Promise<Built> {
  const file = await scratchCopy(document, nameOf(document));
  try {
    return await build(program, document.languageId, file, ["--emit", product, "-o", "-"]);
  } finally {
    await removeCopy(file);
  }
}

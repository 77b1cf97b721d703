// The commands of the palette, the editor's title bar and the Run lens.

import * as path from "node:path";

import * as vscode from "vscode";

import { build, emit, nameOf, sourceArguments } from "./compiler";
import { isOurs } from "./languages";
import { Listings } from "./listing";
import { Previews } from "./preview";
import { asText, reporting } from "./report";
import type { Server } from "./server";
import { runOnFile, runTask } from "./terminal";
import { isPageProgram } from "./webpage";

export function registerCommands(server: Server): vscode.Disposable {
  const listings = new Listings(server);
  const previews = new Previews(server);

  const command = (name: string, action: (target: unknown) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(`tranqkit.${name}`, reporting(action));
  const onSource = (
    name: string,
    action: (source: vscode.TextDocument, program: string) => Promise<void>,
  ): vscode.Disposable =>
    command(name, async (target) => action(await sourceOf(target), await server.program()));

  return vscode.Disposable.from(
    listings,
    previews,
    onSource("run", (source, program) => run(source, program, previews)),
    onSource("build", buildBesideSource),
    onSource("showListing", (source) => listings.show(source)),
    onSource("showPage", (source) => previews.show(source)),
    onSource("verifyCompiler", verifyCompiler),
    command("verify", async () => runTask("Verify", await server.program(), ["verify"])),
    command("restartServer", () => server.restart()),
  );
}

/** The lens passes a URI as a string, a menu passes a URI, and the palette passes nothing. */
async function sourceOf(target: unknown): Promise<vscode.TextDocument> {
  const uri = typeof target === "string" ? vscode.Uri.parse(target) : target;
  const document =
    uri instanceof vscode.Uri
      ? await vscode.workspace.openTextDocument(uri)
      : vscode.window.activeTextEditor?.document;
  if (document && isOurs(document)) return document;
  throw new Error("First open a program in Tranquility, Nut, tu, tclang or α.");
}

async function run(
  source: vscode.TextDocument,
  program: string,
  previews: Previews,
): Promise<void> {
  if (source.languageId === "tranquility") {
    const built = await emit(program, source, "html");
    if (built.ok && isPageProgram(built.output)) return previews.show(source, built);
  }
  return runOnFile("Run", program, source, (file) => [
    "run",
    ...sourceArguments(source.languageId, file),
  ]);
}

async function buildBesideSource(source: vscode.TextDocument, program: string): Promise<void> {
  const name = nameOf(source);
  if (source.uri.scheme !== "file" || (source.isDirty && !(await source.save()))) {
    throw new Error(`Save ${name} first: what is built goes beside it.`);
  }
  const built = await build(program, source.languageId, source.fileName);
  if (!built.ok) throw new Error(`Cannot build: ${built.errors[0] ?? name}`);
  const folder = path.dirname(source.fileName);
  void vscode.window.showInformationMessage(asText(`Built ${name} in ${folder}`));
}

function verifyCompiler(source: vscode.TextDocument, program: string): Promise<void> {
  return runOnFile("Verify", program, source, (file) => [
    "verify",
    `--lang=${source.languageId}`,
    `--compiler=${file}`,
  ]);
}

// Runs `tranqkit` in a terminal as a process task: it can read the keyboard, and no shell sees it.

import { homedir } from "node:os";
import * as path from "node:path";

import * as vscode from "vscode";

import { nameOf, removeCopy, scratchCopy } from "./compiler";

/** VS Code replaces `${…}` in a task's arguments and folder, and has no way to escape it. */
const VARIABLE = "${";

/** Runs a command on a document's file, in that file's folder where VS Code allows it. */
export async function runOnFile(
  title: string,
  program: string,
  document: vscode.TextDocument,
  argumentsFor: (file: string) => string[],
): Promise<void> {
  const isOnDisk = document.uri.scheme === "file" && (!document.isDirty || (await document.save()));
  const needsCopy = !isOnDisk || document.fileName.includes(VARIABLE);
  const file = needsCopy
    ? await scratchCopy(document, nameOf(document).replaceAll(VARIABLE, "_{"))
    : document.fileName;
  try {
    if (vscode.workspace.workspaceFolders?.length) {
      await runTask(title, program, argumentsFor(path.basename(file)), path.dirname(file));
    } else {
      // A window with no folder may start a terminal only in the home folder.
      await runTask(title, program, argumentsFor(file));
    }
  } finally {
    if (needsCopy) await removeCopy(file);
  }
}

/** Runs a command to its end, first ending an earlier one of the same title. */
export async function runTask(
  title: string,
  program: string,
  args: string[],
  cwd: string = homedir(),
): Promise<void> {
  const isSame = ({ task }: vscode.TaskExecution): boolean =>
    task.definition.type === "tranqkit" && task.name === title;
  const after = (begin: () => unknown): Promise<void> =>
    new Promise((resolve, reject) => {
      const listener = vscode.tasks.onDidEndTask(({ execution }) => {
        if (!isSame(execution)) return;
        listener.dispose();
        resolve();
      });
      Promise.resolve(begin()).catch(reject);
    });

  const earlier = vscode.tasks.taskExecutions.find(isSame);
  if (earlier) await after(earlier.terminate.bind(earlier));

  const execution = new vscode.ProcessExecution(program, args, { cwd });
  const scope = vscode.TaskScope.Workspace;
  const task = new vscode.Task({ type: "tranqkit" }, scope, title, "Tranqkit", execution, []);
  task.presentationOptions = { clear: true, echo: false, focus: true };
  await after(() => vscode.tasks.executeTask(task));
}

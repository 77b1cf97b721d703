// Finds the `tranqkit` program: in the setting, then inside the extension, then on PATH.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, readdir } from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

import which from "which";

export interface Places {
  /** The value of `tranqkit.serverPath`. */
  setting: string;
  /** What a relative setting starts from. */
  workspace: string | undefined;
  /** Where the extension is installed. */
  extension: string;
  /** The value of PATH. */
  searchPath: string;
}

/** There is no program to use. The message says what to do about it. */
export class NoServer extends Error {}

/** The absolute path of a `tranqkit` that runs on this machine. */
export async function locate(places: Places): Promise<string> {
  const setting = places.setting.trim();
  if (setting) {
    // No other place is tried: a user who names a program must not silently get another.
    const named = await fromSetting(setting, places);
    if (named && (await runs(named))) return named;
    throw new NoServer(
      `The setting tranqkit.serverPath is "${setting}", which is not a tranqkit program that ` +
        "runs here. Correct the setting, or empty it to use the extension's own copy.",
    );
  }
  for (const candidate of [await bundled(places.extension), await onPath("tranqkit", places)]) {
    if (candidate && (await runs(candidate))) return candidate;
  }
  throw new NoServer(
    "Tranqkit needs the tranqkit program, and found none that runs here. Install a .vsix that " +
      `was made for ${SYSTEM}, or install tranqkit and put it on PATH or in the setting ` +
      "tranqkit.serverPath.",
  );
}

/** Names the folder that scripts/package.mjs puts the programs in. */
const SYSTEM = `${process.platform}-${process.arch}`;

async function fromSetting(setting: string, places: Places): Promise<string | null> {
  if (path.basename(setting) === setting) return onPath(setting, places);
  const expanded = setting.replace(/^~(?=[/\\])/, homedir);
  return path.resolve(places.workspace ?? homedir(), expanded);
}

async function bundled(extension: string): Promise<string | null> {
  const folder = path.join(extension, "server", SYSTEM);
  if (!existsSync(folder)) return null;
  // Unpacking may have dropped the executable bit. If it cannot be set, `runs` has the last word.
  const programs = await readdir(folder);
  await Promise.allSettled(programs.map((name) => chmod(path.join(folder, name), 0o755)));
  return path.join(folder, process.platform === "win32" ? "tranqkit.exe" : "tranqkit");
}

async function onPath(name: string, places: Places): Promise<string | null> {
  const found = await which(name, { path: places.searchPath, nothrow: true });
  return found && path.resolve(found);
}

async function runs(program: string): Promise<boolean> {
  try {
    const { stdout } = await promisify(execFile)(program, ["--version"], { timeout: 30_000 });
    return stdout.startsWith("tranqkit ");
  } catch {
    return false;
  }
}

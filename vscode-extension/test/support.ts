import { readFileSync } from "node:fs";
import * as path from "node:path";

export const EXTENSION = path.dirname(__dirname);
export const REPOSITORY = path.dirname(EXTENSION);

export function read(folder: string, file: string): string {
  return readFileSync(path.join(folder, file), "utf8");
}

// Which files a preview may load. A program's markup can run scripts, so it gets pictures and
// sounds from the user's own folders, and nothing else.

import { posix } from "node:path";

const TYPES: ReadonlyMap<string, string> = new Map([
  [".avif", "image/avif"],
  [".bmp", "image/bmp"],
  [".gif", "image/gif"],
  [".jfif", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".jpg", "image/jpeg"],
  [".png", "image/png"],
  [".svg", "image/svg+xml"],
  [".webp", "image/webp"],
  [".mp3", "audio/mpeg"],
  [".ogg", "audio/ogg"],
  [".wav", "audio/wav"],
]);

/** The file that a page in `folder` means by `address`, if it lies in `root`. Paths are URIs'. */
export function mediaFile(
  address: string,
  folder: string,
  root: string,
): { path: string; type: string } | undefined {
  const relative = decoded(address.trim().replace(/[?#].*/s, "")).replaceAll("\\", "/");
  const path = posix.join(folder, relative);
  const type = TYPES.get(posix.extname(path).toLowerCase());
  return type && path.startsWith(posix.join(root, "/")) ? { path, type } : undefined;
}

/** As in a browser, a `%` that starts no escape stands for itself. */
function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

// The kit's languages. An id is both VS Code's and the value of `tranqkit --lang`.

/** Each language's file extension. */
export const EXTENSIONS: ReadonlyMap<string, string> = new Map([
  ["tranquility", ".t"],
  ["nut", ".nut"],
  ["tu", ".tu"],
  ["tclang", ".tc"],
  ["alpha", ".alpha"],
]);

export function isOurs(document: { languageId: string }): boolean {
  return EXTENSIONS.has(document.languageId);
}

// The markup of a preview: the compiler's page fitted to a webview, or the errors in its place.

import { embedder } from "./embedder";

/** Whether the compiler's page is of a program that uses the page built-ins. */
export function isPageProgram(page: string): boolean {
  return /<meta name="tranqkit-page" content="(\w+)"/.exec(page)?.[1] === "yes";
}

/** The runtime generates code, and a program's markup may name pictures and fonts on the web. */
const POLICY =
  "default-src https: data: blob:; style-src https: 'unsafe-inline'; " +
  "script-src 'unsafe-inline' 'unsafe-eval' blob:; connect-src 'none'";

/** Makes the page start by itself, find its images, and send clicks on a fault's line to us. */
export function embed(page: string): string {
  const head =
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">` +
    `<script>(${embedder.toString()})()</script>`;
  return page.replace("<head>", (tag) => tag + head);
}

/** A page that lists the compiler's `NAME:LINE: message` lines, each linked to its line. */
export function errorPage(name: string, errors: string[]): string {
  const items = errors.map((error) => {
    const line = error.startsWith(name) && /^:(\d+):/.exec(error.slice(name.length))?.[1];
    if (!line) return `<li>${escape(error)}</li>`;
    const open = `tranqkitEmbedder.openLine(${line}); return false`;
    return `<li><a href="#" onclick="${open}">${escape(error)}</a></li>`;
  });
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><style>
    body { font-family: var(--vscode-font-family); color: var(--vscode-foreground); margin: 1.5em }
    a { color: var(--vscode-textLink-foreground); line-height: 1.6 }
  </style></head><body>
    <p>The page will run when these errors are mended and the file is saved.</p>
    <ul>${items.join("")}</ul>
  </body></html>`;
}

/** The line that a message from the page asks for. The program's own markup can send any. */
export function requestedLine(message: unknown): number | undefined {
  const line = typeof message === "object" && message && "line" in message && message.line;
  return typeof line === "number" && Number.isSafeInteger(line) && line >= 1 ? line : undefined;
}

/** The address of the picture or sound that a message from the page asks for. */
export function requestedAddress(message: unknown): string | undefined {
  const address = typeof message === "object" && message && "address" in message && message.address;
  return typeof address === "string" ? address : undefined;
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

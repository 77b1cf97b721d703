// The script that joins a preview's page to the editor. It runs in the webview.

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

/** The editor's answer to a request for a picture or a sound. */
export interface Media {
  address: string;
  type: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** This goes into the page as text, so it may use nothing else of this file. */
export function embedder(): void {
  const editor = acquireVsCodeApi();
  const openLine = (line: number): void => {
    editor.postMessage({ line });
  };
  Object.assign(window, { tranqkitEmbedder: { openLine } });
  // Without VS Code's own styles the page looks as it will in a browser.
  document.getElementById("_defaultStyles")?.remove();

  // The program's page is in a frame, and VS Code serves no files to a frame inside a webview.
  // So each relative address there is sent to the editor, and replaced when the file has come.
  const replacements = new Map<string, string>();
  const replaced = (address: string): string => {
    const isRelative = !/^([a-z][\w+.-]*:|[#/]|$)/i.test(address);
    if (isRelative && !replacements.has(address)) {
      replacements.set(address, address);
      editor.postMessage({ address });
    }
    return replacements.get(address) ?? address;
  };
  const replacedInStyle = (style: string): string =>
    style.replace(/url\(\s*(["']?)(.*?)\1\s*\)/gi, (whole, _quote, address: string) =>
      replaced(address) === address ? whole : `url(${replaced(address)})`,
    );

  const stage = (): Document | undefined =>
    document.querySelector("iframe")?.contentDocument ?? undefined;
  const replaceAll = (): void => {
    for (const [selector, attribute, replace] of [
      ["[src]", "src", replaced],
      ["[background]", "background", replaced],
      ["[style*='url(' i]", "style", replacedInStyle],
      ["style", undefined, replacedInStyle],
    ] as const) {
      for (const element of stage()?.querySelectorAll(selector) ?? []) {
        const node = (attribute && element.getAttributeNode(attribute)) ?? element;
        const text = replace(node.textContent);
        if (text === node.textContent) continue;
        node.textContent = text;
        // A player that has tried its sources does not notice a change in one.
        element.parentElement?.closest<HTMLAudioElement>("audio")?.load();
      }
    }
  };

  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  let watched: Document | undefined;
  new MutationObserver(() => {
    if (watched === stage()) return;
    watched = stage();
    if (watched) new MutationObserver(replaceAll).observe(watched, everything);
    replaceAll();
  }).observe(document, { subtree: true, childList: true });

  window.addEventListener("message", ({ data }: MessageEvent<Partial<Media> | null>) => {
    const { address, type, bytes } = data ?? {};
    if (!address || !bytes) return;
    replacements.set(address, URL.createObjectURL(new Blob([bytes], { type })));
    replaceAll();
  });
}

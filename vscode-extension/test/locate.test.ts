import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";

import { NoServer, type Places, locate } from "../src/locate";

const options = { skip: process.platform === "win32" && "the stand-ins are shell scripts" };
const BUNDLED = `extension/server/${process.platform}-${process.arch}`;
const WORKS = "#!/bin/sh\necho tranqkit 1.0\n";

const scratch = fs.mkdtempSync(path.join(tmpdir(), "tranqkit test '"));
after(() => {
  fs.rmSync(scratch, { recursive: true });
});

/** Makes a machine with these files, and gives the program found there, relative to its root. */
async function found(files: Record<string, string>, setting = ""): Promise<string> {
  const root = fs.mkdtempSync(path.join(scratch, "machine"));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    // Installing a .vsix may leave its programs without the executable bit.
    fs.writeFileSync(path.join(root, name), text, {
      mode: name.startsWith(BUNDLED) ? 0o644 : 0o755,
    });
  }
  const places: Places = {
    setting,
    workspace: path.join(root, "work"),
    extension: path.join(root, "extension"),
    searchPath: path.join(root, "bin"),
  };
  return path.relative(root, await locate(places));
}

const everywhere = { "work/my/kit": WORKS, [`${BUNDLED}/tranqkit`]: WORKS, "bin/tranqkit": WORKS };

test("the setting comes first, then the extension's copy, then PATH", options, async () => {
  assert.equal(await found(everywhere, "my/kit"), "work/my/kit");
  assert.equal(await found(everywhere, "tranqkit"), "bin/tranqkit");
  assert.equal(await found(everywhere), `${BUNDLED}/tranqkit`);
  assert.equal(await found({ "bin/tranqkit": WORKS }), "bin/tranqkit");
});

test("a copy that cannot run here gives way to PATH", options, async () => {
  const broken = { ...everywhere, [`${BUNDLED}/tranqkit`]: "#!/bin/sh\nexit 1\n" };
  assert.equal(await found(broken), "bin/tranqkit");
});

test("a wrong setting is reported, not passed over", options, async () => {
  for (const setting of ["my/missing", "my/", "missing", "my/other"]) {
    const files = { ...everywhere, "work/my/other": "#!/bin/sh\necho perl 5\n" };
    await assert.rejects(found(files, setting), /Correct the setting/);
  }
});

test("with no server, the message says what to do", options, async () => {
  await assert.rejects(
    found({ "extension/server/another-system/tranqkit": WORKS }),
    (error) => error instanceof NoServer && /Install a \.vsix.*PATH/.test(error.message),
  );
});

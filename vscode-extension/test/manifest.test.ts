import assert from "node:assert/strict";
import { test } from "node:test";

import manifest from "../package.json";
import { EXTENSIONS } from "../src/languages";
import { REPOSITORY, read } from "./support";

const { commands, configuration, languages } = manifest.contributes;

test("the extension has the kit's version", () => {
  assert.equal(manifest.version, /^version = "(.*)"/m.exec(read(REPOSITORY, "Cargo.toml"))?.[1]);
});

test("each language has its file extension, and starts the extension", () => {
  for (const [id, extension] of EXTENSIONS) {
    assert.deepEqual(languages.find((language) => language.id === id)?.extensions, [extension]);
    assert.ok(manifest.activationEvents.includes(`onLanguage:${id}`), id);
  }
});

test("the manual names each command and setting", () => {
  const manual = read(REPOSITORY, "docs/editor.md");
  for (const name of [
    ...commands.map(({ title }) => title),
    ...Object.keys(configuration.properties),
  ]) {
    assert.ok(manual.includes(name), name);
  }
});

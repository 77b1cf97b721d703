// Runs the grammars on the tokenizer that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import * as path from "node:path";
import { test } from "node:test";

import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, Registry, parseRawGrammar } from "vscode-textmate";

import manifest from "../package.json";
import { EXTENSIONS } from "../src/languages";
import { EXTENSION, REPOSITORY, read } from "./support";

const wasm = createRequire(__filename).resolve("vscode-oniguruma/release/onig.wasm");
const registry = new Registry({
  onigLib: loadWASM(readFileSync(wasm)).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: (scope) => {
    const file = manifest.contributes.grammars.find(({ scopeName }) => scopeName === scope)?.path;
    return Promise.resolve(file ? parseRawGrammar(read(EXTENSION, file), file) : null);
  },
});

/** Each scoped token as `text→scope`, and whether the text ends inside no string or the like. */
async function tokenize(language: string, text: string): Promise<[string[], boolean]> {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  let state = INITIAL;
  const tokens = text.split(/\r?\n/).flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.flatMap(({ startIndex, endIndex, scopes }) => {
      const scope = scopes.slice(1).at(-1)?.replace(`.${language}`, "");
      return scope ? [`${line.slice(startIndex, endIndex)}→${scope}`] : [];
    });
  });
  return [tokens, state.depth === 1];
}

/** Tests that `text` has these tokens, in this order, among others. */
function check(language: string, text: string, ...expected: string[]): void {
  test(`${language}: ${JSON.stringify(text)}`, async () => {
    const [tokens] = await tokenize(language, text);
    let at = 0;
    for (const token of expected) {
      at = tokens.indexOf(token, at) + 1;
      assert.ok(at > 0, `no ${token} in its place among\n${tokens.join("\n")}`);
    }
  });
}

check(
  "tranquility",
  "fun area(w, h) { # wide",
  "fun→storage.type.function",
  "area→entity.name.function",
  "w→variable.parameter",
  "h→variable.parameter",
  "# wide→comment.line.number-sign",
);
check(
  "tranquility",
  "fun half(a,\nuntil .x1 >= 0X1f",
  "until→keyword.control",
  ".→keyword.control.fetch",
  "x1→variable.other",
  ">=→keyword.operator",
  "0X1f→constant.numeric",
);
check(
  "tranquility",
  "timer : timer(5, iffy(loops))",
  "timer→variable.other",
  ":→keyword.operator.assignment",
  "timer→support.function",
  "iffy→entity.name.function",
  "loops→variable.other",
);
check(
  "tranquility",
  'sprint("a\\"\n# b\\\\") # c',
  '\\"→constant.character.escape',
  "# b→string.quoted.double",
  "# c→comment.line.number-sign",
);
check(
  "tranquility",
  `f('"', '#', '\\'', x)`,
  `'"'→string.quoted.single`,
  "'#'→string.quoted.single",
  "\\'→constant.character.escape",
  "x→variable.other",
);

check(
  "nut",
  "(def str-at (s i) (c) (vec s i))",
  "def→storage.type.function",
  "str-at→entity.name.function",
  "i→variable.parameter",
  "c→variable.other",
  "vec→keyword.other",
);
check("nut", "(def twice (x) (+ x x))", "+→keyword.operator");
check(
  "nut",
  "(if (<= a -1) (do-it 2x) (- a//b))",
  "if→keyword.control",
  "<=→support.function",
  "-1→constant.numeric",
  "do-it→entity.name.function",
  "2x→variable.other",
  "-→keyword.operator",
  "a//b→variable.other",
);
check(
  "nut",
  '(let a) ; one\n(f ";\\"") // two',
  "let→storage.type",
  "; one→comment.line",
  '\\"→constant.character.escape',
  "// two→comment.line",
);

check(
  "tu",
  'if "this: is prose\n  :NOOP',
  'if "this: is prose→comment.line',
  "NOOP→keyword.control",
);
check(
  "tu",
  ":F mean rea a, returns rea F [",
  "F→storage.type.function",
  "mean→entity.name.function",
  "rea→storage.type",
  "returns→keyword.control",
  "F→variable.other",
);
check(
  "tu",
  ":V S int ptr p | kept",
  "V→storage.type",
  "S→storage.modifier",
  "ptr→storage.type",
  "| kept→comment.line.bar",
);
check(
  "tu",
  `:print “a|b”, "c\n:x = '|' =/ f{2.5} or y <_ 1`,
  "print→support.function",
  "“a|b”→string.quoted.double",
  "'|'→string.quoted.single",
  "=/→keyword.operator",
  "f→entity.name.function",
  "2.5→constant.numeric",
  "or→keyword.operator.word",
  "<_→keyword.operator",
);

check(
  "tclang",
  "ADD     LDI -5 # five\n\tSTA 7F",
  "ADD→entity.name.function.label",
  "LDI→keyword.other",
  "-5→constant.numeric",
  "# five→comment.line.number-sign",
  "7F→constant.numeric",
);
check(
  "tclang",
  "# top\n  OTS HLT # text\n  BEZ DUP",
  "# top→comment.line.number-sign",
  "HLT # text→string.unquoted",
  "BEZ→keyword.control",
  "DUP→entity.name.function.label",
);

check(
  "alpha",
  "n -3 bind {n neg} apply adder",
  "n→variable.other",
  "-3→constant.numeric",
  "bind→keyword.control",
  "neg→support.function",
  "adder→variable.other",
);
check(
  "alpha",
  '"a\\" [] :true: "b\nadd" 1x',
  "a\\→string.quoted.double",
  "[]→constant.language",
  ":true:→constant.language",
  "add→string.quoted.double",
  "1x→invalid.illegal",
);

check(
  "tranqkit-listing",
  "# Out of date: a.t:1: no\n3 f na:1 nl:0:\n  0x1(n:L) @ -101(iprint) CALL",
  "# Out of date: a.t:1: no→markup.deleted",
  "f→entity.name.function",
  "n→variable.other",
  "-101→constant.numeric",
  "CALL→keyword.control",
);

test("every built-in in the reference is highlighted as one", async () => {
  // The rest of the page is tu's, for which Tranquility has no names.
  const [ours = ""] = read(REPOSITORY, "docs/builtins.md").split("## The extension");
  const names = ours.match(/(?<=^\| `)\w+(?=\()/gm) ?? [];
  assert.ok(names.length > 20);
  for (const name of names) {
    assert.deepEqual(await tokenize("tranquility", `${name}()`), [
      [`${name}→support.function`],
      true,
    ]);
  }
});

test("no example has an invalid token or ends inside a string", async () => {
  const files = ["examples", "selfhost"].flatMap((folder) =>
    readdirSync(path.join(REPOSITORY, folder), { recursive: true, encoding: "utf8" }).map((file) =>
      path.join(folder, file),
    ),
  );
  assert.ok(files.includes(path.join("selfhost", "tranqc.t")));
  for (const [language, extension] of EXTENSIONS) {
    for (const file of files.filter((name) => name.endsWith(extension))) {
      const [tokens, isClosed] = await tokenize(language, read(REPOSITORY, file));
      assert.deepEqual(
        tokens.filter((token) => token.includes("→invalid")),
        [],
        file,
      );
      assert.ok(isClosed, file);
    }
  }
});

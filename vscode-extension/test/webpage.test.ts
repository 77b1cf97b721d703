import assert from "node:assert/strict";
import { test } from "node:test";

import { embed, errorPage, isPageProgram, requestedLine } from "../src/webpage";

test("only the page's own mark makes a page program", () => {
  const mark = (answer: string): string => `<meta name="tranqkit-page" content="${answer}">`;
  assert.ok(isPageProgram(`<head>${mark("yes")}`));
  assert.ok(!isPageProgram(`<head>${mark("no")}<script>'${mark("yes")}'</script>`));
});

test("the embedder goes into the page's own head alone", () => {
  assert.ok(embed("<head></head>'<head>'").endsWith("</script></head>'<head>'"));
});

test("errors stay text, and link to their lines", () => {
  const page = errorPage("<i>:7:.t", ["<i>:7:.t:3: unexpected <b>", "12 more errors"]);
  assert.doesNotMatch(page, /<[ib]>/);
  assert.deepEqual(page.match(/openLine\(.*?\)/g), ["openLine(3)"]);
});

test("a line that a page asks for must be one", () => {
  assert.equal(requestedLine({ line: 3 }), 3);
  for (const message of [null, 3, {}, { line: 0 }, { line: 1.5 }, { line: "3" }]) {
    assert.equal(requestedLine(message), undefined);
  }
});

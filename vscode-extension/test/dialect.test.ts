import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";

import { type Dialect, dialectOf } from "../src/dialect";
import { REPOSITORY, read } from "./support";

function check(expected: Dialect | undefined, ...texts: string[]): void {
  for (const text of texts) assert.equal(dialectOf(text), expected, text);
}

test("Perl's tests are Perl", () => {
  check(
    "perl",
    "#!/usr/bin/env perl\n",
    "#!perl -T\r\n",
    "# fun with sums\nuse strict;\n",
    "use Test::More tests => 2;\n",
    "use Test2::V0;\nfun half() { 1 }\n",
    "use v5.36;\n",
    "use t::Server 'no_plan';\n",
    "require './common.pl';\n",
    "sub check {\n",
    "use Test;\nBEGIN { plan tests => 1 }\n",
    'print "1..1\\n";\n',
    "my ($a, $b) = (1, 2);\n",
  );
});

test("Raku's tests are Raku", () => {
  check(
    "raku",
    "use v6.d;\n",
    "#!/usr/bin/env raku\n",
    "use Test;\nplan 2;\n",
    "use Test;\ndone-testing;",
  );
});

test("Tranquility stays Tranquility, with mistakes or with Perl in a string", () => {
  check(
    "tranquility",
    "var count\n",
    "# use strict;\nfun init()\n{\n",
    'fun init() {\n    sprint("\nuse strict;\n")\n}\n',
    "use : 1\npackage : Big\nmy % x\nfun init() {",
  );
});

test("a file that shows no language is left alone", () => {
  check(undefined, "", "# a comment\n", "use", "iprint(1);\n");
});

test("every example is Tranquility", () => {
  const folder = path.join(REPOSITORY, "examples");
  const names = readdirSync(folder).filter((name) => name.endsWith(".t"));
  assert.ok(names.length > 0);
  check("tranquility", ...names.map((name) => read(folder, name)));
});

// Uses the packaged extension in real VS Code. Each test has a window and a folder of its own.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";

import { REPOSITORY, read } from "../support";
import { Rig } from "./rig";
import { BRIEFLY, Workbench, eventually, sees } from "./workbench";

const rig = new Rig();
before(() => rig.start(), { timeout: 600_000 });
after(() => rig.stop());

const NO_PROBLEMS = /^No problems/;

interface Scene {
  files: Record<string, string>;
  /** A file to open alone, in a window with no folder. */
  alone?: string;
}

function scenario(
  name: string,
  { files, alone = "" }: Scene,
  act: (code: Workbench, folder: string) => Promise<void>,
): void {
  test(name, { timeout: 900_000 }, async () => {
    const folder = path.join(fs.mkdtempSync(path.join(rig.scratch, "test")), "lab");
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      fs.writeFileSync(path.join(folder, file), text);
    }
    const page = await rig.window(path.join(folder, alone));
    try {
      await act(new Workbench(page), folder);
    } finally {
      const picture = `${name.replace(/\W+/g, "-")}.png`;
      await page.screenshot({ path: path.join(REPOSITORY, "target/editor-screenshots", picture) });
      await page.close();
    }
  });
}

function program(...statements: string[]): string {
  return `fun init() {\n${statements.map((statement) => `    ${statement}\n`).join("")}}\n`;
}

scenario(
  "a typed mistake shows at once, and its fix clears it",
  { files: { "sum.t": program("var a", "a : 1", "iprint(.a)") } },
  async (code) => {
    await code.open("sum.t");
    await sees(code.language, /Tranquility/);
    await code.showProblems();
    await sees(code.problems, NO_PROBLEMS);

    await code.typeAfter(4, "\nb : .a\nif .b > 0\n{\nnl()\n}");
    await sees(code.problems, /^(?=.*unresolved symbol b).*Bad brace placement/s);
    await code.page.locator(".squiggly-error").nth(2).waitFor();

    await code.fix("unresolved symbol b", "Declare `b` in this function");
    await sees(code.problems, /^(?!.*unresolved).*Bad brace placement/s);
    await code.fix("Bad brace placement", "Move the `{` up");
    await sees(code.problems, NO_PROBLEMS);
    await sees(code.editor, /if \.b > 0 \{/);
  },
);

const SQUARES = `fun square(n) {
    return .n * .n
}

fun init() {
    var i, total
    i : 1
    total : 0
    loop {
        until i > 10
        total : .total + square(.i)
        i : .i + 1
    }
}
`;

// Its screenshot is docs/images/editor.png.
scenario("a missing dot is explained", { files: { "squares.t": SQUARES } }, async (code) => {
  await code.open("squares.t");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.command("Tranqkit: Show Listing");
  await sees(code.beside, /Listing of squares/);
  await code.showProblems();
  await code.typeAfter(13, "\niprint(.totl)");
  await sees(code.problems, /unresolved symbol totl.*did you mean `total`/s);
  await eventually(async () => {
    await code.goToProblem("missing dot");
    await code.command("Show or Focus Hover");
    await code.hover
      .getByText(/^(Quick Fix|Add the dot)/)
      .first()
      .waitFor(BRIEFLY);
  });
  await sees(code.hover, /`\.i` is its value/);
});

scenario(
  "a Perl test is Perl, and draws none of our errors",
  {
    files: {
      "basic.t": "use strict;\nuse Test::More tests => 1;\nis(1 + 1, 2);\n",
      "raku.t": "use v6;\nuse Test;\ndone-testing;\n",
      "ours.t": program("b : 1"),
      // As if a Perl extension had won the file name.
      ".vscode/settings.json": '{ "files.associations": { "ours.t": "perl" } }',
    },
  },
  async (code) => {
    await code.open("ours.t");
    await sees(code.language, /Tranquility/);
    await code.showProblems();
    await sees(code.problems, /unresolved symbol b/);
    await code.open("raku.t");
    await sees(code.language, /Raku/);
    await code.open("basic.t");
    await sees(code.language, /Perl/);

    // Once the server has answered a later edit, it has had its say on the other two.
    await code.open("ours.t");
    await code.typeAfter(2, "\nlater : 1");
    await sees(code.problems, /^(?!.*(basic|raku)\.t).*unresolved symbol later/s);
  },
);

scenario(
  "each other language shows an error as it is typed",
  {
    files: {
      "a.nut": "(def main () ()\n  (print 1))\n",
      "b.tu": "A comment.\n:printline 1\n",
      "c.tc": "MAIN    LDI 1\n        OTI\n",
      "d.alpha": "1 2\nadd\n",
    },
  },
  async (code, folder) => {
    await code.showProblems();
    for (const [file, language, typed, error] of [
      ["a.nut", /Nut/, "\n(def f () () nutty)", /unresolved symbol nutty/],
      ["b.tu", /tu/, " + tuba", /unresolved symbol tuba/],
      ["c.tc", /tclang/, "\nBNZ AWAY", /unresolved symbol AWAY/],
      ["d.alpha", /α/, " }", /d\.alpha.*\}/s],
    ] as const) {
      await code.open(file);
      await sees(code.language, language);
      await code.typeAfter(2, typed);
      await sees(code.problems, error);
      await code.save();
      await code.command("View: Close All Editors");
      await sees(code.problems, NO_PROBLEMS);
    }

    // Once tu's rules have loaded, Enter gives each line its colon and its indentation.
    await code.open("b.tu");
    await eventually(async () => {
      await code.goTo(1);
      await code.page.keyboard.press("Control+a");
      // At a person's pace: VS Code skips these rules until it has coloured the lines above.
      await code.page.keyboard.type(":if 1 [\nNOOP\n]", { delay: 150 });
      await code.save();
      assert.match(read(folder, "b.tu"), /^:if 1 \[\n +:NOOP\n:\]$/);
    });
  },
);

scenario(
  "the listing follows text that is not saved",
  { files: { "sum.t": program("iprint(111)") } },
  async (code, folder) => {
    await code.open("sum.t");
    // The listing's first line would wrap in a narrower editor.
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.command("Tranqkit: Show Listing");
    await sees(code.beside, /111\(I\)/);
    await code.typeAfter(2, "\niprint(222)");
    await sees(code.beside, /222\(I\)/);
    await code.typeAfter(3, "\nb : 3");
    await sees(code.beside, /^(?=.*Out of date: sum.t:4: unresolved symbol b).*222\(I\)/s);
    assert.equal(read(folder, "sum.t"), program("iprint(111)"));
  },
);

const AWKWARD = `-it's "a" $(touch ran); é`;
const DOUBLER = program('iprint(2 * iread("Number? "))', "nl()");

scenario(
  "Run and Build take any file name as text",
  { files: { [`${AWKWARD}.t`]: DOUBLER, "${pathSeparator}.t": program("iprint(1234 + 1)") } },
  async (code, folder) => {
    await code.open(`${AWKWARD}.t`);
    await code.runLens.click();
    await sees(code.terminal, /Number\?/);
    await code.terminal.pressSequentially("2121\n");
    await sees(code.terminal, /4242/);

    await code.command("Tranqkit: Build");
    await sees(code.notifications, /Built -it's/);
    assert.match(execFileSync(path.join(folder, AWKWARD), { input: "8\n" }).toString(), /16/);
    assert.ok(!fs.existsSync(path.join(folder, "ran")));

    // The second Run ends the first, which is waiting for its number.
    await code.command("Tranqkit: Run");
    await sees(code.terminal, /^(?!.*4242).*Number\?/s);
    await code.open("${pathSeparator}.t");
    await code.command("Tranqkit: Run");
    await sees(code.terminal, /1235/);
  },
);

scenario(
  "with no folder open, a new file is checked and run, and the bootstrap verified",
  { files: { "first.t": program("iprint(1234 + 1)") }, alone: "first.t" },
  async (code) => {
    await sees(code.language, /Tranquility/);
    await code.command("Tranqkit: Run");
    await sees(code.terminal, /1235/);

    await code.command("File: New Untitled Text File");
    await code.chooseLanguage("Tranquility");
    await code.typeAfter(1, "fun init() {\niprint(4320 + 1)\n}");
    await code.command("Tranqkit: Run");
    await sees(code.terminal, /4321/);
    await code.typeAfter(2, "\nb : 1");
    await code.page.locator(".squiggly-error").waitFor();

    await code.command("Tranqkit: Verify the Bootstrap");
    await sees(code.terminal, /verified/i);
  },
);

const PAGE = `fun divide() {
    iprint(1 / 0)
}

${program('html("<h1>First</h1><style>h1 { background: url(art/dot.svg) }</style>")', 'setimg(makeimg(), "art/dot.svg")', 'button("Divide", divide)')}`;

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="37" height="37"><circle r="30"/></svg>';

scenario(
  "a page runs beside its source, reloads on save, and links a fault to its line",
  { files: { "pet.t": PAGE, "art/dot.svg": DOT } },
  async (code) => {
    await code.open("pet.t");
    await code.runLens.click();
    const page = code.webview.frameLocator("#stage iframe");
    await page.getByRole("heading", { name: "First" }).waitFor();
    await eventually(async () => {
      assert.equal(
        await page.locator("#img0").evaluate((image: HTMLImageElement) => image.naturalWidth),
        37,
      );
      const heading = page.getByRole("heading");
      assert.match(await heading.evaluate((it) => getComputedStyle(it).backgroundImage), /blob:/);
    });

    await code.typeAfter(6, "\nb : 1");
    await code.save();
    await code.goTo(1);
    await code.webview.getByRole("link", { name: "pet.t:7: unresolved symbol b" }).click();
    await sees(code.cursor, /Ln 7,/);

    await code.goTo(7);
    await code.page.keyboard.press("Home");
    await code.page.keyboard.press("Shift+End");
    await code.page.keyboard.type('html("<h1>Second</h1>")');
    await code.save();
    await page.getByRole("heading", { name: "Second" }).waitFor();

    await page.getByRole("button", { name: "Divide" }).click();
    await code.webview.getByRole("link", { name: "pet.t:2" }).click();
    await sees(code.cursor, /Ln 2,/);
  },
);

scenario(
  "a server that is missing is reported, with what to do",
  {
    files: {
      "sum.t": program("b : 1"),
      ".vscode/settings.json": '{ "tranqkit.serverPath": "no/such" }',
    },
  },
  async (code, folder) => {
    await code.open("sum.t");
    await sees(code.notifications, /tranqkit.serverPath is "no\/such"/);
    fs.writeFileSync(path.join(folder, ".vscode/settings.json"), "{}");
    await code.page.locator(".squiggly-error").waitFor();
  },
);

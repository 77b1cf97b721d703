// The page prints, warns and faults just as the Rust VM does.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";

import { Tab, build, init, project, read, tranqkit, write } from "./support.js";

/**
 * Runs a file both ways, and returns the VM's run.
 * @param {Tab} tab
 * @param {string} file
 * @param {string[]} flags
 * @param {string[]} lines
 */
async function agrees(tab, file, flags = [], lines = []) {
  flags = ["--random-seed", "18446744073709551615", ...flags];
  const script = ["--engine", "vm", "--events", write("wait.txt", "wait 100000")];
  const vm = tranqkit(["run", file, ...flags, ...script], lines.join("\n"));
  await tab.start(build(file, flags));
  const statuses = ["Finished", "Stopped by a fault", "Waiting for input"];
  for (let asked = 0; (await tab.reaches(...statuses)) === "Waiting for input"; asked++) {
    if (asked < lines.length) await tab.type(lines[asked]);
    else await tab.page.getByRole("button", { name: "End of input" }).click();
  }
  assert.deepEqual([file, await tab.output(), await tab.problems()], [file, vm.stdout, vm.stderr]);
  return vm;
}

test("the corpus", async (t) => {
  const tab = await Tab.open(t);
  const folder = project("tests/corpus/tranquility");
  // Like a terminal, a page asks again for a line that is no number.
  const names = readdirSync(folder).filter((name) => !/^error-|^fault-not-a-number/.test(name));
  assert.ok(names.length > 30);
  for (const name of names) {
    const source = read(`${folder}/${name}`);
    const lines = [...source.matchAll(/# in: ?(.*)/g)].map(([, line]) => line);
    await agrees(tab, write(name, source), [], lines);
  }
});

test("every operator on the edges of a word", async (t) => {
  const words = ["0", "1", "-1", "7", "-7", "63", "65", "1 << 32", "1 << 63", "~(1 << 63)"];
  const operators = "+ - * / % & | ^ == != < <= > >= << >>".split(" ");
  const prints = operators.map(
    (op) => `iprint(.x ${op} (.y | ${"/%".includes(op) ? ".y == 0" : 0}))\nnl()`,
  );
  const calls = words.flatMap((x) => words.map((y) => `both(${x}, ${y})`));
  const source = `fun both(x, y) {\n${prints.join("\n")}\niprint(random(.x))\n}\n`;
  const vm = await agrees(await Tab.open(t), write("edges.t", source + init(calls.join("\n"))));
  assert.equal(vm.status, 0, vm.stderr);
});

test("the heap gives the same addresses, and timers keep their order", async (t) => {
  const churn = `var blocks, slot, turn
    blocks : alloc(3000)
    loop {
      until .turn == 30000
      slot : .blocks + random(3000)
      if ..slot {
        free(..slot)
        .slot : 0
      }
      else {
        .slot : alloc(random(12))
        iprint(..slot)
        nl()
      }
      turn : .turn + 1
    }
    loop {
      until .turn == 31000
      timer(0, random(2))
      stoptimer(random(1000))
      free(-.turn)
      turn : .turn + 1
    }`;
  const handlers = 'fun a() {\nsprint("a")\n}\nfun b() {\nsprint("b")\n}\n';
  const vm = await agrees(await Tab.open(t), write("heap.t", handlers + init(churn)));
  assert.equal(vm.status, 0, vm.stderr);
});

test("recursion is bounded by the machine's memory alone", async (t) => {
  const sum = "fun sum(n) {\nif .n == 0 {\nreturn 0\n}\nreturn sum(.n - 1) + .n\n}\n";
  const file = write("deep.t", sum + init("iprint(sum(1000000))\niprint(sum(3000000))"));
  const vm = await agrees(await Tab.open(t), file, ["--memory", "4000000"]);
  assert.equal(vm.stdout, "500000500000");
  assert.match(vm.stderr, /stack overflow/);
});

test("each step and each word of memory counts the same", async (t) => {
  const tab = await Tab.open(t);
  const source = "fun f(a) {\niprint(.a)\nreturn alloc(1)\n}\n";
  const body = 'var i\ntimer(0, f)\nloop {\n(f)(f(.i))\ni : .i + 1\nuntil .i == 2\n}\nsprint("ok")';
  const file = write("tight.t", source + init(body));
  for (const steps of [0, 1, 2, 3, 6, 7]) await agrees(tab, file, ["--max-steps", `${steps}`]);
  for (const words of [2, 5, 10, 12, 13, 14, 20]) await agrees(tab, file, ["--memory", `${words}`]);
});

test("functions and expressions that are longer than a chunk", async (t) => {
  const branches = Array.from({ length: 1500 }, (_, n) => `if .n == ${n} {\nreturn ${n * n}\n}\n`);
  const nested = `${"(.i + ".repeat(900)}pick(.i)${")".repeat(900)}`;
  const locals = Array.from({ length: 40 }, (_, n) => `v${n}`);
  const pick = `fun pick(n) {\nvar ${locals}\niprint(.v39)\nv39 : 1\n${branches.join("else ")}}\n`;
  const loop = `var i\nloop {\nuntil .i > 1500\niprint(${nested} + ${nested})\ni : .i + 149\n}`;
  const vm = await agrees(await Tab.open(t), write("long.t", pick + init(`${loop}\n1 / 0`)));
  assert.match(vm.stderr, /division by zero/);
});

test("the self-hosted compiler compiles a program", async (t) => {
  const file = write("tranqc.t", read(project("selfhost/tranqc.t")));
  const lines = init('iprint(6 * 7)\nsprint("hi")').trimEnd().split("\n");
  assert.match((await agrees(await Tab.open(t), file, [], lines)).stdout, /^var tape=/);
});

test("tapes with old numbers, no lines, and stacks that drift", async (t) => {
  const tab = await Tab.open(t);
  const two = '[1,"two</script>",2,0,[1,2,9,2,8,-1]]';
  const codes = [
    "1,5,8,-1,8,-5,1,0,8,-4,25,8,-3,8,-1",
    "1,1,1,2,1,3,1,1,28,8,-1,8,1,1,0",
    "5,[1,1]",
    "5,[25]",
    "25,8,0",
    "1,9,28",
    "",
  ];
  for (const code of codes) {
    await agrees(
      tab,
      write("tape.json", `[[0,4],[],[0,"init",0,0,[${code}]],${two}]`),
      [],
      ["a", "4"],
    );
  }
});

test("the faults and the limits of pages", async (t) => {
  const tab = await Tab.open(t);
  for (const body of [
    'setimg(0, "a")',
    'makelabel()\nsetlabel(-1, "a")',
    'button("a", -1)\nbutton("b", -1)\nbuttonlabel(2, "a")',
    'button("a", 7)',
    'maketable(2, 3)\nsetcell(0, 2, 0, "a")',
    "setcellcolor(0, 0, 0, -5)",
    "maketable(-1, 2)",
    "maketable(1 << 62, 1 << 62)",
    'html("<div hidden>")\nloop {\nmakeimg()\n}',
    `html("<div hidden>")\nloop {\nhtml("${"x".repeat(9999)}")\n}`,
    "loop {\ntimer(1000, init)\n}",
    "65535 : 1\nsprint(65535)",
    "i2s(65534, 100)",
    "alloc(-1)",
  ]) {
    assert.equal((await agrees(tab, write("fault.t", init(body)))).status, 3, body);
  }
});

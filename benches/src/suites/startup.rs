//! How long hello world takes, from starting the process to its end.

use std::process::Command;

use anyhow::{Result, ensure};

use super::Suite;
use crate::bench::Bench;
use crate::measure::{best_of, once};
use crate::table::{Table, megabytes, milliseconds};

pub const SUITE: Suite = Suite { name: "startup", title: "Hello world", run };

const RUNS: usize = 50;

fn run(bench: &Bench) -> Result<Table> {
    let source = bench.write("hello.t", "fun init() {\n    sprint(\"Hello\\n\")\n}\n")?;
    once(Command::new(bench.binary("tranqc")).arg(&source).current_dir(bench.scratch("")))?;
    let mut table = Table::new(["Command", "Elapsed time", "Peak memory"]);
    let mut commands = vec![
        ("tvm hello", bench.binary("tvm")),
        ("tranqkit run hello.t", bench.binary("tranqkit")),
    ];
    if table.can_use("lua5.4") {
        bench.write("hello.lua", "print('Hello')\n")?;
        commands.push(("lua5.4 hello.lua", "lua5.4".into()));
    }
    for (line, program) in commands {
        let mut command = Command::new(program);
        command.args(line.split(' ').skip(1)).current_dir(bench.scratch(""));
        let cost = best_of(RUNS, &mut command)?;
        ensure!(cost.output.trim_end() == "Hello", "`{line}` printed {:?}", cost.output);
        table.row([format!("`{line}`"), milliseconds(cost.wall), megabytes(cost.peak_bytes)]);
    }
    table.note(format!(
        "The best of {RUNS} runs. Peak memory is an upper bound: a new process starts with the \
         peak of the one that measures it."
    ));
    Ok(table)
}

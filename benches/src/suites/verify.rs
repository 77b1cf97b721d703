//! The whole bootstrap check, and the capstone's grader.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::Suite;
use crate::bench::{Bench, home};
use crate::measure::best_of_exiting;
use crate::table::{Table, megabytes, milliseconds};

pub const SUITE: Suite = Suite { name: "verify", title: "Verifying and grading", run };

const RUNS: usize = 3;

const LOOPS: &str = "fun init() {\n    var n\n    loop {\n        n : (.n * 7 + sread(100, \"\")) % 1009\n    }\n}\n";
const TOILS: &str =
    "fun init() {\n    loop {\n        free(alloc(60000))\n        free(1)\n    }\n}\n";
const FLOODS: &str = "fun init() {\n    loop {\n        sprint(\"1,\")\n    }\n}\n";

fn run(bench: &Bench) -> Result<Table> {
    let mut table = Table::new(["Command", "Elapsed time", "Processor time", "Peak memory"]);
    let mut measure = |label: &str, arguments: &[&str], file: Option<&Path>, code| -> Result<()> {
        let mut command = Command::new(bench.binary("tranqkit"));
        let cost = best_of_exiting(RUNS, command.args(arguments).args(file), code)?;
        let [wall, cpu] = [cost.wall, cost.cpu].map(milliseconds);
        table.row([label, &wall, &cpu, &megabytes(cost.peak_bytes)]);
        Ok(())
    };
    measure("`tranqkit verify`", &["verify"], None, 0)?;
    measure("`tranqkit verify --lang tranquility`", &["verify", "--lang", "tranquility"], None, 0)?;
    for (compiler, file, code) in [
        ("`tranqc.t`", home().join("../selfhost/tranqc.t"), 0),
        ("the handout's compiler", home().join("../tests/capstone/edition-1.t"), 0),
        ("a compiler that loops", bench.write("loops.t", LOOPS)?, 1),
        ("a compiler that loops in slow built-ins", bench.write("toils.t", TOILS)?, 1),
        ("a compiler that floods", bench.write("floods.t", FLOODS)?, 1),
    ] {
        let label = format!("`tranqkit capstone grade`, on {compiler}");
        measure(&label, &["capstone", "grade", "--random-seed", "1"], Some(&file), code)?;
    }
    table.note(format!("The best of {RUNS} runs."));
    Ok(table)
}

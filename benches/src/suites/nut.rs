//! The default engine on each Nut program in `programs/`, beside its twin in Lua.

use std::process::Command;

use anyhow::{Result, ensure};

use super::{Suite, vm};
use crate::bench::Bench;
use crate::measure::best_of;
use crate::table::{Table, geometric_mean, milliseconds};

pub const SUITE: Suite = Suite { name: "nut", title: "Nut beside Lua", run };

const RUNS: usize = 3;

fn run(bench: &Bench) -> Result<Table> {
    let mut table = Table::new(["Program", "Nut", "Lua 5.4", "Nut / Lua"]);
    let has_lua = table.can_use("lua5.4");
    let mut ratios = Vec::new();
    let twins = vm::programs()?.into_iter().map(|program| program.with_extension("nut"));
    for program in twins.filter(|twin| twin.exists()) {
        let name = program.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let ours = best_of(RUNS, Command::new(bench.binary("tranqkit")).arg("run").arg(&program))?;
        if !has_lua {
            table.row([name, milliseconds(ours.cpu), String::new(), String::new()]);
            continue;
        }
        let theirs = best_of(RUNS, Command::new("lua5.4").arg(program.with_extension("lua")))?;
        ensure!(
            ours.output.lines().eq(theirs.output.lines()),
            "{name} prints {:?} in Nut, but its twin prints {:?} in Lua",
            ours.output,
            theirs.output
        );
        let ratio = ours.cpu / theirs.cpu;
        ratios.push(ratio);
        table.row([name, milliseconds(ours.cpu), milliseconds(theirs.cpu), format!("{ratio:.2}")]);
    }
    if has_lua {
        table.row(["**Geometric mean**", "", "", &format!("**{:.2}**", geometric_mean(&ratios))]);
    }
    table.note(format!("Processor time with start-up, the best of {RUNS} runs. Lower is faster."));
    Ok(table)
}

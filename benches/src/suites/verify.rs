//! The whole bootstrap check.

use std::process::Command;

use anyhow::Result;

use super::Suite;
use crate::bench::Bench;
use crate::measure::best_of;
use crate::table::{Table, megabytes, milliseconds};

pub const SUITE: Suite = Suite { name: "verify", title: "Verifying the bootstrap", run };

const RUNS: usize = 3;

fn run(bench: &Bench) -> Result<Table> {
    let cost = best_of(RUNS, Command::new(bench.binary("tranqkit")).arg("verify"))?;
    let mut table = Table::new(["Command", "Elapsed time", "Processor time", "Peak memory"]);
    let [wall, cpu] = [cost.wall, cost.cpu].map(milliseconds);
    table.row(["`tranqkit verify`", &wall, &cpu, &megabytes(cost.peak_bytes)]);
    table.note(format!("The best of {RUNS} runs."));
    Ok(table)
}

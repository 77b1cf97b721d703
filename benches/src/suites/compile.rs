//! `tranqc` on the large source, and on one ten times its size.

use std::collections::HashSet;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::Suite;
use crate::bench::Bench;
use crate::measure::{best_of, once};
use crate::table::{Table, megabytes, milliseconds};

pub const SUITE: Suite = Suite { name: "compile", title: "tranqc on a large source", run };

const RUNS: usize = 5;

fn run(bench: &Bench) -> Result<Table> {
    let mut table = Table::new(["Lines", "Processor time", "Peak memory", "Instructions"]);
    let counts = table.can_use("valgrind");
    let mut measures = Vec::new();
    for (name, text) in [("large.t", &bench.large), ("larger.t", &repeated(&bench.large, 10))] {
        let source = bench.write(name, text)?;
        let mut tranqc = Command::new(bench.binary("tranqc"));
        let cost = best_of(RUNS, tranqc.arg(&source).current_dir(bench.scratch("")))?;
        let counted = if counts && measures.is_empty() {
            format!("{:.0} million", instructions(bench, &source)? / 1e6)
        } else {
            String::new()
        };
        let lines = text.lines().count().to_string();
        table.row([lines, milliseconds(cost.cpu), megabytes(cost.peak_bytes), counted]);
        measures.push([text.lines().count() as f64, cost.cpu, cost.peak_bytes as f64]);
    }
    let growth = [0, 1, 2].map(|i| format!("**× {:.1}**", measures[1][i] / measures[0][i]));
    table.row(growth.into_iter().chain([String::new()]));
    table.note(format!("The best of {RUNS} runs. Callgrind counts the instructions."));
    Ok(table)
}

fn instructions(bench: &Bench, source: &Path) -> Result<f64> {
    let mut valgrind = Command::new("valgrind");
    valgrind.arg("--tool=callgrind").arg(bench.binary("tranqc")).arg(source);
    let report = once(valgrind.current_dir(bench.scratch("")))?.output;
    let count = report.lines().find_map(|line| line.split_once("Collected :"));
    count.and_then(|(_, count)| count.trim().parse().ok()).context("callgrind gave no count")
}

/// `source` with its functions `times` over, each copy under new names.
pub(super) fn repeated(source: &str, times: usize) -> String {
    let is_separator = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let headers = source.lines().filter_map(|line| line.trim_start().strip_prefix("fun "));
    let names: HashSet<&str> =
        headers.filter_map(|rest| rest.trim().split(is_separator).next()).collect();
    let functions =
        source.split_inclusive('\n').skip_while(|l| !l.trim_start().starts_with("fun "));
    let mut text = format!("{}\n", source.trim_end());
    for copy in 1..times {
        for piece in functions.clone().flat_map(|line| line.split_inclusive(is_separator)) {
            if names.contains(piece.trim_end_matches(is_separator)) {
                text += &format!("copy{copy}_");
            }
            text += piece;
        }
        if !text.ends_with('\n') {
            text.push('\n');
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_rename_functions_and_share_globals() {
        let source = "var g\nfun init() {\n    g : init()\n}\n";
        let copy = "fun copy1_init() {\n    g : copy1_init()\n}\n";
        assert_eq!(repeated(source, 2), format!("{source}{copy}"));
    }
}

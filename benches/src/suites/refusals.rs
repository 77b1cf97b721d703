//! What it costs to refuse a source that is past a limit, or nothing but mistakes.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use super::Suite;
use crate::bench::Bench;
use crate::measure::best_of_exiting;
use crate::table::{Table, megabytes, milliseconds};

pub const SUITE: Suite = Suite { name: "refusals", title: "Past a limit", run };

/// Sources of one kind, each with its extension, and the exit code that refuses them.
type Case<Source> = (&'static str, i32, Vec<(&'static str, Source)>);

fn cases() -> Vec<Case<String>> {
    let nested = |open: &str, middle: &str, close: &str, depth: usize| {
        format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
    };
    let parentheses = nested("(", "1", ")", 200_000);
    let terms = format!("1{}", " + 1".repeat(500_000));
    let flood = |line: &str| line.repeat(16_000_000 / line.len());
    let t = |body: &str| ("t", format!("fun init() {{\n{body}\n}}\n"));
    let nut = |body: &str| ("nut", format!("(def main () () {body})\n"));
    let tu = |value: &str| ("tu", format!(":print {value}\n"));
    vec![
        (
            "200,000 nested parentheses",
            1,
            vec![t(&parentheses), nut(&parentheses), tu(&parentheses)],
        ),
        (
            "500,000 terms or dots",
            1,
            vec![
                t(&terms),
                t(&format!("{}0", ".".repeat(500_000))),
                nut(&format!("(+ {})", "1 ".repeat(500_000))),
                tu(&terms),
            ],
        ),
        (
            "100,000 nested blocks or branches",
            1,
            vec![
                t(&nested("if 1 {\n", "", "}\n", 100_000)),
                t(&format!("if 0 {{\n}}\n{}", "else if 0 {\n}\n".repeat(100_000))),
                nut(&nested("(if 0 1 ", "1", ")", 100_000)),
                ("tu", nested(":if 1 [\n", "", ":]\n", 100_000)),
            ],
        ),
        (
            "16 MB of mistakes",
            1,
            vec![
                t(&flood("x\n")),
                ("t", flood("fun\n")),
                ("nut", flood("(def f () () x)\n")),
                ("tu", flood(":x = y\n")),
                ("tc", flood(" BRA X\n")),
            ],
        ),
        ("25 MB", 2, vec![t(&"nl()\n".repeat(5_000_000))]),
    ]
}

fn run(bench: &Bench) -> Result<Table> {
    // The texts are dropped before anything is measured, or they would count as its memory.
    let mut written: Vec<Case<PathBuf>> = Vec::new();
    for (what, exit_code, sources) in cases() {
        let write = |(number, (extension, text)): (usize, (&'static str, String))| {
            Ok((extension, bench.write(&format!("{what} {number}.{extension}"), &text)?))
        };
        let paths = sources.into_iter().enumerate().map(write).collect::<Result<_>>()?;
        written.push((what, exit_code, paths));
    }
    let mut table = Table::new(["Source", "Tried in", "Longest time", "Most memory"]);
    for (what, exit_code, sources) in written {
        let (mut time, mut memory) = (0.0_f64, 0);
        let mut extensions: Vec<String> = Vec::new();
        for (extension, source) in sources {
            for command in ["check", "run"] {
                let mut tranqkit = Command::new(bench.binary("tranqkit"));
                let cost = best_of_exiting(1, tranqkit.arg(command).arg(&source), exit_code)?;
                (time, memory) = (time.max(cost.cpu), memory.max(cost.peak_bytes));
            }
            extensions.push(format!("`.{extension}`"));
        }
        extensions.dedup();
        table.row([what.to_owned(), extensions.join(" "), milliseconds(time), megabytes(memory)]);
    }
    table.note("Processor time of `check` and of `run`, once each.");
    Ok(table)
}

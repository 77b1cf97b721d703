//! Each program in `programs/` in a page in Chromium, beside the interpreter.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::Suite;
use crate::bench::{Bench, home};
use crate::comparison::{programs, tranqkit};
use crate::measure::{best_of, once};
use crate::table::{Table, geometric_mean, milliseconds};

pub const SUITE: Suite = Suite { name: "page", title: "The page beside the interpreter", run };

const RUNS: usize = 3;

fn run(bench: &Bench) -> Result<Table> {
    let mut table = Table::new(["Program", "VM", "Page", "Page / VM", "Page, on the clock"]);
    let browser = home().join("../bootstrap/page/browser");
    if !(table.can_use("node") && table.can_use("chromium")) {
        return Ok(table);
    }
    if !browser.join("node_modules").is_dir() {
        table.note("Run `npm ci` in `bootstrap/page/browser` to get these figures.");
        return Ok(table);
    }
    let programs = programs("t")?;
    let pages = programs.iter().map(|program| page_of(bench, program));
    let pages = pages.collect::<Result<Vec<_>>>()?;
    let mut measure = Command::new("node");
    measure.arg(browser.join("tests/measure.js")).arg(RUNS.to_string());
    measure.arg(page_of(bench, &home().join("pages/recolor.t"))?).args(pages);
    let report: Value = serde_json::from_str(&once(&mut measure)?.output)?;

    let mut ratios = Vec::new();
    for (index, program) in programs.iter().enumerate() {
        let name = program.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let vm = best_of(RUNS, &mut tranqkit(bench, "vm", program))?;
        let page = &report["pages"][index];
        ensure!(page["output"] == vm.output, "{name} prints {} in a page", page["output"]);
        let (cpu, wall) = (seconds(&page["cpu"])?, seconds(&page["wall"])?);
        ratios.push(cpu / vm.cpu);
        let ratio = format!("{:.2}", cpu / vm.cpu);
        table.row([name, milliseconds(vm.cpu), milliseconds(cpu), ratio, milliseconds(wall)]);
    }
    table.row(["**Geometric mean**", "", "", &format!("**{:.2}**", geometric_mean(&ratios)), ""]);
    table.note(format!(
        "Processor time, the best of {RUNS} runs. The page's is that of its whole process, from \
         Start until it has finished, translation included. Lower is faster."
    ));
    let (ours, plain) = (seconds(&report["recolor"])?, seconds(&report["plainRecolor"])?);
    table.note(format!(
        "A frame in which every cell of a 100 by 100 table changes colour takes {} of processor \
         time, drawing included. That is {:.2} times the {} of plain JavaScript.",
        milliseconds(ours),
        ours / plain,
        milliseconds(plain)
    ));
    Ok(table)
}

fn page_of(bench: &Bench, program: &Path) -> Result<PathBuf> {
    let page = bench.scratch("page").with_file_name(program.file_name().unwrap_or_default());
    let page = page.with_extension("html");
    let mut build = Command::new(bench.binary("tranqkit"));
    once(build.args(["build", "--emit", "html", "-o"]).arg(&page).arg(program))?;
    Ok(page)
}

fn seconds(figure: &Value) -> Result<f64> {
    figure.as_f64().context("the browser's report lacks a figure")
}

//! The interpreter on each program in `programs/`, beside its twins in Lua and C.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::Suite;
use crate::bench::{Bench, home};
use crate::measure::{best_of, once};
use crate::table::{Table, geometric_mean, milliseconds};

pub const SUITE: Suite = Suite { name: "vm", title: "The interpreter beside Lua and C", run };

const RUNS: usize = 3;

/// Another way to run a program, or its twin.
pub(super) struct Peer {
    pub name: &'static str,
    /// What must be installed.
    pub tool: Option<&'static str>,
    pub command: fn(&Bench, &Path) -> Result<Command>,
}

const LUA: Peer = Peer { name: "Lua 5.4", tool: Some("lua5.4"), command: lua };
pub(super) const C: Peer = Peer { name: "gcc -O2", tool: Some("gcc"), command: c };

fn run(bench: &Bench) -> Result<Table> {
    compare(bench, "vm", &[LUA, C])
}

/// Times every program on one of our engines and on each peer, and checks that all print the same.
pub(super) fn compare(bench: &Bench, engine: &str, peers: &[Peer]) -> Result<Table> {
    let ours = format!("`{engine}`");
    let headings =
        peers.iter().flat_map(|peer| [peer.name.to_owned(), format!("{ours} / {}", peer.name)]);
    let mut table = Table::new(["Program".to_owned(), ours.clone()].into_iter().chain(headings));
    let installed: Vec<bool> =
        peers.iter().map(|peer| peer.tool.is_none_or(|tool| table.can_use(tool))).collect();
    let mut ratios = vec![Vec::new(); peers.len()];
    for program in programs()? {
        let name = program.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let ours = best_of(RUNS, &mut tranqkit(bench, engine, &program))?;
        let mut row = vec![name.clone(), milliseconds(ours.cpu)];
        for (index, peer) in peers.iter().enumerate() {
            if !installed[index] {
                row.extend([String::new(), String::new()]);
                continue;
            }
            let theirs = best_of(RUNS, &mut (peer.command)(bench, &program)?)?;
            ensure!(
                ours.output.lines().eq(theirs.output.lines()),
                "{name} prints {:?} on `{engine}`, but {:?} with {}",
                ours.output,
                theirs.output,
                peer.name
            );
            ratios[index].push(ours.cpu / theirs.cpu);
            row.extend([milliseconds(theirs.cpu), format!("{:.2}", ours.cpu / theirs.cpu)]);
        }
        table.row(row);
    }
    let means = ratios.iter().flat_map(|ratios| match ratios.as_slice() {
        [] => [String::new(), String::new()],
        ratios => [String::new(), format!("**{:.2}**", geometric_mean(ratios))],
    });
    table.row(["**Geometric mean**".to_owned(), String::new()].into_iter().chain(means));
    table.note(format!("Processor time with start-up, the best of {RUNS} runs. Lower is faster."));
    Ok(table)
}

/// Every `.t` file in `programs/`, by name.
pub(super) fn programs() -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(home().join("programs"))?.map(|entry| Ok(entry?.path()));
    let mut programs = entries.collect::<Result<Vec<_>>>()?;
    programs.retain(|path| path.extension().is_some_and(|extension| extension == "t"));
    programs.sort();
    Ok(programs)
}

pub(super) fn tranqkit(bench: &Bench, engine: &str, program: &Path) -> Command {
    let mut command = Command::new(bench.binary("tranqkit"));
    command.args(["run", "--engine", engine]).arg(program);
    command
}

fn lua(_: &Bench, program: &Path) -> Result<Command> {
    let mut command = Command::new("lua5.4");
    command.arg(program.with_extension("lua"));
    Ok(command)
}

fn c(bench: &Bench, program: &Path) -> Result<Command> {
    let binary = bench.scratch("twin");
    once(Command::new("gcc").args(["-O2", "-o"]).arg(&binary).arg(program.with_extension("c")))?;
    Ok(Command::new(binary))
}

//! Times our programs beside their twins in other languages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::bench::{Bench, home};
use crate::measure::{best_of, once};
use crate::table::{Table, geometric_mean, milliseconds};

const RUNS: usize = 3;

/// A way to run a program, or its twin.
pub struct Peer {
    pub name: &'static str,
    /// What must be installed.
    pub tool: Option<&'static str>,
    pub command: fn(&Bench, &Path) -> Result<Command>,
}

pub const VM: Peer =
    Peer { name: "`vm`", tool: None, command: |bench, program| Ok(tranqkit(bench, "vm", program)) };
pub const LUA: Peer =
    Peer { name: "Lua 5.4", tool: Some("lua5.4"), command: |_, program| Ok(lua(program)) };
pub const C: Peer = Peer { name: "gcc -O2", tool: Some("gcc"), command: c };

/// Times every program with this extension in our way and in each peer's, and checks that all print
/// the same.
pub fn compare(bench: &Bench, extension: &str, subject: &Peer, peers: &[Peer]) -> Result<Table> {
    let ours = subject.name;
    let headings =
        peers.iter().flat_map(|peer| [peer.name.to_owned(), format!("{ours} / {}", peer.name)]);
    let mut table = Table::new(["Program", ours].map(str::to_owned).into_iter().chain(headings));
    let installed: Vec<bool> =
        peers.iter().map(|peer| peer.tool.is_none_or(|tool| table.can_use(tool))).collect();
    let mut ratios = vec![Vec::new(); peers.len()];
    for program in programs(extension)? {
        let name = program.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let ours = best_of(RUNS, &mut (subject.command)(bench, &program)?)?;
        let mut row = vec![name.clone(), milliseconds(ours.cpu)];
        for (index, peer) in peers.iter().enumerate() {
            if !installed[index] {
                row.extend([String::new(), String::new()]);
                continue;
            }
            let theirs = best_of(RUNS, &mut (peer.command)(bench, &program)?)?;
            ensure!(
                ours.output.lines().eq(theirs.output.lines()),
                "{name} prints {:?} with {}, but {:?} with {}",
                ours.output,
                subject.name,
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

/// Every file in `programs/` with this extension, by name.
pub fn programs(extension: &str) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(home().join("programs"))?.map(|entry| Ok(entry?.path()));
    let mut programs = entries.collect::<Result<Vec<_>>>()?;
    programs.retain(|path| path.extension().is_some_and(|found| found == extension));
    programs.sort();
    Ok(programs)
}

pub fn tranqkit(bench: &Bench, engine: &str, program: &Path) -> Command {
    let mut command = Command::new(bench.binary("tranqkit"));
    command.args(["run", "--engine", engine]).arg(program);
    command
}

pub fn lua(program: &Path) -> Command {
    let mut command = Command::new("lua5.4");
    command.arg(program.with_extension("lua"));
    command
}

fn c(bench: &Bench, program: &Path) -> Result<Command> {
    let binary = bench.scratch("twin");
    once(Command::new("gcc").args(["-O2", "-o"]).arg(&binary).arg(program.with_extension("c")))?;
    Ok(Command::new(binary))
}

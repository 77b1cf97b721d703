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

/// A peer's tool, and what makes the command that runs a program's twin on it.
type Peer = (&'static str, fn(&Bench, &Path) -> Result<Command>);
const PEERS: [Peer; 2] = [("lua5.4", lua), ("gcc", c)];

fn run(bench: &Bench) -> Result<Table> {
    let mut table = Table::new(["Program", "VM", "Lua 5.4", "VM / Lua", "gcc -O2", "VM / C"]);
    let installed = PEERS.map(|(tool, _)| table.can_use(tool));
    let mut ratios = PEERS.map(|_| Vec::new());
    for program in programs()? {
        let name = program.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut vm = Command::new(bench.binary("tranqkit"));
        let ours = best_of(RUNS, vm.args(["run", "--engine", "vm"]).arg(&program))?;
        let mut row = vec![name.clone(), milliseconds(ours.cpu)];
        for (peer, (tool, twin)) in PEERS.into_iter().enumerate() {
            if !installed[peer] {
                row.extend([String::new(), String::new()]);
                continue;
            }
            let theirs = best_of(RUNS, &mut twin(bench, &program)?)?;
            ensure!(
                ours.output.lines().eq(theirs.output.lines()),
                "{name} prints {:?} on the VM, but its twin prints {:?} with {tool}",
                ours.output,
                theirs.output
            );
            ratios[peer].push(ours.cpu / theirs.cpu);
            row.extend([milliseconds(theirs.cpu), format!("{:.2}", ours.cpu / theirs.cpu)]);
        }
        table.row(row);
    }
    let [lua, c] = ratios.map(|ratios| match ratios.as_slice() {
        [] => String::new(),
        ratios => format!("**{:.2}**", geometric_mean(ratios)),
    });
    table.row(["**Geometric mean**", "", "", &lua, "", &c]);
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

fn lua(_: &Bench, program: &Path) -> Result<Command> {
    let mut command = Command::new("lua5.4");
    command.arg(program.with_extension("lua"));
    Ok(command)
}

pub(super) fn c(bench: &Bench, program: &Path) -> Result<Command> {
    let binary = bench.scratch("twin");
    once(Command::new("gcc").args(["-O2", "-o"]).arg(&binary).arg(program.with_extension("c")))?;
    Ok(Command::new(binary))
}

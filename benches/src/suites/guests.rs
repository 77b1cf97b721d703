//! tu and tclang on each program in `programs/guests/`, beside its twin in Lua.

use anyhow::{Result, ensure};

use super::Suite;
use crate::bench::{Bench, home};
use crate::comparison::{lua, tranqkit};
use crate::measure::best_of;
use crate::table::{Table, milliseconds};

pub const SUITE: Suite = Suite { name: "guests", title: "tu and tclang beside Lua", run };

const RUNS: usize = 3;

/// Each program, and the engines that it is measured on.
const PROGRAMS: [(&str, &[&str]); 3] =
    [("primes.tu", &["vm", "auto"]), ("mandelbrot.tu", &["vm", "auto"]), ("count.tc", &["vm"])];

fn run(bench: &Bench) -> Result<Table> {
    let mut table = Table::new(["Program", "Engine", "Time", "Lua 5.4", "Time / Lua"]);
    let has_lua = table.can_use("lua5.4");
    for (name, engines) in PROGRAMS {
        let program = home().join("programs/guests").join(name);
        let twin = || best_of(RUNS, &mut lua(&program));
        let theirs = has_lua.then(twin).transpose()?;
        for &engine in engines {
            let ours = best_of(RUNS, &mut tranqkit(bench, engine, &program))?;
            let (mut lua, mut ratio) = (String::new(), String::new());
            if let Some(theirs) = &theirs {
                ensure!(
                    ours.output.lines().eq(theirs.output.lines()),
                    "{name} prints {:?} on {engine}, but its twin prints {:?}",
                    ours.output,
                    theirs.output
                );
                (lua, ratio) = (milliseconds(theirs.cpu), format!("{:.2}", ours.cpu / theirs.cpu));
            }
            table.row([name, engine, &milliseconds(ours.cpu), &lua, &ratio]);
        }
    }
    table.note(format!("Processor time with start-up, the best of {RUNS} runs. Lower is faster."));
    Ok(table)
}

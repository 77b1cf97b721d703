//! Runs a command and finds what it cost.

use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// The cost of a command that succeeded, start-up included.
pub struct Cost {
    /// Seconds of processor time, user and system.
    pub cpu: f64,
    /// Seconds on the clock.
    pub wall: f64,
    /// The most bytes that it had in memory.
    pub peak_bytes: u64,
    /// What it printed, on both streams.
    pub output: String,
}

/// Runs a command once.
pub fn once(command: &mut Command) -> Result<Cost> {
    once_exiting(command, 0)
}

fn once_exiting(command: &mut Command, code: i32) -> Result<Cost> {
    let mut log = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?);
    forget_peak();
    let start = Instant::now();
    let usage = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
    let wall = start.elapsed().as_secs_f64();
    let mut output = String::new();
    log.rewind()?;
    log.read_to_string(&mut output)?;
    ensure!(usage.status.code() == Some(code), "{command:?} failed ({}):\n{output}", usage.status);
    let cpu = (usage.rusage.utime + usage.rusage.stime).as_secs_f64();
    Ok(Cost { cpu, wall, peak_bytes: usage.rusage.maxrss, output })
}

/// A new process starts with the peak memory of the one that starts it. On Linux this lowers our
/// peak to what we hold now, so call it with no large text in hand.
pub fn forget_peak() {
    let _ = std::fs::write("/proc/self/clear_refs", "5");
}

/// The least times of several runs, since other work on the machine only ever adds to them.
pub fn best_of(runs: usize, command: &mut Command) -> Result<Cost> {
    best_of_exiting(runs, command, 0)
}

/// The same, for a command that is meant to end with this exit code.
pub fn best_of_exiting(runs: usize, command: &mut Command, code: i32) -> Result<Cost> {
    let mut best = once_exiting(command, code)?;
    for _ in 1..runs {
        let cost = once_exiting(command, code)?;
        (best.cpu, best.wall) = (best.cpu.min(cost.cpu), best.wall.min(cost.wall));
    }
    Ok(best)
}

/// Whether a program of this name can be started.
pub fn is_installed(tool: &str) -> bool {
    Command::new(tool).arg("--version").stdin(Stdio::null()).output().is_ok()
}

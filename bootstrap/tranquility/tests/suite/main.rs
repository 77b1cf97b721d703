//! The crate's tests, in one binary. `UPDATE_EXPECT=1 cargo test` renews the snapshots.

mod compiling;
mod errors;
mod formatting;
mod incremental;
mod limits;
mod outlines;
mod properties;
mod reports;
mod running;
mod trees;
mod warnings;

use tranqkit_host::{MemoryHost, Stop};
use tranqkit_source::{Diagnostic, LineIndex};
use tranqkit_tranquility::{Program, analyze, seed};
use tranqkit_tvm::Options;

/// A program whose `init` has these lines.
fn in_init(lines: &str) -> String {
    let body: String = lines.lines().map(|line| format!("    {line}\n")).collect();
    format!("fun init() {{\n{body}}}\n")
}

fn errors_of(text: &str) -> Vec<Diagnostic> {
    analyze(text).err().unwrap_or_default()
}

/// The errors of `text` as `LINE: message`.
fn short_errors(text: &str) -> Vec<String> {
    let lines = LineIndex::new(text);
    let short =
        |error: &Diagnostic| format!("{}: {}", lines.line(error.range.start()), error.message);
    errors_of(text).iter().map(short).collect()
}

fn program(text: &str) -> Program {
    analyze(text).unwrap_or_else(|_| panic!("not valid: {:?}", short_errors(text)))
}

/// What `text` prints on the seed interpreter, followed by its fault if it has one.
fn transcript(text: &str, options: &Options) -> String {
    let mut host = MemoryHost::new("");
    match seed::run(&program(text), options, &mut host) {
        Ok(()) => host.output,
        Err(Stop::Fault(fault)) => host.output + &fault.render("a.t"),
        Err(stop) => panic!("{stop:?}"),
    }
}

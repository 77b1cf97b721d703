//! The machine as its callers see it: tapes in, output and faults out.

mod agreement;
mod random_tapes;
mod running;
mod tapes;

use tranqkit_host::{MemoryHost, Stop};
use tranqkit_tvm::{Options, Tape, run};

/// A tape with four globals, from functions written as `"NAME",PARAMETERS,LOCALS,[CODE]`. The
/// first is the one that runs.
fn tape_text(functions: &[&str]) -> String {
    let functions = functions.iter().enumerate().map(|(index, rest)| format!(",[{index},{rest}]"));
    format!("[[0,4],[[65535,0]]{}]", functions.collect::<String>())
}

/// What a run prints, then its warnings and its fault.
fn outcome(tape: &Tape, options: &Options, input: &str) -> String {
    let mut host = MemoryHost::new(input);
    let fault = match run(tape, options, &mut host) {
        Ok(()) => None,
        Err(Stop::Fault(fault)) => Some(fault),
        Err(other) => panic!("the run stopped with {other:?}"),
    };
    let reports = host.warnings.iter().chain(&fault).map(|fault| fault.render("a"));
    host.output.clone() + &reports.collect::<String>()
}

/// The outcome of the fused code, which must also be that of running the tape itself.
fn agreed_outcome(tape: &Tape, options: &Options, input: &str) -> String {
    let fused = outcome(tape, options, input);
    let stepwise = outcome(tape, &Options { trace: true, ..options.clone() }, input);
    assert_eq!(fused, stepwise, "{}", tape.to_text());
    fused
}

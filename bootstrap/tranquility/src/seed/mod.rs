//! The seed interpreter: it runs a [`Program`] by walking its statements and expressions.
//!
//! It never touches the compiler or a tape, which is what makes it a witness for the bootstrap.
//! With the VM it shares only the [`Runtime`]: memory, arithmetic and the built-ins.
//!
//! `walk` is the interpreter, `machine` the stack and the calling sequence beneath it, and
//! `measure` works out how much of the stack each function needs.

mod machine;
mod measure;
mod walk;

use crate::Program;
use machine::Machine;
use tranqkit_host::{Host, Stop};
use tranqkit_tvm::{Options, Runtime};

/// Runs `init`, and then handlers until no timer is pending.
pub fn run(program: &Program, options: &Options, host: &mut dyn Host) -> Result<(), Stop> {
    let strings = program.strings().flatten();
    let runtime =
        Runtime::new(host, options, program.functions.len(), program.static_end, strings)?;
    let measures: Vec<_> = program.functions.iter().map(measure::measure).collect();
    let mut event = runtime.init_event(program.init);
    let mut machine = Machine::new(program, &measures, runtime);
    loop {
        walk::run_event(&mut machine, &event)?;
        match machine.runtime.next_event()? {
            Some(next) => event = next,
            None => return Ok(()),
        }
    }
}

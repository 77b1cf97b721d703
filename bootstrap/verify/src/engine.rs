//! The ways to run a program.

use tranqkit_host::{Host, Stop};
use tranqkit_native::Policy;
use tranqkit_tranquility::{Program, compile, seed};
use tranqkit_tvm::{Options, Tape};

/// What runs a program. All engines give the same output, faults and addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// The seed interpreter, which walks the resolved program.
    Seed,
    /// The VM's interpreter.
    Vm,
    /// Machine code from the start.
    Jit,
    /// The VM's interpreter, and machine code for what is hot.
    Auto,
    /// As `Auto`, but a few calls or turns count as hot, so that short tests change tiers.
    Hasty,
}

impl Engine {
    /// Every engine, for the tests that compare them.
    pub const ALL: &'static [Engine] =
        &[Engine::Seed, Engine::Vm, Engine::Jit, Engine::Auto, Engine::Hasty];

    /// Runs a Tranquility program, through the Rust compiler unless this is the seed.
    pub fn run(
        self,
        program: &Program,
        options: &Options,
        host: &mut dyn Host,
    ) -> Result<(), Stop> {
        match self {
            Engine::Seed => seed::run(program, options, host),
            _ => self.run_tape(&compile(program, ""), options, host),
        }
    }

    /// Runs a tape, which the seed interpreter cannot do.
    pub fn run_tape(self, tape: &Tape, options: &Options, host: &mut dyn Host) -> Result<(), Stop> {
        match self {
            Engine::Seed => Err(Stop::Host(
                "the seed interpreter runs source, not tapes; use `--engine vm`".to_owned(),
            )),
            Engine::Vm => tranqkit_tvm::run(tape, options, host),
            Engine::Jit => tranqkit_native::run(tape, options, host, Policy::AtOnce),
            Engine::Auto => tranqkit_native::run(tape, options, host, Policy::WhenHot),
            Engine::Hasty => tranqkit_native::run(tape, options, host, Policy::After(2)),
        }
    }
}

//! From `--engine` to the engine that runs tapes.

use crate::args::Engine;
use crate::failure::{Failure, Outcome};

impl Engine {
    /// The engine of this name, if this computer can offer it.
    pub(crate) fn chosen(self) -> Outcome<tranqkit_verify::Engine> {
        match self {
            Engine::Seed => Ok(tranqkit_verify::Engine::Seed),
            Engine::Vm => Ok(tranqkit_verify::Engine::Vm),
            Engine::Auto => Ok(tranqkit_verify::Engine::Auto),
            Engine::Jit => match tranqkit_native::availability() {
                Ok(()) => Ok(tranqkit_verify::Engine::Jit),
                Err(reason) => Err(Failure::usage(format!("{reason}; use `--engine vm`"))),
            },
        }
    }
}

//! From `--engine` to the engine that runs tapes.

use crate::args::Engine;
use crate::failure::{Failure, Outcome};

impl Engine {
    /// The engine of this name, if this computer can offer it.
    pub(crate) fn chosen(self) -> Outcome<tranqkit_verify::Engine> {
        match self {
            Engine::Seed => Ok(tranqkit_verify::Engine::Seed),
            Engine::Auto | Engine::Vm => Ok(tranqkit_verify::Engine::Vm),
            Engine::Jit => Err(Failure::usage("this build has no native code")),
        }
    }
}

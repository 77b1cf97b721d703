//! `run` and `build` for nut.

use tranqkit_source::Frontend;

use super::Driver;
use crate::args::RunArgs;
use crate::failure::{Failure, Outcome};

pub struct NutDriver;

impl Driver for NutDriver {
    fn frontend(&self) -> &'static dyn Frontend {
        &tranqkit_nut::Nut
    }

    fn run(&self, _args: &RunArgs) -> Outcome {
        Err(Failure::usage("this build has no nut"))
    }
}

/// `tranqkit repl nut`.
pub fn repl() -> Outcome {
    Err(Failure::usage("this build has no nut"))
}

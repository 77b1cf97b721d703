//! `tranqkit capstone`.

use crate::args::CapstoneCommand;
use crate::failure::{Failure, Outcome};

pub fn run(_command: &CapstoneCommand) -> Outcome {
    Err(Failure::usage("this build has no capstone"))
}

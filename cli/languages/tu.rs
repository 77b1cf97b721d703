//! `run` and `build` for tu.

use tranqkit_source::Frontend;

use super::Driver;
use crate::args::RunArgs;
use crate::failure::{Failure, Outcome};

pub struct TuDriver;

impl Driver for TuDriver {
    fn frontend(&self) -> &'static dyn Frontend {
        &tranqkit_tranquility::Tranquility
    }

    fn run(&self, _args: &RunArgs) -> Outcome {
        Err(Failure::usage("this build has no tu"))
    }
}

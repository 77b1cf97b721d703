//! `run` for tclang.

use tranqkit_source::Frontend;
use tranqkit_tclang::{Options, Tclang, assemble};

use super::{Driver, Flag};
use crate::args::RunArgs;
use crate::console;
use crate::failure::Outcome;
use crate::source::Source;

pub struct TclangDriver;

impl Driver for TclangDriver {
    fn frontend(&self) -> &'static dyn Frontend {
        &Tclang
    }

    fn run(&self, args: &RunArgs) -> Outcome {
        args.refuse(&[Flag::Seed, Flag::Jit, Flag::Memory, Flag::Pages])?;
        let source = Source::read(&args.source.file)?;
        let program = source.analyze(&Tclang, args.quiet, assemble)?;
        let options = Options { max_steps: args.machine.max_steps, trace: args.machine.trace };
        console::run(&source.name, &args.machine, |host| {
            tranqkit_tclang::run(&program, options, host)
        })
    }
}

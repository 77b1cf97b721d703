//! `run` and `build` for tu.

use tranqkit_source::Frontend;
use tranqkit_tu::{Tu, compile};
use tranqkit_tvm::Tape;

use super::{Driver, Flag};
use crate::args::{BuildArgs, Emit, RunArgs};
use crate::failure::{Failure, Outcome};
use crate::source::Source;
use crate::tapes;

pub struct TuDriver;

impl Driver for TuDriver {
    fn frontend(&self) -> &'static dyn Frontend {
        &Tu
    }

    fn run(&self, args: &RunArgs) -> Outcome {
        args.refuse(&[Flag::Seed, Flag::Pages])?;
        let source = Source::read(&args.source.file)?;
        tapes::run(&tape(&source, args.quiet)?, &source.name, &args.machine)
    }

    fn build(&self, args: &BuildArgs) -> Outcome {
        if args.selfhost {
            return Err(Failure::usage("tu has no self-hosted compiler"));
        }
        // A page's runtime lacks the built-ins that tu needs.
        if let Some(emit) = args.emit.filter(|emit| !matches!(emit, Emit::Exe | Emit::Tape)) {
            return Err(args.cannot_emit(emit));
        }
        tapes::emit(&tape(&Source::read(&args.source.file)?, args.quiet)?, args)
    }
}

fn tape(source: &Source, quiet: bool) -> Outcome<Tape> {
    source.analyze(&Tu, quiet, |text| compile(text, &source.name))
}

//! `run` and `build` for Tranquility.

use tranqkit_source::Frontend;
use tranqkit_source::limits::MAX_SOURCE_BYTES;
use tranqkit_tranquility::{Tranquility, analyze, compile, listing, seed};
use tranqkit_tvm::tape::MAX_TAPE_BYTES;
use tranqkit_verify::bootstrap;
use tranqkit_verify::tranquility::TranquilityTools;

use super::{Bootstrap, Driver};
use crate::args::{BuildArgs, Emit, Engine, RunArgs};
use crate::commands::build;
use crate::failure::{Failure, Outcome};
use crate::source::{Source, is_compiled};
use crate::{files, pages, tapes};

pub struct TranquilityDriver;

impl Driver for TranquilityDriver {
    fn frontend(&self) -> &'static dyn Frontend {
        &Tranquility
    }

    fn run(&self, args: &RunArgs) -> Outcome {
        let (path, machine) = (&args.source.file, &args.machine);
        let is_tape = |bytes: &[u8]| files::has_extension(path, "json") || is_compiled(path, bytes);
        let limit = |start: &[u8]| if is_tape(start) { MAX_TAPE_BYTES } else { MAX_SOURCE_BYTES };
        let bytes = files::read_by_start(path, limit)?;
        if is_tape(&bytes) {
            return tapes::run_text(path, &tapes::text(bytes), machine);
        }
        let source = Source::decode(path, &bytes)?;
        drop(bytes);
        let program = source.analyze(&Tranquility, args.quiet, analyze)?;
        if machine.engine != Engine::Seed {
            return tapes::run(&compile(&program, &source.name), &source.name, machine);
        }
        if machine.trace {
            return Err(Failure::usage("--trace shows the VM's instructions; the seed has none"));
        }
        let options = tapes::options(machine)?;
        // The tape only decides where the program runs: the seed never sees it.
        let tape = compile(&program, &source.name);
        if pages::is_for_browser(&tape, machine) {
            return pages::open(&tape, path, options, machine);
        }
        pages::run(path, &source.name, machine, |host| seed::run(&program, &options, host))
    }

    fn build(&self, args: &BuildArgs) -> Outcome {
        let source = Source::read(&args.source.file)?;
        if args.selfhost {
            let (printed, tape) = build::selfhosted::<TranquilityTools>(&source, args)?;
            source.warn(&Tranquility, args.quiet);
            return match args.emit {
                Some(Emit::Tape) => args.write(&printed, "tape", files::Kind::Plain),
                _ => tapes::emit(&tape, args),
            };
        }
        let program = source.analyze(&Tranquility, args.quiet, analyze)?;
        match args.emit {
            Some(Emit::Listing) => args.write_listing(&listing(&program)),
            _ => tapes::emit(&compile(&program, &source.name), args),
        }
    }

    fn bootstrap(&self) -> Option<Bootstrap> {
        Some(bootstrap::verify::<TranquilityTools>)
    }
}

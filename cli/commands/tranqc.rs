//! `tranqc`, which behaves as the course's compiler does: errors only, and always in the short form.

use tranqkit_tranquility::{analyze, compile, listing};

use crate::args::Tranqc;
use crate::failure::{Failure, Outcome};
use crate::files::{self, Kind};
use crate::source::Source;
use crate::{pages, tapes, terminal};

pub fn run(args: &Tranqc) -> Outcome {
    let source = Source::read(&args.file)?;
    let program = source.analyzed(analyze).map_err(|errors| {
        terminal::show(&source.report().short(&errors));
        Failure::Rejected
    })?;
    let tape = compile(&program, &source.name);
    if args.html {
        pages::build(&tape, &args.file, None)?;
    } else {
        let (executable, path) = (tapes::executable(&tape)?, files::product_name(&args.file, ""));
        files::write_product(&args.file, &path, executable.as_bytes(), Kind::Executable)?;
    }
    if args.listing { terminal::print(listing(&program)) } else { Ok(()) }
}

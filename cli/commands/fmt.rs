//! `tranqkit fmt`. A file keeps its encoding, and is left alone unless it can be formatted whole.

use std::path::Path;

use crate::args::{FmtArgs, Language};
use crate::failure::{self, Failure, Outcome};
use crate::files::{self, Kind};
use crate::source::Source;
use crate::terminal::{self, Progress};

pub fn run(args: &FmtArgs) -> Outcome {
    failure::for_each(&args.files, |path| format_file(path, args))
}

fn format_file(path: &Path, args: &FmtArgs) -> Outcome {
    let source = Source::read(path)?;
    let language = args.lang.unwrap_or_else(|| Language::of(path));
    let progress = Progress::start(&format!("formatting {}", source.name), source.is_small());
    let formatted = language.frontend().format(&source.text);
    drop(progress);
    match formatted {
        None => Err(Failure::usage(format!("{}: {language} has no formatter", source.name))),
        Some(Err(error)) => {
            let failure = source.reject(&[error]);
            terminal::say(&format!("{}: not formatted; mend that error first", source.name));
            Err(failure)
        }
        Some(Ok(text)) if text == source.text => Ok(()),
        Some(Ok(_)) if args.check => {
            terminal::say(&format!("{}: would be reformatted", source.name));
            Err(Failure::Rejected)
        }
        Some(Ok(text)) => files::write(path, &source.encoding.encode(&text), Kind::Plain),
    }
}

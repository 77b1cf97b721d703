//! `tranqkit fmt`. A file keeps its encoding, and is left alone unless it can be formatted whole.

use std::path::Path;

use tranqkit_source::decode;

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
    let (name, language) = (&source.name, args.lang.unwrap_or_else(|| Language::of(path)));
    let progress = Progress::start(&format!("formatting {name}"), source.is_small());
    let formatted = language.frontend().format(&source.text);
    drop(progress);
    let Some(formatted) = formatted else {
        return Err(Failure::usage(format!("{name}: {language} has no formatter")));
    };
    let text = source.analyzed(|_| formatted.map_err(|error| vec![error])).map_err(|errors| {
        let failure = source.reject(&errors);
        terminal::say(&format!("{name}: not formatted; mend that error first"));
        failure
    })?;
    if text == source.text {
        return Ok(());
    }
    if args.check {
        terminal::say(&format!("{name}: would be reformatted"));
        return Err(Failure::Rejected);
    }
    // The source is only ever replaced by bytes that read back as they should.
    let bytes = source.encoding.encode(&text);
    match decode(&bytes) {
        Ok(read) if read.text == text => files::write(path, &bytes, Kind::Plain),
        Ok(_) => Err(Failure::usage(format!("{name}: not formatted; save it as UTF-8 first"))),
        Err(error) => Err(Failure::usage(format!("{name}: not formatted, since then {error}"))),
    }
}

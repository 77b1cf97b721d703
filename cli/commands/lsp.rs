//! `tranqkit lsp`.

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::ValueEnum;
use tranqkit_lsp::{Ending, Host};
use tranqkit_source::{Encoding, Frontend};

use crate::args::Language;
use crate::failure::{Failure, Outcome};
use crate::source::Source;
use crate::terminal;

pub fn run() -> Outcome {
    if io::stdin().is_terminal() {
        terminal::say("The language server is waiting for an editor to speak. Ctrl-C ends it.");
    }
    match tranqkit_lsp::serve(&Kit, Box::new(io::stdin()), &mut io::stdout()) {
        Ok(Ending::Orderly) => Ok(()),
        Ok(Ending::Abrupt) => Err(Failure::Rejected),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Failure::OutputClosed),
        Err(error) => {
            Err(Failure::usage(format!("cannot serve the editor: {}", terminal::reason(&error))))
        }
    }
}

/// Gives the server the languages and the encodings that `check` would find.
struct Kit;

impl Host for Kit {
    fn frontend(&self, language_id: &str, path: &Path) -> &'static dyn Frontend {
        Language::from_str(language_id, true).unwrap_or_else(|_| Language::of(path)).frontend()
    }

    fn encoding(&self, path: &Path) -> Encoding {
        // Reading a pipe or a device might never end.
        let source = path.is_file().then(|| Source::read(path).ok()).flatten();
        source.map(|source| source.encoding).unwrap_or_default()
    }
}

//! A source file named on the command line, and how its diagnostics reach the user.

use std::path::Path;

use tranqkit_source::limits::MAX_SOURCE_BYTES;
use tranqkit_source::render::Report;
use tranqkit_source::{Database, Decoded, Diagnostic, Encoding, File, Frontend, TextRange, decode};
use tranqkit_verify::Sample;

use crate::failure::{Failure, Outcome};
use crate::files;
use crate::terminal::{self, Progress};

/// A decoded file.
pub struct Source {
    /// Its path as the user gave it, which is what messages show.
    pub name: String,
    /// Its text, with its own line ends.
    pub text: String,
    /// How it is stored.
    pub encoding: Encoding,
}

/// Whether a file is a tape or an object file, by its extension, or an executable, by its start.
pub fn is_compiled(path: &Path, bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(files::START_BYTES)];
    ["tape", "obj"].iter().any(|extension| files::has_extension(path, extension))
        || (start.starts_with(b"#!") && String::from_utf8_lossy(start).contains("\nvar tape='"))
}

impl Source {
    /// Reads and decodes a file.
    pub fn read(path: &Path) -> Outcome<Self> {
        Self::decode(path, &files::read(path, MAX_SOURCE_BYTES)?)
    }

    /// Decodes the bytes that were read from `path`.
    pub fn decode(path: &Path, bytes: &[u8]) -> Outcome<Self> {
        let name = path.display().to_string();
        if is_compiled(path, bytes) {
            let message =
                format!("{name} is a compiled program, not a source; `tranqkit run` runs it");
            return Err(Failure::usage(message));
        }
        match decode(bytes) {
            Ok(Decoded { text, encoding }) => Ok(Source { name, text, encoding }),
            Err(error) => Err(Failure::usage(format!("cannot read {name}: {error}"))),
        }
    }

    /// All of its errors and warnings.
    pub fn diagnose(&self, frontend: &dyn Frontend) -> Vec<Diagnostic> {
        let db = Database::default();
        let file = File::new(&db, self.text.clone(), self.encoding);
        self.noting_emptiness(frontend.diagnostics(&db, file))
    }

    /// What `analyze` makes of the text, or else a failure once its errors have been printed.
    /// A person at a terminal also sees the warnings, unless `quiet`.
    pub fn analyze<T>(
        &self,
        frontend: &dyn Frontend,
        quiet: bool,
        analyze: impl FnOnce(&str) -> Result<T, Vec<Diagnostic>>,
    ) -> Outcome<T> {
        let progress = Progress::start(&format!("reading {}", self.name), quiet || self.is_small());
        let analyzed = self.analyzed(analyze);
        drop(progress);
        let program = analyzed.map_err(|errors| self.reject(&errors))?;
        self.warn(frontend, quiet);
        Ok(program)
    }

    /// What `analyze` makes of the text, except that an empty file is an error in every language.
    pub fn analyzed<T>(
        &self,
        analyze: impl FnOnce(&str) -> Result<T, Vec<Diagnostic>>,
    ) -> Result<T, Vec<Diagnostic>> {
        match analyze(&self.text) {
            Ok(program) if !self.is_empty() => Ok(program),
            other => Err(self.noting_emptiness(other.err().unwrap_or_default())),
        }
    }

    /// Shows a valid program's warnings to a person at a terminal, unless `quiet`.
    pub fn warn(&self, frontend: &dyn Frontend, quiet: bool) {
        if !quiet && terminal::is_watched() {
            self.show(&self.diagnose(frontend));
        }
    }

    /// Prints errors, and gives the failure that they are.
    pub fn reject(&self, errors: &[Diagnostic]) -> Failure {
        self.show(errors);
        Failure::Rejected
    }

    /// Its name and text, for the checks of `verify`.
    pub fn sample(&self) -> Sample<'_> {
        Sample { name: &self.name, text: &self.text }
    }

    /// Renders diagnostics of this file.
    pub fn report(&self) -> Report<'_> {
        Report::new(&self.name, &self.text)
    }

    /// Whether work on it is over before anyone would look for a sign of progress.
    pub fn is_small(&self) -> bool {
        self.text.len() < 1 << 20
    }

    fn show(&self, diagnostics: &[Diagnostic]) {
        terminal::show_diagnostics(&self.report(), diagnostics);
    }

    /// Whether it holds nothing but white space.
    pub fn is_empty(&self) -> bool {
        self.text.trim_ascii().is_empty()
    }

    /// An empty file is most often one that was not saved, so that is said in place of all else.
    fn noting_emptiness(&self, diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        if !self.is_empty() {
            return diagnostics;
        }
        let error = match diagnostics.into_iter().find(Diagnostic::is_error) {
            Some(error) if error.message.contains("empty") => error,
            Some(error) => {
                Diagnostic { message: format!("{}: the file is empty", error.message), ..error }
            }
            None => Diagnostic::error("empty-file", TextRange::default(), "the file is empty"),
        };
        vec![error.with_hint("if you have typed a program, save it first")]
    }
}

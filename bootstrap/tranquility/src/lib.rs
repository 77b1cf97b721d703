//! Tranquility, the teaching language by Brian Stuart: its front end, seed interpreter and compiler.
//!
//! Text flows one way. [`syntax`] makes a lossless tree of it, [`analysis`] resolves each function,
//! and `messages` puts what either found wrong into words. A text with no errors becomes a
//! [`Program`], which [`seed`] runs as it stands and [`compile`] turns into a tape. The `lints`, the
//! `outline` and the `formatter` are reached through [`Tranquility`] alone, so compiling never
//! pays for them.

pub mod analysis;
mod compiler;
mod formatter;
mod lints;
mod listing;
mod messages;
mod outline;
mod program;
pub mod seed;
pub mod syntax;

pub use compiler::compile;
pub use listing::listing;
pub use program::Program;

use tranqkit_source::limits::MAX_DIAGNOSTICS_SHOWN;
use tranqkit_source::{Database, Diagnostic, File, Frontend, Outline};

/// The language's front end, for `check` and the editor.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tranquility;

impl Frontend for Tranquility {
    fn diagnostics(&self, db: &dyn salsa::Database, file: File) -> Vec<Diagnostic> {
        let mut found = messages::errors(db, file);
        // Behind so many errors no warning would be shown, and few would be true.
        if found.len() < MAX_DIAGNOSTICS_SHOWN {
            found.extend(messages::warnings(db, file));
            found.sort_by_key(|diagnostic| diagnostic.range.start());
        }
        found
    }

    fn outline(&self, db: &dyn salsa::Database, file: File) -> Outline {
        outline::outline(db, file)
    }

    fn format(&self, text: &str) -> Option<Result<String, Diagnostic>> {
        Some(formatter::format(text).map_err(|error| *error))
    }

    fn is_valid_name(&self, name: &str) -> bool {
        name.is_ascii() && syntax::is_name(name)
    }
}

/// The program that `text` holds, or its errors in order of position.
pub fn analyze(text: &str) -> Result<Program, Vec<Diagnostic>> {
    let db = Database::default();
    let file = db.add_file(text);
    let errors = messages::errors(&db, file);
    if errors.is_empty() { Ok(Program::link(&db, file)) } else { Err(errors) }
}

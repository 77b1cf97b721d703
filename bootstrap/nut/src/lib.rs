//! Nut, the teaching language by Prabhas Chongstitvatana: its front end, seed interpreter,
//! compiler and evaluator.
//!
//! Text flows one way. `syntax` makes a lossless tree of it, `analysis` resolves each function,
//! and `messages` puts what either found wrong into words. `link` makes a [`Program`] of a text
//! with no errors, which [`seed`] runs as it stands and [`compile`] turns into N-code for the
//! [`evaluator`].

mod analysis;
pub mod evaluator;
mod format;
mod library;
pub mod limits;
mod link;
mod messages;
mod ncode;
mod outline;
mod problem;
mod program;
pub mod repl;
mod runtime;
pub mod seed;
mod syntax;
mod vocabulary;

pub use library::SOURCE as LIBRARY;
pub use ncode::{Object, ObjectError, compile};
pub use program::Program;
pub use runtime::Options;

use tranqkit_source::{Database, Diagnostic, File, Frontend, Outline};

use crate::syntax::SyntaxKind;

/// The language's front end, for `check`, `fmt` and the editor.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nut;

impl Frontend for Nut {
    fn diagnostics(&self, db: &dyn salsa::Database, file: File) -> Vec<Diagnostic> {
        messages::diagnostics(db, file, true)
    }

    fn outline(&self, db: &dyn salsa::Database, file: File) -> Outline {
        outline::outline(db, file)
    }

    fn format(&self, text: &str) -> Option<Result<String, Diagnostic>> {
        Some(format::format(text).map_err(|error| *error))
    }

    fn is_valid_name(&self, name: &str) -> bool {
        syntax::tokenize(name).next().is_some_and(|token| {
            token.kind == SyntaxKind::Name && token.text == name && token.problem().is_none()
        })
    }
}

/// The program that `text` holds, or its errors in order of position.
pub fn analyze(text: &str) -> Result<Program, Vec<Diagnostic>> {
    let db = Database::default();
    let file = db.add_file(text);
    let errors = messages::diagnostics(&db, file, false);
    if errors.is_empty() { Ok(link::link(&db, file)) } else { Err(errors) }
}

/// `text`, and after it the library's definitions of the names that it uses and does not define.
/// That is plain Nut, for a compiler that knows of no library, and compiles to the same bytes.
pub fn with_library(text: &str) -> String {
    let db = Database::default();
    let supplied = link::supplied(&db, db.add_file(text));
    supplied.iter().fold(format!("{text}\n"), |all, (_, supplied)| all + supplied.text + "\n")
}

/// The first character of `text` that cannot be seen and stands outside a string or comment.
pub fn invisible_character(text: &str) -> Option<Diagnostic> {
    let names = syntax::tokenize(text).filter(|token| token.kind == SyntaxKind::Name);
    names.filter_map(|name| name.problem()).find_map(|found| messages::describe_form(&found, text))
}

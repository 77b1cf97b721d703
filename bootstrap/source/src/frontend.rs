//! The questions that the commands and the editor ask of a language.

use crate::{Database, Diagnostic, File, Outline};

/// A language's one front end. Only diagnostics are required; the rest adds editor features.
pub trait Frontend: Send + Sync {
    /// Every error and warning, in order of position.
    fn diagnostics(&self, db: &dyn salsa::Database, file: File) -> Vec<Diagnostic>;

    /// The file's names and structure, as far as they can be made out despite its errors.
    fn outline(&self, _db: &dyn salsa::Database, _file: File) -> Outline {
        Outline::default()
    }

    /// `text` in the standard layout, or the error that prevents that.
    /// `None` means that the language has no formatter.
    fn format(&self, _text: &str) -> Option<Result<String, Diagnostic>> {
        None
    }

    /// Whether a variable or function may be renamed to `name`: it is well formed and not reserved.
    fn is_valid_name(&self, _name: &str) -> bool {
        false
    }

    /// The diagnostics of a text on its own.
    fn check(&self, text: &str) -> Vec<Diagnostic> {
        let db = Database::default();
        self.diagnostics(&db, db.add_file(text))
    }
}

//! Collects the errors and warnings of one file, in bounded time and memory however many it has.

use crate::limits::{MAX_DIAGNOSTICS_SHOWN, MAX_NESTING, MOST_KEPT};
use crate::{Diagnostic, Edit, TextRange};

const LIMIT: &str = "limit";

/// What the passes over a file have found so far.
#[derive(Default)]
pub struct Diagnostics {
    found: Vec<Diagnostic>,
    warnings: usize,
    /// The error that ended the checking, which is then the only one that comes after.
    limit: Option<Diagnostic>,
}

/// The error of a program that is past one of the limits.
pub fn past_limit(range: TextRange, message: String) -> Diagnostic {
    Diagnostic::error(LIMIT, range, message)
}

/// The error of the bracket that opens one level too many.
pub fn too_deep(range: TextRange) -> Diagnostic {
    past_limit(range, format!("nesting is too deep: the limit is {MAX_NESTING} levels"))
}

/// Offers `word` in place of the text that `error` is about.
pub fn suggesting(error: Diagnostic, word: &str) -> Diagnostic {
    let edit = Edit::replace(error.range, word);
    error.with_hint(format!("did you mean {word}?")).with_fix(format!("Change to {word}"), [edit])
}

impl Diagnostics {
    /// Keeps a diagnostic, unless there are too many or a limit was passed.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if self.gave_up() || (!diagnostic.is_error() && !self.keeps_warnings()) {
            return;
        }
        if diagnostic.code == LIMIT {
            self.limit = Some(diagnostic);
        } else if diagnostic.is_error() && self.errors() + 1 == MOST_KEPT {
            let message = format!("{MOST_KEPT} errors so far: the rest of the file is not checked");
            self.limit = Some(past_limit(diagnostic.range, message));
        } else {
            self.warnings += usize::from(!diagnostic.is_error());
            self.found.push(diagnostic);
        }
    }

    /// Whether a limit was passed, so that no more is worth looking for.
    pub fn gave_up(&self) -> bool {
        self.limit.is_some()
    }

    /// Whether the file is not valid.
    pub fn has_errors(&self) -> bool {
        self.gave_up() || self.errors() > 0
    }

    /// Whether one more error is likely to be shown, and so is worth a search for a suggestion.
    pub fn are_few(&self) -> bool {
        self.errors() < MAX_DIAGNOSTICS_SHOWN
    }

    /// Whether one more warning would be kept, and so is worth writing.
    pub fn keeps_warnings(&self) -> bool {
        self.warnings < MOST_KEPT
    }

    fn errors(&self) -> usize {
        self.found.len() - self.warnings
    }

    /// `program` if the file is valid, and else its errors.
    pub fn into_result<T>(self, program: T) -> Result<T, Vec<Diagnostic>> {
        if !self.has_errors() {
            return Ok(program);
        }
        Err(self.into_sorted().into_iter().filter(Diagnostic::is_error).collect())
    }

    /// All of them, in order of position.
    pub fn into_sorted(mut self) -> Vec<Diagnostic> {
        self.found.extend(self.limit);
        self.found.sort_by_key(|diagnostic| diagnostic.range.start());
        self.found
    }
}

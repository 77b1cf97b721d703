//! Puts problems into a beginner's words, with a hint and a repair where there is one.
//!
//! `nutc.nut` starts each of its messages with the same words.

mod forms;
mod names;

pub use forms::describe_form;
pub use names::Names;

use tranqkit_source::characters::{printable, shortened};
use tranqkit_source::limits::MAX_DIAGNOSTICS_SHOWN;
use tranqkit_source::{Diagnostic, File, TextRange};

use crate::analysis::{self, ItemId};
use crate::limits::MAX_ERRORS;

/// The errors of a file, and its warnings if they are wanted, in order of position.
pub fn diagnostics(db: &dyn salsa::Database, file: File, with_warnings: bool) -> Vec<Diagnostic> {
    let scope = analysis::scope(db, file);
    let mut found = Vec::new();
    let mut errors = 0;
    let mut warnings = if with_warnings { 0 } else { MAX_ERRORS };
    // Where the name of each item so far is declared.
    let mut declared: Vec<TextRange> = Vec::new();
    let mut may_hide_main = false;

    for (piece, start) in analysis::placed_pieces(db, file) {
        let (parse, resolved) = (analysis::parse(db, piece), analysis::resolve(db, piece));
        let names = Names { text: piece.text(db), scope, resolved };
        may_hide_main |= !parse.problems.is_empty();
        for problem in parse.problems.iter().chain(&resolved.problems) {
            let count = if problem.is_error() { &mut errors } else { &mut warnings };
            if *count < MAX_ERRORS {
                *count += 1;
                found.push(names.describe(problem, *count <= MAX_DIAGNOSTICS_SHOWN).shifted(start));
            }
        }
        for declaration in &resolved.declarations {
            let (range, name) = (declaration.name + start, &names.text[declaration.name]);
            let first = scope.find(name).map(ItemId::index).and_then(|first| declared.get(first));
            if let Some(&first) = first.filter(|_| errors < MAX_ERRORS) {
                errors += 1;
                found.push(defined_twice(name, range, first));
            }
            declared.push(range);
        }
        if errors == MAX_ERRORS {
            break;
        }
    }
    if scope.main().is_none() && !may_hide_main {
        let error = Diagnostic::error("no-main", TextRange::default(), NO_MAIN);
        found.insert(0, error.with_hint("a program starts at `(def main () () ...)`"));
    }
    found.sort_by_key(|diagnostic| diagnostic.range.start());
    if let Some(last) = found.last().filter(|_| errors == MAX_ERRORS) {
        found.push(Diagnostic::error("too-many-errors", last.range, TOO_MANY_ERRORS));
    }
    found
}

const NO_MAIN: &str = "the program has no function main";
const TOO_MANY_ERRORS: &str = "too many errors; the rest of the file was not checked";

fn defined_twice(name: &str, range: TextRange, first: TextRange) -> Diagnostic {
    Diagnostic::error("duplicate-name", range, format!("{} is defined twice", quoted(name)))
        .with_label(first, "first defined here")
}

/// Source text as a message quotes it: on one line, harmless to a terminal, and not too long.
fn quoted(text: &str) -> String {
    printable(&shortened(text, 60)).into_owned()
}

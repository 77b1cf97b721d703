//! Puts problems into a beginner's words, with a hint and a repair where there is one.
//!
//! `nutc.nut` starts each of its messages with the same words.

mod forms;
mod names;

pub use forms::describe_form;
pub use names::Names;

use tranqkit_source::characters::quoted;
use tranqkit_source::collect::Diagnostics;
use tranqkit_source::{Diagnostic, File, TextRange};

use crate::analysis::{self, ItemId};

/// The errors of a file, and its warnings if they are wanted, in order of position.
pub fn diagnostics(db: &dyn salsa::Database, file: File, with_warnings: bool) -> Vec<Diagnostic> {
    let scope = analysis::scope(db, file);
    let mut found = Diagnostics::default();
    let is_sound = |&piece| analysis::parse(db, piece).problems.is_empty();
    if scope.main().is_none() && analysis::pieces(db, file).iter().all(is_sound) {
        let message = "the program has no function main";
        let error = Diagnostic::error("no-main", TextRange::default(), message);
        found.add(error.with_hint("a program starts at `(def main () () ...)`"));
    }
    // Where the name of each item so far is declared.
    let mut declared: Vec<TextRange> = Vec::new();
    for (piece, start) in analysis::placed_pieces(db, file) {
        let (parse, resolved) = (analysis::parse(db, piece), analysis::resolve(db, piece));
        let names = Names { text: piece.text(db), scope, resolved };
        for problem in parse.problems.iter().chain(&resolved.problems) {
            if !found.gave_up() && (with_warnings || problem.is_error()) {
                found.add(names.describe(problem, found.are_few()).shifted(start));
            }
        }
        for declaration in &resolved.declarations {
            let (range, name) = (declaration.name + start, &names.text[declaration.name]);
            let first = scope.find(name).map(ItemId::index).and_then(|first| declared.get(first));
            if let Some(&first) = first.filter(|_| !found.gave_up()) {
                found.add(defined_twice(name, range, first));
            }
            declared.push(range);
        }
        if found.gave_up() {
            break;
        }
    }
    found.into_sorted()
}

fn defined_twice(name: &str, range: TextRange, first: TextRange) -> Diagnostic {
    Diagnostic::error("duplicate-name", range, format!("{} is defined twice", quoted(name)))
        .with_label(first, "first defined here")
}

//! A file as the editor sees it. `symbols` declares every name, and `walk` then finds their uses.

mod symbols;
mod walk;

use crate::analysis;
use symbols::Symbols;
use tranqkit_source::{File, Outline};

const KEYWORDS: &[&str] = &["else", "fun", "if", "loop", "return", "until", "var"];

/// The names and structure of `file`, whatever errors it has.
pub(crate) fn outline(db: &dyn salsa::Database, file: File) -> Outline {
    let mut outline = Outline { keywords: KEYWORDS, ..Outline::default() };
    let symbols = Symbols::declare(db, file, &mut outline);
    let scope = analysis::scope(db, file);
    for (piece, start) in analysis::placed_pieces(db, file) {
        let tree = analysis::parse(db, piece).green();
        walk::walk(tree, start, file.text(db), scope, &symbols, &mut outline);
    }
    outline.entry = scope.init().and_then(|index| symbols.function(index));
    outline.sorted()
}

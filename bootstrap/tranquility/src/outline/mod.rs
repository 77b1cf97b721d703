//! A file as the editor sees it.
//!
//! `walk` is a query about one piece, so an edit walks one tree. The rest is only moved into place:
//! `symbols` declares every name, and what the walks found is shifted and pointed at those.

mod symbols;
mod walk;

use crate::analysis;
use symbols::Symbols;
use tranqkit_source::outline::{Call, Occurrence, Token};
use tranqkit_source::{File, Outline};

const KEYWORDS: &[&str] = &["else", "fun", "if", "loop", "return", "until", "var"];

/// The names and structure of `file`, whatever errors it has.
pub(crate) fn outline(db: &dyn salsa::Database, file: File) -> Outline {
    let mut outline = Outline { keywords: KEYWORDS, ..Outline::default() };
    let symbols = Symbols::declare(db, file, &mut outline);
    let mut first_function = 0;
    for (piece, start) in analysis::placed_pieces(db, file) {
        let found = walk::walk_piece(db, piece);
        let symbol = |meaning| symbols.find(meaning, first_function);
        outline.nodes.extend(found.nodes.iter().map(|&range| range + start));
        outline.blocks.extend(found.blocks.iter().map(|&range| range + start));
        outline
            .tokens
            .extend(found.tokens.iter().map(|&it| Token { range: it.range + start, ..it }));
        outline.occurrences.extend(found.names.iter().filter_map(|&(range, meaning, role)| {
            Some(Occurrence { range: range + start, symbol: symbol(meaning)?, role })
        }));
        outline.calls.extend(found.calls.iter().filter_map(|call| {
            Some(Call {
                callee: symbol(call.callee)?,
                name: call.name + start,
                inside: call.inside + start,
                arguments: call.arguments.iter().map(|&range| range + start).collect(),
            })
        }));
        first_function += analysis::lower(db, piece).functions.len();
    }
    outline.entry = analysis::scope(db, file).init().and_then(|index| symbols.function(index));
    outline.sorted()
}

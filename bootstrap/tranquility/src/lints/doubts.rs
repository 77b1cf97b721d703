//! What syntax errors leave in doubt. A half-typed line may do anything with the names in it, and
//! the lints must allow for that: one mistake gives one message.

use crate::analysis::{self, Piece, Role, Symbol, VisibleNames};
use rustc_hash::FxHashSet;
use tranqkit_source::TextRange;

/// The doubts about one piece.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Doubts {
    /// Whether its bodies may differ from what their author meant.
    pub is_misread: bool,
    /// The globals and functions that the misread text names.
    pub shared: Vec<Symbol>,
    /// The same for the variables of each function, by frame offset. Empty unless `is_misread`.
    pub frames: Vec<Vec<u32>>,
}

#[salsa::tracked]
pub(super) fn doubts_in<'db>(db: &'db dyn salsa::Database, piece: Piece<'db>) -> Doubts {
    let (text, lowered) = (piece.text(db), analysis::lower(db, piece));
    let errors = lowered.errors.iter().filter(|error| !error.problem.is_read_as_meant());
    let mut misread: Vec<TextRange> =
        errors.map(|error| error.range).chain(lowered.garbled.0.iter().copied()).collect();
    if misread.is_empty() {
        return Doubts::default();
    }
    misread.sort_by_key(|range| range.start());
    // Words and not tokens, since a string that is never closed has taken in code.
    let mut words = FxHashSet::default();
    let mut read = 0.into();
    for range in misread {
        let unread = TextRange::new(range.start().max(read), range.end().max(read));
        words.extend(text[unread].split(|c: char| !c.is_alphanumeric() && c != '_'));
        read = unread.end();
    }

    let no_function = analysis::Body::default();
    let outside = VisibleNames::new(&no_function, analysis::scope(db, piece.file(db)));
    let meanings = |word| [Role::Value, Role::Callee].map(|role| outside.look_up(word, role));
    let frames = analysis::bodies(db, piece).iter().map(|body| {
        let variables = body.frame().filter(|(name, _)| words.contains(name));
        variables.map(|(_, offset)| offset).collect()
    });
    Doubts {
        is_misread: true,
        shared: words.iter().copied().flat_map(meanings).flatten().collect(),
        frames: frames.collect(),
    }
}

//! From trees to resolved functions, as salsa queries.
//!
//! ```text
//! file → pieces → parse ─┬→ items → scope ─┐
//!                        └─────────────────┴→ resolve
//! ```
//!
//! [`pieces()`] and [`scope()`] are about the file; the others are about one [`Piece`]. An edit
//! changes the text of one piece, so only that piece is parsed again. Items hold no positions:
//! unless one of them changed, no other piece is resolved again. All other positions count from
//! the start of their piece.

mod definitions;
mod expressions;
mod file_scope;
mod resolved;

pub use definitions::items_of;
pub use file_scope::{Item, ItemId, ItemKind, Scope};
pub use resolved::{Function, Meaning, Resolved};

use salsa::Database;
use tranqkit_source::{File, TextSize};

use crate::syntax::{self, Parse, Section};

/// A piece costs some memory however small it is, so after this many the small sections share one.
const MOST_SMALL_PIECES: usize = 20_000;
const SMALL_PIECE: TextSize = TextSize::new(1024);

/// A part of a file that parses on its own: mostly one definition.
#[salsa::tracked(debug)]
pub struct Piece<'db> {
    /// The file that it is part of.
    #[returns(copy)]
    pub file: File,
    /// Its first name, by which salsa knows it again after an edit has moved it.
    #[returns(deref)]
    pub name: String,
    /// Its text.
    #[tracked]
    #[returns(deref)]
    pub text: String,
}

/// The pieces of a file, in order.
#[salsa::tracked(returns(deref))]
pub fn pieces<'db>(db: &'db dyn Database, file: File) -> Vec<Piece<'db>> {
    let text = file.text(db);
    let mut cuts: Vec<Section<'_>> = Vec::new();
    for section in syntax::sections(text) {
        let has_enough = cuts.len() >= MOST_SMALL_PIECES;
        match cuts.last_mut() {
            Some(last) if has_enough && last.range.len() < SMALL_PIECE => {
                last.range = last.range.cover(section.range);
            }
            _ => cuts.push(section),
        }
    }
    let piece = |cut: Section<'_>| Piece::new(db, file, cut.name.into(), text[cut.range].into());
    cuts.into_iter().map(piece).collect()
}

/// The pieces of a file, each with the offset at which it starts.
pub fn placed_pieces(db: &dyn Database, file: File) -> impl Iterator<Item = (Piece<'_>, TextSize)> {
    pieces(db, file).iter().scan(TextSize::new(0), move |end, &piece| {
        let start = *end;
        *end += TextSize::of(piece.text(db));
        Some((piece, start))
    })
}

/// A piece's tree and syntax errors.
#[salsa::tracked(no_eq)]
pub fn parse<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Parse {
    syntax::parse(piece.text(db))
}

/// What a piece shows to the rest of the file.
#[salsa::tracked(returns(deref))]
pub fn items<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Vec<Item> {
    items_of(parse(db, piece))
}

/// The file's functions, globals and constants, and then the library's.
#[salsa::tracked]
pub fn scope(db: &dyn Database, file: File) -> Scope {
    Scope::new(pieces(db, file).iter().flat_map(|&piece| items(db, piece)).cloned())
}

/// A piece's functions, with what each name in them means.
#[salsa::tracked(no_eq)]
pub fn resolve<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Resolved {
    Resolved::new(parse(db, piece), scope(db, piece.file(db)))
}

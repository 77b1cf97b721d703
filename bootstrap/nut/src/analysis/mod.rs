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
use tranqkit_source::pieces::{Piece, at_cuts, joined, placed};
use tranqkit_source::{File, TextSize};

use crate::syntax::{self, Parse};

/// The pieces of a file, in order.
#[salsa::tracked(returns(deref))]
pub fn pieces<'db>(db: &'db dyn Database, file: File) -> Vec<Piece<'db>> {
    at_cuts(db, file, &joined(syntax::sections(file.text(db))))
}

/// The pieces of a file, each with the offset at which it starts.
pub fn placed_pieces(db: &dyn Database, file: File) -> impl Iterator<Item = (Piece<'_>, TextSize)> {
    placed(db, pieces(db, file))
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

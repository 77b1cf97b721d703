//! From trees to resolved functions, as salsa queries.
//!
//! ```text
//! file → pieces → lower ─┬→ declarations → scope ─┐
//!                        └→ bodies ───────────────┴→ resolve
//! ```
//!
//! [`pieces()`] and [`scope()`] are about the file; the others are about one [`Piece`]. An edit
//! changes the text of one piece, so only that piece is parsed and lowered again. Declarations and
//! bodies hold no positions: unless a declaration changed, no other piece is resolved again.
//! Positions are in the [`SourceMap`]s alone, and count from the start of their piece.

mod body;
mod file_scope;
mod lowering;
mod resolution;

pub use body::{
    Body, Branch, Expr, ExprId, Mention, MentionId, Role, SourceMap, Stmt, StmtId, UnaryOp,
};
pub use file_scope::{Declarations, Scope, Signature};
pub use lowering::{Lowered, LoweredFunction};
pub use resolution::{NameError, Resolution, Symbol, VisibleNames};
pub use tranqkit_source::pieces::Piece;

use crate::syntax::{self, Parse};
use salsa::Database;
use std::sync::Arc;
use tranqkit_source::pieces::{at_cuts, placed};
use tranqkit_source::{File, TextSize};

/// The pieces of a file, in order.
#[salsa::tracked(returns(deref))]
pub fn pieces<'db>(db: &'db dyn Database, file: File) -> Vec<Piece<'db>> {
    at_cuts(db, file, &syntax::cut(file.text(db)))
}

/// The pieces of a file, each with the offset at which it starts.
pub fn placed_pieces(db: &dyn Database, file: File) -> impl Iterator<Item = (Piece<'_>, TextSize)> {
    placed(db, pieces(db, file))
}

/// A piece's tree, which only the editor's outline needs to keep.
#[salsa::tracked(no_eq)]
pub fn parse<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Parse {
    syntax::parse(piece.text(db))
}

/// A piece's syntax errors, globals and functions, with their positions.
///
/// It parses for itself, so that the tree is gone before the next piece is read. The trees of a
/// large file would be over a third of a build's memory.
#[salsa::tracked(no_eq)]
pub fn lower<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Lowered {
    let text = piece.text(db);
    Lowered::new(syntax::parse(text), text)
}

/// What a piece shows to the rest of the file.
#[salsa::tracked]
pub fn declarations<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Declarations {
    Declarations::new(lower(db, piece))
}

/// The bodies of a piece's functions, without their positions.
#[salsa::tracked(returns(deref))]
pub fn bodies<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Vec<Arc<Body>> {
    lower(db, piece).functions.iter().map(|function| Arc::clone(&function.body)).collect()
}

/// The file's globals and functions.
#[salsa::tracked]
pub fn scope(db: &dyn Database, file: File) -> Scope {
    Scope::new(pieces(db, file).iter().map(|&piece| declarations(db, piece)))
}

/// What the names mean in each of a piece's bodies.
#[salsa::tracked(returns(deref))]
pub fn resolve<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Vec<Resolution> {
    let scope = scope(db, piece.file(db));
    bodies(db, piece).iter().map(|body| Resolution::new(body, scope)).collect()
}

//! From trees to resolved functions, as salsa queries.
//!
//! ```text
//! file → pieces → parse → lower ─┬→ declarations → scope ─┐
//!                                └→ bodies ───────────────┴→ resolve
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

use crate::syntax::{self, Parse};
use salsa::Database;
use std::sync::Arc;
use tranqkit_source::{File, TextSize};

/// A part of a file that parses on its own: mostly one function. See [`syntax::cut`].
#[salsa::tracked(debug)]
pub struct Piece<'db> {
    /// The file that it is part of.
    #[returns(copy)]
    pub file: File,
    /// Its function's name, by which salsa knows it again after an edit has moved it.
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
    let piece =
        |cut: syntax::Cut| Piece::new(db, file, cut.name.to_owned(), text[cut.range].to_owned());
    syntax::cut(text).into_iter().map(piece).collect()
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

/// A piece's globals and functions, with their positions.
#[salsa::tracked(no_eq)]
pub fn lower<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Lowered {
    Lowered::new(parse(db, piece), piece.text(db))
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

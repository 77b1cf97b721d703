//! Finds what is valid and probably wrong, as salsa queries. `messages` puts it into words.
//!
//! ```text
//! bodies, resolve, doubts_in → usage → infer → known → lint
//! ```
//!
//! [`infer`] alone is about the whole file: it follows values through assignments, calls and
//! returns. It runs again only when a function's [`usage`] has changed, and [`known`] cuts its
//! answer down to what one piece can see. So a function is linted again only if it was edited, or
//! if something new is known about a name in it.
//!
//! A false warning is worse than a missed one. Wherever the inference loses sight of a value, it
//! assumes that anything may be done with it, and the lints keep quiet.

mod control;
mod dots;
mod doubts;
mod inference;
mod portability;
mod variables;

pub(crate) use inference::Holds;
pub(crate) use portability::{Unportable, unportable};

use crate::analysis::{
    self, Body, Expr, ExprId, Piece, Resolution, StmtId, Symbol, UnaryOp::Fetch,
};
use doubts::doubts_in;
use inference::{Inference, Known, PieceUsage, Variable};
use salsa::Database;
use salsa::plumbing::AsId;
use tranqkit_source::File;

/// A probable mistake in a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// A variable's bare name stands where its value is wanted.
    MissingDot { name: ExprId, holds: Holds },
    /// `.x` is stored through, here or by a callee, though `x` never holds an address.
    NeedlessDot { fetch: ExprId, is_argument: bool },
    /// A call stands where a function is wanted.
    HandlerCalled(ExprId),
    /// A function is wanted, and its name means a variable here.
    HandlerHidden(ExprId),
    /// Nothing leaves a loop. If it has an `until`, nothing in it changes the variable `stuck`.
    EndlessLoop { stmt: StmtId, stuck: Option<ExprId> },
    /// The statements `first` to `last` come after `cause`, which never goes on to them.
    Unreachable { cause: StmtId, first: StmtId, last: StmtId },
    /// A statement only works out this value, and drops it.
    NoEffect(ExprId),
}

/// What is wrong with a declaration. Another one is given by its offset, address or index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    Unused,
    NeverSet { is_used_as_address: bool },
    Repeats(u32),
    HidesParameter(u32),
}

impl Flaw {
    /// The declaration that this one clashes with.
    pub fn other(self) -> Option<u32> {
        match self {
            Flaw::Repeats(other) | Flaw::HidesParameter(other) => Some(other),
            Flaw::Unused | Flaw::NeverSet { .. } => None,
        }
    }
}

/// All that the lints find in one function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Linted {
    /// The flaws of its variables, by frame offset.
    pub frame: Vec<(u32, Flaw)>,
    pub code: Vec<Finding>,
}

/// The flaws of a file's globals and functions, in order of address and of index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FileFlaws {
    pub globals: Vec<(u32, Flaw)>,
    pub functions: Vec<(u32, Flaw)>,
}

/// What each of a piece's functions does with values.
#[salsa::tracked]
fn usage<'db>(db: &'db dyn Database, piece: Piece<'db>) -> PieceUsage {
    PieceUsage::new(functions(db, piece), doubts_in(db, piece))
}

/// What every variable holds, and what is done with it.
#[salsa::tracked]
fn infer(db: &dyn Database, file: File) -> Inference {
    let pieces = analysis::pieces(db, file).iter();
    let usages: Vec<_> = pieces.map(|&piece| (piece.as_id(), usage(db, piece))).collect();
    Inference::new(analysis::scope(db, file).globals.len(), &usages)
}

/// What each of a piece's functions can see of the inference.
#[salsa::tracked(returns(deref))]
fn known<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Vec<Known> {
    infer(db, piece.file(db)).known_to(piece.as_id(), usage(db, piece))
}

/// The findings in each of a piece's functions.
#[salsa::tracked(returns(deref))]
pub(crate) fn lint<'db>(db: &'db dyn Database, piece: Piece<'db>) -> Vec<Linted> {
    let is_misread = doubts_in(db, piece).is_misread;
    let findings = functions(db, piece).zip(known(db, piece)).map(|(function, known)| {
        let mut code = dots::check(function, known);
        if !is_misread {
            code.extend(control::check(function, known));
        }
        Linted { frame: variables::check_frame(function, known), code }
    });
    findings.collect()
}

/// The flaws of the declarations that the whole file shares.
#[salsa::tracked]
pub(crate) fn file_flaws(db: &dyn Database, file: File) -> FileFlaws {
    variables::check_file(analysis::scope(db, file), infer(db, file))
}

fn functions<'db>(db: &'db dyn Database, piece: Piece<'db>) -> impl Iterator<Item = Function<'db>> {
    let resolved = analysis::bodies(db, piece).iter().zip(analysis::resolve(db, piece));
    resolved.map(|(body, resolution)| Function { body, resolution })
}

/// A body and the meaning of its names.
#[derive(Clone, Copy)]
struct Function<'a> {
    body: &'a Body,
    resolution: &'a Resolution,
}

impl Function<'_> {
    /// What `expr` means, if it is a bare name.
    fn symbol(self, expr: ExprId) -> Option<Symbol> {
        let Expr::Name(mention) = self.body[expr] else { return None };
        self.resolution.symbol(mention)
    }

    /// The `x` of an expression that is just `x`.
    fn named(self, expr: ExprId) -> Option<Variable> {
        Variable::of(self.symbol(expr)?)
    }

    /// The `x` of an expression that is just `.x`.
    fn fetched(self, expr: ExprId) -> Option<Variable> {
        let Expr::Unary(Fetch, operand) = self.body[expr] else { return None };
        self.named(operand)
    }

    /// Whether `expr` itself has an error.
    fn is_wrong(self, expr: ExprId) -> bool {
        self.resolution.errors.binary_search_by_key(&expr.0, |(wrong, _)| wrong.0).is_ok()
    }

    fn exprs(self) -> impl DoubleEndedIterator<Item = ExprId> {
        (0..self.body.exprs.len() as u32).map(ExprId)
    }
}

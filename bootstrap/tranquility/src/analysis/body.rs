//! A function's body as the later passes see it: no trivia, no parentheses and no positions.
//!
//! Expressions and statements lie in flat lists and name their parts by index. A part comes before
//! whatever contains it, so one loop over a list visits it from the leaves up.

use std::ops::Index;
use tranqkit_source::TextRange;
use tranqkit_tvm::{BinaryOp, Word};

/// One function's variables and code. That of a function with errors holds all that could be read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Body {
    /// The parameters' names, in order.
    pub parameters: Vec<Box<str>>,
    /// The locals' names, in order.
    pub locals: Vec<Box<str>>,
    /// The statements that stand directly in the function.
    pub block: Box<[StmtId]>,
    /// Every statement.
    pub stmts: Vec<Stmt>,
    /// Every expression.
    pub exprs: Vec<Expr>,
    /// Each name that the code uses, once for each role that it has.
    pub mentions: Vec<Mention>,
    /// The strings in source order, as UTF-16 without their ending zero.
    pub strings: Vec<Box<[u16]>>,
}

/// Where the parts of a [`Body`] are in their piece. Each list runs parallel to the body's.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    /// The whole function.
    pub function: TextRange,
    /// Its name; empty if it has none.
    pub name: TextRange,
    /// The parameters' names.
    pub parameters: Vec<TextRange>,
    /// The locals' names.
    pub locals: Vec<TextRange>,
    /// The statements.
    pub stmts: Vec<TextRange>,
    /// The expressions, without any parentheses around them. A call starts with its name.
    pub exprs: Vec<TextRange>,
}

/// A place in [`Body::stmts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StmtId(pub u32);

/// A place in [`Body::exprs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExprId(pub u32);

/// A place in [`Body::mentions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MentionId(pub u32);

/// A name in one of its two roles, which look it up differently.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    /// The name.
    pub name: Box<str>,
    /// How it is used.
    pub role: Role,
}

/// How a name is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// On its own, for a variable's address or a function's index.
    Value,
    /// Before a list of arguments.
    Callee,
}

/// A statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stmt {
    /// `address : value`
    Assign { address: ExprId, value: ExprId },
    /// An expression whose value is dropped.
    Expr(ExprId),
    /// The `if` and each `else if`, and then the `else`, which is empty if there is none.
    If { branches: Box<[Branch]>, otherwise: Box<[StmtId]> },
    /// `loop { … }`
    Loop(Box<[StmtId]>),
    /// `until condition`
    Until(ExprId),
    /// `return`, with or without a value.
    Return(Option<ExprId>),
}

/// An `if` or an `else if`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    /// The branch is taken when this is not zero.
    pub condition: ExprId,
    /// What it does.
    pub block: Box<[StmtId]>,
}

/// An expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// An integer constant.
    Integer(Word),
    /// A character constant.
    Character(u16),
    /// A string, by its place in [`Body::strings`].
    String(u32),
    /// A bare name.
    Name(MentionId),
    /// A prefix operator and its operand.
    Unary(UnaryOp, ExprId),
    /// `first`, combined from left to right with each operand in `rest`.
    Chain { first: ExprId, rest: Box<[(BinaryOp, ExprId)]> },
    /// `name(arguments)`
    Call { callee: MentionId, arguments: Box<[ExprId]> },
    /// `(callee)(arguments)`
    IndirectCall { callee: ExprId, arguments: Box<[ExprId]> },
    /// What is missing or makes no sense, with any expressions inside it. It comes with an error.
    Invalid(Box<[ExprId]>),
}

/// A prefix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    /// `.`
    Fetch,
    /// `-`
    Negate,
    /// `~`
    Not,
}

impl Body {
    /// Each variable's name and frame offset: the locals from 1, and then the parameters.
    pub fn frame(&self) -> impl Iterator<Item = (&str, u32)> {
        self.locals.iter().chain(&self.parameters).map(|name| &**name).zip(1..)
    }

    /// `expr` and all that is in it, from the leaves up.
    pub fn parts(&self, expr: ExprId) -> impl Iterator<Item = ExprId> + use<> {
        // They lie side by side, so it is enough to find the first.
        let first_part = |&whole: &ExprId| match &self[whole] {
            Expr::Integer(_) | Expr::Character(_) | Expr::String(_) | Expr::Name(_) => None,
            Expr::Unary(_, first)
            | Expr::Chain { first, .. }
            | Expr::IndirectCall { callee: first, .. } => Some(*first),
            Expr::Call { arguments: parts, .. } | Expr::Invalid(parts) => parts.first().copied(),
        };
        let first = std::iter::successors(Some(expr), first_part).last().unwrap_or(expr);
        (first.0..=expr.0).map(ExprId)
    }
}

impl SourceMap {
    /// The name of the variable at this frame offset.
    pub fn variable(&self, offset: u32) -> TextRange {
        let position = offset as usize - 1;
        *self.locals.get(position).unwrap_or_else(|| &self.parameters[position - self.locals.len()])
    }
}

macro_rules! index_by_id {
    ($($owner:ident.$list:ident[$id:ident]: $item:ident;)*) => {$(
        impl Index<$id> for $owner {
            type Output = $item;

            #[inline]
            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0 as usize]
            }
        }
    )*};
}

index_by_id! {
    Body.stmts[StmtId]: Stmt;
    Body.exprs[ExprId]: Expr;
    Body.mentions[MentionId]: Mention;
    SourceMap.stmts[StmtId]: TextRange;
    SourceMap.exprs[ExprId]: TextRange;
}

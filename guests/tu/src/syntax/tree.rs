//! The syntax tree. A name is kept as its place in the text.

use std::collections::HashSet;

use tranqkit_source::TextRange;

use super::Kind;
use crate::types::Type;

pub type Name = TextRange;

pub struct Tree {
    /// The outermost block.
    pub program: Block,
    /// Expressions name their parts by index, so that dropping a long chain does not recurse.
    pub expressions: Vec<Expression>,
    /// What a line that did not parse may have declared. A use of such a name is no second error.
    pub doubtful_names: HashSet<String>,
}

#[derive(Default)]
pub struct Block {
    /// From `[` to `]`.
    pub range: TextRange,
    pub statements: Vec<Statement>,
}

/// A declaration or a statement.
pub struct Statement {
    pub kind: StatementKind,
    /// Its first line, without brackets.
    pub header: TextRange,
    /// The blocks that it opens: one if its kind takes any, or two for an `if`.
    pub blocks: Vec<Block>,
}

pub enum StatementKind {
    Variables {
        is_static: bool,
        declared: Vec<Declared>,
    },
    Function {
        name: Name,
        parameters: Vec<Declared>,
        result: Option<Box<Declared>>,
    },
    Prototype {
        name: Name,
        parameters: Vec<Type>,
        result: Option<Box<Type>>,
    },
    Assign(ExpressionId, ExpressionId),
    Point(ExpressionId, ExpressionId),
    Call(ExpressionId),
    Print {
        items: Vec<ExpressionId>,
        ends_line: bool,
    },
    Read(Vec<ExpressionId>),
    Readline(Vec<ExpressionId>),
    Stop(usize),
    Noop,
    Block,
    If(ExpressionId),
    Select(ExpressionId),
    Option(ExpressionId),
    Do,
    Doif(ExpressionId),
    Dowhile(ExpressionId),
    Dofor {
        counter: Name,
        initial: ExpressionId,
        last: ExpressionId,
        step: ExpressionId,
    },
    /// A line whose error has been reported.
    Broken,
}

/// One variable of a declaration.
pub struct Declared {
    pub name: Name,
    pub of_type: Type,
    pub initializer: Option<ExpressionId>,
}

#[derive(Clone, Copy)]
pub struct ExpressionId(pub u32);

pub struct Expression {
    pub kind: ExpressionKind,
    pub range: TextRange,
}

pub enum ExpressionKind {
    Integer(i64),
    Real(f64),
    Character(char),
    /// A string, by the place of its token.
    Text(TextRange),
    /// A variable or an array, with its indices.
    Place(Name, Box<[ExpressionId]>),
    /// The function, its arguments, and the place between the braces.
    Call(Name, Box<(Vec<ExpressionId>, TextRange)>),
    /// `-`, `not`, or the `*` before a string.
    Prefix(Kind, ExpressionId),
    Binary(Kind, ExpressionId, ExpressionId),
}

impl Tree {
    pub fn expression(&self, id: ExpressionId) -> &Expression {
        &self.expressions[id.0 as usize]
    }
}

impl Statement {
    /// All of it, with its blocks.
    pub fn range(&self) -> TextRange {
        self.blocks.iter().fold(self.header, |range, block| range.cover(block.range))
    }
}

impl StatementKind {
    pub fn is_declaration(&self) -> bool {
        matches!(self, Self::Variables { .. } | Self::Function { .. } | Self::Prototype { .. })
    }

    pub fn takes_block(&self) -> bool {
        use StatementKind::*;
        matches!(self, Function { .. } | Block | If(_) | Select(_) | Option(_))
            || matches!(self, Do | Doif(_) | Dowhile(_) | Dofor { .. })
    }
}

//! What can be wrong with a source, before `messages` puts it into words.

use tranqkit_source::TextRange;

use crate::analysis::ItemId;
use crate::vocabulary::{Reserved, Service};

/// A mistake and its place, which counts from the start of its piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Problem {
    pub range: TextRange,
    pub kind: ProblemKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    UnclosedString,
    BadCharacter(char),
    NumberTooLarge,
    /// The problem's range is the token after which the `)` most likely belongs.
    MissingParenthesis {
        opener: TextRange,
    },
    /// The problem's range is the likeliest `)`; `unmatched` is the one that closes nothing.
    ExtraParenthesis {
        unmatched: TextRange,
    },
    TooDeep,
    TooLong,

    TopLevelExpression,
    NestedDefinition,
    /// A definition that lacks a part.
    Incomplete(Reserved),
    SecondBody,
    /// Code stands where the locals belong.
    ExpectedLocals,
    ExpectedName,
    ExpectedOperator,
    DuplicateVariable {
        first: TextRange,
    },
    TooManyVariables,
    MainHasFormals,

    UnresolvedVariable,
    UnresolvedFunction,
    NotAVariable(ItemId),
    NotAFunction,
    /// The problem's range is the callee's name.
    ArgumentCount {
        callee: Callee,
        given: usize,
    },
    UnknownService,

    /// The only warning.
    UnusedLocal {
        is_set: bool,
    },
}

/// What a list applies to its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Reserved(Reserved),
    Service(Service),
    Function(ItemId),
}

impl Problem {
    /// Whether it stops the program from being compiled.
    pub fn is_error(&self) -> bool {
        !matches!(self.kind, ProblemKind::UnusedLocal { .. })
    }
}

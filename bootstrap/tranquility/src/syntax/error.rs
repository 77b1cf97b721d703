//! What the parser found wrong. The words for each problem are in `crate::messages`.

use rowan::{TextRange, TextSize};

/// How many of a file's errors are kept.
pub const MOST_ERRORS: usize = tranqkit_source::limits::MOST_KEPT;

/// A problem and the text that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub problem: Problem,
    pub range: TextRange,
}

/// The kinds of syntax error. Offsets count from the start of the parsed text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    // Tokens.
    /// A NUL, or character 4 at the start of a line.
    ForbiddenCharacter,
    /// A character that has no use outside strings and comments.
    StrayCharacter,
    OddSpace,
    Dash,
    CurlyQuotes,
    NonAsciiName,
    InvalidInteger,
    InvalidCharacter,
    UnclosedString,

    // Braces.
    /// A `{` below the line that it belongs to, which ends at `header_end`.
    BraceOnOwnLine {
        header_end: TextSize,
    },
    CodeAfterOpeningBrace,
    ClosingBraceSharesLine,
    ElseAfterClosingBrace,
    /// `suspect` is an inner `{` which, by the indentation, is the one that lost its `}`.
    UnclosedBrace {
        suspect: Option<TextSize>,
    },
    UnmatchedBrace,
    /// The second brace of `{{` or `}}`, where the text has one too many.
    DoubledBrace,

    // Habits from other languages.
    EqualsAssigns,
    EqualsCompares,
    Semicolon,
    ForeignOperator,
    ForeignNot,
    ForeignComment,
    /// The range is the whole statement. `a += 1`, `a++` and `a--` have their operator at `operator`.
    ForeignAssign {
        operator: TextRange,
    },
    /// `while`, `for` or `do`.
    ForeignLoop,
    /// `elif` and its like.
    ForeignElseIf,
    /// A type or another word in place of `var`.
    ForeignVar,
    /// Another word in place of `fun`.
    ForeignFun,
    /// The range is the whole of `a[i]`.
    Indexing {
        bracket: TextSize,
        is_target: bool,
    },
    ArrayDeclaration,
    VarWithValue,

    // Things in the wrong place.
    /// The range is the declaration, and `belongs` the start of the line where it should go.
    LateVar {
        belongs: TextSize,
    },
    VarBetweenFunctions,
    NestedFunction,
    OutsideFunction,
    ElseWithoutIf,
    UntilOutsideLoop,
    SplitStatement,
    MissingFun,
    KeywordAsName,
    /// The range is the token that stands where `Expected` should.
    Unexpected(Expected),

    // Limits.
    TooDeep,
    TooManyOperators,
    TooManyBranches,
    TooManyErrors,
}

impl Problem {
    /// Whether moving a brace to another line mends it.
    pub fn is_misplaced_brace(self) -> bool {
        use Problem::*;
        matches!(
            self,
            BraceOnOwnLine { .. }
                | CodeAfterOpeningBrace
                | ClosingBraceSharesLine
                | ElseAfterClosingBrace
        )
    }

    /// Whether the tree holds just what the text will mean once it is mended.
    pub fn is_read_as_meant(self) -> bool {
        use Problem::*;
        self.is_misplaced_brace()
            || matches!(self, OddSpace | Dash | InvalidInteger | DoubledBrace | Semicolon)
            || matches!(self, EqualsAssigns | EqualsCompares | ForeignOperator | ForeignComment)
            || matches!(self, ForeignElseIf | ForeignFun | MissingFun)
            || matches!(self, LateVar { .. } | VarBetweenFunctions)
    }
}

/// What the grammar called for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Statement,
    Value,
    FunctionName,
    VariableName,
    Parameters,
    Comma,
    CommaOrClosingParen,
    ClosingParen,
    OpeningBrace,
    /// `{` directly after `loop` or `else`.
    BraceWithoutCondition,
    EndOfLine,
}

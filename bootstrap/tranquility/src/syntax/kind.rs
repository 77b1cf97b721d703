//! The kinds of token and node in the tree.

macro_rules! syntax_kinds {
    ($($(#[$doc:meta])* $kind:ident,)*) => {
        /// What a token or a node is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum SyntaxKind {
            $($(#[$doc])* $kind,)*
        }

        impl SyntaxKind {
            pub(super) const ALL: &[SyntaxKind] = &[$(SyntaxKind::$kind,)*];
        }
    };
}

syntax_kinds! {
    // Trivia: the grammar does not see these.
    Whitespace,
    Comment,
    /// `// …` or `/* … */`.
    ForeignComment,
    /// No-break spaces, zero-width characters and the like.
    OddSpace,

    /// LF, CRLF or CR.
    Newline,
    Ident,
    Integer,
    Character,
    String,
    /// A `"` and the text that was probably meant to be in the string.
    UnclosedString,
    /// Text between curly quotes.
    CurlyString,

    ElseKw,
    FunKw,
    IfKw,
    LoopKw,
    ReturnKw,
    UntilKw,
    VarKw,

    LParen,
    RParen,
    LBrace,
    RBrace,
    Comma,
    Colon,
    Dot,
    Tilde,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Amp,
    Pipe,
    Caret,
    EqEq,
    NotEq,
    Less,
    LessEq,
    Greater,
    GreaterEq,
    Shl,
    Shr,

    // Tokens of other languages, known so that errors can give the Tranquility spelling.
    Eq,
    Semicolon,
    Bang,
    LBracket,
    RBracket,
    /// `++`, `+=`, `:=` and the like.
    ForeignAssign,
    /// `&&`, `===`, `≤`, `×` and the like.
    ForeignOperator,
    /// A long dash, where a minus sign was meant.
    Dash,
    Unknown,
    /// The end of the text. It is never in a tree.
    Eof,

    Root,
    VarDecl,
    Function,
    ParamList,
    /// A name where it is declared.
    Name,
    Block,
    AssignStmt,
    ExprStmt,
    /// An `if` with all its `else if` and `else` branches, side by side.
    IfStmt,
    Branch,
    LoopStmt,
    UntilStmt,
    ReturnStmt,
    Literal,
    /// A name where it is used.
    NameRef,
    ParenExpr,
    /// A run of prefix operators and their operand.
    PrefixExpr,
    /// Operands with operators of one precedence between them, side by side.
    ChainExpr,
    CallExpr,
    ArgList,
    /// An expression as another language spells it, such as `a[i]`.
    ForeignExpr,
    /// Tokens that the parser skipped.
    Error,
}

impl SyntaxKind {
    /// Whether the grammar ignores this token. Line ends are not trivia: they end statements.
    pub fn is_trivia(self) -> bool {
        self <= Self::OddSpace
    }

    /// Whether this is one of the seven reserved words.
    pub fn is_keyword(self) -> bool {
        (Self::ElseKw..=Self::VarKw).contains(&self)
    }

    /// Whether this token is a constant or a string, well formed or not.
    pub fn is_literal(self) -> bool {
        (Self::Integer..=Self::CurlyString).contains(&self)
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}

//! Typed views of the tree. A part that may be missing from broken code is an `Option`.

use super::{Language, SyntaxKind, SyntaxNode, SyntaxToken};
pub use rowan::ast::AstNode;
use rowan::ast::support::{child, children, token};

macro_rules! nodes {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name(pub(super) SyntaxNode);

        impl AstNode for $name {
            type Language = Language;

            fn can_cast(kind: SyntaxKind) -> bool {
                kind == SyntaxKind::$name
            }

            fn cast(node: SyntaxNode) -> Option<Self> {
                Self::can_cast(node.kind()).then_some(Self(node))
            }

            fn syntax(&self) -> &SyntaxNode {
                &self.0
            }
        }
    )*};
}

macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variant:ident($node:ident),)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($variant($node),)*
        }

        impl AstNode for $name {
            type Language = Language;

            fn can_cast(kind: SyntaxKind) -> bool {
                matches!(kind, $(SyntaxKind::$node)|*)
            }

            fn cast(node: SyntaxNode) -> Option<Self> {
                match node.kind() {
                    $(SyntaxKind::$node => Some(Self::$variant($node(node))),)*
                    _ => None,
                }
            }

            fn syntax(&self) -> &SyntaxNode {
                match self {
                    $(Self::$variant(node) => &node.0,)*
                }
            }
        }
    };
}

nodes! {
    /// A file, or one piece of it.
    Root,
    /// `var a, b`
    VarDecl,
    /// `fun name(a, b) { … }`
    Function,
    /// `(a, b)` in a function's first line.
    ParamList,
    /// A name where it is declared.
    Name,
    /// `{ … }`
    Block,
    /// `address : value`
    AssignStmt,
    /// An expression on a line of its own.
    ExprStmt,
    /// An `if` with all its branches.
    IfStmt,
    /// `if c { … }`, `else if c { … }` or `else { … }`
    Branch,
    /// `loop { … }`
    LoopStmt,
    /// `until c`
    UntilStmt,
    /// `return`, with or without a value.
    ReturnStmt,
    /// A constant or a string.
    Literal,
    /// A name where it is used.
    NameRef,
    /// `(e)`
    ParenExpr,
    /// `-.e`
    PrefixExpr,
    /// `a + b - c`
    ChainExpr,
    /// `f(a, b)` or `(e)(a, b)`
    CallExpr,
    /// `(a, b)` in a call.
    ArgList,
    /// `a[i]`
    ForeignExpr,
}

choice! {
    /// What stands outside functions.
    Item { Var(VarDecl), Function(Function), }
}

choice! {
    /// What stands in a block. A function does so only by mistake.
    Stmt {
        Var(VarDecl),
        Assign(AssignStmt),
        Expr(ExprStmt),
        If(IfStmt),
        Loop(LoopStmt),
        Until(UntilStmt),
        Return(ReturnStmt),
        Function(Function),
    }
}

choice! {
    /// An expression.
    Expr {
        Literal(Literal),
        Name(NameRef),
        Paren(ParenExpr),
        Prefix(PrefixExpr),
        Chain(ChainExpr),
        Call(CallExpr),
        Foreign(ForeignExpr),
    }
}

/// The tokens directly in `node`, without trivia.
fn own_tokens(node: &SyntaxNode) -> impl Iterator<Item = SyntaxToken> + use<> {
    node.children_with_tokens()
        .filter_map(|child| child.into_token())
        .filter(|token| !token.kind().is_trivia())
}

impl Root {
    /// The declarations and functions, in order.
    pub fn items(&self) -> impl Iterator<Item = Item> + use<> {
        children(&self.0)
    }
}

impl VarDecl {
    /// The variables that it declares.
    pub fn names(&self) -> impl Iterator<Item = Name> + use<> {
        children(&self.0)
    }
}

impl Function {
    /// The function's name.
    pub fn name(&self) -> Option<Name> {
        child(&self.0)
    }

    /// The parameters with their parentheses.
    pub fn param_list(&self) -> Option<ParamList> {
        child(&self.0)
    }

    /// The local declarations and statements.
    pub fn body(&self) -> Option<Block> {
        child(&self.0)
    }
}

impl ParamList {
    /// The parameters, in order.
    pub fn names(&self) -> impl Iterator<Item = Name> + use<> {
        children(&self.0)
    }
}

impl Block {
    /// The declarations and statements, in order.
    pub fn statements(&self) -> impl Iterator<Item = Stmt> + use<> {
        children(&self.0)
    }
}

impl AssignStmt {
    /// The address and the value.
    pub fn sides(&self) -> (Option<Expr>, Option<Expr>) {
        let mut sides = children(&self.0);
        (sides.next(), sides.next())
    }
}

impl ExprStmt {
    /// The expression whose value is dropped.
    pub fn expr(&self) -> Option<Expr> {
        child(&self.0)
    }
}

impl IfStmt {
    /// The branches, in order. Only the last can be a plain `else`.
    pub fn branches(&self) -> impl Iterator<Item = Branch> + use<> {
        children(&self.0)
    }
}

impl Branch {
    /// Whether this is an `else` with no `if` after it.
    pub fn is_plain_else(&self) -> bool {
        token(&self.0, SyntaxKind::ElseKw).is_some() && token(&self.0, SyntaxKind::IfKw).is_none()
    }

    /// The condition, which a plain `else` lacks.
    pub fn condition(&self) -> Option<Expr> {
        child(&self.0)
    }

    /// What runs when the branch is taken.
    pub fn body(&self) -> Option<Block> {
        child(&self.0)
    }
}

impl LoopStmt {
    /// What is repeated.
    pub fn body(&self) -> Option<Block> {
        child(&self.0)
    }
}

impl UntilStmt {
    /// The condition that ends the loop.
    pub fn condition(&self) -> Option<Expr> {
        child(&self.0)
    }
}

impl ReturnStmt {
    /// The result, if one is given.
    pub fn value(&self) -> Option<Expr> {
        child(&self.0)
    }
}

impl Literal {
    /// The constant's only token.
    pub fn token(&self) -> Option<SyntaxToken> {
        self.0.first_token()
    }
}

impl Name {
    /// The name's only token.
    pub fn token(&self) -> Option<SyntaxToken> {
        self.0.first_token()
    }
}

impl NameRef {
    /// The name's only token.
    pub fn token(&self) -> Option<SyntaxToken> {
        self.0.first_token()
    }
}

impl ParenExpr {
    /// The expression in the parentheses.
    pub fn inner(&self) -> Option<Expr> {
        child(&self.0)
    }
}

impl PrefixExpr {
    /// The operators, outermost first.
    pub fn operators(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        own_tokens(&self.0)
    }

    /// What the innermost operator applies to.
    pub fn operand(&self) -> Option<Expr> {
        child(&self.0)
    }
}

impl ChainExpr {
    /// The operators, from left to right.
    pub fn operators(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        own_tokens(&self.0)
    }

    /// The operands: one more than the operators, unless the last is missing.
    pub fn operands(&self) -> impl Iterator<Item = Expr> + use<> {
        children(&self.0)
    }
}

impl CallExpr {
    /// A name, or for an indirect call an expression in parentheses.
    pub fn callee(&self) -> Option<Expr> {
        child(&self.0)
    }

    /// The arguments, from left to right.
    pub fn arguments(&self) -> impl Iterator<Item = Expr> + use<> {
        child::<ArgList>(&self.0).into_iter().flat_map(|list| children(&list.0))
    }
}

impl ForeignExpr {
    /// The expressions inside it.
    pub fn parts(&self) -> impl Iterator<Item = Expr> + use<> {
        children(&self.0)
    }
}

//! Text to a lossless tree: `lexer`, then `parser`, with typed views in `ast`.
//!
//! Parsing never fails: it gives a tree whose text is the input, and errors. Chains of operators
//! and of `else if` branches are flat in the tree, so its depth follows the nesting alone, and the
//! parser bounds that. Nothing here knows of salsa.

pub mod ast;
mod error;
mod kind;
mod lexer;
pub mod literal;
mod parser;
mod pieces;

pub use error::{Expected, MOST_ERRORS, Problem, SyntaxError};
pub use kind::SyntaxKind;
pub(crate) use lexer::is_odd_space;
pub use lexer::{Token, is_name, tokenize};
pub use parser::parse;
pub use pieces::cut;

use rowan::GreenNode;
use tranqkit_source::pieces::Garbled;
use tranqkit_source::stack::with_room_for;

/// Tells rowan about [`SyntaxKind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Language {}

impl rowan::Language for Language {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

/// A node of the tree.
pub type SyntaxNode = rowan::SyntaxNode<Language>;
/// A leaf of the tree.
pub type SyntaxToken = rowan::SyntaxToken<Language>;

/// A tree and the errors found while building it.
///
/// Keep it alive for as long as its nodes: it knows how to drop a deep tree safely.
#[derive(Debug)]
pub struct Parse {
    /// Present until dropped.
    green: Option<GreenNode>,
    deepest_nesting: usize,
    /// At most one error for each mistake.
    pub errors: Vec<SyntaxError>,
    /// The lines that the parser could not make sense of.
    pub garbled: Garbled,
}

impl Parse {
    /// The root of the tree.
    pub fn root(&self) -> ast::Root {
        ast::Root(SyntaxNode::new_root(self.green().clone()))
    }

    /// The tree without positions or parents, which is quicker to walk from end to end.
    pub fn green(&self) -> &GreenNode {
        self.green.as_ref().expect("the tree is present until the parse is dropped")
    }
}

impl Drop for Parse {
    /// rowan drops a tree by recursion, and one level of nesting is up to eight levels of nodes.
    fn drop(&mut self) {
        const STACK_PER_LEVEL: usize = 8 << 10;
        with_room_for((self.deepest_nesting + 4) * STACK_PER_LEVEL, || self.green = None);
    }
}

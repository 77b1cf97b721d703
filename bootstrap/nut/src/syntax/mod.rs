//! Text to a lossless tree: `lexer`, then `parser`, with [`Term`] as the view of the result.
//!
//! Parsing never fails: it gives a tree whose text is the input, and problems. The tree knows only
//! atoms and lists; what they mean is for the analysis. Nothing here knows of salsa.

mod balance;
mod layout;
mod lexer;
pub mod literal;
mod parser;
mod term;

pub use layout::sections;
pub use lexer::{Token, tokenize};
pub use parser::parse;
pub use term::Term;

use rowan::GreenNode;
use tranqkit_source::pieces::Garbled;
use tranqkit_source::stack::with_room_for;

use crate::problem::Problem;

/// The kinds of token and node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxKind {
    /// White space, line ends included.
    Space,
    Comment,
    Open,
    Close,
    Number,
    String,
    Name,
    /// A reserved word or an operator.
    Word,
    /// The rest of a definition that has passed a limit.
    Skipped,
    List,
    Root,
}

impl SyntaxKind {
    const ALL: [SyntaxKind; 11] = {
        use SyntaxKind::*;
        [Space, Comment, Open, Close, Number, String, Name, Word, Skipped, List, Root]
    };

    /// Whether it means nothing to the program.
    pub fn is_trivia(self) -> bool {
        matches!(self, SyntaxKind::Space | SyntaxKind::Comment)
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    fn from(kind: SyntaxKind) -> Self {
        rowan::SyntaxKind(kind as u16)
    }
}

impl From<rowan::SyntaxKind> for SyntaxKind {
    fn from(raw: rowan::SyntaxKind) -> Self {
        SyntaxKind::ALL[usize::from(raw.0)]
    }
}

/// A tree and the problems found while building it.
#[derive(Debug)]
pub struct Parse {
    /// Present until dropped.
    green: Option<GreenNode>,
    depth: usize,
    /// In order of position.
    pub problems: Vec<Problem>,
    /// The sections that have a problem.
    pub garbled: Garbled,
}

impl Parse {
    /// The root of the tree, whose elements are the top-level forms.
    pub fn root(&self) -> Term<'_> {
        Term::root(self.green.as_ref().expect("the tree is present until the parse is dropped"))
    }
}

impl Drop for Parse {
    /// rowan drops a tree by recursion.
    fn drop(&mut self) {
        const STACK_PER_LEVEL: usize = 1 << 10;
        with_room_for((self.depth + 32) * STACK_PER_LEVEL, || self.green = None);
    }
}

//! A view of the tree that knows its position and allocates nothing.

use rowan::{GreenNodeData, GreenTokenData, NodeOrToken};
use tranqkit_source::{TextRange, TextSize};

use super::SyntaxKind;
use crate::vocabulary::Reserved;

/// A list, a token, or the root.
#[derive(Clone, Copy, Debug)]
pub struct Term<'t> {
    green: NodeOrToken<&'t GreenNodeData, &'t GreenTokenData>,
    start: TextSize,
}

impl<'t> Term<'t> {
    pub(super) fn root(green: &'t GreenNodeData) -> Self {
        Term { green: NodeOrToken::Node(green), start: TextSize::new(0) }
    }

    pub fn kind(self) -> SyntaxKind {
        match self.green {
            NodeOrToken::Node(node) => node.kind().into(),
            NodeOrToken::Token(token) => token.kind().into(),
        }
    }

    pub fn range(self) -> TextRange {
        let length = match self.green {
            NodeOrToken::Node(node) => node.text_len(),
            NodeOrToken::Token(token) => token.text_len(),
        };
        TextRange::at(self.start, length)
    }

    /// A token's text; nothing for a list.
    pub fn text(self) -> &'t str {
        self.green.into_token().map_or("", GreenTokenData::text)
    }

    pub fn is_list(self) -> bool {
        self.kind() == SyntaxKind::List
    }

    pub fn is_name(self) -> bool {
        self.kind() == SyntaxKind::Name
    }

    /// The reserved word that it is.
    pub fn reserved(self) -> Option<Reserved> {
        (self.kind() == SyntaxKind::Word).then(|| Reserved::from_text(self.text())).flatten()
    }

    /// All that a list holds, with its parentheses and trivia.
    pub fn children(self) -> impl Iterator<Item = Term<'t>> {
        let children = self.green.into_node().into_iter().flat_map(GreenNodeData::children);
        children.scan(self.start, |start, green| {
            let child = Term { green, start: *start };
            *start = child.range().end();
            Some(child)
        })
    }

    /// The atoms and lists that a list holds.
    pub fn elements(self) -> impl Iterator<Item = Term<'t>> {
        use SyntaxKind::{List, Name, Number, String, Word};
        self.children().filter(|child| matches!(child.kind(), List | Name | Number | String | Word))
    }
}

//! Lets equal tokens and equal small nodes, such as each `.i` of a function, be one allocation.

use crate::syntax::SyntaxKind;
use rowan::{GreenNode, GreenToken, NodeOrToken};
use std::ptr;

/// A node or a token of the tree.
pub(super) type Element = NodeOrToken<GreenNode, GreenToken>;

const SLOTS: usize = 128;

/// Larger nodes seldom repeat.
const MOST_CHILDREN: usize = 2;

/// The latest token and node of each hash. A collision only costs a copy.
pub(super) struct Recent {
    tokens: Vec<Option<GreenToken>>,
    nodes: Vec<Option<GreenNode>>,
}

impl Recent {
    pub fn new() -> Self {
        Recent { tokens: vec![None; SLOTS], nodes: vec![None; SLOTS] }
    }

    #[inline]
    pub fn token(&mut self, kind: SyntaxKind, text: &str) -> GreenToken {
        let byte = |byte: Option<&u8>| usize::from(*byte.unwrap_or(&0));
        let hash =
            byte(text.as_bytes().first()) + 7 * byte(text.as_bytes().last()) + 29 * text.len();
        match &mut self.tokens[hash % SLOTS] {
            Some(recent) if recent.kind() == kind.into() && recent.text() == text => recent.clone(),
            slot => slot.insert(GreenToken::new(kind.into(), text)).clone(),
        }
    }

    /// Makes a node of the elements from `first` on, and takes those away.
    pub fn node(
        &mut self,
        kind: SyntaxKind,
        elements: &mut Vec<Element>,
        first: usize,
    ) -> GreenNode {
        let children = &elements[first..];
        let Some(last) = children.last().filter(|_| children.len() <= MOST_CHILDREN) else {
            return GreenNode::new(kind.into(), elements.drain(first..));
        };
        // The children have been shared already, so their addresses tell whether they are equal.
        let is_same = |recent: &GreenNode| {
            let addresses = recent.children().map(|child| match child {
                NodeOrToken::Node(node) => ptr::from_ref(node).addr(),
                NodeOrToken::Token(token) => ptr::from_ref(token).addr(),
            });
            recent.kind() == kind.into() && addresses.eq(children.iter().map(address))
        };
        match &mut self.nodes[(address(last) / 16 + kind as usize) % SLOTS] {
            Some(recent) if is_same(recent) => {
                elements.truncate(first);
                recent.clone()
            }
            slot => slot.insert(GreenNode::new(kind.into(), elements.drain(first..))).clone(),
        }
    }
}

fn address(element: &Element) -> usize {
    match element {
        NodeOrToken::Node(node) => ptr::from_ref(&**node).addr(),
        NodeOrToken::Token(token) => ptr::from_ref(&**token).addr(),
    }
}

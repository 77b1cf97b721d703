//! What a file declares, as a tree.

use tranqkit_source::Outline;
use tranqkit_source::outline::{Declaration, Symbol};

use super::MOST_ITEMS;

/// Editors read the tree recursively, and some give up on a deep one.
const MOST_LEVELS: usize = 24;

pub struct Node<'a> {
    pub symbol: &'a Symbol,
    pub declaration: Declaration,
    /// What belongs to it, in order of position.
    pub children: Vec<Node<'a>>,
}

/// The outermost declarations, in order of position. In a file that has too many to send, the
/// inner ones are the first to go.
pub fn tree(outline: &Outline) -> Vec<Node<'_>> {
    let declared = outline.symbols.iter().enumerate().filter(|(_, it)| it.declaration.is_some());
    let mut by_parent: Vec<_> =
        declared.map(|(id, it)| (it.parent.map(|parent| parent.0 as usize), id)).collect();
    by_parent.sort_unstable();
    by_parent.truncate(MOST_ITEMS);
    children(outline, &by_parent, None, MOST_LEVELS)
}

fn children<'a>(
    outline: &'a Outline,
    by_parent: &[(Option<usize>, usize)],
    parent: Option<usize>,
    levels: usize,
) -> Vec<Node<'a>> {
    let first = by_parent.partition_point(|&(other, _)| other < parent);
    let own = by_parent[first..].iter().take_while(|&&(other, _)| other == parent && levels > 0);
    let node = |&(_, id): &(_, usize)| {
        let symbol = &outline.symbols[id];
        let children = children(outline, by_parent, Some(id), levels - 1);
        Some(Node { symbol, declaration: symbol.declaration?, children })
    };
    let mut nodes: Vec<Node> = own.filter_map(node).collect();
    nodes.sort_by_key(|node| node.declaration.name.start());
    nodes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::fixture;

    fn shown(nodes: &[Node]) -> String {
        nodes
            .iter()
            .map(|node| format!("({}{})", node.symbol.name, shown(&node.children)))
            .collect()
    }

    #[test]
    fn variables_are_under_their_function_even_if_it_is_unfinished() {
        let analysis = fixture::analysis("var g\nfun f(a) {\n  var b\n}\nfun init() {\n  var c\n");
        assert_eq!(shown(&tree(analysis.outline())), "(g)(f(a)(b))(init(c))");
    }
}

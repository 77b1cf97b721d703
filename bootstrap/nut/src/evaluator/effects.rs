//! What evaluating some N-code may change, which says when a variable can be read late.

use crate::ncode::{Address, Node, Object, Opcode, index_of};
use crate::vocabulary::Operator;

const SETS_LOCAL: u8 = 1;
const WRITES_MEMORY: u8 = 2;
const CALLS: u8 = 4;

/// For each cell, the effects of all from there to the end of its list.
pub struct Effects(Vec<u8>);

impl Effects {
    pub fn new(object: &Object) -> Self {
        let mut effects = Effects(Vec::with_capacity(object.cells.len()));
        for cell in &object.cells {
            let own = match cell.opcode {
                None => effects.from(cell.argument as Address),
                Some(Opcode::Put) => SETS_LOCAL,
                Some(Opcode::St | Opcode::Stx | Opcode::Sty) => WRITES_MEMORY,
                Some(Opcode::Call) => WRITES_MEMORY | CALLS,
                Some(_) => 0,
            };
            effects.0.push(own | effects.from(cell.next));
        }
        effects
    }

    /// Whether the operands of `list`, from the one of this index on, may set a formal or local.
    pub fn sets_local(&self, list: Node<'_>, first: usize) -> bool {
        self.of_operands(list, first) & SETS_LOCAL != 0
    }

    /// Whether the operands of `list` may change a global.
    pub fn writes_memory(&self, list: Node<'_>) -> bool {
        self.of_operands(list, 0) & WRITES_MEMORY != 0
    }

    /// Whether the function whose `fun` is at this address calls any.
    pub fn makes_calls(&self, function: Address) -> bool {
        self.from(function) & CALLS != 0
    }

    fn of_operands(&self, list: Node<'_>, first: usize) -> u8 {
        list.operand_cells().nth(first).map_or(0, |cell| self.from(cell))
    }

    fn from(&self, address: Address) -> u8 {
        self.0.get(index_of(address)).copied().unwrap_or(0)
    }
}

/// Whether a body is short, has no effect and cannot fault, as those of `<=` and `not` are.
pub fn is_trivial(body: Node<'_>) -> bool {
    const MOST_NODES: usize = 12;
    let mut nodes = vec![body];
    let mut visited = 0;
    while let Some(&node) = nodes.get(visited) {
        match node.opcode {
            _ if nodes.len() > MOST_NODES => return false,
            Opcode::Binary(Operator::Div) => return false,
            Opcode::Get | Opcode::Lit | Opcode::If | Opcode::Binary(_) => {}
            _ => return false,
        }
        nodes.extend(node.operands());
        visited += 1;
    }
    true
}

//! N-code for reading, as Nut's own compiler shows it.

use std::fmt::Write as _;

use tranqkit_source::stack::with_room;

use super::{Entry, Node, Object, Opcode};

impl Object {
    /// Each function's name on one line, and its code on the next.
    pub fn listing(&self) -> String {
        self.listed_functions().map(|(name, code)| format!("{name}\n{code}\n")).collect()
    }

    /// Each function's name and its line of the listing, in the order of the source.
    pub fn listed_functions(&self) -> impl Iterator<Item = (&str, String)> {
        self.functions.iter().map(|function| {
            let mut code = String::new();
            self.list(self.node(function.cell), function, &mut code);
            (&*function.name, code)
        })
    }

    fn list(&self, node: Node<'_>, function: &Entry, code: &mut String) {
        let Node { opcode, argument, .. } = node;
        if !opcode.is_leaf() {
            code.push('(');
        }
        code.push_str(opcode.name());
        // Writing to a string cannot fail.
        let _ = match opcode {
            Opcode::Fun => write!(code, ".{}.{} ", function.arity, function.variables),
            Opcode::Call => write!(code, ".{} ", self.functions[node.callee()].symbol),
            _ if opcode.names_local() => {
                write!(code, ".{} ", i32::from(function.variables) + 1 - argument)
            }
            _ if opcode.has_argument() => write!(code, ".{argument} "),
            _ => write!(code, " "),
        };
        if !opcode.is_leaf() {
            with_room(|| node.operands().for_each(|operand| self.list(operand, function, code)));
            code.push(')');
        }
    }
}

//! N-code: a program as lists of cells, and the object file that holds it.
//!
//! `compile` makes an [`Object`] of a program, and `read` and `validate` make one of a file. Either
//! way it is sound: each function is a tree of bounded depth, in which every argument is in range.

mod compile;
mod listing;
mod opcode;
mod read;
mod validate;

pub use compile::compile;
pub use opcode::Opcode;
pub use read::ObjectError;

use std::fmt::{self, Display};

use crate::program::Line;

/// The kind of symbol that a function is.
const FUNCTION_KIND: i32 = 3;

/// A compiled program. It is displayed as its object file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Object {
    pub(crate) main: Address,
    /// The cells at 2, 4, 6… Each points only at earlier ones, but for a call.
    pub(crate) cells: Vec<Cell>,
    /// The words at addresses 1, 2, 3…
    pub(crate) data: Vec<i32>,
    /// In order of their cells.
    pub(crate) functions: Vec<Entry>,
    /// The line of each cell, or nothing if the object came from a file.
    pub(crate) lines: Vec<Line>,
}

/// The address of a cell. 0 ends a list.
pub type Address = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// Nothing for a cell that is no atom, whose argument is the address of a list.
    pub opcode: Option<Opcode>,
    pub argument: i32,
    pub next: Address,
}

/// A function in the symbol table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub symbol: u32,
    pub name: String,
    pub cell: Address,
    pub arity: u8,
    pub variables: u8,
}

impl Entry {
    /// The argument of its `fun`.
    fn signature(&self) -> i32 {
        i32::from(self.arity) * 256 + i32::from(self.variables)
    }
}

/// An expression of a sound object: a leaf, or the head of a list.
#[derive(Clone, Copy)]
pub struct Node<'o> {
    object: &'o Object,
    pub address: Address,
    pub opcode: Opcode,
    pub argument: i32,
}

/// Where a cell lies in [`Object::cells`].
pub fn index_of(address: Address) -> usize {
    (address / 2).wrapping_sub(1) as usize
}

impl Object {
    /// The expression that the cell at `address` is, or points to.
    fn node(&self, address: Address) -> Node<'_> {
        let Cell { opcode, argument, .. } = self.cells[index_of(address)];
        match opcode {
            Some(opcode) => Node { object: self, address, opcode, argument },
            None => self.node(argument as Address),
        }
    }

    pub(crate) fn body(&self, function: &Entry) -> Node<'_> {
        self.node(function.cell).operand(0)
    }

    /// Which of the functions has its `fun` at `address`.
    pub(crate) fn function_at(&self, address: Address) -> Option<usize> {
        self.functions.binary_search_by_key(&address, |function| function.cell).ok()
    }
}

impl<'o> Node<'o> {
    pub fn operands(self) -> impl Iterator<Item = Node<'o>> {
        self.operand_cells().map(move |cell| self.object.node(cell))
    }

    /// The cells of its list after the head.
    pub fn operand_cells(self) -> impl Iterator<Item = Address> {
        let next =
            move |&cell: &Address| Some(self.object.cells[index_of(cell)].next).filter(|&n| n != 0);
        std::iter::successors(next(&self.address).filter(|_| !self.opcode.is_leaf()), next)
    }

    /// An operand that its opcode always has.
    pub fn operand(self, index: usize) -> Node<'o> {
        self.operands().nth(index).expect("a sound object has every operand")
    }

    /// Which of the object's functions a `call` calls.
    pub fn callee(self) -> usize {
        let found = self.object.function_at(self.argument as Address);
        found.expect("a sound object calls only its functions")
    }

    pub fn line(self) -> Line {
        self.object.lines.get(index_of(self.address)).copied().flatten()
    }
}

impl Display for Object {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{} {}", self.main, 2 * self.cells.len())?;
        for (address, Cell { opcode, argument, next }) in (2_u32..).step_by(2).zip(&self.cells) {
            match opcode {
                Some(opcode) => writeln!(out, "{address} 1 {} {argument} {next}", opcode.number())?,
                None => writeln!(out, "{address} 0 0 {argument} {next}")?,
            }
        }
        writeln!(out, "{}", self.data.len())?;
        self.data.iter().try_for_each(|word| writeln!(out, "{word}"))?;
        writeln!(out, "{}", self.functions.len())?;
        let mut table: Vec<&Entry> = self.functions.iter().collect();
        table.sort_by_key(|function| function.symbol);
        table.into_iter().try_for_each(|Entry { symbol, name, cell, arity, variables }| {
            writeln!(out, "{symbol} {name} {FUNCTION_KIND} {cell} {arity} {variables}")
        })
    }
}

//! Checks that an object which came from a file is as sound as one that the compiler made.

use std::ops::RangeInclusive;

use tranqkit_source::limits::MAX_NESTING;
use tranqkit_source::stack::with_room;

use super::{Address, Cell, Entry, Object, ObjectError, Opcode, index_of};
use crate::limits::MAX_DEPTH;
use crate::vocabulary::{Reserved, Service};

type Checked<T = ()> = Result<T, ObjectError>;

fn bad<T>(address: Address, why: impl Into<String>) -> Checked<T> {
    Err(ObjectError::BadCell(address, why.into()))
}

pub(super) fn validate(object: &Object) -> Checked {
    let mut validator = Validator { object, is_used: vec![false; object.cells.len()] };
    for function in &object.functions {
        let cell = validator.take(function.cell, Address::MAX)?;
        if (cell.opcode, cell.argument) != (Some(Opcode::Fun), function.signature()) {
            return bad(function.cell, "is not the `fun` that the table of functions describes");
        }
        validator.operands(function.cell, 1..=1, function, 1)?;
    }
    match object.function_at(object.main) {
        Some(main) if object.functions[main].arity == 0 => Ok(()),
        _ => bad(object.main, "should be main, but is no function without formals"),
    }
}

struct Validator<'o> {
    object: &'o Object,
    is_used: Vec<bool>,
}

impl Validator<'_> {
    /// The cell at `address`, to which the cell `from` points. Pointing only backward, and only
    /// once at each cell, leaves nothing but trees.
    fn take(&mut self, address: Address, from: Address) -> Checked<Cell> {
        let index = index_of(address);
        if !address.is_multiple_of(2) || index >= self.object.cells.len() {
            return bad(address, "is pointed to, but does not exist");
        }
        if address >= from {
            return bad(from, format!("points to cell {address}, which does not come before it"));
        }
        if std::mem::replace(&mut self.is_used[index], true) {
            return bad(address, "is pointed to twice");
        }
        Ok(self.object.cells[index])
    }

    /// Checks the rest of the list that starts at `head`, which is `depth` lists deep.
    fn operands(
        &mut self,
        head: Address,
        allowed: RangeInclusive<usize>,
        function: &Entry,
        depth: usize,
    ) -> Checked {
        let (mut previous, mut count) = (head, 0);
        while let address @ 1.. = self.object.cells[index_of(previous)].next {
            let cell = self.take(address, previous)?;
            match cell.opcode {
                Some(opcode) if opcode.is_leaf() => self.argument(address, opcode, function)?,
                Some(opcode) => {
                    return bad(address, format!("has `{}` as an operand", opcode.name()));
                }
                None => {
                    with_room(|| self.list(cell.argument as Address, address, function, depth + 1))?
                }
            }
            (previous, count) = (address, count + 1);
        }
        match allowed.contains(&count) {
            true => Ok(()),
            false => bad(head, format!("has the wrong number of operands, {count}")),
        }
    }

    fn list(&mut self, head: Address, from: Address, function: &Entry, depth: usize) -> Checked {
        if depth > MAX_DEPTH {
            return bad(head, format!("is nested more than {MAX_NESTING} levels deep"));
        }
        let Cell { opcode, argument, .. } = self.take(head, from)?;
        let exactly = |count| count..=count;
        let allowed = match opcode {
            Some(Opcode::If) => Reserved::If.operands(),
            Some(Opcode::Do) => Reserved::Do.operands(),
            Some(Opcode::New | Opcode::Put | Opcode::St | Opcode::Ldx | Opcode::Ldy) => exactly(1),
            Some(Opcode::While | Opcode::Binary(_) | Opcode::Stx | Opcode::Sty) => exactly(2),
            Some(Opcode::Sys) => match Service::from_number(argument) {
                Some(service) => exactly(service.operands()),
                None => return bad(head, format!("has the unknown system call {argument}")),
            },
            Some(Opcode::Call) => match self.object.function_at(argument as Address) {
                Some(callee) => exactly(self.object.functions[callee].arity.into()),
                None => return bad(head, format!("calls cell {argument}, which is no function")),
            },
            _ => return bad(head, "cannot start an expression's list"),
        };
        opcode.map_or(Ok(()), |opcode| self.argument(head, opcode, function))?;
        self.operands(head, allowed, function, depth)
    }

    fn argument(&self, address: Address, opcode: Opcode, function: &Entry) -> Checked {
        let argument = self.object.cells[index_of(address)].argument;
        let is_within = |count: usize| (1..=count).contains(&(argument as usize));
        if opcode.names_local() && !is_within(function.variables.into()) {
            return bad(address, format!("names variable {argument}, which its function lacks"));
        }
        if opcode.names_data() && !is_within(self.object.data.len()) {
            return bad(address, format!("names address {argument}, which is not in the data"));
        }
        Ok(())
    }
}

//! The code that leaves one word on the stack.

use tranqkit_source::stack::with_room;
use tranqkit_tvm::BinaryOp::{Add, Eq, Mul};
use tranqkit_tvm::Instruction::{Binary, Call, Else, End, Fetch, FpPlus, If, Pop, Push, Store};
use tranqkit_tvm::{Builtin, Word};

use super::layout::Home;
use super::{Emitter, call, push};
use crate::program::{FunctionId, Value, ValueId, VariableId};
use crate::syntax::unquoted;

impl<'a> Emitter<'a> {
    pub(super) fn value(&mut self, id: ValueId) {
        with_room(|| match *self.program.value(id) {
            Value::Const(word) => self.emit([Push(word)]),
            Value::Variable(variable) => self.variable(variable),
            Value::Address(variable, ref indices) => self.address(variable, indices),
            Value::Text(token) => self.string(unquoted(&self.text[token])),
            Value::Fetch(address) => {
                self.value(address);
                self.emit([Fetch]);
            }
            Value::Target(pointer) => self.target(pointer),
            Value::Binary(op, left, right) => {
                self.values(&[left, right]);
                self.emit([Binary(op)]);
            }
            Value::And(left, right) => {
                self.value(left);
                self.emit([If]);
                self.value(right);
                self.emit([Else, push(0), End]);
            }
            Value::Or(left, right) => {
                self.value(left);
                self.emit([If, push(1), Else]);
                self.value(right);
                self.emit([End]);
            }
            Value::Builtin(builtin, ref arguments) => {
                self.values(arguments);
                self.emit([call(builtin)]);
            }
            Value::Call(function, ref arguments) => {
                self.values(arguments);
                self.emit([Call(function.into())]);
            }
        });
    }

    fn values(&mut self, ids: &[ValueId]) {
        ids.iter().for_each(|&id| self.value(id));
    }

    pub(super) fn variable(&mut self, id: VariableId) {
        self.address(id, &[]);
        self.emit([Fetch]);
    }

    pub(super) fn address(&mut self, id: VariableId, indices: &[ValueId]) {
        let variable = self.program.variable(id);
        let owner = variable.site.owner;
        match self.layout.home(id) {
            Home::Static(address) => self.emit([push(address)]),
            Home::Frame(offset) => self.in_frame(owner, offset),
            Home::Block(offset) => {
                let block = self.layout.frames[owner as usize].block;
                self.in_frame(owner, block.expect("the variable lies in it").0);
                self.emit([Fetch, push(offset), Binary(Add)]);
            }
        }
        let mut stride = variable.of_type.words();
        for (&index, &size) in indices.iter().zip(&*variable.of_type.dimensions) {
            stride /= size;
            self.value(index);
            if !self.is_surely_below(index, size as Word) {
                self.emit([push(size), call(Builtin::Index)]);
            }
            if stride > 1 {
                self.emit([push(stride), Binary(Mul)]);
            }
            self.emit([Binary(Add)]);
        }
    }

    fn in_frame(&mut self, owner: FunctionId, offset: usize) {
        if owner == self.function {
            return self.emit([push(offset), FpPlus]);
        }
        let display = self.layout.frames[owner as usize].display;
        let (address, _) = display.expect("a function that shares a variable keeps a display");
        self.emit([push(address), Fetch, push(offset), Binary(Add)]);
    }

    /// Whether an index is known to be from 0 to `size - 1`, and so needs no check.
    fn is_surely_below(&self, index: ValueId, size: Word) -> bool {
        let bounds = match *self.program.value(index) {
            Value::Const(word) => Some(word..=word),
            Value::Variable(variable) => self.program.variable(variable).bounds.clone(),
            _ => None,
        };
        bounds.is_some_and(|bounds| *bounds.start() >= 0 && *bounds.end() < size)
    }

    /// The tvm cannot copy the top of its stack, so the pointer is fetched twice from a variable.
    fn target(&mut self, pointer: ValueId) {
        let holder = match *self.program.value(pointer) {
            Value::Variable(variable) => variable,
            _ => {
                let scratch = self.program.function(self.function).scratch;
                let scratch = scratch.expect("a function that needs the word has it");
                self.address(scratch, &[]);
                self.value(pointer);
                self.emit([Store]);
                scratch
            }
        };
        self.variable(holder);
        self.emit([push(0), Binary(Eq), If, call(Builtin::NoTarget), Pop, Else, End]);
        self.variable(holder);
    }

    /// Pushes the address of a string, which is stored once.
    fn string(&mut self, text: &'a str) {
        let address = *self.strings.entry(text).or_insert_with(|| {
            let (address, length) = (self.tape.static_end, text.chars().count());
            let words = std::iter::once(length as Word).chain(text.chars().map(|c| c as Word));
            self.tape.data.extend((address..).zip(words));
            self.tape.static_end += 1 + length;
            address
        });
        self.emit([push(address)]);
    }
}

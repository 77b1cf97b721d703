//! A resolved program: what the seed interpreter walks and the compiler reads.

use std::num::NonZeroU32;

use tranqkit_source::stack::with_room;

use crate::vocabulary::{Operator, Service};

/// A line of the source. The library's functions have none.
pub type Line = Option<NonZeroU32>;

/// A program that has no errors, with the part of the library that it calls.
#[derive(Debug)]
pub struct Program {
    /// In the order of the text.
    pub(crate) functions: Vec<Function>,
    pub(crate) main: usize,
    /// The data segment, from address 1: the globals, and then the strings.
    pub(crate) data: Vec<i32>,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub name: String,
    /// The index of its name in the symbol table.
    pub symbol: u32,
    pub arity: usize,
    /// Formals and locals together.
    pub variables: usize,
    pub body: Expr<Line>,
}

/// An atom or a list. Its place is an offset in a piece until it is linked, and then a [`Line`].
#[derive(Debug)]
pub struct Expr<Place> {
    pub op: Op,
    pub place: Place,
    pub operands: Box<[Expr<Place>]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Number(i32),
    /// Its address.
    String(u32),
    Get(Variable),
    Set(Variable),
    Vec(Variable),
    Setv(Variable),
    If,
    While,
    Do,
    New,
    Binary(Operator),
    Sys(Service),
    /// A place in the program's functions.
    Call(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    /// A formal or a local, counted from 0 as written.
    Local(u32),
    /// Its address.
    Global(u32),
}

impl<Place: Copy> Expr<Place> {
    /// The same tree with each operation and place changed.
    pub(crate) fn map<New>(&self, change: &impl Fn(Op, Place) -> (Op, New)) -> Expr<New> {
        let (op, place) = change(self.op, self.place);
        let operands = self.operands.iter().map(|operand| with_room(|| operand.map(change)));
        Expr { op, place, operands: operands.collect() }
    }
}

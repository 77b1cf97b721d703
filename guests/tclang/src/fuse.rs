//! Joins the instructions of a common statement, such as `LDA x, LDI 2, MUL, STA y`, into one
//! operation on cells, which passes the stack by.
//!
//! A number gets a cell of its own above the program's memory, so every operand is a cell. No
//! operation spans a label, so a jump always lands at the start of one.

use std::collections::HashMap;

use crate::assembler::{Instruction, Program};
use crate::machine::MEMORY_CELLS;
use crate::opcode::{Opcode, OperandKind};

/// A cell of memory, or one that holds a number.
pub type Cell = u16;

/// `a` is the operand that was loaded last.
#[derive(Clone, Copy)]
pub enum Op {
    /// One instruction. Its label, if it has one, is an index into the operations.
    Plain(Instruction),
    Copy {
        from: Cell,
        to: Cell,
    },
    Add {
        a: Cell,
        b: Cell,
        to: Cell,
    },
    Compute {
        opcode: Opcode,
        a: Cell,
        b: Cell,
        to: Cell,
    },
    /// Bits 0, 1 and 2 of `when` say whether to jump if `a` is below, equal to and above `b`.
    Branch {
        when: u8,
        a: Cell,
        b: Cell,
        target: u32,
    },
}

/// A program as the machine runs it.
#[derive(Default)]
pub struct Fused {
    pub ops: Vec<Op>,
    /// The index of each operation's first instruction, and then the number of instructions.
    pub origins: Vec<usize>,
    pub start: usize,
    /// The cell that each number is to be put in.
    pub numbers: HashMap<i32, Cell>,
}

impl Fused {
    /// With `joins` false, each instruction stays an operation of its own.
    pub fn of(program: &Program, joins: bool) -> Fused {
        const LONGEST: usize = 4;
        let (code, mut fused, mut at) = (&program.code, Fused::default(), 0);
        while at < code.len() {
            let joinable = |index: &usize| joins && !program.labels.contains_key(index);
            let after = (at + 1..code.len()).take(LONGEST - 1).take_while(joinable).count();
            let (op, length) =
                fused.joined(&code[at..=at + after]).unwrap_or((Op::Plain(code[at]), 1));
            fused.ops.push(op);
            fused.origins.push(at);
            at += length;
        }
        fused.origins.push(at);

        let op_at = |instruction: usize| fused.origins.partition_point(|&at| at < instruction);
        for op in &mut fused.ops {
            match op {
                Op::Plain(plain) if plain.opcode.operand() == OperandKind::Label => {
                    plain.operand = op_at(plain.operand as usize) as i32;
                }
                Op::Branch { target, .. } => *target = op_at(*target as usize) as u32,
                _ => {}
            }
        }
        fused.start = op_at(program.start);
        fused
    }

    /// The operation that `code` starts with, and how many instructions it stands for.
    fn joined(&mut self, code: &[Instruction]) -> Option<(Op, usize)> {
        use Opcode::*;
        let first = self.loaded(code[0])?;
        let second = *code.get(1)?;
        match second.opcode {
            Sta => Some((Op::Copy { from: first, to: stored(second)? }, 2)),
            Bez | Bnz => Some((branch(Cne, first, self.number(0)?, second)?, 2)),
            Inc | Dec => {
                let b = self.number(if second.opcode == Inc { 1 } else { -1 })?;
                Some((Op::Add { a: first, b, to: stored(*code.get(2)?)? }, 3))
            }
            _ => {
                let (a, b, &last) = (self.loaded(second)?, first, code.get(3)?);
                let op = match (code[2].opcode, stored(last)) {
                    (Add, Some(to)) => Op::Add { a, b, to },
                    (opcode, Some(to)) if opcode.is_binary() => Op::Compute { opcode, a, b, to },
                    (opcode @ (Ceq | Cne | Clt | Cle | Cgt | Cge), _) => {
                        branch(opcode, a, b, last)?
                    }
                    _ => return None,
                };
                Some((op, 4))
            }
        }
    }

    fn loaded(&mut self, Instruction { opcode, operand }: Instruction) -> Option<Cell> {
        match opcode {
            Opcode::Lda => Some(operand as Cell),
            Opcode::Ldi => self.number(operand),
            _ => None,
        }
    }

    /// `None` once the cells for numbers have run out.
    fn number(&mut self, number: i32) -> Option<Cell> {
        let free = Cell::try_from(MEMORY_CELLS + self.numbers.len()).ok()?;
        Some(*self.numbers.entry(number).or_insert(free))
    }
}

fn stored(Instruction { opcode, operand }: Instruction) -> Option<Cell> {
    (opcode == Opcode::Sta).then_some(operand as Cell)
}

fn branch(comparison: Opcode, a: Cell, b: Cell, jump: Instruction) -> Option<Op> {
    let wanted = match jump.opcode {
        Opcode::Bez => 0,
        Opcode::Bnz => 1,
        _ => return None,
    };
    let when = (0..3).map(|bit| u8::from(comparison.apply(bit, 1) == Some(wanted)) << bit).sum();
    Some(Op::Branch { when, a, b, target: jump.operand as u32 })
}

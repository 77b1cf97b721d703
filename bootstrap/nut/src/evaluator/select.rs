//! Picks the instruction for an operator or a comparison, given where its operands are.

use super::op::{Op, Slot};
use crate::vocabulary::Operator;

/// Where a value is.
#[derive(Clone, Copy)]
pub enum Operand {
    Slot(Slot),
    Number(i32),
}

pub fn binary(operator: Operator, to: Slot, left: Slot, right: Slot) -> Op {
    match operator {
        Operator::Add => Op::Add(to, left, right),
        Operator::Sub => Op::Sub(to, left, right),
        Operator::Mul => Op::Mul(to, left, right),
        Operator::Div => Op::Div(to, left, right),
        Operator::Eq => Op::Eq(to, left, right),
        Operator::Lt => Op::Lt(to, left, right),
        Operator::Gt => Op::Lt(to, right, left),
        Operator::And => Op::And(to, left, right),
        Operator::Shr => Op::Shr(to, left, right),
        Operator::Shl => Op::Shl(to, left, right),
    }
}

pub fn binary_with_number(operator: Operator, to: Slot, left: Slot, right: i32) -> Op {
    match operator {
        Operator::Add => Op::AddNumber(to, left, right),
        Operator::Sub => Op::AddNumber(to, left, right.wrapping_neg()),
        Operator::Mul => Op::MulNumber(to, left, right),
        Operator::Div => Op::DivNumber(to, left, right),
        Operator::Eq => Op::EqNumber(to, left, right),
        Operator::Lt => Op::LtNumber(to, left, right),
        Operator::Gt => Op::GtNumber(to, left, right),
        Operator::And => Op::AndNumber(to, left, right),
        Operator::Shr => Op::ShrNumber(to, left, right),
        Operator::Shl => Op::MulNumber(to, left, 1_i32.wrapping_shl(right as u32)),
    }
}

/// The operator that gives the same value with its operands exchanged.
pub fn mirrored(operator: Operator) -> Option<Operator> {
    match operator {
        Operator::Add | Operator::Mul | Operator::Eq | Operator::And => Some(operator),
        Operator::Lt => Some(Operator::Gt),
        Operator::Gt => Some(Operator::Lt),
        Operator::Sub | Operator::Div | Operator::Shr | Operator::Shl => None,
    }
}

/// One instruction for `last`, which ends the body of a loop, and the `test` that follows it.
pub fn counting(last: Op, test: Op) -> Option<Op> {
    let (target, tested, limit, is_inclusive) = match test {
        Op::JumpLt(target, _, slot, limit) => (target, slot, Operand::Slot(limit), false),
        Op::JumpLe(target, _, slot, limit) => (target, slot, Operand::Slot(limit), true),
        Op::JumpLtNumber(target, _, slot, limit) => (target, slot, Operand::Number(limit), false),
        Op::JumpLeNumber(target, _, slot, limit) => (target, slot, Operand::Number(limit), true),
        _ => return None,
    };
    let by = match last {
        Op::AddNumber(to, from, by) if to == tested && from == tested => Operand::Number(by),
        Op::Add(to, from, by) if to == tested && from == tested => Operand::Slot(by),
        _ => return None,
    };
    let counter = u8::try_from(tested).ok()?;
    match (by, limit) {
        (_, Operand::Slot(limit)) if limit == tested => None,
        (Operand::Number(by), Operand::Slot(limit)) => {
            Some(Op::Count { target, counter, by, limit, is_inclusive })
        }
        (Operand::Number(by), Operand::Number(limit)) => {
            Some(Op::CountToNumber { target, counter, by, limit, is_inclusive })
        }
        (Operand::Slot(by), Operand::Slot(limit)) => {
            Some(Op::Stride { target, counter, by, limit, is_inclusive })
        }
        (Operand::Slot(_), Operand::Number(_)) => None,
    }
}

/// When to jump.
#[derive(Clone, Copy)]
pub struct Condition {
    /// Whether to jump if the test is true, or if it is false.
    pub when: bool,
    /// Whether the jump starts a turn of a loop.
    pub is_turn: bool,
}

impl Condition {
    pub fn negated(self) -> Self {
        Condition { when: !self.when, ..self }
    }

    /// A jump on `=`, `<` or `>`, which has no target yet.
    pub fn jump(self, comparison: Operator, left: Slot, right: Operand) -> Op {
        let Condition { when, is_turn } = self;
        match right {
            Operand::Slot(right) => match (comparison, when) {
                (Operator::Lt, true) => Op::JumpLt(0, is_turn, left, right),
                (Operator::Lt, false) => Op::JumpLe(0, is_turn, right, left),
                (Operator::Gt, true) => Op::JumpLt(0, is_turn, right, left),
                (Operator::Gt, false) => Op::JumpLe(0, is_turn, left, right),
                (_, true) => Op::JumpEq(0, is_turn, left, right),
                (_, false) => Op::JumpNe(0, is_turn, left, right),
            },
            Operand::Number(right) => match (comparison, when) {
                (Operator::Lt, true) => Op::JumpLtNumber(0, is_turn, left, right),
                (Operator::Lt, false) => Op::JumpGeNumber(0, is_turn, left, right),
                (Operator::Gt, true) => Op::JumpGtNumber(0, is_turn, left, right),
                (Operator::Gt, false) => Op::JumpLeNumber(0, is_turn, left, right),
                (_, true) => Op::JumpEqNumber(0, is_turn, left, right),
                (_, false) => Op::JumpNeNumber(0, is_turn, left, right),
            },
        }
    }
}

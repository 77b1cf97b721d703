//! Picks the instructions for one statement, by the kinds of its operands.
//!
//! Every operation has a form for slots. An operand that has no form of its own is first copied
//! into the temporary that it would have had on the stack.

use super::op::{Global, Op, Pc, Slot};
use super::{Outcomes, Program};
use crate::flat::{Action, Address, Condition, Operand, Place, Statement};
use crate::runtime::extension::Operator;
use crate::{BinaryOp, FrameSize, Word};

/// An operand as instructions can name it.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Slot(Slot),
    Global(Global),
    Const(Word),
    /// The frame's floor plus this.
    Address(Word),
}

pub(super) struct Selector<'a> {
    pub counts_steps: bool,
    program: &'a mut Program,
    size: FrameSize,
    /// Something may jump here, so the instruction before must stay as it is.
    barrier: Pc,
    /// Of the statement at hand: its position on the tape, and its first free temporary.
    position: u32,
    spare: Slot,
}

impl<'a> Selector<'a> {
    pub fn new(program: &'a mut Program, size: FrameSize, counts_steps: bool) -> Self {
        Selector { barrier: program.next_pc(), program, size, counts_steps, position: 0, spare: 0 }
    }

    pub fn next_pc(&self) -> Pc {
        self.program.next_pc()
    }

    pub fn bar_fusion(&mut self) {
        self.barrier = self.next_pc();
    }

    pub fn step(&mut self, statement: Statement) {
        if self.counts_steps {
            self.program.push(Op::Step, statement.position);
        }
    }

    pub fn offer(&mut self, statement: Statement, function: usize, wait: u32) {
        let spot = self.program.waits.len() as u32;
        self.program.waits.push(wait);
        self.program.push(Op::Offer { spot, function: function as u32 }, statement.position);
    }

    pub fn jump(&mut self, statement: Statement, target: usize) {
        self.program.push(Op::Jump(target as Pc), statement.position);
    }

    /// Emits a statement that is no label and no jump.
    pub fn straight(&mut self, statement: Statement) {
        self.begin(statement);
        let op = match statement.action {
            Action::Move(to, value) => match (self.place(to), self.value(value)) {
                (Value::Slot(to), value) => copy(to, value),
                (Value::Global(to), Value::Const(word)) => Op::SetGlobalConst(to, word),
                (to, value) => {
                    let value = self.in_slot(value, self.spare);
                    set_global(to, value)
                }
            },
            Action::Binary(to, op, left, right) => {
                let (to, left, right) = (self.place(to), self.value(left), self.value(right));
                match (to, op, right) {
                    (Value::Global(global), BinaryOp::Add, Value::Slot(slot)) if left == to => {
                        Op::RaiseGlobal(global, slot)
                    }
                    (Value::Global(global), BinaryOp::Add, Value::Const(word)) if left == to => {
                        Op::RaiseGlobalConst(global, word)
                    }
                    _ => self.assign(to, |this, to| this.binary(to, op, left, right)),
                }
            }
            Action::Extension(to, operator, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.assign(self.place(to), |this, to| this.extension(to, operator, left, right))
            }
            Action::Load(to, from) => self.assign(self.place(to), |this, to| this.load(to, from)),
            Action::Store(to, value) => self.store(to, self.value(value)),
            Action::Call(function) => {
                self.step(statement);
                self.call(function)
            }
            Action::Builtin(builtin, arguments) => {
                Op::Builtin { builtin, arguments: arguments as u8, result: self.spare }
            }
            Action::CallIndirect(arguments) => Op::CallIndirect {
                function: self.spare - arguments as Slot,
                arguments: arguments as u16,
            },
            Action::Return(value) => {
                let top = (self.size.deepest + self.size.locals + self.size.parameters) as Slot;
                match self.value(value) {
                    Value::Const(word) => Op::ReturnConst(top, word),
                    value => Op::Return(top, self.in_slot(value, self.spare)),
                }
            }
            Action::Label(_) | Action::Jump(_) | Action::Branch(..) | Action::Repeat(_) => {
                unreachable!("control flow is laid out by the caller")
            }
        };
        self.emit(op);
    }

    /// Emits a jump to the statement `target` for when `condition` holds.
    pub fn branch(&mut self, statement: Statement, condition: Condition, target: usize) {
        use BinaryOp::*;
        self.begin(statement);
        let to = target as Pc;
        let (left, right) = (self.value(condition.left), self.value(condition.right));
        let (op, x, right) = self.slot_first(condition.op, left, right);
        let branch = match (op, right) {
            (Eq, Value::Const(k)) => Op::IfEqConst(x, k, to),
            (Neq, Value::Const(k)) => Op::IfNeqConst(x, k, to),
            (Lt, Value::Const(k)) => Op::IfLtConst(x, k, to),
            (Gt, Value::Const(k)) => Op::IfGtConst(x, k, to),
            (Leq, Value::Const(k)) => {
                k.checked_add(1).map_or(Op::Jump(to), |k| Op::IfLtConst(x, k, to))
            }
            (Geq, Value::Const(k)) => {
                k.checked_sub(1).map_or(Op::Jump(to), |k| Op::IfGtConst(x, k, to))
            }
            (Eq, Value::Global(g)) => Op::IfEqGlobal(x, g, to),
            (Neq, Value::Global(g)) => Op::IfNeqGlobal(x, g, to),
            (Lt, Value::Global(g)) => Op::IfLtGlobal(x, g, to),
            (Leq, Value::Global(g)) => Op::IfLeqGlobal(x, g, to),
            (Gt, Value::Global(g)) => Op::IfGtGlobal(x, g, to),
            (Geq, Value::Global(g)) => Op::IfGeqGlobal(x, g, to),
            _ => match (op, self.second_slot(x, right)) {
                (Eq, y) => Op::IfEq(x, y, to),
                (Neq, y) => Op::IfNeq(x, y, to),
                (Lt, y) => Op::IfLt(x, y, to),
                (Leq, y) => Op::IfLeq(x, y, to),
                (Gt, y) => Op::IfLt(y, x, to),
                (_, y) => Op::IfLeq(y, x, to),
            },
        };
        if self.next_pc() > self.barrier
            && let Some(last) = self.program.ops.last_mut()
            && let Some(fused) = last.fused_with(branch, self.size.deepest)
        {
            *last = fused;
        } else {
            self.emit(branch);
        }
        // A copy of a loop's test jumps to just after the original.
        self.bar_fusion();
    }

    fn binary(&mut self, to: Slot, op: BinaryOp, left: Value, right: Value) -> Op {
        use BinaryOp::*;
        if let (Sub, Value::Const(k)) = (op, left) {
            return Op::SubFromConst(to, self.in_slot(right, self.spare), k);
        }
        let (op, x, right) = self.slot_first(op, left, right);
        match (op, right) {
            (_, Value::Const(k)) => with_const(to, op, x, k),
            (Add, Value::Global(g)) => Op::AddGlobal(to, x, g),
            (Mul, Value::Global(g)) => Op::MulGlobal(to, x, g),
            (Add, Value::Address(offset)) => Op::AddAddress(to, x, offset),
            _ => with_slot(to, op, x, self.second_slot(x, right)),
        }
    }

    fn extension(&mut self, to: Slot, operator: Operator, left: Value, right: Value) -> Op {
        use Operator::*;
        let (x, right) = match (operator, left, right) {
            (RealAdd | RealMul, Value::Const(_), Value::Slot(y)) => (y, left),
            _ => (self.in_slot(left, self.spare), right),
        };
        let holds = || Outcomes::of(operator).expect("the other operators compare");
        match (operator, right) {
            (ToReal, _) => Op::ToReal(to, x),
            (ToInteger, _) => Op::ToInteger(to, x),
            (RealAdd, Value::Const(k)) => Op::RealAddConst(to, x, k),
            (RealSub, Value::Const(k)) => Op::RealSubConst(to, x, k),
            (RealMul, Value::Const(k)) => Op::RealMulConst(to, x, k),
            (RealDiv, Value::Const(k)) => Op::RealDivConst(to, x, k),
            (Quotient, Value::Const(k)) => Op::QuotientConst(to, x, k),
            (Index, Value::Const(k)) => Op::IndexConst(to, x, k),
            (_, Value::Const(k)) => Op::RealCompareConst(to, holds(), x, k),
            _ => match (operator, self.second_slot(x, right)) {
                (RealAdd, y) => Op::RealAdd(to, x, y),
                (RealSub, y) => Op::RealSub(to, x, y),
                (RealMul, y) => Op::RealMul(to, x, y),
                (RealDiv, y) => Op::RealDiv(to, x, y),
                (Quotient, y) => Op::Quotient(to, x, y),
                (Index, y) => Op::Index(to, x, y),
                (_, y) => Op::RealCompare(to, holds(), x, y),
            },
        }
    }

    /// Gets the left operand into a slot, by exchanging the two if that saves a copy.
    fn slot_first(&mut self, op: BinaryOp, left: Value, right: Value) -> (BinaryOp, Slot, Value) {
        match (left, right, op.mirrored()) {
            (Value::Slot(x), ..) => (op, x, right),
            (_, Value::Slot(y), Some(mirrored)) => (mirrored, y, left),
            _ => (op, self.in_slot(left, self.spare), right),
        }
    }

    /// Gets the other operand into a slot, when one is in `taken`.
    fn second_slot(&mut self, taken: Slot, value: Value) -> Slot {
        self.in_slot(value, self.spare.wrapping_sub(Slot::from(taken == self.spare)))
    }

    fn load(&mut self, to: Slot, from: Address) -> Op {
        match self.terms(from) {
            (Value::Global(g), None) => Op::LoadViaGlobal(to, g, from.offset),
            (Value::Global(g), Some(i)) => Op::LoadIndexedViaGlobal(to, g, i, from.offset),
            (base, None) => Op::Load(to, self.in_slot(base, self.spare), from.offset),
            (base, Some(i)) => Op::LoadIndexed(to, self.in_slot(base, self.spare), i, from.offset),
        }
    }

    fn store(&mut self, to: Address, value: Value) -> Op {
        let (base, index) = self.terms(to);
        if let (Value::Const(word), Some(i)) = (value, index)
            && let Ok(k) = i32::try_from(word)
        {
            return match base {
                Value::Global(g) => Op::StoreConstIndexedViaGlobal(g, i, to.offset, k),
                _ => Op::StoreConstIndexed(self.in_slot(base, self.spare), i, to.offset, k),
            };
        }
        let value = self.in_slot(value, self.spare - 1);
        match (base, index) {
            (Value::Global(g), None) => Op::StoreViaGlobal(g, to.offset, value),
            (Value::Global(g), Some(i)) => Op::StoreIndexedViaGlobal(g, i, to.offset, value),
            (_, None) => Op::Store(self.in_slot(base, self.spare), to.offset, value),
            (_, Some(i)) => Op::StoreIndexed(self.in_slot(base, self.spare), i, to.offset, value),
        }
    }

    /// An address's base and index. With an index, the base is a slot or a global.
    fn terms(&mut self, address: Address) -> (Value, Option<Slot>) {
        match (self.value(address.base), address.index.map(|index| self.value(index))) {
            (base, None) => (base, None),
            (base @ (Value::Slot(_) | Value::Global(_)), Some(Value::Slot(index)))
            | (Value::Slot(index), Some(base @ Value::Global(_))) => (base, Some(index)),
            (base @ Value::Global(_), Some(index @ Value::Global(_))) => {
                (base, Some(self.in_slot(index, self.spare)))
            }
            (base, Some(index)) => {
                let sum = self.binary(self.spare, BinaryOp::Add, base, index);
                self.emit(sum);
                (Value::Slot(self.spare), None)
            }
        }
    }

    fn call(&self, function: usize) -> Op {
        let callee = self.program.size(function);
        // The first argument is the word after `sp`, and the last lies in `spare`.
        let sp = i64::from(self.spare) - callee.parameters as i64;
        let floor = sp - (callee.locals + callee.deepest) as i64;
        // A frame too large for slots runs from its tape, which zeroes the locals itself.
        let locals = if super::fits_in_slots(callee) { callee.locals as u16 } else { 0 };
        let first_local = (callee.deepest + 1) as Slot;
        Op::Call { first_local, locals, descent: -floor as i32, entry: function as Pc }
    }

    /// The last instruction of a computation whose result goes to a slot or a global.
    fn assign(&mut self, to: Value, compute: impl FnOnce(&mut Self, Slot) -> Op) -> Op {
        if let Value::Slot(to) = to {
            return compute(self, to);
        }
        let op = compute(self, self.spare);
        self.emit(op);
        set_global(to, self.spare)
    }

    fn in_slot(&mut self, value: Value, spare: Slot) -> Slot {
        if let Value::Slot(slot) = value {
            return slot;
        }
        self.emit(copy(spare, value));
        spare
    }

    fn value(&self, operand: Operand) -> Value {
        match operand {
            Operand::Const(word) => Value::Const(word),
            Operand::Place(place) => self.place(place),
            Operand::FrameAddress(offset) => {
                Value::Address(offset.wrapping_add(self.size.deepest as Word))
            }
        }
    }

    fn place(&self, place: Place) -> Value {
        match place {
            Place::Frame(offset) => Value::Slot((self.size.deepest as i32 + offset) as Slot),
            Place::Global(address) => Value::Global(address),
        }
    }

    fn begin(&mut self, statement: Statement) {
        self.position = statement.position;
        self.spare = (self.size.deepest - 1 - statement.depth as usize) as Slot;
    }

    fn emit(&mut self, op: Op) {
        self.program.push(op, self.position);
    }
}

fn copy(to: Slot, value: Value) -> Op {
    match value {
        Value::Slot(from) => Op::Move(to, from),
        Value::Global(global) => Op::GetGlobal(to, global),
        Value::Const(word) => Op::Const(to, word),
        Value::Address(offset) => Op::Address(to, offset),
    }
}

fn set_global(to: Value, from: Slot) -> Op {
    let Value::Global(global) = to else { unreachable!("a place is a slot or a global") };
    Op::SetGlobal(global, from)
}

fn with_slot(to: Slot, op: BinaryOp, x: Slot, y: Slot) -> Op {
    match op {
        BinaryOp::Add => Op::Add(to, x, y),
        BinaryOp::Sub => Op::Sub(to, x, y),
        BinaryOp::Mul => Op::Mul(to, x, y),
        BinaryOp::Div => Op::Div(to, x, y),
        BinaryOp::Mod => Op::Mod(to, x, y),
        BinaryOp::And => Op::And(to, x, y),
        BinaryOp::Or => Op::Or(to, x, y),
        BinaryOp::Xor => Op::Xor(to, x, y),
        BinaryOp::Eq => Op::Eq(to, x, y),
        BinaryOp::Neq => Op::Neq(to, x, y),
        BinaryOp::Lt => Op::Lt(to, x, y),
        BinaryOp::Leq => Op::Leq(to, x, y),
        BinaryOp::Gt => Op::Lt(to, y, x),
        BinaryOp::Geq => Op::Leq(to, y, x),
        BinaryOp::Lshift => Op::Lshift(to, x, y),
        BinaryOp::Rshift => Op::Rshift(to, x, y),
    }
}

fn with_const(to: Slot, op: BinaryOp, x: Slot, k: Word) -> Op {
    let power_of_two = k > 0 && k.count_ones() == 1;
    match op {
        BinaryOp::Add => Op::AddConst(to, x, k),
        BinaryOp::Sub => Op::AddConst(to, x, k.wrapping_neg()),
        BinaryOp::Mul => Op::MulConst(to, x, k),
        // Both round down.
        BinaryOp::Div if power_of_two => Op::RshiftConst(to, x, k.trailing_zeros().into()),
        BinaryOp::Div => Op::DivConst(to, x, k),
        BinaryOp::Mod if power_of_two => Op::ModMask(to, x, k - 1),
        BinaryOp::Mod => Op::ModConst(to, x, k),
        BinaryOp::And => Op::AndConst(to, x, k),
        BinaryOp::Or => Op::OrConst(to, x, k),
        BinaryOp::Xor => Op::XorConst(to, x, k),
        BinaryOp::Eq => Op::EqConst(to, x, k),
        BinaryOp::Neq => Op::NeqConst(to, x, k),
        BinaryOp::Lt => Op::LtConst(to, x, k),
        BinaryOp::Leq => Op::LeqConst(to, x, k),
        BinaryOp::Gt => Op::GtConst(to, x, k),
        BinaryOp::Geq => Op::GeqConst(to, x, k),
        BinaryOp::Lshift => Op::LshiftConst(to, x, k),
        BinaryOp::Rshift => Op::RshiftConst(to, x, k),
    }
}

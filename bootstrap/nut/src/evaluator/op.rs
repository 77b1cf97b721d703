//! The evaluator's own instructions, which name their operands by their place in the frame.

use crate::limits::{MAX_DEPTH, MAX_VARIABLES};
use crate::vocabulary::Service;

/// A word of a frame. Slot 0 holds where to return to; then come the variables, and then a slot
/// for each waiting form and each of its operands so far.
pub type Slot = u32;

/// A place in the code.
pub type Target = u32;

/// No frame has more slots. It is a power of two, so that masking a slot proves it in bounds.
pub const WINDOW: usize = ((MAX_DEPTH + 4) * (MAX_VARIABLES + 1)).next_power_of_two();

/// The first operand is where the result goes. An `i32` is a constant, or the address of a global.
/// The `bool` of a jump says that taking it starts a turn of a loop, and so is a step.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Move(Slot, Slot),
    Number(Slot, i32),
    Load(Slot, i32),
    Store(i32, Slot),

    Add(Slot, Slot, Slot),
    Sub(Slot, Slot, Slot),
    Mul(Slot, Slot, Slot),
    Div(Slot, Slot, Slot),
    Eq(Slot, Slot, Slot),
    Lt(Slot, Slot, Slot),
    And(Slot, Slot, Slot),
    Shr(Slot, Slot, Slot),
    Shl(Slot, Slot, Slot),
    AddNumber(Slot, Slot, i32),
    MulNumber(Slot, Slot, i32),
    DivNumber(Slot, Slot, i32),
    EqNumber(Slot, Slot, i32),
    LtNumber(Slot, Slot, i32),
    GtNumber(Slot, Slot, i32),
    AndNumber(Slot, Slot, i32),
    ShrNumber(Slot, Slot, i32),

    /// The result, the array and the index.
    Vec(Slot, Slot, Slot),
    VecField(Slot, Slot, i32),
    VecGlobal(Slot, i32, Slot),
    /// The array, the index and the value.
    Setv(Slot, Slot, Slot),
    SetvField(Slot, i32, Slot),
    SetvNumber(Slot, Slot, i32),
    SetvGlobal(i32, Slot, Slot),

    Jump(Target),
    JumpEq(Target, bool, Slot, Slot),
    JumpNe(Target, bool, Slot, Slot),
    JumpLt(Target, bool, Slot, Slot),
    JumpLe(Target, bool, Slot, Slot),
    JumpEqNumber(Target, bool, Slot, i32),
    JumpNeNumber(Target, bool, Slot, i32),
    JumpLtNumber(Target, bool, Slot, i32),
    JumpLeNumber(Target, bool, Slot, i32),
    JumpGtNumber(Target, bool, Slot, i32),
    JumpGeNumber(Target, bool, Slot, i32),

    /// An addition to a counter, with the test of a loop that follows it. If it does not jump, that
    /// test is made in the usual way.
    Count {
        target: Target,
        counter: u8,
        by: i32,
        limit: Slot,
        is_inclusive: bool,
    },
    CountToNumber {
        target: Target,
        counter: u8,
        by: i32,
        limit: i32,
        is_inclusive: bool,
    },
    Stride {
        target: Target,
        counter: u8,
        by: Slot,
        limit: Slot,
        is_inclusive: bool,
    },

    /// The callee's frame starts at `link`, and its arguments are in place.
    Call {
        target: Target,
        callee: Callee,
        link: Slot,
        result: Slot,
    },
    /// Moves the arguments that follow `link` into this frame, which the callee takes over.
    TailCall {
        target: Target,
        callee: Callee,
        link: Slot,
    },
    /// All that is left of a call whose function has been inlined, when steps are counted.
    Step,
    /// Zeroes the locals.
    Clear {
        first: Slot,
        end: Slot,
    },
    Return(Slot),

    New(Slot, Slot),
    Sys(Slot, Service, Slot),
    /// Where `main` returns to.
    Finish,
}

/// What a call must know of its function.
#[derive(Clone, Copy, Debug)]
pub struct Callee {
    pub arity: u8,
    pub variables: u8,
    pub makes_calls: bool,
}

impl Op {
    /// Where a jump or a call goes.
    pub fn target_mut(&mut self) -> Option<&mut Target> {
        match self {
            Op::Jump(target)
            | Op::JumpEq(target, ..)
            | Op::JumpNe(target, ..)
            | Op::JumpLt(target, ..)
            | Op::JumpLe(target, ..)
            | Op::JumpEqNumber(target, ..)
            | Op::JumpNeNumber(target, ..)
            | Op::JumpLtNumber(target, ..)
            | Op::JumpLeNumber(target, ..)
            | Op::JumpGtNumber(target, ..)
            | Op::JumpGeNumber(target, ..)
            | Op::Call { target, .. }
            | Op::TailCall { target, .. } => Some(target),
            _ => None,
        }
    }
}

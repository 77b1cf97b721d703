//! Flat code: a function as three-address statements with labels, for any back end to start from.
//!
//! Where the depth of the stack is the same every time an instruction runs, each temporary has a
//! fixed place in the frame, and most pushes need not happen: `i : .i + 1` is one statement.
//! Variables stay at their real addresses, so a store through a pointer reaches them.
//!
//! A temporary is written once and read once, except across a label or an indirect call. At those,
//! the whole stack is in memory just as the manual has it, so engines can hand over there.

mod lower;
mod shape;
mod sum;

use crate::runtime::extension::Operator;
use crate::{BinaryOp, Builtin, Word};

pub use lower::lower;
pub use shape::Shape;

/// A word that can be read and written without a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The word at `fp` plus this: a variable if positive, a temporary if negative.
    Frame(i32),
    /// One of the first 65,536 words of static data.
    Global(u16),
}

impl Place {
    /// The temporary that has `depth` others beneath it.
    pub fn temporary(depth: usize) -> Place {
        Place::Frame(-1 - depth as i32)
    }
}

/// A value that is at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// This word.
    Const(Word),
    /// What the place holds now.
    Place(Place),
    /// `fp` plus this.
    FrameAddress(Word),
}

/// The address `base + index + offset`, which may lie outside memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    /// The first term.
    pub base: Operand,
    /// A second term.
    pub index: Option<Operand>,
    /// A constant term.
    pub offset: i32,
}

/// A comparison of two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    /// One of the six comparisons.
    pub op: BinaryOp,
    /// What stands on its left.
    pub left: Operand,
    /// What stands on its right.
    pub right: Operand,
}

impl Condition {
    /// The condition that holds exactly when this one does not.
    #[must_use]
    pub fn negated(self) -> Condition {
        Condition { op: self.op.negated().expect("a condition is a comparison"), ..self }
    }
}

/// A target of jumps, named by the position on the tape at which it goes on.
pub type Label = u32;

/// What a statement does. A call finds its arguments in the temporaries from the statement's
/// `depth` on, the last argument first, and leaves its result in the first of those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Copies a value.
    Move(Place, Operand),
    /// `place = left OP right`
    Binary(Place, BinaryOp, Operand, Operand),
    /// `place = left OP right`, for the extension. An operator of one word ignores `right`.
    Extension(Place, Operator, Operand, Operand),
    /// `place = memory[address]`
    Load(Place, Address),
    /// `memory[address] = value`
    Store(Address, Operand),
    /// Marks where jumps arrive.
    Label(Label),
    /// Jumps forward.
    Jump(Label),
    /// Jumps forward if the condition holds.
    Branch(Condition, Label),
    /// Takes a step and jumps back to the head of a loop.
    Repeat(Label),
    /// Calls the function with this index.
    Call(usize),
    /// Calls a built-in with this many arguments.
    Builtin(Builtin, usize),
    /// Calls the function whose index lies on top of this many arguments. The count is a guess: if
    /// the callee declares another, the caller must go on from the tape, at this instruction.
    CallIndirect(usize),
    /// Returns a value.
    Return(Operand),
}

impl Action {
    /// The places that it names as operands. A call does not name its arguments.
    pub fn reads(self) -> impl Iterator<Item = Place> {
        let operands = match self {
            Action::Move(_, x) | Action::Return(x) => [Some(x), None, None],
            Action::Binary(_, _, x, y)
            | Action::Extension(_, _, x, y)
            | Action::Branch(Condition { left: x, right: y, .. }, _) => [Some(x), Some(y), None],
            Action::Load(_, from) => [Some(from.base), from.index, None],
            Action::Store(to, x) => [Some(to.base), to.index, Some(x)],
            _ => [None; 3],
        };
        operands.into_iter().filter_map(|operand| match operand? {
            Operand::Place(place) => Some(place),
            _ => None,
        })
    }

    /// The place that it names for its result.
    pub fn writes(self) -> Option<Place> {
        match self {
            Action::Move(to, _)
            | Action::Binary(to, ..)
            | Action::Extension(to, ..)
            | Action::Load(to, _) => Some(to),
            _ => None,
        }
    }
}

/// One step of flat code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Statement {
    /// What it does.
    pub action: Action,
    /// The instruction of the tape that it stands for, which gives its faults their line.
    pub position: u32,
    /// How many temporaries lie beneath its operands. A back end may keep the left operand or the
    /// address in the next one. In the one after, it may keep a stored value, or the right operand
    /// of any operator but `+` unless that is a constant.
    pub depth: u32,
}

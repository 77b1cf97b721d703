//! The interpreter's instructions. The destination comes first and a jump's target last.

use super::Outcomes;
use crate::{Builtin, Word};

/// A word of the running frame, counted from the frame's floor.
pub type Slot = u16;
/// The address of a global.
pub type Global = u16;
/// An index into the program's instructions.
pub type Pc = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Move(Slot, Slot),
    Const(Slot, Word),
    GetGlobal(Slot, Global),
    SetGlobal(Global, Slot),
    SetGlobalConst(Global, Word),
    /// The frame's floor plus a constant: the address of a local.
    Address(Slot, Word),

    Add(Slot, Slot, Slot),
    Sub(Slot, Slot, Slot),
    Mul(Slot, Slot, Slot),
    Div(Slot, Slot, Slot),
    Mod(Slot, Slot, Slot),
    And(Slot, Slot, Slot),
    Or(Slot, Slot, Slot),
    Xor(Slot, Slot, Slot),
    Eq(Slot, Slot, Slot),
    Neq(Slot, Slot, Slot),
    Lt(Slot, Slot, Slot),
    Leq(Slot, Slot, Slot),
    Lshift(Slot, Slot, Slot),
    Rshift(Slot, Slot, Slot),

    AddConst(Slot, Slot, Word),
    MulConst(Slot, Slot, Word),
    DivConst(Slot, Slot, Word),
    ModConst(Slot, Slot, Word),
    /// The remainder by a power of two, given as the mask of the bits below it.
    ModMask(Slot, Slot, Word),
    AndConst(Slot, Slot, Word),
    OrConst(Slot, Slot, Word),
    XorConst(Slot, Slot, Word),
    EqConst(Slot, Slot, Word),
    NeqConst(Slot, Slot, Word),
    LtConst(Slot, Slot, Word),
    LeqConst(Slot, Slot, Word),
    GtConst(Slot, Slot, Word),
    GeqConst(Slot, Slot, Word),
    LshiftConst(Slot, Slot, Word),
    RshiftConst(Slot, Slot, Word),
    /// The constant minus the slot.
    SubFromConst(Slot, Slot, Word),

    AddGlobal(Slot, Slot, Global),
    MulGlobal(Slot, Slot, Global),
    /// A slot plus what [`Op::Address`] gives.
    AddAddress(Slot, Slot, Word),
    /// Adds to a global in place.
    RaiseGlobal(Global, Slot),
    RaiseGlobalConst(Global, Word),

    RealAdd(Slot, Slot, Slot),
    RealSub(Slot, Slot, Slot),
    RealMul(Slot, Slot, Slot),
    RealDiv(Slot, Slot, Slot),
    RealCompare(Slot, Outcomes, Slot, Slot),
    Quotient(Slot, Slot, Slot),
    Index(Slot, Slot, Slot),
    RealAddConst(Slot, Slot, Word),
    RealSubConst(Slot, Slot, Word),
    RealMulConst(Slot, Slot, Word),
    RealDivConst(Slot, Slot, Word),
    RealCompareConst(Slot, Outcomes, Slot, Word),
    QuotientConst(Slot, Slot, Word),
    IndexConst(Slot, Slot, Word),
    ToReal(Slot, Slot),
    ToInteger(Slot, Slot),

    // An address is the sum of a base, perhaps an index, and an offset.
    Load(Slot, Slot, i32),
    LoadIndexed(Slot, Slot, Slot, i32),
    LoadViaGlobal(Slot, Global, i32),
    LoadIndexedViaGlobal(Slot, Global, Slot, i32),
    Store(Slot, i32, Slot),
    StoreIndexed(Slot, Slot, i32, Slot),
    StoreViaGlobal(Global, i32, Slot),
    StoreIndexedViaGlobal(Global, Slot, i32, Slot),
    StoreConstIndexed(Slot, Slot, i32, i32),
    StoreConstIndexedViaGlobal(Global, Slot, i32, i32),

    Jump(Pc),
    IfEq(Slot, Slot, Pc),
    IfNeq(Slot, Slot, Pc),
    IfLt(Slot, Slot, Pc),
    IfLeq(Slot, Slot, Pc),
    IfEqConst(Slot, Word, Pc),
    IfNeqConst(Slot, Word, Pc),
    IfLtConst(Slot, Word, Pc),
    IfGtConst(Slot, Word, Pc),
    IfEqGlobal(Slot, Global, Pc),
    IfNeqGlobal(Slot, Global, Pc),
    IfLtGlobal(Slot, Global, Pc),
    IfLeqGlobal(Slot, Global, Pc),
    IfGtGlobal(Slot, Global, Pc),
    IfGeqGlobal(Slot, Global, Pc),
    IfReal(Outcomes, Slot, Slot, Pc),
    IfRealConst(Outcomes, Slot, Word, Pc),

    // The end of a counting loop: adds a constant to the slot, and then compares as `If…` does.
    CountNeq(Slot, i16, Slot, Pc),
    CountLt(Slot, i16, Slot, Pc),
    CountLeq(Slot, i16, Slot, Pc),
    CountNeqConst(Slot, i16, i32, Pc),
    CountLtConst(Slot, i16, i32, Pc),
    CountGtConst(Slot, i16, i32, Pc),
    CountLtGlobal(Slot, i16, Global, Pc),
    CountLeqGlobal(Slot, i16, Global, Pc),

    /// Takes a step. Present only when steps are limited.
    Step,
    /// Counts a call or a turn, and when its wait is over offers the spot to the faster tier.
    Offer {
        spot: u32,
        function: u32,
    },
    /// Lowers the floor by `descent`, zeroes the callee's `locals` from `first_local`, and jumps.
    Call {
        first_local: Slot,
        locals: u16,
        descent: i32,
        entry: Pc,
    },
    /// `function` holds the callee's index, just below its arguments.
    CallIndirect {
        function: Slot,
        arguments: u16,
    },
    /// The arguments lie from `result` downward, the last one first.
    Builtin {
        builtin: Builtin,
        arguments: u8,
        result: Slot,
    },
    /// Copies the value into the frame's top word, where the caller expects it, and returns.
    Return(Slot, Slot),
    ReturnConst(Slot, Word),

    /// The whole body of a function that runs from its tape, by its index.
    Stepwise(u32),
    /// Where a call returns to when its caller runs from its tape.
    Resume,
    /// Where `init` and handlers return to.
    Finish,
}

// Four instructions to a cache line.
const _: () = assert!(size_of::<Op>() == 16);

impl Op {
    /// The target of a jump within a function.
    pub fn target_mut(&mut self) -> Option<&mut Pc> {
        use Op::*;
        match self {
            Jump(target)
            | IfEq(.., target)
            | IfNeq(.., target)
            | IfLt(.., target)
            | IfLeq(.., target)
            | IfEqConst(.., target)
            | IfNeqConst(.., target)
            | IfLtConst(.., target)
            | IfGtConst(.., target)
            | IfEqGlobal(.., target)
            | IfNeqGlobal(.., target)
            | IfLtGlobal(.., target)
            | IfLeqGlobal(.., target)
            | IfGtGlobal(.., target)
            | IfGeqGlobal(.., target)
            | IfReal(.., target)
            | IfRealConst(.., target)
            | CountNeq(.., target)
            | CountLt(.., target)
            | CountLeq(.., target)
            | CountNeqConst(.., target)
            | CountLtConst(.., target)
            | CountGtConst(.., target)
            | CountLtGlobal(.., target)
            | CountLeqGlobal(.., target) => Some(target),
            _ => None,
        }
    }

    /// One instruction that does `self` and then the conditional jump `branch`, if there is one.
    /// The slots below `temporaries` are read only once.
    pub fn fused_with(self, branch: Op, temporaries: usize) -> Option<Op> {
        self.counting(branch).or_else(|| self.comparing_reals(branch, temporaries))
    }

    fn comparing_reals(self, branch: Op, temporaries: usize) -> Option<Op> {
        use Op::*;
        let (IfEqConst(tested, 0, to) | IfNeqConst(tested, 0, to)) = branch else { return None };
        let jumps =
            |holds: Outcomes| if let IfEqConst(..) = branch { holds.negated() } else { holds };
        let (result, fused) = match self {
            RealCompare(result, holds, x, y) => (result, IfReal(jumps(holds), x, y, to)),
            RealCompareConst(result, holds, x, k) => (result, IfRealConst(jumps(holds), x, k, to)),
            _ => return None,
        };
        (result == tested && usize::from(result) < temporaries).then_some(fused)
    }

    fn counting(self, branch: Op) -> Option<Op> {
        use Op::*;
        let AddConst(counter, source, stride) = self else { return None };
        let stride = i16::try_from(stride).ok().filter(|_| counter == source)?;
        let (compared, fused) = match branch {
            IfNeq(x, y, to) => (x, CountNeq(x, stride, y, to)),
            IfLt(x, y, to) => (x, CountLt(x, stride, y, to)),
            IfLeq(x, y, to) => (x, CountLeq(x, stride, y, to)),
            IfNeqConst(x, k, to) => (x, CountNeqConst(x, stride, k.try_into().ok()?, to)),
            IfLtConst(x, k, to) => (x, CountLtConst(x, stride, k.try_into().ok()?, to)),
            IfGtConst(x, k, to) => (x, CountGtConst(x, stride, k.try_into().ok()?, to)),
            IfLtGlobal(x, g, to) => (x, CountLtGlobal(x, stride, g, to)),
            IfLeqGlobal(x, g, to) => (x, CountLeqGlobal(x, stride, g, to)),
            _ => return None,
        };
        (compared == counter).then_some(fused)
    }
}

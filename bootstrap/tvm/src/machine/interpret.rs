//! The interpreter's inner loop.
//!
//! It is safe code with few bounds checks. The frame and the globals are each seen through a
//! window of 65,536 cells, which a 16-bit index cannot leave. The windows overlap the view of all
//! memory that computed addresses use, so a store through a pointer reaches any variable.

use std::cell::Cell;
use std::hint::cold_path;

use super::{Frame, Machine};
use crate::fused::{Op, Pc, Slot};
use crate::runtime::WINDOW;
use crate::runtime::extension::Operator;
use crate::{BinaryOp, Word};

/// Why the inner loop stopped. The machine's `pc` is then just past the instruction.
pub(super) enum Exit {
    /// The instruction is one for the outer loop.
    Outer,
    DivisionByZero,
    OutsideMemory(Word),
    /// The operator has no value for these operands.
    Undefined(Operator, Word, Word),
    StackOverflow,
    StepsSpent,
}

type Window = [Cell<Word>; WINDOW];

fn window(cells: &[Cell<Word>], start: usize) -> &Window {
    cells[start..start + WINDOW].try_into().expect("the slice has a window's length")
}

impl Machine<'_> {
    /// Runs instructions from `self.pc` until one needs more than memory and the shadow stack.
    #[inline(never)]
    pub(super) fn interpret(&mut self) -> Exit {
        // The code's length is a power of two, so a mask can stand in for a bounds check.
        let last_pc = self.program.ops.len().checked_sub(1).expect("a program has code");
        let ops = &self.program.ops[..=last_pc];
        let heap_end = self.runtime.heap_end() as isize;
        let cells = self.runtime.memory.cells();
        let globals = window(cells, 0);
        let memory = &cells[..cells.len() - WINDOW];
        let (mut pc, mut floor) = (self.pc as usize, self.floor);
        let mut frame = window(cells, floor);

        let exit = 'run: loop {
            macro_rules! slot {
                ($slot:expr) => {
                    frame[usize::from($slot)].get()
                };
            }
            macro_rules! global {
                ($global:expr) => {
                    globals[usize::from($global)].get()
                };
            }
            macro_rules! set {
                ($slot:expr, $value:expr) => {
                    frame[usize::from($slot)].set($value)
                };
            }
            macro_rules! exit {
                ($exit:expr) => {{
                    cold_path();
                    break 'run $exit;
                }};
            }
            macro_rules! apply {
                ($to:expr, $op:ident, $x:expr, $y:expr) => {
                    match BinaryOp::$op.apply($x, $y) {
                        Some(word) => set!($to, word),
                        None => exit!(Exit::DivisionByZero),
                    }
                };
            }
            macro_rules! extension {
                ($to:expr, $op:ident, $x:expr, $y:expr) => {
                    match Operator::$op.apply($x, $y) {
                        Some(word) => set!($to, word),
                        None => exit!(Exit::Undefined(Operator::$op, $x, $y)),
                    }
                };
            }
            macro_rules! cell_at {
                ($offset:expr, $($term:expr),+) => {{
                    let address = Word::from($offset)$(.wrapping_add($term))+;
                    match usize::try_from(address as u64).ok().and_then(|index| memory.get(index)) {
                        Some(cell) => cell,
                        None => exit!(Exit::OutsideMemory(address)),
                    }
                }};
            }
            // The hint keeps this a branch, which the processor predicts. A conditional move
            // would make every later instruction wait for the comparison.
            macro_rules! jump_if {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        pc = $target as usize;
                    } else {
                        cold_path();
                    }
                };
            }
            macro_rules! count {
                ($counter:expr, $stride:expr, $compare:tt, $limit:expr, $target:expr) => {{
                    let count = slot!($counter).wrapping_add($stride.into());
                    set!($counter, count);
                    jump_if!(count $compare $limit, $target)
                }};
            }
            macro_rules! enter {
                ($floor:expr, $first_local:expr, $locals:expr, $entry:expr) => {{
                    self.frames.push(Frame { resume: pc as Pc, floor: floor as u32 });
                    floor = $floor as usize;
                    frame = window(cells, floor);
                    for local in 0..$locals {
                        set!($first_local.wrapping_add(local), 0);
                    }
                    pc = $entry as usize;
                }};
            }
            macro_rules! leave {
                ($top:expr, $value:expr) => {{
                    set!($top, $value);
                    let caller = self.frames.pop().expect("a running function has a frame");
                    (pc, floor) = (caller.resume as usize, caller.floor as usize);
                    frame = window(cells, floor);
                }};
            }

            let op = &ops[pc & last_pc];
            pc += 1;
            match *op {
                Op::Move(to, from) => set!(to, slot!(from)),
                Op::Const(to, k) => set!(to, k),
                Op::GetGlobal(to, g) => set!(to, global!(g)),
                Op::SetGlobal(g, from) => globals[usize::from(g)].set(slot!(from)),
                Op::SetGlobalConst(g, k) => globals[usize::from(g)].set(k),
                Op::Address(to, k) => apply!(to, Add, floor as Word, k),

                Op::Add(to, x, y) => apply!(to, Add, slot!(x), slot!(y)),
                Op::Sub(to, x, y) => apply!(to, Sub, slot!(x), slot!(y)),
                Op::Mul(to, x, y) => apply!(to, Mul, slot!(x), slot!(y)),
                Op::Div(to, x, y) => apply!(to, Div, slot!(x), slot!(y)),
                Op::Mod(to, x, y) => apply!(to, Mod, slot!(x), slot!(y)),
                Op::And(to, x, y) => apply!(to, And, slot!(x), slot!(y)),
                Op::Or(to, x, y) => apply!(to, Or, slot!(x), slot!(y)),
                Op::Xor(to, x, y) => apply!(to, Xor, slot!(x), slot!(y)),
                Op::Eq(to, x, y) => apply!(to, Eq, slot!(x), slot!(y)),
                Op::Neq(to, x, y) => apply!(to, Neq, slot!(x), slot!(y)),
                Op::Lt(to, x, y) => apply!(to, Lt, slot!(x), slot!(y)),
                Op::Leq(to, x, y) => apply!(to, Leq, slot!(x), slot!(y)),
                Op::Lshift(to, x, y) => apply!(to, Lshift, slot!(x), slot!(y)),
                Op::Rshift(to, x, y) => apply!(to, Rshift, slot!(x), slot!(y)),

                Op::AddConst(to, x, k) => apply!(to, Add, slot!(x), k),
                Op::MulConst(to, x, k) => apply!(to, Mul, slot!(x), k),
                Op::DivConst(to, x, k) => apply!(to, Div, slot!(x), k),
                Op::ModConst(to, x, k) => apply!(to, Mod, slot!(x), k),
                Op::ModMask(to, x, mask) => {
                    let bias = (slot!(x) >> 63) & mask;
                    set!(to, (slot!(x).wrapping_add(bias) & mask).wrapping_sub(bias));
                }
                Op::AndConst(to, x, k) => apply!(to, And, slot!(x), k),
                Op::OrConst(to, x, k) => apply!(to, Or, slot!(x), k),
                Op::XorConst(to, x, k) => apply!(to, Xor, slot!(x), k),
                Op::EqConst(to, x, k) => apply!(to, Eq, slot!(x), k),
                Op::NeqConst(to, x, k) => apply!(to, Neq, slot!(x), k),
                Op::LtConst(to, x, k) => apply!(to, Lt, slot!(x), k),
                Op::LeqConst(to, x, k) => apply!(to, Leq, slot!(x), k),
                Op::GtConst(to, x, k) => apply!(to, Gt, slot!(x), k),
                Op::GeqConst(to, x, k) => apply!(to, Geq, slot!(x), k),
                Op::LshiftConst(to, x, k) => apply!(to, Lshift, slot!(x), k),
                Op::RshiftConst(to, x, k) => apply!(to, Rshift, slot!(x), k),
                Op::SubFromConst(to, x, k) => apply!(to, Sub, k, slot!(x)),

                Op::AddGlobal(to, x, g) => apply!(to, Add, slot!(x), global!(g)),
                Op::MulGlobal(to, x, g) => apply!(to, Mul, slot!(x), global!(g)),
                Op::AddAddress(to, x, k) => {
                    apply!(to, Add, slot!(x), k.wrapping_add(floor as Word))
                }
                Op::RaiseGlobal(g, x) => {
                    globals[usize::from(g)].update(|n| n.wrapping_add(slot!(x)))
                }
                Op::RaiseGlobalConst(g, k) => globals[usize::from(g)].update(|n| n.wrapping_add(k)),

                Op::RealAdd(to, x, y) => extension!(to, RealAdd, slot!(x), slot!(y)),
                Op::RealSub(to, x, y) => extension!(to, RealSub, slot!(x), slot!(y)),
                Op::RealMul(to, x, y) => extension!(to, RealMul, slot!(x), slot!(y)),
                Op::RealDiv(to, x, y) => extension!(to, RealDiv, slot!(x), slot!(y)),
                Op::Quotient(to, x, y) => extension!(to, Quotient, slot!(x), slot!(y)),
                Op::Index(to, x, y) => extension!(to, Index, slot!(x), slot!(y)),
                Op::RealAddConst(to, x, k) => extension!(to, RealAdd, slot!(x), k),
                Op::RealSubConst(to, x, k) => extension!(to, RealSub, slot!(x), k),
                Op::RealMulConst(to, x, k) => extension!(to, RealMul, slot!(x), k),
                Op::RealDivConst(to, x, k) => extension!(to, RealDiv, slot!(x), k),
                Op::QuotientConst(to, x, k) => extension!(to, Quotient, slot!(x), k),
                Op::IndexConst(to, x, k) => extension!(to, Index, slot!(x), k),
                Op::RealCompare(to, is, x, y) => set!(to, is.hold(slot!(x), slot!(y)).into()),
                Op::RealCompareConst(to, is, x, k) => set!(to, is.hold(slot!(x), k).into()),
                Op::ToReal(to, x) => extension!(to, ToReal, slot!(x), 0),
                Op::ToInteger(to, x) => extension!(to, ToInteger, slot!(x), 0),

                Op::Load(to, p, k) => set!(to, cell_at!(k, slot!(p)).get()),
                Op::LoadIndexed(to, p, i, k) => set!(to, cell_at!(k, slot!(p), slot!(i)).get()),
                Op::LoadViaGlobal(to, g, k) => set!(to, cell_at!(k, global!(g)).get()),
                Op::LoadIndexedViaGlobal(to, g, i, k) => {
                    set!(to, cell_at!(k, global!(g), slot!(i)).get())
                }
                Op::Store(p, k, x) => cell_at!(k, slot!(p)).set(slot!(x)),
                Op::StoreIndexed(p, i, k, x) => cell_at!(k, slot!(p), slot!(i)).set(slot!(x)),
                Op::StoreViaGlobal(g, k, x) => cell_at!(k, global!(g)).set(slot!(x)),
                Op::StoreIndexedViaGlobal(g, i, k, x) => {
                    cell_at!(k, global!(g), slot!(i)).set(slot!(x))
                }
                Op::StoreConstIndexed(p, i, k, n) => cell_at!(k, slot!(p), slot!(i)).set(n.into()),
                Op::StoreConstIndexedViaGlobal(g, i, k, n) => {
                    cell_at!(k, global!(g), slot!(i)).set(n.into())
                }

                Op::Jump(to) => pc = to as usize,
                Op::IfEq(x, y, to) => jump_if!(slot!(x) == slot!(y), to),
                Op::IfNeq(x, y, to) => jump_if!(slot!(x) != slot!(y), to),
                Op::IfLt(x, y, to) => jump_if!(slot!(x) < slot!(y), to),
                Op::IfLeq(x, y, to) => jump_if!(slot!(x) <= slot!(y), to),
                Op::IfEqConst(x, k, to) => jump_if!(slot!(x) == k, to),
                Op::IfNeqConst(x, k, to) => jump_if!(slot!(x) != k, to),
                Op::IfLtConst(x, k, to) => jump_if!(slot!(x) < k, to),
                Op::IfGtConst(x, k, to) => jump_if!(slot!(x) > k, to),
                Op::IfEqGlobal(x, g, to) => jump_if!(slot!(x) == global!(g), to),
                Op::IfNeqGlobal(x, g, to) => jump_if!(slot!(x) != global!(g), to),
                Op::IfLtGlobal(x, g, to) => jump_if!(slot!(x) < global!(g), to),
                Op::IfLeqGlobal(x, g, to) => jump_if!(slot!(x) <= global!(g), to),
                Op::IfGtGlobal(x, g, to) => jump_if!(slot!(x) > global!(g), to),
                Op::IfGeqGlobal(x, g, to) => jump_if!(slot!(x) >= global!(g), to),
                Op::IfReal(is, x, y, to) => jump_if!(is.hold(slot!(x), slot!(y)), to),
                Op::IfRealConst(is, x, k, to) => jump_if!(is.hold(slot!(x), k), to),

                Op::CountNeq(i, by, y, to) => count!(i, by, !=, slot!(y), to),
                Op::CountLt(i, by, y, to) => count!(i, by, <, slot!(y), to),
                Op::CountLeq(i, by, y, to) => count!(i, by, <=, slot!(y), to),
                Op::CountNeqConst(i, by, k, to) => count!(i, by, !=, Word::from(k), to),
                Op::CountLtConst(i, by, k, to) => count!(i, by, <, Word::from(k), to),
                Op::CountGtConst(i, by, k, to) => count!(i, by, >, Word::from(k), to),
                Op::CountLtGlobal(i, by, g, to) => count!(i, by, <, global!(g), to),
                Op::CountLeqGlobal(i, by, g, to) => count!(i, by, <=, global!(g), to),

                Op::Step => {
                    if !self.runtime.steps.take() {
                        exit!(Exit::StepsSpent);
                    }
                }
                Op::Offer { spot, .. } => {
                    let wait = &mut self.waits[spot as usize];
                    let Some(shorter) = wait.checked_sub(1) else { exit!(Exit::Outer) };
                    *wait = shorter;
                }
                Op::Call { first_local, locals, descent, entry } => {
                    let callee_floor = floor as isize - descent as isize;
                    if callee_floor < heap_end {
                        exit!(Exit::StackOverflow);
                    }
                    enter!(callee_floor, first_local, locals, entry);
                }
                // Whatever is unusual here, a fault included, the tape's own instruction handles.
                Op::CallIndirect { function, arguments } => {
                    let index = usize::try_from(slot!(function)).unwrap_or(usize::MAX);
                    let Some(callee) = self.program.functions.get(index) else {
                        exit!(Exit::Outer)
                    };
                    let size = callee.shape.size;
                    let sp = floor + usize::from(function);
                    let callee_floor = sp as isize - (size.locals + size.deepest) as isize;
                    if size.parameters != usize::from(arguments)
                        || size.locals + size.deepest >= WINDOW
                        || callee_floor < heap_end
                        || !self.runtime.steps.take()
                    {
                        exit!(Exit::Outer);
                    }
                    let first_local = (size.deepest + 1) as Slot;
                    enter!(callee_floor, first_local, size.locals as u16, callee.entry);
                }
                Op::Return(top, x) => leave!(top, slot!(x)),
                Op::ReturnConst(top, k) => leave!(top, k),
                Op::Builtin { .. } | Op::Stepwise(_) | Op::Resume | Op::Finish => {
                    break Exit::Outer;
                }
            }
        };
        (self.pc, self.floor) = (pc as Pc, floor);
        exit
    }
}

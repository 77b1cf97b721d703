//! The inner loop. It calls nothing and allocates nothing, so that its state stays in registers:
//! for all else it pauses, with the instruction not yet done.

use super::op::{Op, Slot, WINDOW};
use crate::runtime::memory::offset;
use crate::vocabulary::Service;

/// Room for the rest of the last such frame, and for a whole frame of a function that it calls.
pub const SPARE: usize = 2 * WINDOW;

/// Where a run has got to.
#[derive(Clone, Copy, Default)]
pub struct Position {
    /// The next instruction.
    pub next: usize,
    /// The start of the frame on the stack.
    pub base: usize,
    /// How many steps may be taken before asking for more.
    pub steps: i64,
}

/// Why the loop has paused.
pub enum Pause {
    /// This address is not among the touched words.
    Address(i32),
    /// A frame would end at this word of the stack, past the room that there is.
    Stack(usize),
    Steps,
    DivisionByZero,
    New {
        result: Slot,
        count: i32,
    },
    Sys {
        result: Slot,
        service: Service,
        operand: i32,
    },
    Finished(i32),
}

/// The slots of a frame.
struct Frame<'s>(&'s mut [i32; WINDOW]);

impl<'s> Frame<'s> {
    #[inline(always)]
    fn at(stack: &'s mut [i32], base: usize) -> Self {
        Frame(stack[base..].first_chunk_mut().expect("the stack has a window to spare"))
    }

    #[inline(always)]
    fn get(&self, slot: Slot) -> i32 {
        self.0[slot as usize % WINDOW]
    }

    #[inline(always)]
    fn set(&mut self, slot: Slot, value: i32) {
        self.0[slot as usize % WINDOW] = value;
    }
}

/// Runs from `position` until something else must step in. The variables of a function that
/// makes calls may fill all of `stack` but its last [`SPARE`] words.
#[inline(never)]
pub fn run(ops: &[Op], stack: &mut [i32], memory: &mut [i32], position: &mut Position) -> Pause {
    let Position { mut next, mut base, mut steps } = *position;
    let room = stack.len() - SPARE;
    let mut frame = Frame::at(stack, base);
    let pause = 'run: loop {
        macro_rules! word {
            ($address:expr) => {{
                let address: i32 = $address;
                match memory.get_mut(offset(address)) {
                    Some(word) => word,
                    None => break 'run Pause::Address(address),
                }
            }};
        }
        macro_rules! step {
            ($count:expr) => {
                steps -= i64::from($count);
                if steps < 0 {
                    break 'run Pause::Steps;
                }
            };
        }
        macro_rules! enter {
            ($link:expr, $callee:expr) => {
                let end = base + $link as usize + 1 + usize::from($callee.variables);
                if end > room && $callee.makes_calls {
                    break 'run Pause::Stack(end);
                }
                step!(1);
            };
        }
        macro_rules! jump {
            ($target:expr, $is_turn:expr, $test:expr) => {
                if $test {
                    step!($is_turn);
                    next = $target as usize;
                    continue;
                }
            };
        }
        macro_rules! count {
            ($target:expr, $counter:expr, $by:expr, $limit:expr, $is_inclusive:expr) => {{
                let (value, limit) = (frame.get($counter.into()).wrapping_add($by), $limit);
                frame.set($counter.into(), value);
                if i64::from(value) < i64::from(limit) + i64::from($is_inclusive) && steps > 0 {
                    steps -= 1;
                    next = $target as usize;
                    continue;
                }
            }};
        }
        macro_rules! divide {
            ($to:expr, $left:expr, $right:expr) => {
                match $right {
                    0 => break 'run Pause::DivisionByZero,
                    right => frame.set($to, frame.get($left).wrapping_div(right)),
                }
            };
        }

        match ops[next] {
            Op::Move(to, from) => frame.set(to, frame.get(from)),
            Op::Number(to, number) => frame.set(to, number),
            Op::Load(to, global) => frame.set(to, *word!(global)),
            Op::Store(global, from) => *word!(global) = frame.get(from),

            Op::Add(to, a, b) => frame.set(to, frame.get(a).wrapping_add(frame.get(b))),
            Op::Sub(to, a, b) => frame.set(to, frame.get(a).wrapping_sub(frame.get(b))),
            Op::Mul(to, a, b) => frame.set(to, frame.get(a).wrapping_mul(frame.get(b))),
            Op::Div(to, a, b) => divide!(to, a, frame.get(b)),
            Op::Eq(to, a, b) => frame.set(to, (frame.get(a) == frame.get(b)).into()),
            Op::Lt(to, a, b) => frame.set(to, (frame.get(a) < frame.get(b)).into()),
            Op::And(to, a, b) => frame.set(to, frame.get(a) & frame.get(b)),
            Op::Shr(to, a, b) => frame.set(to, frame.get(a).wrapping_shr(frame.get(b) as u32)),
            Op::Shl(to, a, b) => frame.set(to, frame.get(a).wrapping_shl(frame.get(b) as u32)),
            Op::AddNumber(to, a, n) => frame.set(to, frame.get(a).wrapping_add(n)),
            Op::MulNumber(to, a, n) => frame.set(to, frame.get(a).wrapping_mul(n)),
            Op::DivNumber(to, a, n) => divide!(to, a, n),
            Op::EqNumber(to, a, n) => frame.set(to, (frame.get(a) == n).into()),
            Op::LtNumber(to, a, n) => frame.set(to, (frame.get(a) < n).into()),
            Op::GtNumber(to, a, n) => frame.set(to, (frame.get(a) > n).into()),
            Op::AndNumber(to, a, n) => frame.set(to, frame.get(a) & n),
            Op::ShrNumber(to, a, n) => frame.set(to, frame.get(a).wrapping_shr(n as u32)),

            Op::Vec(to, array, index) => {
                frame.set(to, *word!(frame.get(array).wrapping_add(frame.get(index))));
            }
            Op::VecField(to, array, field) => {
                frame.set(to, *word!(frame.get(array).wrapping_add(field)));
            }
            Op::VecGlobal(to, global, index) => {
                let array = *word!(global);
                frame.set(to, *word!(array.wrapping_add(frame.get(index))));
            }
            Op::Setv(array, index, value) => {
                *word!(frame.get(array).wrapping_add(frame.get(index))) = frame.get(value);
            }
            Op::SetvField(array, field, value) => {
                *word!(frame.get(array).wrapping_add(field)) = frame.get(value);
            }
            Op::SetvNumber(array, index, number) => {
                *word!(frame.get(array).wrapping_add(frame.get(index))) = number;
            }
            Op::SetvGlobal(global, index, value) => {
                let array = *word!(global);
                *word!(array.wrapping_add(frame.get(index))) = frame.get(value);
            }

            Op::Jump(target) => {
                next = target as usize;
                continue;
            }
            Op::JumpEq(to, turn, a, b) => jump!(to, turn, frame.get(a) == frame.get(b)),
            Op::JumpNe(to, turn, a, b) => jump!(to, turn, frame.get(a) != frame.get(b)),
            Op::JumpLt(to, turn, a, b) => jump!(to, turn, frame.get(a) < frame.get(b)),
            Op::JumpLe(to, turn, a, b) => jump!(to, turn, frame.get(a) <= frame.get(b)),
            Op::JumpEqNumber(to, turn, a, n) => jump!(to, turn, frame.get(a) == n),
            Op::JumpNeNumber(to, turn, a, n) => jump!(to, turn, frame.get(a) != n),
            Op::JumpLtNumber(to, turn, a, n) => jump!(to, turn, frame.get(a) < n),
            Op::JumpLeNumber(to, turn, a, n) => jump!(to, turn, frame.get(a) <= n),
            Op::JumpGtNumber(to, turn, a, n) => jump!(to, turn, frame.get(a) > n),
            Op::JumpGeNumber(to, turn, a, n) => jump!(to, turn, frame.get(a) >= n),

            Op::Count { target, counter, by, limit, is_inclusive } => {
                count!(target, counter, by, frame.get(limit), is_inclusive);
            }
            Op::CountToNumber { target, counter, by, limit, is_inclusive } => {
                count!(target, counter, by, limit, is_inclusive);
            }
            Op::Stride { target, counter, by, limit, is_inclusive } => {
                count!(target, counter, frame.get(by), frame.get(limit), is_inclusive);
            }

            Op::Call { target, callee, link, .. } => {
                enter!(link, callee);
                frame.set(link, next as i32);
                base += link as usize;
                frame = Frame::at(stack, base);
                next = target as usize;
                continue;
            }
            Op::TailCall { target, callee, link } => {
                enter!(0, callee);
                for formal in 1..Slot::from(callee.arity) + 1 {
                    frame.set(formal, frame.get(link + formal));
                }
                next = target as usize;
                continue;
            }
            Op::Step => {
                step!(1);
            }
            Op::Clear { first, end } => (first..end).for_each(|local| frame.set(local, 0)),
            Op::Return(from) => {
                let value = frame.get(from);
                next = frame.get(0) as usize;
                let Op::Call { link, result, .. } = ops[next] else {
                    unreachable!("a frame's first slot holds the place of its call")
                };
                base -= link as usize;
                frame = Frame::at(stack, base);
                frame.set(result, value);
            }

            Op::New(result, count) => break Pause::New { result, count: frame.get(count) },
            Op::Sys(result, service, operand) => {
                break Pause::Sys { result, service, operand: frame.get(operand) };
            }
            Op::Finish => break Pause::Finished(frame.get(0)),
        }
        next += 1;
    };
    *position = Position { next, base, steps };
    pause
}

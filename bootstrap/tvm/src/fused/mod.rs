//! A whole tape as the interpreter's instructions, each of which does the work of several.
//!
//! `layout` orders a function's flat code and its jumps, and `select` picks the instructions for
//! one statement.

mod layout;
mod op;
mod outcomes;
mod select;

use crate::flat::{self, Shape};
use crate::runtime::WINDOW;
use crate::tier::Tier;
use crate::{FrameSize, Options, Tape};

pub use op::{Op, Pc, Slot};
use outcomes::Outcomes;

/// Where [`Op::Finish`] stands in every program.
pub const FINISH: Pc = 0;
/// Where [`Op::Resume`] stands in every program.
pub const RESUME: Pc = 1;

/// A tape made ready to run.
pub struct Program {
    /// The code of all the functions, padded to a power of two.
    pub ops: Vec<Op>,
    /// The functions, by index.
    pub functions: Vec<Callee>,
    /// The largest `deepest` of any function.
    pub deepest: usize,
    /// For each spot that a tier watches, how many passes go by before it is first offered.
    pub waits: Vec<u32>,
    /// For each instruction, the position in its function's tape that it stands for.
    positions: Vec<u32>,
}

/// What a call needs to know of a function.
pub struct Callee {
    pub entry: Pc,
    pub shape: Shape,
    /// If there is a tier, where the instructions of each flat statement start.
    pub starts: Vec<Pc>,
}

/// An instruction of the tape.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub function: usize,
    pub position: usize,
}

impl Program {
    /// Translates a valid tape. A function stays on its tape if the run is traced, if its stack
    /// depth is not static, or if its frame is too large for slots.
    pub fn new(tape: &Tape, options: &Options, mut tier: Option<&mut (dyn Tier + '_)>) -> Program {
        let shapes = tape.functions.iter().map(|function| Shape::of(tape, function));
        let functions: Vec<Callee> =
            shapes.map(|shape| Callee { entry: 0, shape, starts: Vec::new() }).collect();
        let deepest = functions.iter().map(|callee| callee.shape.size.deepest).max().unwrap_or(0);
        let mut program = Program {
            ops: vec![Op::Finish, Op::Resume],
            positions: vec![0; 2],
            functions,
            deepest,
            waits: Vec::new(),
        };
        for (index, function) in tape.functions.iter().enumerate() {
            program.functions[index].entry = program.next_pc();
            let shape = &program.functions[index].shape;
            let size = shape.size;
            let translate = !options.trace && fits_in_slots(size);
            match translate.then(|| flat::lower(tape, function, shape)).flatten() {
                Some(code) => {
                    layout::append(&mut program, index, &code, options, tier.as_deref_mut())
                }
                None => program.push(Op::Stepwise(index as u32), 0),
            }
        }
        // Until every function had its place, a call held the callee's index.
        for op in &mut program.ops {
            if let Op::Call { entry, .. } = op {
                *entry = program.functions[*entry as usize].entry;
            }
        }
        program.ops.resize(program.ops.len().next_power_of_two(), Op::Finish);
        program
    }

    /// The instruction of the tape that the one at `pc` stands for.
    pub fn site(&self, pc: Pc) -> Site {
        let function = self.functions.partition_point(|callee| callee.entry <= pc) - 1;
        Site { function, position: self.positions[pc as usize] as usize }
    }

    /// The frame of the function with this index.
    pub fn size(&self, function: usize) -> FrameSize {
        self.functions[function].shape.size
    }

    fn next_pc(&self) -> Pc {
        self.ops.len() as Pc
    }

    fn push(&mut self, op: Op, position: u32) {
        self.ops.push(op);
        self.positions.push(position);
    }
}

fn fits_in_slots(size: FrameSize) -> bool {
    size.deepest + size.locals + size.parameters < WINDOW
}

//! What one pass over a function's tape finds: where its jumps go, and how large its frame is.

use crate::{Builtin, FrameSize, Function, Instruction, Tape};

/// The control flow and the frame of one function of a valid tape.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The words that a call needs.
    pub size: FrameSize,
    /// For an `If`, its `Else`. For an `Else` or a `Loop`, its `End`. For an `End`, its `Else` or
    /// `Loop`. For a `Break`, its `Loop`.
    partners: Vec<u32>,
}

impl Shape {
    /// Measures a function of `tape`.
    pub fn of(tape: &Tape, function: &Function) -> Shape {
        let size = FrameSize {
            parameters: function.parameters,
            locals: function.locals,
            deepest: deepest(tape, &function.code),
        };
        Shape { size, partners: partners(&function.code) }
    }

    /// Where the tape goes on when the instruction at `position` jumps: an `If` on zero, a `Break`
    /// on anything else, and always an `Else` or the `End` of a loop. No other instruction jumps.
    pub fn target(&self, code: &[Instruction], position: usize) -> Option<usize> {
        let partner = self.partners[position] as usize;
        match code[position] {
            Instruction::If | Instruction::Else => Some(partner + 1),
            Instruction::Break => Some(self.partners[partner] as usize + 1),
            Instruction::End if code[partner] == Instruction::Loop => Some(partner + 1),
            _ => None,
        }
    }
}

fn partners(code: &[Instruction]) -> Vec<u32> {
    let mut partners = vec![0; code.len()];
    let (mut open, mut loops) = (Vec::new(), Vec::new());
    for (position, instruction) in code.iter().enumerate() {
        if let Instruction::Else | Instruction::End = instruction {
            let opener: usize = open.pop().expect("the tape is valid");
            partners[opener] = position as u32;
            partners[position] = opener as u32;
            loops.pop_if(|innermost| *innermost == opener);
        }
        match instruction {
            Instruction::If | Instruction::Else => open.push(position),
            Instruction::Loop => {
                open.push(position);
                loops.push(position);
            }
            Instruction::Break => {
                partners[position] = *loops.last().expect("the tape is valid") as u32;
            }
            _ => {}
        }
    }
    partners
}

/// The most temporaries that `code` holds at once, by the rule in [`crate::runtime`].
fn deepest(tape: &Tape, code: &[Instruction]) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    let mut holds_arguments = false;
    let mut depths_at_openers = Vec::new();
    for &instruction in code {
        let (pops, pushes) = stack_effect(tape, instruction);
        depth = depth.saturating_sub(pops) + pushes;
        deepest = deepest.max(depth);
        holds_arguments |= instruction == Instruction::CallIndirect;
        if holds_arguments && ends_statement(instruction) {
            (depth, holds_arguments) = (0, false);
        }
        match instruction {
            Instruction::If | Instruction::Loop => depths_at_openers.push(depth),
            Instruction::Else => depth = depths_at_openers.last().copied().unwrap_or(0),
            Instruction::End => drop(depths_at_openers.pop()),
            _ => {}
        }
    }
    deepest
}

/// Whether a compiler's code has an empty stack after this instruction.
pub(super) fn ends_statement(instruction: Instruction) -> bool {
    stack_results(instruction) == 0
}

fn stack_results(instruction: Instruction) -> usize {
    use Instruction::*;
    match instruction {
        Push(_) | Fetch | FpPlus | Not | Binary(_) | Call(_) | CallIndirect => 1,
        Store | If | Else | Loop | End | Break | Return | Pop => 0,
    }
}

/// How many words an instruction pops and then pushes, leaving out an indirect call's arguments.
pub(super) fn stack_effect(tape: &Tape, instruction: Instruction) -> (usize, usize) {
    use Instruction::*;
    let pops = match instruction {
        Push(_) | Else | Loop | End => 0,
        Fetch | FpPlus | Not | CallIndirect | If | Break | Return | Pop => 1,
        Store | Binary(_) => 2,
        Call(index @ 0..) => tape.functions[index as usize].parameters,
        Call(number) => Builtin::from_number(number).map_or(0, |b| b.arguments_on_tape(number)),
    };
    (pops, stack_results(instruction))
}

//! What makes a tape fit to run, and the ways in which it may not be.

use super::{Function, Instruction, Tape};
use crate::{Builtin, MAX_MEMORY};

/// The longest text that is read as a tape.
pub const MAX_TAPE_BYTES: usize = 320 << 20;
/// The most instructions that a tape may have.
pub const MAX_INSTRUCTIONS: usize = 40_000_000;
/// How deep a tape's lists may nest. Each `else if` is one level.
pub const MAX_NESTING: usize = 65_536;

/// Why a text is not a tape that can run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TapeError {
    /// The text holds nothing but white space.
    #[error("this is empty, so there is no tape to run")]
    Empty,
    /// The text is something else, such as a program's source.
    #[error("this is not a tape; a source file must first be compiled, with tranqc")]
    NotATape,
    /// The text starts as a tape and then goes wrong.
    #[error(
        "the tape is damaged at line {line}, column {column}: expected {expected}, found {found}"
    )]
    Syntax {
        /// The line of the tape's text, from 1.
        line: usize,
        /// The byte in that line, from 1.
        column: usize,
        /// What belongs there.
        expected: String,
        /// What stands there.
        found: String,
    },
    /// The tape reads well but makes no sense.
    #[error("the tape is damaged: {0}")]
    Invalid(String),
    /// The line table does not fit the tape.
    #[error("the line table after the tape is damaged; compile the program again")]
    LineTable,
    /// The tape is past a limit.
    #[error("the tape is too large: the limit is {limit} {unit}")]
    TooLarge {
        /// The largest amount allowed.
        limit: usize,
        /// What the limit counts.
        unit: &'static str,
    },
}

pub(super) fn within(amount: usize, limit: usize, unit: &'static str) -> Result<(), TapeError> {
    if amount > limit { Err(TapeError::TooLarge { limit, unit }) } else { Ok(()) }
}

impl Tape {
    /// Checks what the engines rely on: lists are closed, `BREAK` stands in a loop, every call
    /// names something, and sizes are within the limits. [`Tape::load`] has done this already.
    pub fn validate(&self) -> Result<(), TapeError> {
        if self.init >= self.functions.len() {
            let problem = format!("it starts at function {}, which it does not have", self.init);
            return Err(TapeError::Invalid(problem));
        }
        let last_address = self.data.iter().map(|&(address, _)| address).max().unwrap_or(0);
        within(self.static_end.max(last_address), MAX_MEMORY, "words of static data")?;
        let instructions = self.functions.iter().map(|function| function.code.len()).sum();
        within(instructions, MAX_INSTRUCTIONS, "instructions")?;
        self.functions.iter().try_for_each(|function| self.validate_function(function))
    }

    fn validate_function(&self, function: &Function) -> Result<(), TapeError> {
        let invalid = |problem: &str| {
            Err(TapeError::Invalid(format!("function {} {problem}", function.name.escape_debug())))
        };
        let variables = function.parameters.saturating_add(function.locals);
        within(variables, MAX_MEMORY, "variables in a function")?;
        let mut open = Vec::new();
        let mut loops = 0;
        for &instruction in &function.code {
            match instruction {
                Instruction::If | Instruction::Loop => {
                    loops += usize::from(instruction == Instruction::Loop);
                    open.push(instruction);
                    within(open.len(), MAX_NESTING, "levels of nesting")?;
                }
                Instruction::Else | Instruction::End => match (open.pop(), instruction) {
                    (Some(Instruction::If), Instruction::Else) => open.push(instruction),
                    (Some(Instruction::Else), Instruction::End) => {}
                    (Some(Instruction::Loop), Instruction::End) => loops -= 1,
                    _ => return invalid("closes a list out of turn"),
                },
                Instruction::Break if loops == 0 => return invalid("has a BREAK outside a loop"),
                Instruction::Call(number) => {
                    let known = match usize::try_from(number) {
                        Ok(index) => index < self.functions.len(),
                        Err(_) => Builtin::from_number(number).is_some(),
                    };
                    if !known {
                        return invalid(&format!("calls {number}, which names no function"));
                    }
                }
                _ => {}
            }
        }
        if open.is_empty() { Ok(()) } else { invalid("leaves a list open") }
    }
}

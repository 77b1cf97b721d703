//! The tape: a compiled program, as the course's compiler writes it.
//!
//! In its text, `IF` and `LOOP` hold nested lists. Here a function's code is one flat list in
//! which [`Instruction::Else`] and [`Instruction::End`] stand for the brackets, so nothing that
//! handles a tape recurses, however deep it nests.

mod lines;
mod read;
mod validate;
mod write;

use std::fmt;

use crate::{BinaryOp, Builtin, Word};

pub use lines::{FunctionLines, LineTable};
pub use validate::{MAX_INSTRUCTIONS, MAX_NESTING, MAX_TAPE_BYTES, TapeError};

/// A compiled program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tape {
    /// The index of the function that runs first.
    pub init: usize,
    /// The first address after the globals and strings, where the heap starts.
    pub static_end: usize,
    /// The first contents of memory as (address, value), in the order of the text. The pair
    /// `[65535,0]` that opens every tape's list is not among them.
    pub data: Vec<(usize, Word)>,
    /// The functions. A function's index is its position here.
    pub functions: Vec<Function>,
    /// Where the code came from. Only an executable keeps this; `==` compares it too.
    pub lines: Option<LineTable>,
}

/// One function of a tape.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Function {
    /// Its name in the source.
    pub name: String,
    /// How many words its caller pushes.
    pub parameters: usize,
    /// How many zeroed words a call adds below the parameters.
    pub locals: usize,
    /// Its instructions. Every `If` has its `Else` and `End`, and every `Loop` its `End`.
    pub code: Vec<Instruction>,
}

/// One instruction of the stack machine, or a bracket of a nested list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// Pushes the word.
    Push(Word),
    /// Replaces an address with the word stored there.
    Fetch,
    /// Pops a value, then an address, and stores the one at the other.
    Store,
    /// Pops a condition and opens the list that runs if it is not zero: `If … Else … End`.
    If,
    /// Closes the first list of an `If` and opens its second, which may be empty.
    Else,
    /// Opens a list that runs again and again: `Loop … End`.
    Loop,
    /// Closes the innermost open list.
    End,
    /// Pops a condition and leaves the innermost loop if it is not zero.
    Break,
    /// Returns the word on top of the stack.
    Return,
    /// Calls the function with this index, or the built-in with this negative number.
    Call(Word),
    /// Adds the frame pointer to the word on top of the stack.
    FpPlus,
    /// Pops `y`, then `x`, and pushes `x OP y`.
    Binary(BinaryOp),
    /// Flips every bit of the word on top of the stack.
    Not,
    /// Drops the word on top of the stack.
    Pop,
    /// Pops a function's index and calls that function.
    CallIndirect,
}

impl Instruction {
    /// Its number on a tape. The brackets `Else` and `End` have none.
    pub const fn opcode(self) -> Option<u8> {
        Some(match self {
            Instruction::Push(_) => 1,
            Instruction::Fetch => 2,
            Instruction::Store => 3,
            Instruction::If => 4,
            Instruction::Loop => 5,
            Instruction::Break => 6,
            Instruction::Return => 7,
            Instruction::Call(_) => 8,
            Instruction::FpPlus => 9,
            Instruction::Binary(op) => op.opcode(),
            Instruction::Not => 15,
            Instruction::Pop => 25,
            Instruction::CallIndirect => 28,
            Instruction::Else | Instruction::End => return None,
        })
    }
}

/// The instruction by name: `PUSH 7`, `ADD`, `CALL -101 (iprint)`.
impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Instruction::Push(word) => return write!(f, "PUSH {word}"),
            Instruction::Call(number) => {
                return match Builtin::from_number(number) {
                    Some(builtin) => write!(f, "CALL {number} ({})", builtin.name()),
                    None => write!(f, "CALL {number}"),
                };
            }
            Instruction::Fetch => "FETCH",
            Instruction::Store => "STORE",
            Instruction::If => "IF",
            Instruction::Else => "ELSE",
            Instruction::Loop => "LOOP",
            Instruction::End => "END",
            Instruction::Break => "BREAK",
            Instruction::Return => "RETURN",
            Instruction::FpPlus => "FPPLUS",
            Instruction::Binary(op) => op.name(),
            Instruction::Not => "NOT",
            Instruction::Pop => "POP",
            Instruction::CallIndirect => "CALLINDIRECT",
        })
    }
}

impl Tape {
    /// Whether any function calls a built-in that needs a web page.
    pub fn uses_page(&self) -> bool {
        self.builtin_calls().any(Builtin::is_page)
    }

    /// The built-in of each call of one.
    pub fn builtin_calls(&self) -> impl Iterator<Item = Builtin> {
        let code = self.functions.iter().flat_map(|function| &function.code);
        code.filter_map(|instruction| match *instruction {
            Instruction::Call(number @ ..0) => Builtin::from_number(number),
            _ => None,
        })
    }

    /// The words of memory to run it in unless the user says otherwise. A tape asks for more than
    /// the default with a pair, beyond its static data, that names the last word.
    pub fn memory(&self) -> usize {
        let beyond = self.data.iter().filter(|&&(address, _)| address >= self.static_end);
        let asked = beyond.map(|&(address, _)| address.saturating_add(1)).max();
        asked.unwrap_or(0).clamp(crate::DEFAULT_MEMORY, crate::MAX_MEMORY)
    }

    /// An instruction by name, with the name of the function that it calls: `CALL 2 (square)`.
    pub fn describe(&self, instruction: Instruction) -> String {
        if let Instruction::Call(index) = instruction
            && let Some(callee) = usize::try_from(index).ok().and_then(|i| self.functions.get(i))
        {
            return format!("{instruction} ({})", callee.name);
        }
        instruction.to_string()
    }

    /// The source line of the instruction at `position` in a function's code, if it is known.
    pub fn line(&self, function: usize, position: usize) -> Option<u32> {
        self.lines.as_ref()?.functions.get(function)?.code.get(position).copied()
    }
}

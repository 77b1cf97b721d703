//! All that the seed interpreter and the evaluator share: memory, system calls and faults.
//!
//! The stack is apart from memory and has as many words. Both engines count its words alike, so
//! they overflow at the same call: a call in progress takes one word and its variables, and a form
//! that waits for an operand takes one word and the operands that it has so far. A function
//! that calls nothing always fits, so the blame falls on the recursion and not on a `<=` in it.

pub mod memory;
mod steps;

pub use steps::Steps;

use std::fmt::Write as _;

use tranqkit_host::{Call, CharReader, Fault, Host, Stop, UnitDecoder};
use tranqkit_source::characters::printable;

use crate::limits::{DEFAULT_MEMORY, MAX_MEMORY};
use crate::program::Line;
use crate::vocabulary::Service;
use memory::Memory;

/// What a run may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Words of memory, up to [`MAX_MEMORY`]. The default is [`DEFAULT_MEMORY`], or twice the data
    /// segment if that is more.
    pub memory: Option<usize>,
    /// The run faults rather than take more steps.
    pub max_steps: Option<u64>,
}

/// The state that outlives an expression at the REPL.
pub struct Runtime {
    pub memory: Memory,
    reader: CharReader,
    decoder: UnitDecoder,
    /// What was printed last.
    printed: String,
}

impl Runtime {
    /// A machine with no data yet.
    pub fn empty(memory: usize) -> Self {
        let (reader, decoder, printed) = Default::default();
        Runtime { memory: Memory::new(memory.min(MAX_MEMORY)), reader, decoder, printed }
    }

    /// A machine that holds this data segment.
    pub fn new(data: &[i32], options: &Options) -> Result<Self, Fault> {
        let mut runtime =
            Runtime::empty(options.memory.unwrap_or(DEFAULT_MEMORY.max(2 * data.len())));
        runtime.memory.place(data)?;
        Ok(runtime)
    }

    /// The value of a system call, or nothing if it halts.
    pub fn serve(
        &mut self,
        service: Service,
        operand: i32,
        host: &mut dyn Host,
    ) -> Result<Option<i32>, Stop> {
        match service {
            Service::PrintNumber => {
                self.printed.clear();
                // Writing to a string cannot fail.
                let _ = write!(self.printed, "{operand}");
                host.write(&self.printed)?;
            }
            Service::PrintCharacter => {
                self.printed.clear();
                self.decoder.push(operand as u16, &mut self.printed);
                host.write(&self.printed)?;
            }
            Service::ReadCharacter => {
                return Ok(Some(self.reader.next_unit(host)?.map_or(-1, i32::from)));
            }
            Service::HeapPointer => return Ok(Some(self.memory.heap_pointer())),
            Service::Halt => return Ok(None),
            Service::Fault => return Err(Fault::new(printable(&self.string_at(operand)?)).into()),
        }
        Ok(Some(0))
    }

    /// Ends the line of output, if the program has left one unfinished.
    pub fn end_line(&mut self, host: &mut dyn Host) -> Result<(), Stop> {
        let last = std::mem::take(&mut self.printed).pop();
        if last.is_some_and(|last| last != '\n') { host.write("\n") } else { Ok(()) }
    }

    fn string_at(&mut self, address: i32) -> Result<String, Fault> {
        const LONGEST: i32 = 200;
        let mut units = Vec::new();
        for index in 0..LONGEST {
            match *self.memory.word(address.wrapping_add(index))? {
                0 => break,
                word => units.push(word as u16),
            }
        }
        Ok(String::from_utf16_lossy(&units))
    }
}

pub fn division_by_zero() -> Fault {
    Fault::new("division by zero")
}

pub fn stack_overflow() -> Fault {
    Fault::new("stack overflow: the calls in progress fill the stack (--memory)")
}

/// Places a fault in `calls`, innermost first. One in the library is blamed on its caller's line.
pub fn traced<'a>(stop: Stop, mut calls: impl Iterator<Item = (&'a str, Line)>) -> Stop {
    let Stop::Fault(fault) = stop else { return stop };
    let call =
        |(name, line): (&str, Line)| Call { function: name.into(), line: line.map(u32::from) };
    let innermost: Vec<Call> = calls.by_ref().take(Fault::MAX_CALLS).map(call).collect();
    let (line, depth) = (innermost.iter().find_map(|it| it.line), innermost.len() + calls.count());
    Stop::Fault(Fault { line, ..fault.in_calls(innermost, depth) })
}

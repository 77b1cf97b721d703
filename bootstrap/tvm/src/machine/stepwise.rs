//! Runs a function from its tape, an instruction at a time, just as the manual describes it.
//!
//! This is slow, and needs no static stack depth. It serves `--trace`, calls with the wrong number
//! of arguments, and the tests, which hold the fused code to it.

use std::fmt::Write as _;

use tranqkit_host::{Fault, Stop};

use super::Machine;
use crate::fused::{RESUME, Site, Slot};
use crate::runtime::{division_by_zero, stack_overflow};
use crate::{Builtin, Instruction, Word};

/// How many words from the top of the stack a line of the trace shows.
const TRACED_WORDS: Word = 8;

/// How far one call has come on its tape.
pub(super) struct Cursor {
    function: u32,
    /// The position of the next instruction.
    next: u32,
    /// The next free word: from -1, when the stack has taken address 0, to the last address.
    sp: i32,
}

impl Cursor {
    /// The instruction that is running.
    pub(super) fn site(&self) -> Site {
        Site { function: self.function as usize, position: self.next.saturating_sub(1) as usize }
    }
}

fn stack_underflow() -> Fault {
    Fault::new("stack underflow: a call has fewer arguments than its function takes")
}

impl Machine<'_> {
    /// Starts on the tape of the function that has just been entered.
    pub(super) fn start_stepwise(&mut self, function: usize) -> Result<(), Stop> {
        let size = self.program.size(function);
        let fp = self.floor + size.deepest;
        self.runtime.memory.zero(fp + 1..fp + 1 + size.locals);
        self.cursors.push(Cursor { function: function as u32, next: 0, sp: fp as i32 - 1 });
        self.run_stepwise()
    }

    /// Moves the innermost call from its fused code to its tape, at the instruction that has just
    /// stopped. The stack is all in memory there, with `top` on top.
    pub(super) fn switch_to_stepwise(&mut self, top: Slot) -> Result<(), Stop> {
        let Site { function, position } = self.program.site(self.pc - 1);
        let sp = (self.floor + usize::from(top)) as i32 - 1;
        self.cursors.push(Cursor { function: function as u32, next: position as u32, sp });
        self.run_stepwise()
    }

    /// Goes on with the innermost cursor until its function calls another or returns.
    pub(super) fn run_stepwise(&mut self) -> Result<(), Stop> {
        self.pc = RESUME;
        let function = self.cursor().function as usize;
        let code = &self.tape.functions[function].code;
        let shape = &self.program.functions[function].shape;
        let fp = (self.floor + shape.size.deepest) as Word;
        loop {
            let position = self.cursor().next as usize;
            let Some(&instruction) = code.get(position) else { return self.return_from(fp) };
            self.cursor().next += 1;
            let mut jumps = false;
            let mut callee = None;
            match instruction {
                Instruction::Push(word) => self.push(word)?,
                Instruction::Pop => drop(self.pop()?),
                Instruction::Fetch => {
                    let address = self.pop()?;
                    self.push(self.runtime.memory.fetch(address)?)?;
                }
                Instruction::Store => {
                    let (value, address) = (self.pop()?, self.pop()?);
                    self.runtime.memory.store(address, value)?;
                }
                Instruction::FpPlus | Instruction::Not => {
                    let x = self.pop()?;
                    self.push(if instruction == Instruction::Not {
                        !x
                    } else {
                        fp.wrapping_add(x)
                    })?;
                }
                Instruction::Binary(op) => {
                    let (y, x) = (self.pop()?, self.pop()?);
                    self.push(op.apply(x, y).ok_or_else(division_by_zero)?)?;
                }
                Instruction::If => jumps = self.pop()? == 0,
                Instruction::Break => jumps = self.pop()? != 0,
                Instruction::Else | Instruction::End => jumps = true,
                Instruction::Loop | Instruction::Return => {}
                Instruction::Call(index @ 0..) => callee = Some(index as usize),
                Instruction::Call(number) => self.call_builtin_by_number(number)?,
                Instruction::CallIndirect => {
                    let value = self.pop()?;
                    callee = Some(self.runtime.function_index(value)?);
                }
            }
            if self.traced && instruction.opcode().is_some() {
                self.trace(instruction, fp)?;
            }
            if let Some(callee) = callee {
                return Ok(self.call_function(callee)?);
            }
            if instruction == Instruction::Return {
                return self.return_from(fp);
            }
            if jumps && let Some(target) = shape.target(code, position) {
                self.cursor().next = target as u32;
                if target <= position {
                    self.runtime.step()?;
                }
            }
        }
    }

    fn call_function(&mut self, function: usize) -> Result<(), Fault> {
        let size = self.program.size(function);
        let sp = usize::try_from(self.cursor().sp).map_err(|_| stack_overflow())?;
        self.check_arguments(size.parameters)?;
        // Code that pops more than it pushes could recurse without ever filling memory.
        if self.frames.len() > self.runtime.memory.size() {
            return Err(stack_overflow());
        }
        let fp = self.runtime.enter(sp, size)?;
        // When the call has returned, its result stands in place of its arguments.
        self.cursor().sp += size.parameters as i32 - 1;
        self.descend(function, fp);
        Ok(())
    }

    fn call_builtin_by_number(&mut self, number: Word) -> Result<(), Stop> {
        let builtin = Builtin::from_number(number).expect("the tape is valid");
        let count = builtin.arguments_on_tape(number);
        self.check_arguments(count)?;
        if count == 0 {
            self.push(0)?;
        } else {
            self.cursor().sp += count as i32 - 1;
        }
        let last = Word::from(self.cursor().sp) + 1;
        self.call_builtin(builtin, count, last)
    }

    fn return_from(&mut self, fp: Word) -> Result<(), Stop> {
        let result = self.pop()?;
        let function = self.cursor().function as usize;
        let size = self.program.size(function);
        self.runtime.memory.store(fp + (size.locals + size.parameters) as Word, result)?;
        self.cursors.pop();
        self.ascend();
        Ok(())
    }

    fn push(&mut self, word: Word) -> Result<(), Fault> {
        let sp = Word::from(self.cursor().sp);
        if sp < self.runtime.heap_end() as Word {
            return Err(stack_overflow());
        }
        self.cursor().sp -= 1;
        self.runtime.memory.store(sp, word)
    }

    fn pop(&mut self) -> Result<Word, Fault> {
        self.check_arguments(1)?;
        self.cursor().sp += 1;
        let sp = self.cursor().sp;
        self.runtime.memory.fetch(sp.into())
    }

    /// Checks that the stack holds `count` words.
    fn check_arguments(&mut self, count: usize) -> Result<(), Fault> {
        let last = Word::from(self.cursor().sp) + count as Word;
        if last < self.runtime.memory.size() as Word { Ok(()) } else { Err(stack_underflow()) }
    }

    fn cursor(&mut self) -> &mut Cursor {
        self.cursors.last_mut().expect("the innermost call runs from its tape")
    }

    /// Shows the instruction that has just run, and the frame's temporaries with the top last.
    fn trace(&mut self, instruction: Instruction, fp: Word) -> Result<(), Stop> {
        let Site { function, position } = self.cursor().site();
        let mut place = self.tape.functions[function].name.clone();
        if let Some(line) = self.tape.line(function, position) {
            let _ = write!(place, ":{line}");
        }
        let top = Word::from(self.cursor().sp) + 1;
        let shown = top..fp.min(top + TRACED_WORDS);
        let mut words = if shown.end < fp { vec!["…".to_owned()] } else { Vec::new() };
        for address in shown.rev() {
            words.push(self.runtime.memory.fetch(address)?.to_string());
        }
        let instruction = self.tape.describe(instruction);
        self.runtime.trace(&format!("{place:<15} {instruction:<21} [{}]", words.join(" ")))
    }
}

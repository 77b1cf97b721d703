//! From a checked program to a tape.

mod layout;
mod statements;
mod values;

use std::collections::HashMap;

use tranqkit_source::collect::past_limit;
use tranqkit_source::{Diagnostic, LineIndex, TextRange};
use tranqkit_tvm::tape::MAX_INSTRUCTIONS;
use tranqkit_tvm::{Builtin, Function, FunctionLines, Instruction, LineTable, Tape, Word};

use crate::program::{FunctionId, MAIN, Program};
use layout::{Frame, Layout};
use statements::OpenLoop;

/// The tape of a program that has no errors, unless it is too long for a tape.
pub fn emit(
    program: &Program,
    text: &str,
    lines: &LineIndex,
    file_name: &str,
) -> Result<Tape, Box<Diagnostic>> {
    let layout = Layout::of(program);
    let mut emitter = Emitter {
        program,
        text,
        tape: Tape { init: MAIN as usize, static_end: layout.end, ..Tape::default() },
        layout: &layout,
        strings: HashMap::new(),
        function: MAIN,
        line: 1,
        code: Vec::new(),
        code_lines: Vec::new(),
        loops: Vec::new(),
        instructions: 0,
    };
    let mut table = LineTable { file: file_name.to_owned(), functions: Vec::new() };
    for (id, function) in (0..).zip(&program.functions) {
        let header = lines.line(function.site.name.start());
        (emitter.function, emitter.line) = (id, header);
        emitter.body();
        if emitter.instructions > MAX_INSTRUCTIONS {
            let message =
                format!("the program is too long: the limit is {MAX_INSTRUCTIONS} instructions");
            let last = emitter.code_lines.last().copied().unwrap_or(header);
            return Err(past_limit(TextRange::empty(lines.line_start(last)), message).into());
        }
        emitter.tape.functions.push(Function {
            name: if id == MAIN { "the program" } else { &text[function.site.name] }.to_owned(),
            parameters: function.parameters.len(),
            locals: emitter.frame().locals,
            code: std::mem::take(&mut emitter.code),
        });
        table
            .functions
            .push(FunctionLines { header, code: std::mem::take(&mut emitter.code_lines) });
    }
    let mut tape = emitter.tape;
    tape.data.push((layout.memory(tape.static_end) - 1, 0));
    Ok(Tape { lines: Some(table), ..tape })
}

struct Emitter<'a> {
    program: &'a Program,
    text: &'a str,
    layout: &'a Layout,
    tape: Tape,
    /// The address of each string so far.
    strings: HashMap<&'a str, usize>,
    /// The function and the line at hand.
    function: FunctionId,
    line: u32,
    /// That function's code so far, and the line of each instruction.
    code: Vec<Instruction>,
    code_lines: Vec<u32>,
    /// The tape's loops that are open, the innermost last.
    loops: Vec<OpenLoop>,
    /// How many instructions all the functions have so far. Those past the limit are only counted.
    instructions: usize,
}

impl Emitter<'_> {
    fn emit<const N: usize>(&mut self, instructions: [Instruction; N]) {
        self.instructions += N;
        if self.instructions <= MAX_INSTRUCTIONS {
            self.code.extend(instructions);
            self.code_lines.extend([self.line; N]);
        }
    }

    fn frame(&self) -> Frame {
        self.layout.frames[self.function as usize]
    }

    fn body(&mut self) {
        use Instruction::{Fetch, FpPlus, Store};
        if let Some((address, saved)) = self.frame().display {
            self.emit([push(saved), FpPlus, push(address), Fetch, Store]);
            self.emit([push(address), push(0), FpPlus, Store]);
        }
        if let Some((local, words)) = self.frame().block {
            self.emit([push(local), FpPlus, push(words), call(Builtin::Alloc), Store]);
        }
        self.statements(&self.program.function(self.function).body);
        self.leave_function();
    }

    fn leave_function(&mut self) {
        use Instruction::{Fetch, FpPlus, Pop, Return, Store};
        if let Some((address, saved)) = self.frame().display {
            self.emit([push(address), push(saved), FpPlus, Fetch, Store]);
        }
        if let Some((local, _)) = self.frame().block {
            self.emit([push(local), FpPlus, Fetch, call(Builtin::Free), Pop]);
        }
        match self.program.function(self.function).result {
            Some(result) => self.variable(result),
            None => self.emit([push(0)]),
        }
        self.emit([Return]);
    }
}

fn push(count: usize) -> Instruction {
    Instruction::Push(count as Word)
}

fn call(builtin: Builtin) -> Instruction {
    Instruction::Call(builtin.number())
}

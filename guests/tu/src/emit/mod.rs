//! From a checked program to a tape.

mod layout;
mod statements;
mod values;

use std::collections::HashMap;

use tranqkit_source::LineIndex;
use tranqkit_tvm::tape::MAX_INSTRUCTIONS;
use tranqkit_tvm::{Builtin, Function, FunctionLines, Instruction, LineTable, Tape, Word};

use crate::program::{FunctionId, MAIN, Program};
use layout::{Frame, Layout};
use statements::OpenLoop;

/// No byte of text makes more instructions than this.
const MOST_INSTRUCTIONS_A_BYTE: usize = 20;

/// The line on which a program that has no errors outgrows a tape, if it does.
pub fn overflowing_line(program: &Program, text: &str, lines: &LineIndex) -> Option<u32> {
    if text.len() <= MAX_INSTRUCTIONS / MOST_INSTRUCTIONS_A_BYTE {
        return None;
    }
    let layout = Layout::of(program);
    let mut emitter = Emitter { count: Some(0), ..Emitter::new(program, text, &layout) };
    (0..program.functions.len() as FunctionId).for_each(|id| drop(emitter.body(id, lines)));
    emitter.overflowing_line
}

/// The tape of a program that has no errors and fits on one.
pub fn emit(program: &Program, text: &str, lines: &LineIndex, file_name: &str) -> Tape {
    let layout = Layout::of(program);
    let mut emitter = Emitter::new(program, text, &layout);
    let mut table = LineTable { file: file_name.to_owned(), functions: Vec::new() };
    for (id, function) in (0..).zip(&program.functions) {
        table.functions.push(emitter.body(id, lines));
        emitter.tape.functions.push(Function {
            name: if id == MAIN { "the program" } else { &text[function.site.name] }.to_owned(),
            parameters: function.parameters.len(),
            locals: emitter.frame().locals,
            code: std::mem::take(&mut emitter.code),
        });
    }
    let mut tape = emitter.tape;
    tape.data.push((layout.memory(tape.static_end) - 1, 0));
    Tape { lines: Some(table), ..tape }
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
    /// How many instructions there are so far, when they are only being counted.
    count: Option<usize>,
    overflowing_line: Option<u32>,
}

impl<'a> Emitter<'a> {
    fn new(program: &'a Program, text: &'a str, layout: &'a Layout) -> Self {
        Emitter {
            program,
            text,
            layout,
            tape: Tape { init: MAIN as usize, static_end: layout.end, ..Tape::default() },
            strings: HashMap::new(),
            function: MAIN,
            line: 1,
            code: Vec::new(),
            code_lines: Vec::new(),
            loops: Vec::new(),
            count: None,
            overflowing_line: None,
        }
    }

    fn emit<const N: usize>(&mut self, instructions: [Instruction; N]) {
        let Some(count) = &mut self.count else {
            self.code.extend(instructions);
            return self.code_lines.extend([self.line; N]);
        };
        *count += N;
        if *count > MAX_INSTRUCTIONS {
            self.overflowing_line.get_or_insert(self.line);
        }
    }

    fn frame(&self) -> Frame {
        self.layout.frames[self.function as usize]
    }

    /// Emits a function's code, and gives its lines.
    fn body(&mut self, id: FunctionId, lines: &LineIndex) -> FunctionLines {
        use Instruction::{Fetch, FpPlus, Store};
        let header = lines.line(self.program.function(id).site.name.start());
        (self.function, self.line) = (id, header);
        if let Some((address, saved)) = self.frame().display {
            self.emit([push(saved), FpPlus, push(address), Fetch, Store]);
            self.emit([push(address), push(0), FpPlus, Store]);
        }
        if let Some((local, words)) = self.frame().block {
            self.emit([push(local), FpPlus, push(words), call(Builtin::Alloc), Store]);
        }
        self.statements(&self.program.function(self.function).body);
        self.leave_function();
        FunctionLines { header, code: std::mem::take(&mut self.code_lines) }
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

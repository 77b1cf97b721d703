//! The Rust compiler: a resolved program to N-code. `nutc.nut` lays out the very same cells.

use tranqkit_source::stack::with_room;

use super::{Address, Cell, Entry, Object, Opcode};
use crate::program::{Expr, Line, Op, Program, Variable};

/// Compiles a program. The object knows its lines, which an object file does not.
pub fn compile(program: &Program) -> Object {
    let mut compiler = Compiler::default();
    let mut functions = Vec::new();
    for function in &program.functions {
        let (arity, variables) = (function.arity as u8, function.variables as u8);
        let (symbol, name) = (function.symbol, function.name.clone());
        let entry = Entry { symbol, name, cell: 0, arity, variables };
        compiler.variables = function.variables as u32;
        let body = std::slice::from_ref(&function.body);
        let cell = compiler.list(Opcode::Fun, entry.signature(), function.body.place, body);
        functions.push(Entry { cell, ..entry });
    }
    // A call has held its function's place in the program, whose cell may not have been made yet.
    let Compiler { mut cells, lines, .. } = compiler;
    for call in cells.iter_mut().filter(|cell| cell.opcode == Some(Opcode::Call)) {
        call.argument = functions[call.argument as usize].cell as i32;
    }
    let main = functions[program.main].cell;
    Object { main, cells, data: program.data.clone(), functions, lines }
}

#[derive(Default)]
struct Compiler {
    cells: Vec<Cell>,
    lines: Vec<Line>,
    /// How many formals and locals the function in hand has.
    variables: u32,
}

impl Compiler {
    /// First the lists among the operands, from the left; then the operands' own cells, from the
    /// right; and last the operator's.
    fn list(
        &mut self,
        opcode: Opcode,
        argument: i32,
        line: Line,
        operands: &[Expr<Line>],
    ) -> Address {
        let heads: Vec<_> = operands.iter().map(|operand| self.element(operand)).collect();
        let mut next = 0;
        for ((opcode, argument), operand) in heads.into_iter().zip(operands).rev() {
            next = self.add(Cell { opcode, argument, next }, operand.place);
        }
        self.add(Cell { opcode: Some(opcode), argument, next }, line)
    }

    /// What the cell of an operand holds: the operand itself, or a pointer to its list.
    fn element(&mut self, expr: &Expr<Line>) -> (Option<Opcode>, i32) {
        let (opcode, argument) = self.atom(expr.op);
        if opcode.is_leaf() {
            return (Some(opcode), argument);
        }
        (None, with_room(|| self.list(opcode, argument, expr.place, &expr.operands)) as i32)
    }

    fn atom(&self, op: Op) -> (Opcode, i32) {
        let through = |variable, local, global| match variable {
            Variable::Local(index) => (local, (self.variables - index) as i32),
            Variable::Global(address) => (global, address as i32),
        };
        match op {
            Op::Number(value) => (Opcode::Lit, value),
            Op::String(address) => (Opcode::Str, address as i32),
            Op::Get(variable) => through(variable, Opcode::Get, Opcode::Ld),
            Op::Set(variable) => through(variable, Opcode::Put, Opcode::St),
            Op::Vec(variable) => through(variable, Opcode::Ldx, Opcode::Ldy),
            Op::Setv(variable) => through(variable, Opcode::Stx, Opcode::Sty),
            Op::If => (Opcode::If, 0),
            Op::While => (Opcode::While, 0),
            Op::Do => (Opcode::Do, 0),
            Op::New => (Opcode::New, 0),
            Op::Binary(operator) => (Opcode::Binary(operator), 0),
            Op::Sys(service) => (Opcode::Sys, service as i32),
            Op::Call(function) => (Opcode::Call, function as i32),
        }
    }

    fn add(&mut self, cell: Cell, line: Line) -> Address {
        self.cells.push(cell);
        self.lines.push(line);
        2 * self.cells.len() as Address
    }
}

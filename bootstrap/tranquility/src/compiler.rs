//! Compiles a [`Program`] to a tape, instruction for instruction as the course's compiler does.
//! Nothing is folded or optimised: that is the machine's business.

use crate::analysis::{Expr, ExprId, Stmt, StmtId, Symbol, UnaryOp};
use crate::program::{Function, Program, left_out_arguments};
use tranqkit_source::stack::with_room;
use tranqkit_tvm::Instruction::{self, *};
use tranqkit_tvm::{BinaryOp, FunctionLines, LineTable, Tape, Word};

/// The tape of `program`, whose faults will name `file_name` and a line.
pub fn compile(program: &Program, file_name: &str) -> Tape {
    let (functions, lines) = program.functions.iter().map(compile_function).unzip();
    let globals = (0..program.globals.len()).map(|address| (address, 0));
    Tape {
        init: program.init,
        static_end: program.static_end,
        data: globals.chain(program.strings().rev().flatten()).collect(),
        functions,
        lines: Some(LineTable { file: file_name.to_owned(), functions: lines }),
    }
}

fn compile_function(function: &Function) -> (tranqkit_tvm::Function, FunctionLines) {
    let body = &function.body;
    let mut emitter = Emitter { function, code: Vec::new(), lines: Vec::new() };
    emitter.block(&body.block);
    emitter.emit(function.line, [Push(0)]);
    let compiled = tranqkit_tvm::Function {
        name: function.name.to_string(),
        parameters: body.parameters.len(),
        locals: body.locals.len(),
        code: emitter.code,
    };
    (compiled, FunctionLines { header: function.line, code: emitter.lines })
}

struct Emitter<'p> {
    function: &'p Function,
    code: Vec<Instruction>,
    lines: Vec<u32>,
}

impl Emitter<'_> {
    fn emit(&mut self, line: u32, instructions: impl IntoIterator<Item = Instruction>) {
        self.code.extend(instructions);
        self.lines.resize(self.code.len(), line);
    }

    fn block(&mut self, block: &[StmtId]) {
        with_room(|| block.iter().for_each(|&stmt| self.statement(stmt)));
    }

    fn statement(&mut self, id: StmtId) {
        let line = self.function.stmt_line(id);
        match self.function.body[id] {
            Stmt::Assign { address, value } => {
                self.expr(address);
                self.expr(value);
                self.emit(line, [Store]);
            }
            Stmt::Expr(expr) => {
                self.expr(expr);
                self.emit(line, [Pop]);
            }
            // Each `else if` is an `if` inside the second list of the one before.
            Stmt::If { ref branches, ref otherwise } => {
                for branch in branches {
                    let line = self.function.expr_line(branch.condition);
                    self.expr(branch.condition);
                    self.emit(line, [If]);
                    self.block(&branch.block);
                    self.emit(line, [Else]);
                }
                self.block(otherwise);
                self.emit(line, branches.iter().map(|_| End));
            }
            Stmt::Loop(ref block) => {
                self.emit(line, [Loop]);
                self.block(block);
                self.emit(line, [End]);
            }
            Stmt::Until(condition) => {
                self.expr(condition);
                self.emit(line, [Break]);
            }
            Stmt::Return(Some(value)) => {
                self.expr(value);
                self.emit(line, [Return]);
            }
            Stmt::Return(None) => self.emit(line, [Push(0), Return]),
        }
    }

    fn expr(&mut self, id: ExprId) {
        with_room(|| self.expr_in_place(id));
    }

    fn expr_in_place(&mut self, id: ExprId) {
        let function = self.function;
        let line = function.expr_line(id);
        match function.body[id] {
            Expr::Integer(value) => self.emit(line, [Push(value)]),
            Expr::Character(unit) => self.emit(line, [Push(unit.into())]),
            Expr::String(string) => self.emit(line, [Push(function.string_address(string))]),
            Expr::Name(name) => match function.symbol(name) {
                Symbol::Local(offset) => self.emit(line, [Push(offset.into()), FpPlus]),
                symbol => self.emit(line, [Push(number(symbol))]),
            },
            Expr::Unary(UnaryOp::Negate, operand) => {
                self.emit(line, [Push(0)]);
                self.expr(operand);
                self.emit(line, [Binary(BinaryOp::Sub)]);
            }
            Expr::Unary(operator, operand) => {
                self.expr(operand);
                self.emit(line, [if operator == UnaryOp::Fetch { Fetch } else { Not }]);
            }
            Expr::Chain { first, ref rest } => {
                self.expr(first);
                for &(operator, operand) in rest {
                    self.expr(operand);
                    self.emit(function.expr_line(operand), [Binary(operator)]);
                }
            }
            Expr::Call { callee, ref arguments } => {
                let callee = function.symbol(callee);
                if let Symbol::Builtin(builtin) = callee {
                    self.emit(line, left_out_arguments(builtin, arguments.len()).rev().map(Push));
                }
                self.arguments(arguments);
                self.emit(line, [Call(number(callee))]);
            }
            Expr::IndirectCall { callee, ref arguments } => {
                self.arguments(arguments);
                self.expr(callee);
                self.emit(line, [CallIndirect]);
            }
            Expr::Invalid(_) => unreachable!("a program has no invalid expressions"),
        }
    }

    fn arguments(&mut self, arguments: &[ExprId]) {
        arguments.iter().rev().for_each(|&argument| self.expr(argument));
    }
}

/// The number that stands for a symbol on a tape.
pub(crate) fn number(symbol: Symbol) -> Word {
    match symbol {
        Symbol::Local(number) | Symbol::Global(number) | Symbol::Function(number) => number.into(),
        Symbol::Builtin(builtin) => builtin.number(),
    }
}

//! Walks statements and expressions.
//!
//! What remains to be done is kept in a list of [`Task`]s and not on the host's stack, so a
//! program's recursion is bounded by the machine's memory alone. An operand that waits for another
//! lies on the machine's stack, as the manual has it; that gives every frame its address. Only a
//! plain expression, which makes no call, is evaluated in one go.

use super::machine::Machine;
use crate::analysis::{Expr, ExprId, Stmt, StmtId, Symbol, UnaryOp};
use crate::program::left_out_arguments;
use tranqkit_host::{Fault, Stop};
use tranqkit_tvm::runtime::division_by_zero;
use tranqkit_tvm::{BinaryOp, Event, Word};

/// The error is boxed to keep results small.
type Outcome<T = ()> = Result<T, Box<Stop>>;

/// Something that remains to be done.
#[derive(Clone, Copy)]
enum Task<'p> {
    /// Run these statements.
    Run(&'p [StmtId]),
    /// Go round this loop again. `until` drops the tasks down to here.
    Repeat(StmtId),
    /// Return 0 from the function. `return` drops the tasks down to here.
    EndOfFunction,
    /// Go on with a statement, now that `done` of its operands or conditions are evaluated.
    Statement { id: StmtId, done: u32 },
    /// Go on with an expression, now that `done` of its operands are evaluated.
    Expression { id: ExprId, done: u32 },
}

/// Runs `init` or a handler to its end.
pub(super) fn run_event(machine: &mut Machine, event: &Event) -> Result<(), Stop> {
    machine
        .enter_event(event)
        .map_err(|fault| *machine.stop_at(machine.frame.function.line, fault))?;
    let mut walk = Walk { machine, tasks: Vec::new(), value: 0 };
    walk.begin_function();
    walk.run().map_err(|stop| *stop)
}

struct Walk<'m, 'p, 'h> {
    machine: &'m mut Machine<'p, 'h>,
    tasks: Vec<Task<'p>>,
    /// The value of the expression that was evaluated last.
    value: Word,
}

impl<'p> Walk<'_, 'p, '_> {
    fn run(&mut self) -> Outcome {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Run([]) => {}
                Task::Run([first, rest @ ..]) => {
                    if !rest.is_empty() {
                        self.tasks.push(Task::Run(rest));
                    }
                    self.statement(*first, 0)?;
                }
                Task::Repeat(id) => {
                    let step = self.machine.runtime.step();
                    self.in_statement(id, step)?;
                    self.statement(id, 0)?;
                }
                Task::EndOfFunction => {
                    self.value = 0;
                    self.machine.leave();
                }
                Task::Statement { id, done } => self.statement(id, done)?,
                Task::Expression { id, done } => self.expression(id, done)?,
            }
        }
        Ok(())
    }

    fn begin_function(&mut self) {
        self.tasks.push(Task::EndOfFunction);
        self.tasks.push(Task::Run(&self.machine.frame.body.block));
    }

    /// Evaluates `operand` into `self.value` if it is plain, and says so. Otherwise it leaves the
    /// tasks to evaluate it and then go on with `resume`.
    #[inline(always)]
    fn evaluated(&mut self, operand: ExprId, resume: Task<'p>) -> Outcome<bool> {
        let is_plain = self.machine.frame.measures.is_plain[operand.0 as usize];
        if is_plain {
            self.value = self.plain(operand)?;
        } else {
            self.tasks.push(resume);
            self.tasks.push(Task::Expression { id: operand, done: 0 });
        }
        Ok(is_plain)
    }

    #[inline(always)]
    fn statement(&mut self, id: StmtId, mut done: u32) -> Outcome {
        let stmt = &self.machine.frame.body[id];
        loop {
            let operand = match (stmt, done) {
                (Stmt::Loop(block), _) => {
                    self.tasks.push(Task::Repeat(id));
                    self.tasks.push(Task::Run(block));
                    return Ok(());
                }
                (
                    &(Stmt::Assign { address: first, .. } | Stmt::Expr(first) | Stmt::Until(first)),
                    0,
                ) => first,
                (&Stmt::Return(Some(value)), 0) => value,
                (&Stmt::Assign { value, .. }, 1) => {
                    let pushed = self.machine.push(self.value);
                    self.in_statement(id, pushed)?;
                    value
                }
                (Stmt::Assign { .. }, _) => {
                    let stored = self
                        .machine
                        .pop()
                        .and_then(|to| self.machine.runtime.memory.store(to, self.value));
                    return self.in_statement(id, stored);
                }
                (Stmt::Expr(_), _) => return Ok(()),
                (Stmt::Until(_), _) => {
                    if self.value != 0 {
                        self.drop_tasks_through(|task| matches!(task, Task::Repeat(_)));
                    }
                    return Ok(());
                }
                (Stmt::Return(value), _) => {
                    self.value = if value.is_some() { self.value } else { 0 };
                    self.drop_tasks_through(|task| matches!(task, Task::EndOfFunction));
                    self.machine.leave();
                    return Ok(());
                }
                (Stmt::If { branches, otherwise }, _) => {
                    let tested = done as usize;
                    let taken = if tested > 0 && self.value != 0 {
                        Some(&branches[tested - 1].block)
                    } else {
                        (tested == branches.len()).then_some(otherwise)
                    };
                    if let Some(block) = taken {
                        self.tasks.push(Task::Run(block));
                        return Ok(());
                    }
                    branches[tested].condition
                }
            };
            done += 1;
            if !self.evaluated(operand, Task::Statement { id, done })? {
                return Ok(());
            }
        }
    }

    fn drop_tasks_through(&mut self, is_last: impl Fn(&Task) -> bool) {
        while self.tasks.pop().is_some_and(|task| !is_last(&task)) {}
    }

    /// Goes on with an expression that is not plain.
    fn expression(&mut self, id: ExprId, mut done: u32) -> Outcome {
        while let Some(operand) = self.next_operand(id, done as usize)? {
            done += 1;
            if !self.evaluated(operand, Task::Expression { id, done })? {
                break;
            }
        }
        Ok(())
    }

    /// Takes in the value of the last of `done` operands. Gives the operand to evaluate next, or
    /// else finishes the expression.
    #[inline(always)]
    fn next_operand(&mut self, id: ExprId, done: usize) -> Outcome<Option<ExprId>> {
        match self.machine.frame.body[id] {
            Expr::Unary(operator, operand) => {
                // `-x` is `0 - x`, and that 0 takes a word of the stack.
                let negates = operator == UnaryOp::Negate;
                if done == 0 {
                    if negates {
                        self.push(0, id)?;
                    }
                    return Ok(Some(operand));
                }
                self.value = if negates {
                    self.pop(id)?.wrapping_sub(self.value)
                } else {
                    self.unary(operator, self.value, id)?
                };
            }
            Expr::Chain { first, .. } if done == 0 => return Ok(Some(first)),
            Expr::Chain { ref rest, .. } => {
                if done >= 2 {
                    let (operator, operand) = rest[done - 2];
                    let left = self.pop(operand)?;
                    self.value = self.binary(operator, left, self.value, operand)?;
                }
                if let Some(&(_, operand)) = rest.get(done - 1) {
                    self.push(self.value, id)?;
                    return Ok(Some(operand));
                }
            }
            Expr::Call { callee, ref arguments } => {
                let callee = self.machine.frame.function.symbol(callee);
                if done > 0 {
                    self.push(self.value, id)?;
                } else if let Symbol::Builtin(builtin) = callee {
                    left_out_arguments(builtin, arguments.len())
                        .rev()
                        .try_for_each(|value| self.push(value, id))?;
                }
                if let Some(&argument) = arguments.iter().nth_back(done) {
                    return Ok(Some(argument));
                }
                match callee {
                    Symbol::Builtin(builtin) => {
                        let result = self.machine.call_builtin(builtin, id);
                        self.value = self.in_expression(id, result)?;
                    }
                    function => self.call(self.address_or_index(function) as usize, id)?,
                }
            }
            Expr::IndirectCall { callee, ref arguments } if done <= arguments.len() => {
                if done > 0 {
                    self.push(self.value, id)?;
                }
                return Ok(Some(arguments.iter().nth_back(done).copied().unwrap_or(callee)));
            }
            Expr::IndirectCall { .. } => {
                let index =
                    self.in_expression(id, self.machine.runtime.function_index(self.value))?;
                self.call(index, id)?;
            }
            _ => self.value = self.plain(id)?,
        }
        Ok(None)
    }

    fn call(&mut self, function: usize, call: ExprId) -> Outcome {
        let entered = self.machine.enter(function, call);
        self.in_expression(call, entered)?;
        self.begin_function();
        Ok(())
    }

    /// The value of a plain expression. Most are a constant, a name or `.name`.
    #[inline(always)]
    fn plain(&self, id: ExprId) -> Outcome<Word> {
        let frame = &self.machine.frame;
        match frame.body[id] {
            Expr::Integer(value) => Ok(value),
            Expr::Name(name) => Ok(self.address_or_index(frame.function.symbol(name))),
            Expr::Unary(UnaryOp::Fetch, operand) if let Expr::Name(name) = frame.body[operand] => {
                self.unary(UnaryOp::Fetch, self.address_or_index(frame.function.symbol(name)), id)
            }
            _ => self.plain_compound(id),
        }
    }

    fn plain_compound(&self, id: ExprId) -> Outcome<Word> {
        let frame = &self.machine.frame;
        match frame.body[id] {
            Expr::Character(unit) => Ok(unit.into()),
            Expr::String(string) => Ok(frame.function.string_address(string)),
            Expr::Unary(operator, operand) => self.unary(operator, self.plain(operand)?, id),
            Expr::Chain { first, ref rest } => {
                let mut left = self.plain(first)?;
                for &(operator, operand) in rest {
                    left = self.binary(operator, left, self.plain(operand)?, operand)?;
                }
                Ok(left)
            }
            _ => unreachable!("a plain expression is valid and makes no call"),
        }
    }

    #[inline(always)]
    fn address_or_index(&self, symbol: Symbol) -> Word {
        match symbol {
            Symbol::Local(offset) => self.machine.frame.fp + Word::from(offset),
            Symbol::Global(number) | Symbol::Function(number) => number.into(),
            Symbol::Builtin(_) => unreachable!("a built-in is no value"),
        }
    }

    #[inline(always)]
    fn unary(&self, operator: UnaryOp, operand: Word, at: ExprId) -> Outcome<Word> {
        match operator {
            UnaryOp::Fetch => self.in_expression(at, self.machine.runtime.memory.fetch(operand)),
            UnaryOp::Negate => Ok(operand.wrapping_neg()),
            UnaryOp::Not => Ok(!operand),
        }
    }

    #[inline(always)]
    fn binary(&self, operator: BinaryOp, left: Word, right: Word, at: ExprId) -> Outcome<Word> {
        self.in_expression(at, operator.apply(left, right).ok_or_else(division_by_zero))
    }

    #[inline(always)]
    fn push(&mut self, value: Word, at: ExprId) -> Outcome {
        let pushed = self.machine.push(value);
        self.in_expression(at, pushed)
    }

    #[inline(always)]
    fn pop(&mut self, at: ExprId) -> Outcome<Word> {
        let popped = self.machine.pop();
        self.in_expression(at, popped)
    }

    /// Gives a fault the line of an expression.
    #[inline(always)]
    fn in_expression<T>(&self, id: ExprId, result: Result<T, impl Into<Stop>>) -> Outcome<T> {
        result.map_err(|stop| self.machine.stop_at(self.machine.frame.function.expr_line(id), stop))
    }

    /// Gives a fault the line of a statement.
    #[inline(always)]
    fn in_statement(&self, id: StmtId, result: Result<(), Fault>) -> Outcome {
        result
            .map_err(|fault| self.machine.stop_at(self.machine.frame.function.stmt_line(id), fault))
    }
}

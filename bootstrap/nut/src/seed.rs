//! The seed interpreter. It walks the resolved program, and knows nothing of N-code.
//!
//! It keeps the forms in progress on a stack of its own, so no program can overflow the host's.

use tranqkit_host::{Fault, Host, Stop};
use tranqkit_source::stack::with_room;

use crate::program::{Expr, Function, Line, Op, Program, Variable};
use crate::runtime::{self, Options, Runtime, Steps};

/// Runs a program from its `main`.
pub fn run(program: &Program, options: &Options, host: &mut dyn Host) -> Result<(), Stop> {
    let main = &program.functions[program.main];
    let mut seed = Seed {
        program,
        host,
        runtime: Runtime::new(&program.data, options)?,
        steps: Steps::up_to(options.max_steps),
        batch: 0,
        waiting: vec![Waiting::Return],
        values: vec![0; main.variables],
        frame: Frame { function: main, base: 0, line: None },
        callers: Vec::new(),
    };
    seed.walk(&main.body).map_err(|stop| {
        let frames = std::iter::once(&seed.frame).chain(seed.callers.iter().rev());
        runtime::traced(stop, frames.map(|frame| (&*frame.function.name, frame.line)))
    })
}

type Form = Expr<Line>;

fn makes_calls(form: &Form) -> bool {
    matches!(form.op, Op::Call(_)) || with_room(|| form.operands.iter().any(makes_calls))
}

/// What waits for the value that is being worked out.
#[derive(Clone, Copy)]
enum Waiting<'p> {
    /// A form, for its operand of this index.
    Operand(&'p Form, usize),
    /// A `while`, for its test. It holds the last value of its body.
    Test(&'p Form, i32),
    /// A `while`, for its body.
    Body(&'p Form),
    /// A call, for the body of its function.
    Return,
}

/// What to do next.
enum Next<'p> {
    Evaluate(&'p Form),
    Give(i32),
    Halt,
}

struct Frame<'p> {
    function: &'p Function,
    /// Where its variables start among the values.
    base: usize,
    /// The line of the form that it last applied.
    line: Line,
}

struct Seed<'p> {
    program: &'p Program,
    host: &'p mut dyn Host,
    runtime: Runtime,
    steps: Steps<'p>,
    batch: u32,
    waiting: Vec<Waiting<'p>>,
    /// The variables of each call, and the operands that the waiting forms have so far.
    values: Vec<i32>,
    frame: Frame<'p>,
    callers: Vec<Frame<'p>>,
}

impl<'p> Seed<'p> {
    fn walk(&mut self, body: &'p Form) -> Result<(), Stop> {
        let mut next = Next::Evaluate(body);
        loop {
            next = match next {
                Next::Evaluate(form) => self.start(form)?,
                Next::Give(value) => self.resume(value)?,
                Next::Halt => return Ok(()),
            };
        }
    }

    #[inline]
    fn start(&mut self, form: &'p Form) -> Result<Next<'p>, Stop> {
        match form.op {
            Op::Number(value) => return Ok(Next::Give(value)),
            Op::String(address) => return Ok(Next::Give(address as i32)),
            Op::Get(variable) => return Ok(Next::Give(*self.variable(variable)?)),
            Op::While => return Ok(self.wait(Waiting::Test(form, 0), &form.operands[0])),
            Op::Vec(array) | Op::Setv(array) => {
                let base = *self.variable(array)?;
                self.values.push(base);
            }
            _ => {}
        }
        self.proceed(form, 0)
    }

    /// Goes on to a form's operand of this index, or applies the form if it has no more.
    #[inline]
    fn proceed(&mut self, form: &'p Form, index: usize) -> Result<Next<'p>, Stop> {
        match form.operands.get(index) {
            Some(last) if form.op == Op::Do && index + 1 == form.operands.len() => {
                Ok(Next::Evaluate(last))
            }
            Some(operand) => Ok(self.wait(Waiting::Operand(form, index), operand)),
            None => self.apply(form),
        }
    }

    #[inline]
    fn wait(&mut self, waiting: Waiting<'p>, operand: &'p Form) -> Next<'p> {
        self.waiting.push(waiting);
        Next::Evaluate(operand)
    }

    /// Gives `value` to what waits for it.
    #[inline]
    fn resume(&mut self, value: i32) -> Result<Next<'p>, Stop> {
        Ok(match self.waiting.pop().expect("the return from main ends the run") {
            Waiting::Operand(form, _) if form.op == Op::If => {
                let branch = form.operands.get(if value != 0 { 1 } else { 2 });
                branch.map_or(Next::Give(0), Next::Evaluate)
            }
            Waiting::Operand(form, index) => {
                if form.op != Op::Do {
                    self.values.push(value);
                }
                return self.proceed(form, index + 1);
            }
            Waiting::Test(_, last) if value == 0 => Next::Give(last),
            Waiting::Test(form, _) => {
                self.frame.line = form.place;
                self.step()?;
                self.wait(Waiting::Body(form), &form.operands[1])
            }
            Waiting::Body(form) => self.wait(Waiting::Test(form, value), &form.operands[0]),
            Waiting::Return => {
                self.values.truncate(self.frame.base);
                let Some(caller) = self.callers.pop() else { return Ok(Next::Halt) };
                self.frame = caller;
                Next::Give(value)
            }
        })
    }

    /// Does what a form says, now that its operands are the last of the values.
    #[inline]
    fn apply(&mut self, form: &'p Form) -> Result<Next<'p>, Stop> {
        self.frame.line = form.place;
        Ok(Next::Give(match form.op {
            Op::Set(variable) => {
                let value = self.pop();
                *self.variable(variable)? = value;
                value
            }
            Op::Vec(_) => *self.element()?,
            Op::Setv(_) => {
                let value = self.pop();
                *self.element()? = value;
                value
            }
            Op::New => {
                let count = self.pop();
                self.runtime.memory.allocate(count)?
            }
            Op::Binary(operator) => {
                let (right, left) = (self.pop(), self.pop());
                operator.apply(left, right).ok_or_else(runtime::division_by_zero)?
            }
            Op::Sys(service) => {
                let operand = if form.operands.is_empty() { 0 } else { self.pop() };
                let value = self.runtime.serve(service, operand, self.host)?;
                return Ok(value.map_or(Next::Halt, Next::Give));
            }
            Op::Call(index) => return self.call(&self.program.functions[index as usize]),
            Op::Number(_) | Op::String(_) | Op::Get(_) | Op::If | Op::While | Op::Do => {
                unreachable!("an atom or a control form is never applied")
            }
        }))
    }

    /// A call that nothing but a return waits for takes over its caller's frame. One into the
    /// library does not, so that a fault there has a line to show; the library calls nothing.
    fn call(&mut self, function: &'p Function) -> Result<Next<'p>, Stop> {
        let arguments = self.values.len() - function.arity;
        let is_tail =
            matches!(self.waiting.last(), Some(Waiting::Return)) && function.body.place.is_some();
        let base = if is_tail { self.frame.base } else { arguments };
        let words = self.waiting.len() + usize::from(!is_tail) + base + function.variables;
        if words > self.runtime.memory.size() && makes_calls(&function.body) {
            return Err(runtime::stack_overflow().into());
        }
        self.step()?;
        let caller = std::mem::replace(&mut self.frame, Frame { function, base, line: None });
        if is_tail {
            self.values.drain(base..arguments);
        } else {
            self.callers.push(caller);
            self.waiting.push(Waiting::Return);
        }
        self.values.resize(base + function.variables, 0);
        Ok(Next::Evaluate(&function.body))
    }

    #[inline]
    fn variable(&mut self, variable: Variable) -> Result<&mut i32, Fault> {
        match variable {
            Variable::Local(index) => Ok(&mut self.values[self.frame.base + index as usize]),
            Variable::Global(address) => self.runtime.memory.word(address as i32),
        }
    }

    /// The word that the last two values, an array and an index, stand for.
    #[inline]
    fn element(&mut self) -> Result<&mut i32, Fault> {
        let address = self.pop().wrapping_add(self.pop());
        self.runtime.memory.word(address)
    }

    #[inline]
    fn pop(&mut self) -> i32 {
        self.values.pop().expect("each operand has left its value")
    }

    #[inline]
    fn step(&mut self) -> Result<(), Fault> {
        if self.batch == 0 {
            self.batch = self.steps.batch()?;
        }
        self.batch -= 1;
        Ok(())
    }
}

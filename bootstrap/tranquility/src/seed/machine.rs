//! The stack in the machine's memory, the manual's calling sequence, and the places of faults.

use super::measure::Measures;
use crate::analysis::{Body, ExprId};
use crate::program::{Function, Program};
use tranqkit_host::{Call, Fault, Stop};
use tranqkit_tvm::builtins::MAX_PARAMETERS;
use tranqkit_tvm::{Builtin, Event, Runtime, Word};

/// One call in progress.
#[derive(Clone, Copy)]
pub(super) struct Frame<'p> {
    pub function: &'p Function,
    pub body: &'p Body,
    pub measures: &'p Measures,
    pub fp: Word,
    /// The lowest floor of this call and those outside it, which the heap may not pass.
    floor: usize,
}

/// A call that waits for the one that it made.
struct Caller<'p> {
    frame: Frame<'p>,
    call: ExprId,
}

pub(super) struct Machine<'p, 'h> {
    pub runtime: Runtime<'h>,
    /// The innermost call.
    pub frame: Frame<'p>,
    program: &'p Program,
    measures: &'p [Measures],
    /// Kept outside the machine's memory, so that a program which overwrites a saved frame
    /// pointer still returns.
    callers: Vec<Caller<'p>>,
    sp: Word,
}

impl<'p> Frame<'p> {
    fn new(function: &'p Function, measures: &'p Measures, fp: usize, outer_floor: usize) -> Self {
        let floor = outer_floor.min(fp.saturating_sub(measures.frame.deepest));
        Frame { function, body: &function.body, measures, fp: fp as Word, floor }
    }
}

impl<'p, 'h> Machine<'p, 'h> {
    pub fn new(program: &'p Program, measures: &'p [Measures], runtime: Runtime<'h>) -> Self {
        let frame = Frame::new(&program.functions[program.init], &measures[program.init], 0, 0);
        Machine { runtime, frame, program, measures, callers: Vec::new(), sp: 0 }
    }

    /// The checks on entering a function keep the stack inside memory. Only an indirect call with
    /// the wrong number of arguments can move it out, so these two still check.
    #[inline]
    pub fn push(&mut self, value: Word) -> Result<(), Fault> {
        self.runtime.memory.store(self.sp, value)?;
        self.sp -= 1;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Result<Word, Fault> {
        self.sp += 1;
        self.runtime.memory.fetch(self.sp)
    }

    /// Enters `init` or a handler.
    pub fn enter_event(&mut self, event: &Event) -> Result<(), Fault> {
        let (function, measures) =
            (&self.program.functions[event.function], &self.measures[event.function]);
        self.frame = Frame::new(function, measures, 0, 0);
        let fp = self.runtime.enter_event(event, measures.frame)?;
        self.start_frame(
            Frame::new(function, measures, fp, usize::MAX),
            self.runtime.memory.size() as Word - 1,
        )
    }

    /// Enters the function `index` from the expression `call`, whose arguments are on the stack.
    #[inline]
    pub fn enter(&mut self, index: usize, call: ExprId) -> Result<(), Fault> {
        let (function, measures) = (&self.program.functions[index], &self.measures[index]);
        let fp = self.runtime.enter(self.sp.max(0) as usize, measures.frame)?;
        let caller = self.frame;
        self.callers.push(Caller { frame: caller, call });
        self.start_frame(Frame::new(function, measures, fp, caller.floor), caller.fp)
    }

    #[inline]
    fn start_frame(&mut self, frame: Frame<'p>, saved_fp: Word) -> Result<(), Fault> {
        (self.frame, self.sp) = (frame, frame.fp);
        self.push(saved_fp)
    }

    /// Drops the innermost call's locals and parameters, and goes back to its caller if it has one.
    #[inline]
    pub fn leave(&mut self) {
        let size = self.frame.measures.frame;
        self.sp = self.frame.fp + (size.locals + size.parameters) as Word;
        if let Some(caller) = self.callers.pop() {
            self.frame = caller.frame;
        }
    }

    /// Runs a built-in from the expression `call`, whose arguments are on the stack.
    pub fn call_builtin(&mut self, builtin: Builtin, call: ExprId) -> Result<Word, Stop> {
        let mut arguments = [0; MAX_PARAMETERS];
        let arguments = &mut arguments[..builtin.parameters().len()];
        for argument in arguments.iter_mut() {
            *argument = self.pop()?;
        }
        let (frame, callers) = (&self.frame, &self.callers);
        let place = |warning| place(warning, frame.function.expr_line(call), frame, callers);
        self.runtime.call(builtin, arguments, frame.floor, &place)
    }

    /// Gives a fault its `line` in the innermost call, and the calls in progress.
    #[cold]
    pub fn stop_at(&self, line: u32, stop: impl Into<Stop>) -> Box<Stop> {
        Box::new(match stop.into() {
            Stop::Fault(fault) => Stop::Fault(place(fault, line, &self.frame, &self.callers)),
            other => other,
        })
    }
}

fn place(fault: Fault, line: u32, innermost: &Frame, callers: &[Caller]) -> Fault {
    let outer =
        callers.iter().rev().map(|Caller { frame, call }| (frame, frame.function.expr_line(*call)));
    let call = |(frame, line): (&Frame, u32)| Call {
        function: frame.function.name.to_string(),
        line: Some(line),
    };
    fault.in_calls([(innermost, line)].into_iter().chain(outer).map(call), callers.len() + 1)
}

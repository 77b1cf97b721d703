//! Runs a tape.
//!
//! `interpret` runs fused instructions, and `stepwise` runs the tape itself for the functions that
//! have none. `handover` shares the work with a faster tier. The loop here passes control between
//! them, calls built-ins and places faults.
//!
//! Return addresses and frame pointers live on a shadow stack, never in the machine's memory and
//! never on the host's stack.

mod handover;
mod interpret;
mod stepwise;

use tranqkit_host::{Call, Fault, Host, Stop};

use crate::builtins::MAX_PARAMETERS;
use crate::fused::{FINISH, Op, Pc, Program, RESUME, Site};
use crate::runtime::{division_by_zero, outside_memory, stack_overflow};
use crate::tier::{Position, Tier};
use crate::{Builtin, Event, Options, Runtime, Tape, Word};
use interpret::Exit;
use stepwise::Cursor;

/// Runs `init`, and then handlers until no timer is pending.
pub fn run(tape: &Tape, options: &Options, host: &mut dyn Host) -> Result<(), Stop> {
    run_events(tape, options, host, None)
}

/// As [`run`], and offers functions and loops to `tier`.
pub fn run_with_tier(
    tape: &Tape,
    options: &Options,
    host: &mut dyn Host,
    tier: &mut dyn Tier,
) -> Result<(), Stop> {
    run_events(tape, options, host, Some(tier))
}

fn run_events(
    tape: &Tape,
    options: &Options,
    host: &mut dyn Host,
    mut tier: Option<&mut (dyn Tier + '_)>,
) -> Result<(), Stop> {
    tape.validate().map_err(|error| Stop::Host(error.to_string()))?;
    let data = tape.data.iter().copied();
    let runtime = Runtime::new(host, options, tape.functions.len(), tape.static_end, data)?;
    let mut next = Some(runtime.init_event(tape.init));
    let program = &Program::new(tape, options, tier.as_deref_mut());
    let mut machine = Machine {
        tape,
        program,
        runtime,
        traced: options.trace,
        pc: FINISH,
        floor: 0,
        frames: Vec::new(),
        cursors: Vec::new(),
        waits: program.waits.clone(),
        handed_back: Vec::new(),
    };
    while let Some(event) = next {
        machine.handle(&event, tier.as_deref_mut())?;
        next = machine.runtime.next_event()?;
    }
    Ok(())
}

struct Machine<'a> {
    tape: &'a Tape,
    program: &'a Program,
    runtime: Runtime<'a>,
    traced: bool,
    /// The next instruction, or [`RESUME`] while the innermost call runs from its tape.
    pc: Pc,
    /// The floor of the innermost frame: `fp - deepest`.
    floor: usize,
    /// One for each call in progress.
    frames: Vec<Frame>,
    /// One for each call in progress that runs from its tape.
    cursors: Vec<Cursor>,
    /// For each spot that the tier watches, how many passes go by before it is next offered.
    waits: Vec<u32>,
    /// The calls that the tier had in progress when it last stopped.
    handed_back: Vec<Position>,
}

/// The `pc` and `floor` that a call returns to.
#[derive(Clone, Copy)]
struct Frame {
    resume: Pc,
    floor: u32,
}

impl Machine<'_> {
    fn handle(&mut self, event: &Event, tier: Option<&mut (dyn Tier + '_)>) -> Result<(), Stop> {
        let size = self.program.size(event.function);
        let fp = self.runtime.enter_event(event, size).map_err(|fault| {
            let lines = self.tape.lines.as_ref().and_then(|t| t.functions.get(event.function));
            let function = self.tape.functions[event.function].name.clone();
            fault.in_calls([Call { function, line: lines.map(|lines| lines.header) }], 1)
        })?;
        (self.pc, self.floor) = (FINISH, fp);
        self.descend(event.function, fp);
        self.finish_call(tier).map_err(|stop| match stop {
            Stop::Fault(fault) => {
                let calls = Calls::new(self.program, self.pc, &self.frames, &self.cursors);
                Stop::Fault(calls.place(fault, self.tape))
            }
            other => other,
        })
    }

    fn finish_call(&mut self, mut tier: Option<&mut (dyn Tier + '_)>) -> Result<(), Stop> {
        loop {
            match self.interpret() {
                Exit::Outer => {}
                Exit::DivisionByZero => return Err(division_by_zero().into()),
                Exit::OutsideMemory(address) => return Err(outside_memory(address).into()),
                Exit::Undefined(operator, x, y) => return Err(operator.fault(x, y).into()),
                Exit::StackOverflow => return Err(stack_overflow().into()),
                Exit::StepsSpent => return Err(self.runtime.steps.spent().into()),
            }
            match self.program.ops[self.pc as usize - 1] {
                Op::Builtin { builtin, arguments, result } => {
                    let last = (self.floor + usize::from(result)) as Word;
                    self.call_builtin(builtin, arguments.into(), last)?;
                }
                Op::Offer { spot, function } => {
                    let tier = tier.as_deref_mut().expect("only a tier watches spots");
                    self.offer(tier, spot as usize, function as usize)?;
                }
                Op::Stepwise(function) => self.start_stepwise(function as usize)?,
                Op::CallIndirect { function, .. } => self.switch_to_stepwise(function)?,
                Op::Resume => self.run_stepwise()?,
                _ => return Ok(()),
            }
        }
    }

    /// Makes `function`, whose frame is ready at `fp`, the innermost call.
    fn descend(&mut self, function: usize, fp: usize) {
        self.frames.push(Frame { resume: self.pc, floor: self.floor as u32 });
        self.pc = self.program.functions[function].entry;
        self.floor = fp - self.program.size(function).deepest;
    }

    /// Ends the innermost call, whose result is in place.
    fn ascend(&mut self) {
        let caller = self.frames.pop().expect("a running function has a frame");
        (self.pc, self.floor) = (caller.resume, caller.floor as usize);
    }

    /// Calls a built-in whose `count` arguments lie from `last` downward, and stores its result at
    /// `last`.
    fn call_builtin(&mut self, builtin: Builtin, count: usize, last: Word) -> Result<(), Stop> {
        let mut arguments = [0; MAX_PARAMETERS];
        for (position, parameter) in builtin.parameters().iter().enumerate() {
            arguments[position] = match count.checked_sub(position + 1) {
                Some(below_last) => self.runtime.memory.fetch(last - below_last as Word)?,
                None => parameter.default.unwrap_or(0),
            };
        }
        let floor = if builtin == Builtin::Alloc { self.lowest_floor(last) } else { 0 };
        let calls = Calls::new(self.program, self.pc, &self.frames, &self.cursors);
        let place = |warning| calls.clone().place(warning, self.tape);
        let result = self.runtime.call(builtin, &arguments, floor, &place)?;
        Ok(self.runtime.memory.store(last, result)?)
    }

    /// The lowest floor of the calls in progress, or `top` if the stack has drifted below that.
    fn lowest_floor(&self, top: Word) -> usize {
        let mut lowest = self.floor.min(top as usize);
        // Frames further out have higher frame pointers, so the search soon ends.
        for frame in self.frames.iter().rev() {
            if frame.floor as usize >= lowest + self.program.deepest {
                break;
            }
            lowest = lowest.min(frame.floor as usize);
        }
        lowest
    }
}

/// The instruction that each call in progress has reached, from the innermost outward.
#[derive(Clone)]
struct Calls<'a> {
    program: &'a Program,
    pc: Pc,
    frames: &'a [Frame],
    cursors: &'a [Cursor],
}

impl<'a> Calls<'a> {
    fn new(program: &'a Program, pc: Pc, frames: &'a [Frame], cursors: &'a [Cursor]) -> Self {
        Calls { program, pc, frames, cursors }
    }

    fn place(self, fault: Fault, tape: &Tape) -> Fault {
        let depth = self.frames.len();
        let calls = self.map(|Site { function, position }| Call {
            function: tape.functions[function].name.clone(),
            line: tape.line(function, position),
        });
        fault.in_calls(calls, depth)
    }
}

impl Iterator for Calls<'_> {
    type Item = Site;

    fn next(&mut self) -> Option<Site> {
        let caller = self.frames.split_off_last()?;
        match std::mem::replace(&mut self.pc, caller.resume) {
            RESUME => self.cursors.split_off_last().map(Cursor::site),
            next => Some(self.program.site(next - 1)),
        }
    }
}

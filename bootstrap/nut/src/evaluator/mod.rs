//! The evaluator of N-code, which is the default engine.
//!
//! Following cells is slow, so `lower` first turns them into instructions for a register machine,
//! and `dispatch` runs those. This file sees to all that the inner loop pauses for.

mod dispatch;
mod effects;
mod lower;
mod op;
mod select;

use tranqkit_host::{Host, Stop};

use crate::ncode::Object;
use crate::program::Line;
use crate::runtime::{self, Options, Runtime, Steps};
use dispatch::{Pause, Position, SPARE};
use lower::Code;
use op::Op;

/// Runs an object from its `main`.
pub fn run(object: &Object, options: &Options, host: &mut dyn Host) -> Result<(), Stop> {
    let mut runtime = Runtime::new(&object.data, options)?;
    evaluate(object, &mut runtime, Steps::up_to(options.max_steps), host).map(drop)
}

/// The value of `main` on a machine that has its data already, or nothing if the program halts.
pub(crate) fn evaluate(
    object: &Object,
    runtime: &mut Runtime,
    steps: Steps<'_>,
    host: &mut dyn Host,
) -> Result<Option<i32>, Stop> {
    // Entering `main` is no step of the program's.
    let position = Position { steps: 1, ..Position::default() };
    let code = lower::lower(object, steps.is_limited());
    let mut machine = Machine { code, stack: vec![0; SPARE], position, steps };
    machine.run(runtime, host).map_err(|stop| runtime::traced(stop, machine.calls(object)))
}

struct Machine<'a> {
    code: Code,
    /// It grows as it is needed.
    stack: Vec<i32>,
    position: Position,
    steps: Steps<'a>,
}

impl Machine<'_> {
    fn run(&mut self, runtime: &mut Runtime, host: &mut dyn Host) -> Result<Option<i32>, Stop> {
        loop {
            let memory = runtime.memory.touched();
            match dispatch::run(&self.code.ops, &mut self.stack, memory, &mut self.position) {
                Pause::Address(address) => _ = runtime.memory.word(address)?,
                Pause::Stack(end) if end > runtime.memory.size() => {
                    return Err(runtime::stack_overflow().into());
                }
                Pause::Stack(end) => {
                    self.stack.resize(SPARE + (2 * end).min(runtime.memory.size()), 0);
                }
                Pause::Steps => self.position.steps = self.steps.batch()?.into(),
                Pause::DivisionByZero => return Err(runtime::division_by_zero().into()),
                Pause::New { result, count } => {
                    self.complete(result, runtime.memory.allocate(count)?)
                }
                Pause::Sys { result, service, operand } => {
                    let Some(value) = runtime.serve(service, operand, host)? else {
                        return Ok(None);
                    };
                    self.complete(result, value);
                }
                Pause::Finished(value) => return Ok(Some(value)),
            }
        }
    }

    /// Ends the instruction that paused with this value.
    fn complete(&mut self, result: op::Slot, value: i32) {
        self.stack[self.position.base + result as usize] = value;
        self.position.next += 1;
    }

    /// The function and line of each call in progress, innermost first.
    fn calls<'o>(&self, object: &'o Object) -> impl Iterator<Item = (&'o str, Line)> {
        let Position { next, base, .. } = self.position;
        let places = std::iter::successors(Some((next, base)), |&(_, base)| {
            let call = self.stack[base] as usize;
            let Op::Call { link, .. } = self.code.ops[call] else { return None };
            (base > 0).then(|| (call, base - link as usize))
        });
        places.map(|(at, _)| {
            let function = self.code.starts.partition_point(|&start| start as usize <= at) - 1;
            (&*object.functions[function].name, self.code.lines[at])
        })
    }
}

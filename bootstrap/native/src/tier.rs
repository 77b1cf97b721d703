//! Decides what to compile and when, and learns from where the machine code leaves.
//!
//! Time is reckoned in statements that the interpreter could have run, never by a clock, so a
//! program changes tiers at the same points in every run.

use rustc_hash::FxHashMap;
use tranqkit_tvm::flat::{Action, Statement};
use tranqkit_tvm::tier::{Outcome, Position, Spot, Tier};
use tranqkit_tvm::{FrameSize, Options, Runtime, Tape};

use crate::backend::Backend;
use crate::executor::{Entry, Executor};
use crate::exits::{Exit, ExitId, Exits, Guard, Reason};
use crate::plan::{Bodies, LONGEST_UNIT, MOST_TEMPORARIES, Plan, UnitId};
use crate::translate::{Job, translate};
use crate::{Policy, Statistics};

/// How many calls or turns go by between two looks at a unit that is not compiled.
const PASSES_PER_LOOK: u32 = 1_000;
/// The time that compiling takes: once in a run, for each unit, and for each statement in it.
const START_COST: u64 = 800_000;
const UNIT_COST: u64 = 250_000;
const STATEMENT_COST: u64 = 7_000;
/// A unit that takes one part in this many of the interpreter's time is likely to go on running.
const DOMINANT_SHARE: u64 = 3;
/// Any other waits for this many times its cost, so little is lost if the program then ends.
const CAUTION: u64 = 4;
/// The time that is lost by leaving machine code and coming back.
const LEAVING_COST: u64 = 100;
/// A function that is shorter than this and calls nothing is over before entering it would pay.
const SHORTEST_ENTERED: usize = 24;
/// How many statements are compiled without being hot. After those, every policy is `WhenHot`.
const EAGER_BUDGET: u64 = 50_000;
/// How often a unit may leave for a reason that compiling cannot mend, before it is given up.
const MOST_FAILURES: u32 = 20_000;
/// How many passes the interpreter keeps a unit that found no room on the stack.
const CROWDED_PASSES: u32 = 8;

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Interpreted,
    Native(Entry),
    Never,
}

#[derive(Clone, Default)]
struct Unit {
    state: State,
    /// The time that compiling it takes, or 0 until it is measured.
    cost: u64,
    /// The time that the interpreter takes for it from one look to the next, and so far.
    time_per_look: u64,
    heat: u64,
    /// The time that has been lost because it needs compiling, or compiling again.
    lost: u64,
    failures: u32,
}

pub struct NativeTier<'t> {
    pub statistics: Statistics,
    tape: &'t Tape,
    options: &'t Options,
    policy: Policy,
    bodies: Bodies<'t>,
    /// The functions, and then the loops.
    units: Vec<Unit>,
    loops: Vec<Spot>,
    /// The heat of all that are still interpreted.
    heat: u64,
    /// The units that the interpreter offers, by its numbers for them.
    watched: Vec<UnitId>,
    /// By function, where it is not the default.
    guards: FxHashMap<usize, Guard>,
    exits: Exits,
    trail: Vec<(ExitId, usize)>,
    /// Made for the first compilation, so that short programs do not pay for them.
    tools: Option<(Backend, Executor)>,
}

impl Tier for NativeTier<'_> {
    fn watch(&mut self, spot: Spot, code: &[Statement], size: FrameSize) -> Option<u32> {
        if size.deepest > MOST_TEMPORARIES {
            return None;
        }
        self.bodies.admit(spot.function, code.len());
        let is_brief = self.policy == Policy::WhenHot && !spot.is_loop && is_brief(code);
        if is_brief || spot.statements.len() > LONGEST_UNIT {
            return None;
        }
        if spot.is_loop {
            self.watched.push(self.units.len());
            self.units.push(Unit::default());
            self.loops.push(spot);
        } else {
            self.watched.push(spot.function);
        }
        Some(match self.policy {
            Policy::AtOnce => 0,
            Policy::WhenHot => PASSES_PER_LOOK,
            Policy::After(passes) => passes,
        })
    }

    fn run(
        &mut self,
        spot: usize,
        origin: usize,
        runtime: &mut Runtime,
        calls: &mut Vec<Position>,
    ) -> Outcome {
        let unit = self.watched[spot];
        let entry = match self.entry(unit) {
            Ok(entry) => entry,
            Err(passes) => return Outcome::Declined { passes },
        };
        let (_, executor) = self.tools.as_mut().expect("something has been compiled");
        self.statistics.entries += 1;
        let stop = match executor.run(entry, origin, runtime, &mut self.trail) {
            Ok(Some(result)) => return Outcome::Returned(result),
            Ok(None) => None,
            Err(stop) => Some(stop),
        };
        let Some(&(innermost, _)) = self.trail.first() else {
            return Outcome::Declined { passes: CROWDED_PASSES };
        };
        for &(exit, origin) in &self.trail {
            calls.extend(self.exits.calls(exit, origin));
        }
        match stop {
            Some(stop) => Outcome::Stopped(stop),
            None => {
                self.learn(self.exits.get(innermost), calls[0], runtime);
                Outcome::Suspended
            }
        }
    }
}

fn is_brief(code: &[Statement]) -> bool {
    let may_last = |statement: &Statement| {
        matches!(statement.action, Action::Repeat(_) | Action::Call(_) | Action::CallIndirect(_))
    };
    code.len() < SHORTEST_ENTERED && !code.iter().any(may_last)
}

impl<'t> NativeTier<'t> {
    pub fn new(tape: &'t Tape, options: &'t Options, policy: Policy) -> Self {
        NativeTier {
            statistics: Statistics::default(),
            tape,
            options,
            policy,
            bodies: Bodies::new(tape),
            units: vec![Unit::default(); tape.functions.len()],
            loops: Vec::new(),
            heat: 0,
            watched: Vec::new(),
            guards: FxHashMap::default(),
            exits: Exits::default(),
            trail: Vec::new(),
            tools: None,
        }
    }

    /// The code of a unit that the interpreter offers, or how many passes to wait for it.
    fn entry(&mut self, unit: UnitId) -> Result<Entry, u32> {
        loop {
            let state = self.units[unit].state;
            match state {
                State::Native(entry) => return Ok(entry),
                State::Never => return Err(u32::MAX),
                State::Interpreted if self.policy == Policy::WhenHot && !self.warm_up(unit) => {
                    return Err(PASSES_PER_LOOK);
                }
                State::Interpreted => self.compile_with_callees(unit),
            }
        }
    }

    /// Adds the time since the last look at a unit, and tells whether it is hot now.
    fn warm_up(&mut self, unit: UnitId) -> bool {
        let Some(cost) = self.cost(unit) else { return false };
        let Unit { time_per_look, heat, .. } = &mut self.units[unit];
        *heat += *time_per_look;
        self.heat += *time_per_look;
        *heat >= if *heat * DOMINANT_SHARE >= self.heat { cost } else { cost * CAUTION }
    }

    /// The time that compiling a unit takes, if it can be compiled.
    fn cost(&mut self, unit: UnitId) -> Option<u64> {
        if self.units[unit].cost == 0 {
            self.plan(unit)?;
        }
        Some(self.units[unit].cost + if self.tools.is_none() { START_COST } else { 0 })
    }

    /// Acts on the exit at which the innermost unit left.
    fn learn(&mut self, exit: Exit, at: Position, runtime: &mut Runtime) {
        match exit.reason {
            Reason::Finished => {}
            Reason::Unusual => self.blame(exit.unit),
            Reason::Missed(guard) => {
                let next = if guard == Guard::Heap { Guard::Apart } else { Guard::Anywhere };
                let guard = self.guards.entry(exit.function).or_default();
                *guard = next.max(*guard);
                self.lose_time_to(exit.unit);
            }
            Reason::Call(callee) => {
                // The interpreter makes the call again, and takes its step again.
                if self.options.max_steps.is_some() {
                    runtime.set_steps_left(runtime.steps_left() + 1);
                }
                let callee = callee.unwrap_or_else(|| self.indirect_callee(at, runtime));
                match self.units[callee].state {
                    State::Interpreted => self.lose_time_to(callee),
                    State::Never => self.blame(exit.unit),
                    State::Native(_) => {}
                }
            }
        }
    }

    fn indirect_callee(&mut self, at: Position, runtime: &Runtime) -> usize {
        let Statement { action, depth, .. } = self.bodies.body(at.function).code[at.statement];
        let Action::CallIndirect(arguments) = action else { unreachable!("the exit is a call's") };
        let index = runtime.memory.fetch((at.fp - 1 - depth as usize - arguments) as _);
        index.expect("the call has stored and checked its target") as usize
    }

    /// Compiles a unit once as much time has been lost for want of that as it takes.
    fn lose_time_to(&mut self, unit: UnitId) {
        let Some(cost) = self.cost(unit) else { return };
        self.units[unit].lost += LEAVING_COST;
        let bearable = match self.policy {
            Policy::AtOnce => 0,
            Policy::WhenHot => cost,
            Policy::After(passes) => u64::from(passes) * LEAVING_COST,
        };
        if self.units[unit].lost > bearable {
            self.compile_with_callees(unit);
        }
    }

    /// A unit that keeps leaving is slower than the interpreter. Its inner loops may still do well.
    fn blame(&mut self, unit: UnitId) {
        self.units[unit].failures += 1;
        if self.units[unit].failures > MOST_FAILURES {
            self.set_code(unit, None);
        }
    }

    /// Measures a unit, and gives it up if it cannot be compiled.
    fn plan(&mut self, unit: UnitId) -> Option<Plan> {
        let plan = match unit.checked_sub(self.tape.functions.len()) {
            Some(index) => Some(self.bodies.plan(&self.loops[index])),
            None => self.bodies.whole(unit).map(|spot| self.bodies.plan(&spot)),
        };
        let unit = &mut self.units[unit];
        match &plan {
            Some(plan) => {
                unit.cost = UNIT_COST + STATEMENT_COST * plan.length() as u64;
                unit.time_per_look =
                    (plan.statements_per_pass() * f64::from(PASSES_PER_LOOK)) as u64;
            }
            None => unit.state = State::Never,
        }
        plan
    }

    /// Compiles a unit, and under [`Policy::AtOnce`] all that it may call.
    fn compile_with_callees(&mut self, unit: UnitId) {
        let mut waiting = self.compile(unit);
        while self.policy == Policy::AtOnce
            && let Some(callee) = waiting.pop()
        {
            if let State::Interpreted = self.units[callee].state {
                waiting.extend(self.compile(callee));
            }
        }
    }

    /// Compiles a unit, and returns the functions that it calls directly.
    fn compile(&mut self, unit: UnitId) -> Vec<usize> {
        let Some(plan) = self.plan(unit) else { return Vec::new() };
        if self.tools.is_none() {
            self.tools = Backend::new().zip(Some(Executor::new(self.tape, self.options.memory)));
        }
        let entry = self.tools.as_mut().and_then(|(backend, executor)| {
            let job = Job {
                tape: self.tape,
                options: self.options,
                links: executor.links(),
                guards: &self.guards,
                unit,
                is_loop: unit >= self.tape.functions.len(),
                plan: &plan,
            };
            let bytes = backend.compile(|builder| translate(job, builder, &mut self.exits))?;
            executor.install(bytes, plan.function, plan.reach() as usize)
        });
        self.set_code(unit, entry);
        self.statistics.compilations += 1;
        self.statistics.statements += plan.length() as u64;
        if self.statistics.statements > EAGER_BUDGET {
            self.policy = Policy::WhenHot;
        }
        plan.calls().flatten().collect()
    }

    fn set_code(&mut self, unit: UnitId, entry: Option<Entry>) {
        self.units[unit].state = entry.map_or(State::Never, State::Native);
        self.units[unit].lost = 0;
        self.heat -= std::mem::take(&mut self.units[unit].heat);
        if let Some((_, executor)) = &mut self.tools
            && unit < self.tape.functions.len()
        {
            executor.link(unit, entry);
        }
    }
}

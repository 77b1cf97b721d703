//! What every engine runs on: memory, the heap, timers and the built-ins. It knows no tapes.
//!
//! An engine makes a [`Runtime`], runs [`Runtime::init_event`], and then runs each
//! [`Runtime::next_event`] until there is none. Faults leave here without a place; the engine adds
//! the line and the calls. These rules are the same on every engine.
//!
//! # Frames
//! `sp` is the next free word; a push stores and then decrements. A call pushes the arguments from
//! right to left, and then `fp = sp - locals`. The locals lie from `fp + 1` upward, then the
//! parameters, and the callee's temporaries start at `fp - 1`.
//!
//! # Steps
//! A step of [`Options::max_steps`] is one call of a function of the program (`init` and handlers
//! too, built-ins not), or one jump from the end of a loop's body back to its top. The step past
//! the limit is a fault on the line of that call or of that `loop`. A call takes its step after
//! its arguments are evaluated and its target is checked, and before the check for overflow.
//!
//! # Where the stack meets the heap
//! A function's *deepest* is the most temporaries that its code holds at once, reachable or not:
//!
//! | Code | Temporaries |
//! | --- | --- |
//! | a constant or a name; the end of a function; a bare `return` | 1 |
//! | `.x`, `~x`, `return x`, `until x`, `if x`, `x` as a statement | those of `x` |
//! | `x OP y`, `x : y`; `-y` is `0 - y` | the larger of `x`'s and 1 + `y`'s |
//! | a call | at least 1; each argument's, plus the number pushed before it (defaults included) |
//! | an indirect call | as a call with the function pushed last; and since a tape does not say how many arguments it takes, they count as held until the statement's last operand is done |
//!
//! A frame's *floor* is `fp - deepest`. A call whose floor would lie below the heap's end is a
//! `stack overflow`, on the line of the call and with the callee not yet in the call trace. An
//! `alloc` that would take a word at or above the lowest floor of the calls in progress is
//! `out of memory`. When `init` or a handler cannot be entered, the fault is on its own first line,
//! and it alone is in the call trace.

mod console;
pub mod extension;
mod heap;
mod memory;
mod page;
mod steps;
mod timers;
mod tu;

use tranqkit_host::{Fault, Host, Next, Stop, UnitDecoder};

use crate::{Builtin, MAX_MEMORY, Options, Word};
use heap::Heap;
use steps::Steps;
use timers::Timers;

pub(crate) use memory::WINDOW;
pub use memory::{Memory, outside_memory};
pub use timers::MAX_TIMERS;

/// The state of one run, apart from the calls in progress.
pub struct Runtime<'h> {
    /// The machine's words.
    pub memory: Memory,
    host: &'h mut dyn Host,
    heap: Heap,
    timers: Timers,
    functions: usize,
    pub(crate) steps: Steps,
    output: UnitDecoder,
    markup: UnitDecoder,
    tu: tu::State,
    /// Holds the text of one `sprint`, so that printing allocates nothing.
    scratch: String,
}

/// A call that the machine itself makes: of `init`, or of a handler.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    /// The index of the function, known to exist.
    pub function: usize,
    /// Those that the function does not declare are dropped; those that it adds are 0.
    arguments: [Word; 2],
    /// The words that are on the stack already.
    stacked: usize,
}

/// The words that a call of one function needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FrameSize {
    /// How many parameters it declares.
    pub parameters: usize,
    /// How many locals it declares.
    pub locals: usize,
    /// The most temporaries that it holds at once; see [the module](self).
    pub deepest: usize,
}

/// The fault of `/` and `%`.
#[cold]
pub fn division_by_zero() -> Fault {
    Fault::new("division by zero")
}

/// The fault of a call that finds no room.
#[cold]
pub fn stack_overflow() -> Fault {
    Fault::new("stack overflow: the calls in progress fill the memory")
}

impl<'h> Runtime<'h> {
    /// Starts a run of a program with `functions` functions, whose globals and strings end at
    /// `static_end`. `data` gives the first contents of memory as (address, value).
    pub fn new(
        host: &'h mut dyn Host,
        options: &Options,
        functions: usize,
        static_end: usize,
        data: impl IntoIterator<Item = (usize, Word)>,
    ) -> Result<Self, Stop> {
        let size = options.memory;
        if !(1..=MAX_MEMORY).contains(&size) {
            return Err(Stop::Host(format!("memory must be from 1 to {MAX_MEMORY} words")));
        }
        if static_end > size {
            return Err(Stop::Fault(Fault::new(format!(
                "out of memory: the globals and strings take {static_end} words, \
                 and memory has {size} (--memory gives more)"
            ))));
        }
        let mut memory = Memory::new(size);
        // A zero beyond the end only asked for more memory than the user has granted.
        for (address, value) in data.into_iter().filter(|&(at, value)| at < size || value != 0) {
            memory.store(address as Word, value)?;
        }
        Ok(Runtime {
            memory,
            host,
            heap: Heap::new(static_end, size),
            timers: Timers::default(),
            functions,
            steps: Steps::new(options.max_steps),
            output: UnitDecoder::default(),
            markup: UnitDecoder::default(),
            tu: tu::State::default(),
            scratch: String::new(),
        })
    }

    /// The call that starts the program, of the function with this index.
    pub fn init_event(&self, function: usize) -> Event {
        Event { function, arguments: [0; 2], stacked: 0 }
    }

    /// Waits for the next handler to run, or returns `None` when the program is over.
    pub fn next_event(&mut self) -> Result<Option<Event>, Stop> {
        let (function, arguments) = match self.host.next(self.timers.next_due_ms()) {
            Next::End => return Ok(None),
            Next::Click { handler, arguments } => (handler, arguments),
            Next::Timer => {
                let Some((due_ms, function)) = self.timers.take_next() else { return Ok(None) };
                self.host.sleep_until(due_ms)?;
                (function, [0; 2])
            }
        };
        // The result of `init` stays on the stack.
        Ok(Some(Event { function, arguments, stacked: 1 }))
    }

    /// Pushes an event's arguments and enters its function as [`Runtime::enter`] does.
    pub fn enter_event(&mut self, event: &Event, size: FrameSize) -> Result<usize, Fault> {
        let sp = self.memory.size().saturating_sub(1 + event.stacked + size.parameters);
        let fp = self.enter(sp, size)?;
        for position in 0..size.parameters {
            let argument = event.arguments.get(position).copied().unwrap_or(0);
            self.memory.store((sp + 1 + position) as Word, argument)?;
        }
        Ok(fp)
    }

    /// Enters a function whose arguments lie above `sp`, which is inside memory: takes a step,
    /// checks for overflow and zeroes the locals. Returns the new `fp`.
    #[inline]
    pub fn enter(&mut self, sp: usize, size: FrameSize) -> Result<usize, Fault> {
        self.step()?;
        if sp < self.heap.end() + size.deepest + size.locals {
            return Err(stack_overflow());
        }
        let fp = sp - size.locals;
        self.memory.zero(fp + 1..sp + 1);
        Ok(fp)
    }

    /// Takes one step. An engine calls this for each jump back to the top of a loop.
    #[inline]
    pub fn step(&mut self) -> Result<(), Fault> {
        if self.steps.take() { Ok(()) } else { Err(self.steps.spent()) }
    }

    /// The first address above the static data and every block.
    pub fn heap_end(&self) -> usize {
        self.heap.end()
    }

    /// The index of the function that an indirect call or a handler names.
    pub fn function_index(&self, value: Word) -> Result<usize, Fault> {
        let index = usize::try_from(value).ok().filter(|&index| index < self.functions);
        index.ok_or_else(|| Fault::new(format!("{value} names no function")))
    }

    /// Runs a built-in. `arguments` go from left to right, with defaults filled in.
    ///
    /// `stack_floor` is the lowest floor of the calls in progress, which only `alloc` looks at.
    /// `place` gives a warning its line and calls.
    pub fn call(
        &mut self,
        builtin: Builtin,
        arguments: &[Word],
        stack_floor: usize,
        place: &dyn Fn(Fault) -> Fault,
    ) -> Result<Word, Stop> {
        let [first, second] = [0, 1].map(|position| arguments.get(position).copied().unwrap_or(0));
        match builtin {
            Builtin::Iprint => self.print(itoa::Buffer::new().format(first))?,
            Builtin::Sprint => self.print_string(first)?,
            Builtin::Nl => self.print("\n")?,
            Builtin::Iread => return self.read_number(first),
            Builtin::Sread => return self.read_string(first, second),
            Builtin::Random => return Ok(self.random(first)),
            Builtin::Timer => return Ok(self.start_timer(first, second)?),
            Builtin::StopTimer => self.timers.stop(first),
            Builtin::Alloc => return Ok(self.allocate(first, stack_floor)?),
            Builtin::Free => self.free(first, place),
            Builtin::I2s => {
                return Ok(self.memory.store_string(first, itoa::Buffer::new().format(second))?);
            }
            _ if builtin.is_page() => return Ok(self.call_page(builtin, arguments)?),
            _ => return self.call_extension(builtin, arguments),
        }
        Ok(0)
    }

    /// Shows one line of [`Options::trace`].
    pub fn trace(&mut self, line: &str) -> Result<(), Stop> {
        self.host.trace(line)
    }

    fn random(&mut self, bound: Word) -> Word {
        let drawn = self.host.random().below(bound.unsigned_abs()) as Word;
        drawn + bound.min(0)
    }

    /// The function that `builtin` was given to call later.
    fn handler(&self, builtin: Builtin, value: Word) -> Result<usize, Fault> {
        self.function_index(value).map_err(|fault| {
            let hint = "a function's name, with no dot and no parentheses";
            Fault::new(format!("{}: give {} {hint}", fault.message, builtin.name()))
        })
    }

    fn start_timer(&mut self, delay_ms: Word, handler: Word) -> Result<Word, Fault> {
        let function = self.handler(Builtin::Timer, handler)?;
        let due_ms = self.host.due_ms(delay_ms.max(0) as u64);
        self.timers.start(due_ms, function)
    }

    fn allocate(&mut self, words: Word, stack_floor: usize) -> Result<Word, Fault> {
        if words < 0 {
            return Err(Fault::new(format!("alloc cannot reserve {words} words")));
        }
        let size = usize::try_from(words).unwrap_or(usize::MAX);
        let limit = stack_floor.min(self.memory.size());
        let address = self.heap.allocate(size, limit).ok_or_else(|| {
            Fault::new(format!(
                "out of memory: alloc({words}) does not fit in a memory of {} words \
                 (--memory gives more)",
                self.memory.size()
            ))
        })?;
        self.memory.zero(address..address + size);
        Ok(address as Word)
    }

    fn free(&mut self, address: Word, place: &dyn Fn(Fault) -> Fault) {
        if !usize::try_from(address).is_ok_and(|address| self.heap.free(address)) {
            let message = format!("free({address}) is ignored: no block from alloc starts there");
            self.host.warn(&place(Fault::new(message)));
        }
    }
}

//! The Tranquility virtual machine, after Brian Stuart's design. It knows no source language.
//!
//! A [`Tape`] is the compiled program, and [`run`] runs it. The [`Runtime`] (memory, heap, timers
//! and built-ins) and the arithmetic of [`word`] are all that the seed interpreter shares with it.
//!
//! Code flows one way: `tape` → `flat` (three-address code) → `fused` (the interpreter's
//! instructions) → `machine`. A faster [`tier`] starts from `flat` too.

pub mod builtins;
pub mod flat;
mod fused;
mod machine;
pub mod runtime;
pub mod tape;
pub mod tier;
pub mod word;

pub use builtins::Builtin;
pub use machine::{run, run_with_tier};
pub use runtime::{Event, FrameSize, Runtime};
pub use tape::{Function, FunctionLines, Instruction, LineTable, Tape, TapeError};
pub use word::{BinaryOp, Word};

/// The words of memory that the course's machine has.
pub const DEFAULT_MEMORY: usize = 65_536;
/// The most words of memory that a run may have: 1 GiB.
pub const MAX_MEMORY: usize = 1 << 27;

/// How to run a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// The words of memory, from 1 to [`MAX_MEMORY`].
    pub memory: usize,
    /// How many steps the run may take; [`runtime`] says what a step is.
    pub max_steps: Option<u64>,
    /// Whether to show each instruction and the stack through [`Host::trace`].
    pub trace: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options { memory: DEFAULT_MEMORY, max_steps: None, trace: false }
    }
}

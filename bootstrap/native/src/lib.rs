//! Machine code for the tvm, made with Cranelift.
//!
//! `tier` decides what to compile and when, `plan` picks the calls to inline, `translate` writes
//! Cranelift's IR, `backend` turns that into bytes, and `executor` runs them.
//!
//! Two invariants keep machine code equal to the interpreter:
//!
//! - **Memory is always current.** Every assignment is stored at once, and a register only holds a
//!   copy. So any fetch, callee or built-in sees the right words, and a copy can be dropped freely.
//!   A store waits only in code that makes no call and is kept from addressing the stack.
//! - **Machine code does only the usual.** Before anything else, such as a fault, it *leaves*: its
//!   calls become the interpreter's, which goes on at that same statement.

mod backend;
#[allow(unsafe_code)]
mod executor;
mod exits;
mod plan;
mod tier;
mod translate;

use tranqkit_host::{Host, Stop};
use tranqkit_tvm::{Options, Tape};

/// When functions and loops are compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// Before they first run.
    AtOnce,
    /// When the interpreter has spent so long on one that compiling it should pay.
    WhenHot,
    /// After this many calls or turns. A small number makes short tests change tiers.
    After(u32),
}

/// Why this computer cannot run machine code that a program makes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unavailable {
    /// The kit writes no code for this architecture.
    #[error("there is no native code for this processor ({0})")]
    Processor(&'static str),
    /// The system refuses.
    #[error("this system gives no executable memory for native code")]
    Memory,
}

/// What the native tier did in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    /// How many times it compiled a function or a loop.
    pub compilations: u64,
    /// How many statements of flat code those held in all.
    pub statements: u64,
    /// How many times the interpreter passed control to it.
    pub entries: u64,
}

/// Checks that machine code can run here.
pub fn availability() -> Result<(), Unavailable> {
    if !cfg!(all(target_pointer_width = "64", any(target_arch = "x86_64", target_arch = "aarch64")))
    {
        return Err(Unavailable::Processor(std::env::consts::ARCH));
    }
    executor::probe()
}

/// Runs a tape as [`tranqkit_tvm::run`] does. Where machine code cannot be had, that is an error
/// for [`Policy::AtOnce`], and the other policies stay in the interpreter.
pub fn run(
    tape: &Tape,
    options: &Options,
    host: &mut dyn Host,
    policy: Policy,
) -> Result<(), Stop> {
    run_with_statistics(tape, options, host, policy).0
}

/// As [`run`], and also tells what was compiled.
pub fn run_with_statistics(
    tape: &Tape,
    options: &Options,
    host: &mut dyn Host,
    policy: Policy,
) -> (Result<(), Stop>, Statistics) {
    let mut tier = tier::NativeTier::new(tape, options, policy);
    let result = match availability() {
        Ok(()) => tranqkit_tvm::run_with_tier(tape, options, host, &mut tier),
        Err(reason) if policy == Policy::AtOnce => Err(Stop::Host(reason.to_string())),
        Err(_) => tranqkit_tvm::run(tape, options, host),
    };
    (result, tier.statistics)
}

//! Drives a compiler that is written in its own language: feeds it a source, gives it the memory
//! that it needs, and tells a product from a list of errors.

use std::fmt;

use tranqkit_host::{MemoryHost, Stop};

use crate::{Budget, Engine, LineError, Toolchain};

/// The engine on which the checks and the grader run compilers and other self-hosted programs.
/// The programs that those compile run on [`Engine::Vm`].
pub const COMPILER_ENGINE: Engine = Engine::Vm;

/// A compiler that is ready to run.
pub enum Compiler<'a, T: Toolchain> {
    /// Its source, on the seed interpreter.
    Interpreted(&'a T::Program),
    /// Its compiled form, on this engine.
    Compiled(&'a T::Code, Engine),
}

/// Why a compiler gave no product.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It found errors in the source. There is at least one.
    Errors(Vec<LineError>),
    /// The compiler itself faulted, or passed a limit.
    Stopped(Stop),
}

/// A compiler that takes more steps, or prints more, for each byte of source is taken to be stuck.
/// The built-in ones stay more than ten times below both.
const STEPS_PER_BYTE: u64 = 1_000;
const OUTPUT_PER_BYTE: usize = 200;
/// A short source is allowed as much as one of this many bytes.
const LEAST_BYTES: usize = 20_000;
/// The most words of memory for each byte of source. Runaway recursion ends there.
const WORDS_PER_BYTE: usize = 64;
/// `sread` cannot be told a buffer's size, so `tranqc.t` keeps an eighth of memory for one line,
/// and we see to it that the longest fits.
const WORDS_PER_COLUMN: usize = 8;

impl<'a, T: Toolchain> Compiler<'a, T> {
    /// A compiled compiler on [`COMPILER_ENGINE`].
    pub fn compiled(code: &'a T::Code) -> Self {
        Compiler::Compiled(code, COMPILER_ENGINE)
    }

    /// What the compiler prints for `text`. It starts with the default memory, or what its longest
    /// line needs, and again with more for as long as memory is what it lacks.
    pub fn compile(&self, text: &str) -> Result<String, Refusal> {
        let size = text.len().max(LEAST_BYTES);
        let most_memory = (size * WORDS_PER_BYTE).clamp(T::DEFAULT_MEMORY, T::MAX_MEMORY);
        let longest_line = text.split(['\n', '\r']).map(str::len).max().unwrap_or(0);
        let memory = (longest_line * WORDS_PER_COLUMN).clamp(T::DEFAULT_MEMORY, most_memory);
        let mut budget = Budget { memory, steps: size as u64 * STEPS_PER_BYTE };
        loop {
            match self.compile_within(text, budget, size * OUTPUT_PER_BYTE) {
                Err(refusal) if refusal.is_lack_of_memory() && budget.memory < most_memory => {
                    budget.memory = (budget.memory.max(size) * 8).min(most_memory);
                }
                result => return result,
            }
        }
    }

    /// One attempt, which may print up to `output_limit` bytes.
    pub fn compile_within(
        &self,
        text: &str,
        budget: Budget,
        output_limit: usize,
    ) -> Result<String, Refusal> {
        let input = T::compiler_input(text).map_err(|error| Refusal::Errors(vec![error]))?;
        let mut host = MemoryHost::new(&input).with_output_limit(output_limit);
        match self {
            Compiler::Interpreted(program) => T::interpret(program, budget, &mut host),
            Compiler::Compiled(code, engine) => T::execute(code, *engine, budget, &mut host),
        }
        .map_err(Refusal::Stopped)?;
        match host.output.lines().map(LineError::parse).collect::<Option<Vec<LineError>>>() {
            Some(errors) if !errors.is_empty() => Err(Refusal::Errors(errors)),
            _ => Ok(host.output),
        }
    }
}

impl Refusal {
    fn is_lack_of_memory(&self) -> bool {
        let Refusal::Stopped(Stop::Fault(fault)) = self else { return false };
        ["out of memory", "stack overflow"].iter().any(|words| fault.message.contains(words))
    }
}

/// The end of a sentence whose subject is the compiler.
impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refusal::Errors(errors) => write!(formatter, "reported an error, {}", errors[0]),
            Refusal::Stopped(Stop::Fault(fault)) => {
                let function = fault.calls.first().map(|call| format!(" in {}", call.function));
                let line = fault.line.map(|line| format!(" on line {line}"));
                let place = function.unwrap_or_default() + &line.unwrap_or_default();
                write!(formatter, "faulted{place}: {}", fault.message)
            }
            Refusal::Stopped(Stop::Host(reason)) => write!(formatter, "was stopped: {reason}"),
            Refusal::Stopped(Stop::OutputClosed) => formatter.write_str("lost its output"),
        }
    }
}

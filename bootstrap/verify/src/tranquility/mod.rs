//! Tranquility's tools, as the checks see them.

mod difference;
mod self_execution;

use tranqkit_host::{Host, Stop};
use tranqkit_source::{Diagnostic, with_lf_line_ends};
use tranqkit_tranquility::{Program, analyze, compile, seed};
use tranqkit_tvm::{Options, Tape};

use crate::report::Check;
use crate::{Budget, Difference, Engine, LineError, Sample, Toolchain};

/// The [`Toolchain`] of Tranquility.
pub struct TranquilityTools;

/// A line that starts with this character ends a self-hosted compiler's input.
const END_OF_TEXT: char = '\u{4}';

fn options(budget: Budget) -> Options {
    Options { memory: budget.memory, max_steps: Some(budget.steps), ..Options::default() }
}

impl Toolchain for TranquilityTools {
    const LANGUAGE: &'static str = "Tranquility";
    const PRODUCT: &'static str = "tape";
    const MACHINE: &'static str = "the VM";
    const COMMENT: &'static str = "#";
    const COMPILER: Sample<'static> = Sample { name: "tranqc.t", text: tranqkit_selfhost::TRANQC };
    const DEFAULT_MEMORY: usize = tranqkit_tvm::DEFAULT_MEMORY;
    const MAX_MEMORY: usize = tranqkit_tvm::MAX_MEMORY;

    type Program = Program;
    type Code = Tape;

    fn analyze(text: &str) -> Result<Program, Vec<Diagnostic>> {
        analyze(text)
    }

    fn compile(program: &Program) -> String {
        compile(program, "").to_text()
    }

    fn load(product: &str) -> Result<Tape, String> {
        Tape::load(product).map_err(|error| error.to_string())
    }

    fn interpret(program: &Program, budget: Budget, host: &mut dyn Host) -> Result<(), Stop> {
        seed::run(program, &options(budget), host)
    }

    fn execute(
        tape: &Tape,
        engine: Engine,
        budget: Budget,
        host: &mut dyn Host,
    ) -> Result<(), Stop> {
        engine.run_tape(tape, &options(budget), host)
    }

    /// `sread` cannot pass on a NUL, and character 4 would end the input early, so the driver
    /// refuses both itself.
    fn compiler_input(text: &str) -> Result<String, LineError> {
        let mut input = with_lf_line_ends(text).into_owned();
        for (line, code) in (1..).zip(input.lines()) {
            let message = match code {
                _ if code.contains('\0') => "a NUL character cannot stand in a program",
                _ if code.starts_with(END_OF_TEXT) => "a line cannot start with character 4",
                _ => continue,
            };
            return Err(LineError { line, message: message.to_owned() });
        }
        if !input.is_empty() && !input.ends_with('\n') {
            input.push('\n');
        }
        input.extend([END_OF_TEXT, '\n']);
        Ok(input)
    }

    fn difference(left: &Tape, right: &Tape) -> Option<Difference> {
        difference::between(left, right)
    }

    fn self_execution(compiler: &str) -> Vec<Check> {
        self_execution::check(compiler, self_execution::VM)
    }
}

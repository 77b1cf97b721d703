//! Nut's tools, as the checks see them.

mod self_execution;

use tranqkit_host::{Host, Stop};
use tranqkit_nut::{Object, Options, Program, evaluator, limits, seed};
use tranqkit_source::{Diagnostic, with_lf_line_ends};

use crate::report::Check;
use crate::{Budget, Difference, Engine, LineError, Sample, Toolchain};

/// The [`Toolchain`] of Nut.
pub struct NutTools;

fn options(budget: Budget) -> Options {
    Options { memory: Some(budget.memory), max_steps: Some(budget.steps) }
}

impl Toolchain for NutTools {
    const LANGUAGE: &'static str = "Nut";
    const PRODUCT: &'static str = "object file";
    const MACHINE: &'static str = "the evaluator";
    const COMMENT: &'static str = ";";
    const COMPILER: Sample<'static> =
        Sample { name: "nutc.nut", text: tranqkit_selfhost::nut::NUTC };
    const DEFAULT_MEMORY: usize = limits::DEFAULT_MEMORY;
    const MAX_MEMORY: usize = limits::MAX_MEMORY;

    type Program = Program;
    type Code = Object;

    fn analyze(text: &str) -> Result<Program, Vec<Diagnostic>> {
        tranqkit_nut::analyze(text)
    }

    fn compile(program: &Program) -> String {
        tranqkit_nut::compile(program).to_string()
    }

    fn load(product: &str) -> Result<Object, String> {
        Object::load(product).map_err(|error| error.to_string())
    }

    fn interpret(program: &Program, budget: Budget, host: &mut dyn Host) -> Result<(), Stop> {
        seed::run(program, &options(budget), host)
    }

    /// N-code has one engine.
    fn execute(
        object: &Object,
        _: Engine,
        budget: Budget,
        host: &mut dyn Host,
    ) -> Result<(), Stop> {
        evaluator::run(object, &options(budget), host)
    }

    /// A compiler sees plain Nut, with the library appended. The driver itself refuses characters
    /// that cannot be seen, since it knows their names.
    fn compiler_input(text: &str) -> Result<String, LineError> {
        match tranqkit_nut::invisible_character(text) {
            Some(error) => Err(LineError::from_diagnostics(text, vec![error]).remove(0)),
            None => Ok(tranqkit_nut::with_library(&with_lf_line_ends(text))),
        }
    }

    /// The listings are compared first, since a function's name is the best lead.
    fn difference(left: &Object, right: &Object) -> Option<Difference> {
        if left == right {
            return None;
        }
        let mut pairs = left.listed_functions().zip(right.listed_functions());
        let in_code = pairs.find_map(|((name, left), (_, right))| {
            let found = Difference::in_text(&left, &right)?;
            let column = found.place.trim_start_matches("line 1, ");
            Some(Difference { place: format!("function {name}, {column} of its listing"), ..found })
        });
        in_code.or_else(|| Difference::in_text(&left.to_string(), &right.to_string()))
    }

    fn self_execution(compiler: &str) -> Vec<Check> {
        self_execution::check(compiler, self_execution::EVALUATOR)
    }
}

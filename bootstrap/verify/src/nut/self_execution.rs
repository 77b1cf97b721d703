//! `eval.nut`, the evaluator in Nut, runs the compiler and then itself.

use tranqkit_nut::limits::DEFAULT_MEMORY;

use super::NutTools as Tools;
use crate::bootstrap::{Product, RUST, analyze};
use crate::corpus::{self, Expectations};
use crate::report::Check;
use crate::{Behaviour, Budget, COMPILER_ENGINE, Compiler, Ending, Sample, Toolchain};

pub const EVALUATOR: Sample<'static> =
    Sample { name: "eval.nut", text: tranqkit_selfhost::nut::EVAL };

const BUDGET: Budget = Budget { memory: DEFAULT_MEMORY, steps: 200_000_000 };
const MAX_OUTPUT: usize = 1 << 16;

/// The corpus program that is used. It has every opcode, and it is small, because each layer of
/// `eval.nut` makes a program dozens of times slower.
const PROGRAM: &str = "every-opcode.nut";

/// The steps for this source of the evaluator, given the object file of the verified compiler.
pub fn check(compiler: &str, source: Sample<'_>) -> Vec<Check> {
    let name = source.name;
    let title =
        format!("Both compilers make the same object file of {name}, the evaluator in Nut.");
    let built = Check::new("evaluator-object", title);
    match Parts::gather(compiler, source) {
        Err(why) => vec![built.failed(why)],
        Ok(parts) => vec![
            built.with_hash_of(&parts.evaluator.text).unless(parts.difference.clone()),
            Check::new(
                "evaluator-runs-compiler",
                format!("{name} runs stage 1 on {PROGRAM} and gets that program's object file."),
            )
            .unless(parts.run(&[compiler, &parts.source], &parts.object)),
            Check::new(
                "evaluator-runs-itself",
                format!(
                    "{name} runs {name}, which runs that object file and gets the right output."
                ),
            )
            .unless(parts.run(
                &[&parts.evaluator.text, &parts.object, &parts.expected.input],
                &parts.expected.output,
            )),
        ],
    }
}

struct Parts {
    /// The evaluator as the self-hosted compiler makes it, and how the Rust compiler's differs.
    evaluator: Product<Tools>,
    difference: Option<String>,
    /// The program as a compiler reads it, its object file from the Rust compiler, and what it does.
    source: String,
    object: String,
    expected: Expectations,
}

impl Parts {
    fn gather(compiler: &str, source: Sample<'_>) -> Result<Parts, String> {
        let reference = Product::<Tools>::read(Tools::compile(&analyze::<Tools>(source)?))?;
        let evaluator = Product::made_by(&Compiler::compiled(&Tools::load(compiler)?), source)?;
        let program = corpus::programs("nut").into_iter().find(|program| program.name == PROGRAM);
        let program = program.ok_or_else(|| format!("The corpus has no {PROGRAM}."))?;
        Ok(Parts {
            difference: reference.contrast(RUST, &evaluator, "self-hosted"),
            evaluator,
            source: Tools::compiler_input(program.text).map_err(|error| error.to_string())?,
            object: Tools::compile(&analyze::<Tools>(program)?),
            expected: Expectations::parse(program.text, Tools::COMMENT),
        })
    }

    /// Gives the evaluator these inputs, one after another, and says how it fails to print `expected`.
    fn run(&self, inputs: &[&str], expected: &str) -> Option<String> {
        let found = Behaviour::observe(&inputs.concat(), MAX_OUTPUT, |host| {
            Tools::execute(&self.evaluator.code, COMPILER_ENGINE, BUDGET, host)
        });
        let expected =
            Behaviour { output: expected.to_owned(), ending: Ending::Finished, ..found.clone() };
        Some(expected.difference(&found)?.describe("expected", "came"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failures(original: &str, planted: &str) -> Vec<String> {
        assert_eq!(EVALUATOR.text.matches(original).count(), 1, "{original}");
        let compiler = Tools::compile(&analyze::<Tools>(Tools::COMPILER).unwrap());
        let text = &EVALUATOR.text.replace(original, planted);
        let checks = check(&compiler, Sample { text, ..EVALUATOR });
        checks.into_iter().filter(|check| check.failure.is_some()).map(|c| c.name).collect()
    }

    #[test]
    fn a_fault_in_the_evaluator_fails_the_steps_that_meet_it() {
        let both = ["evaluator-runs-compiler", "evaluator-runs-itself"];
        assert_eq!(failures("(* left right)", "(+ left right)"), both);
        // The compiler never shifts.
        assert_eq!(failures("(<< left right)", "(>> left right)"), both[1..]);
    }
}

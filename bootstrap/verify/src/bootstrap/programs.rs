//! Tries a bootstrapped compiler on other programs than itself.

use super::{Product, RUST, analyze};
use crate::corpus::{self, Expectations};
use crate::report::Check;
use crate::{Behaviour, Budget, Compiler, Ending, Engine, LineError, Refusal, Sample, Toolchain};

/// A program that runs longer or prints more is compared as far as it got.
const MAX_STEPS: u64 = 5_000_000;
const MAX_OUTPUT: usize = 4 << 20;

/// How many failing programs of the corpus are described.
const MAX_DESCRIBED: usize = 3;

/// What is wrong with how the compiler treats one valid program.
#[derive(Default)]
struct Findings {
    bytes: Option<String>,
    behaviour: Option<String>,
    was_cut_short: bool,
}

/// One check for the corpus's bytes, one for its behaviour, and one for its errors.
pub fn check_corpus<T: Toolchain>(compiler: &Compiler<'_, T>, exact: bool) -> Vec<Check> {
    let (mut bytes, mut behaviour, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for sample in corpus::programs(&T::LANGUAGE.to_lowercase()) {
        match T::analyze(sample.text) {
            Ok(program) => {
                let findings = try_program(compiler, sample, &program);
                bytes.push((sample.name, findings.bytes));
                behaviour.push((sample.name, findings.behaviour));
            }
            Err(diagnostics) if exact => {
                let expected = LineError::from_diagnostics(sample.text, diagnostics);
                errors.push((sample.name, try_errors(compiler, sample, &expected)));
            }
            Err(_) => {}
        }
    }
    let (product, machine, valid, invalid) = (T::PRODUCT, T::MACHINE, bytes.len(), errors.len());
    let bytes_title =
        format!("Both compilers make the same {product}s of {valid} sample programs.");
    let behaviour_title = format!(
        "{valid} compiled programs behave on {machine} as their sources do on the seed interpreter."
    );
    let errors_title = format!("Both compilers find the mistakes in {invalid} faulty programs.");
    let checks = [
        exact.then(|| Check::new("corpus-bytes", bytes_title).unless(summarize(bytes))),
        Some(Check::new("corpus-behaviour", behaviour_title).unless(summarize(behaviour))),
        exact.then(|| Check::new("corpus-errors", errors_title).unless(summarize(errors))),
    ];
    checks.into_iter().flatten().collect()
}

/// The check of a program that the user named.
pub fn check_file<T: Toolchain>(
    compiler: &Compiler<'_, T>,
    exact: bool,
    file: Sample<'_>,
) -> Check {
    let findings = match analyze::<T>(file) {
        Ok(program) => try_program(compiler, file, &program),
        Err(why) => Findings { behaviour: Some(why), ..Findings::default() },
    };
    let (name, product) = (file.name, T::PRODUCT);
    let extent = if findings.was_cut_short { ", as far as it was run" } else { "" };
    let title = if exact {
        format!("{name}: both compilers make the same {product}, and it behaves as its source does")
    } else {
        format!("{name}: its {product} behaves as its source does")
    };
    let failure = findings.behaviour.or(findings.bytes.filter(|_| exact));
    Check::new(format!("file:{name}"), format!("{title}{extent}.")).unless(failure)
}

fn try_program<T: Toolchain>(
    compiler: &Compiler<'_, T>,
    sample: Sample<'_>,
    program: &T::Program,
) -> Findings {
    let both = Product::made_by(compiler, sample)
        .and_then(|made| Ok((made, Product::<T>::read(T::compile(program))?)));
    let (made, reference) = match both {
        Ok(both) => both,
        Err(why) => {
            return Findings {
                bytes: Some(why.clone()),
                behaviour: Some(why),
                was_cut_short: false,
            };
        }
    };
    let input = Expectations::parse(sample.text, T::COMMENT).input;
    let budget = Budget { memory: T::DEFAULT_MEMORY, steps: MAX_STEPS };
    let expected =
        Behaviour::observe(&input, MAX_OUTPUT, |host| T::interpret(program, budget, host));
    let found = Behaviour::observe(&input, MAX_OUTPUT, |host| {
        T::execute(&made.code, Engine::Vm, budget, host)
    });
    let behaviour = expected.difference(&found).map(|difference| {
        let lead = reference.lead(&made, "self-hosted").map(|lead| format!("\n{lead}"));
        difference.describe("seed interpreter", "compiled") + &lead.unwrap_or_default()
    });
    Findings {
        bytes: reference.contrast(RUST, &made, "self-hosted"),
        behaviour,
        was_cut_short: matches!(expected.ending, Ending::CutShort(_)),
    }
}

/// The self-hosted compiler may stop early, but its first error must be on a line that has one.
fn try_errors<T: Toolchain>(
    compiler: &Compiler<'_, T>,
    sample: Sample<'_>,
    expected: &[LineError],
) -> Option<String> {
    let instead = match compiler.compile(sample.text) {
        Err(Refusal::Errors(found)) if expected.iter().any(|e| e.line == found[0].line) => {
            return None;
        }
        Err(refusal) => refusal.to_string(),
        Ok(_) => "reported none".to_owned(),
    };
    Some(format!("The Rust compiler reported {}\nThe self-hosted one {instead}", expected.first()?))
}

fn summarize(results: Vec<(&str, Option<String>)>) -> Option<String> {
    if results.is_empty() {
        return Some("The corpus has no such program.".to_owned());
    }
    let failures = results.into_iter().filter_map(|(name, why)| Some(format!("{name}: {}", why?)));
    let mut lines: Vec<String> = failures.collect();
    if lines.len() > MAX_DESCRIBED {
        let more = lines.split_off(MAX_DESCRIBED).len();
        lines.push(format!("And {more} more."));
    }
    (!lines.is_empty()).then(|| lines.join("\n"))
}

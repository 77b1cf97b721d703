//! Generated programs behave alike on every engine, and compile alike.
//!
//! `TRANQKIT_CASES=10000 cargo test --test nut generated` tries more of them.

use tranqkit_generator::nut::program;
use tranqkit_host::{MemoryHost, Random, Stop};
use tranqkit_nut::{Nut, Object, Options, analyze, compile, evaluator, seed};
use tranqkit_selfhost::nut::EVAL;
use tranqkit_source::Frontend;
use tranqkit_verify::{LineError, Refusal};

use crate::{object_of, selfhosted};

const INPUT: &str = "some input\n";

fn cases(default_count: u64) -> impl Iterator<Item = (u64, String)> {
    let count = std::env::var("TRANQKIT_CASES")
        .map_or(default_count, |count| count.parse().expect("TRANQKIT_CASES is a number"));
    (0..count).map(|seed| (seed, program(seed)))
}

fn observe(
    input: &str,
    run: impl FnOnce(&mut MemoryHost) -> Result<(), Stop>,
) -> (Result<(), Stop>, String) {
    let mut host = MemoryHost::new(input);
    (run(&mut host), host.output)
}

#[test]
fn both_engines_give_the_same_output_fault_and_calls() {
    let (mut finished, mut faulted) = (0, 0);
    for (seed, text) in cases(400) {
        let program = analyze(&text).unwrap_or_else(|errors| panic!("{text}{errors:?}"));
        let object = compile(&program);
        let few_steps = Options { max_steps: Some(seed % 200), ..Options::default() };
        for options in [Options::default(), few_steps] {
            let expected = observe(INPUT, |host| seed::run(&program, &options, host));
            let found = observe(INPUT, |host| evaluator::run(&object, &options, host));
            assert_eq!(found, expected, "seed {seed}, {options:?}:\n{text}");
            if options.max_steps.is_none() {
                *(if found.0.is_ok() { &mut finished } else { &mut faulted }) += 1;
            }
        }
    }
    assert!(faulted > 0 && finished > 2 * faulted, "{finished} finished and {faulted} faulted");
}

#[test]
fn the_evaluator_in_nut_agrees_with_the_one_in_rust() {
    let (eval, options) = (object_of(EVAL), Options::default());
    for (seed, text) in cases(100) {
        let file = object_of(&text).to_string();
        let object = Object::load(&file).unwrap();
        let expected = observe(INPUT, |host| evaluator::run(&object, &options, host));
        let found = observe(&(file + INPUT), |host| evaluator::run(&eval, &options, host));
        assert_eq!((found.0.is_ok(), found.1), (expected.0.is_ok(), expected.1), "seed {seed}");
    }
}

#[test]
fn both_compilers_give_the_same_object_file_and_formatting_keeps_it() {
    for (seed, text) in cases(100) {
        let expected = object_of(&text).to_string();
        assert_eq!(selfhosted(&text).as_ref(), Ok(&expected), "seed {seed}:\n{text}");
        let formatted = Nut.format(&text).unwrap().unwrap();
        assert_eq!(object_of(&formatted).to_string(), expected, "seed {seed}");
        assert_eq!(Nut.format(&formatted), Some(Ok(formatted.clone())), "seed {seed}");
    }
}

#[test]
fn both_compilers_find_the_same_mistake_in_a_damaged_program() {
    const SCRAPS: [&str; 14] = [
        "",
        "",
        "(",
        ")",
        "\"",
        " x ",
        " 1 ",
        " () ",
        " def ",
        " if ",
        " K1 ",
        " f0 ",
        " \n",
        " 9999999999 ",
    ];
    let mut rejected = 0;
    for (seed, text) in cases(400) {
        let mut text = Nut.format(&text).unwrap().unwrap();
        let mut random = Random::from_seed(seed);
        let mut below = |bound: usize| random.below(bound as u64) as usize;
        let start = text.floor_char_boundary(below(text.len()));
        let end = text.floor_char_boundary(start + below(3));
        text.replace_range(start..end, SCRAPS[below(SCRAPS.len())]);
        match (analyze(&text), selfhosted(&text)) {
            (Ok(program), Ok(file)) => assert_eq!(file, compile(&program).to_string(), "{text}"),
            (Err(errors), Err(Refusal::Errors(found))) => {
                let errors = LineError::from_diagnostics(&text, errors);
                let is_same = |error: &LineError| {
                    let words = found[0].message.trim_end_matches('`');
                    error.line == found[0].line && error.message.starts_with(words)
                };
                assert!(errors.iter().any(is_same), "seed {seed}:\n{text}\n{errors:?}\n{found:?}");
                rejected += 1;
            }
            (rust, own) => panic!("seed {seed}:\n{text}\n{:?}\n{:?}", rust.err(), own.err()),
        }
    }
    assert!(rejected > 0);
}

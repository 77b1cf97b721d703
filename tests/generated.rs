//! Generated Tranquility programs behave alike on every engine, and compile alike.
//!
//! `TRANQKIT_CASES=10000 cargo test --test generated` tries more of them, from the seed
//! `TRANQKIT_FIRST_CASE` on. A failure prints the seed and the program.

use tranqkit_generator::tranquility::{Config, program};
use tranqkit_host::{Fault, MemoryHost, Stop};
use tranqkit_tranquility::Program;
use tranqkit_tvm::Options;
use tranqkit_verify::tranquility::TranquilityTools as Tools;
use tranqkit_verify::{Compiler, Engine, Toolchain};

/// Each program, resolved, with a listing of it for failure messages.
fn cases(default_count: u64) -> impl Iterator<Item = (String, Program, String)> {
    let number = |name: &str, default: u64| {
        std::env::var(name).map_or(default, |text| text.parse().expect("it is a number"))
    };
    let first = number("TRANQKIT_FIRST_CASE", 0);
    (first..first + number("TRANQKIT_CASES", default_count)).map(|seed| {
        let text = program(seed, &Config::default());
        let listing = format!("seed {seed}:\n{text}");
        let resolved = Tools::analyze(&text).unwrap_or_else(|errors| panic!("{listing}{errors:?}"));
        (text, resolved, listing)
    })
}

/// More steps than any generated program takes.
const ENOUGH_STEPS: u64 = 50_000_000;

/// The output, and the fault if there is one.
fn run(engine: Engine, program: &Program, max_steps: Option<u64>) -> (String, Option<Fault>) {
    let options = Options { max_steps, ..Options::default() };
    let mut host = MemoryHost::new("");
    let fault = match engine.run(program, &options, &mut host) {
        Ok(()) => None,
        Err(Stop::Fault(fault)) => Some(fault),
        Err(other) => panic!("{engine:?} stopped: {other:?}"),
    };
    assert!(host.warnings.is_empty(), "{engine:?} warned: {:?}", host.warnings);
    (host.output, fault)
}

#[test]
fn every_engine_gives_the_same_output_and_fault() {
    let (mut finished, mut faulted) = (0, 0);
    for (text, program, listing) in cases(200) {
        let mut expected = run(Engine::Seed, &program, Some(ENOUGH_STEPS));
        match &expected.1 {
            None => finished += 1,
            Some(fault) => {
                assert!(!fault.message.contains("--max-steps"), "no end to {listing}");
                faulted += 1;
            }
        }
        // Code that counts steps is other code. Some runs count none, and some are cut short.
        let max_steps = match text.len() % 8 {
            0 => Some(text.len() as u64 % 1_000),
            1 | 2 => Some(ENOUGH_STEPS),
            _ => None,
        };
        if max_steps.is_some_and(|steps| steps < ENOUGH_STEPS) {
            expected = run(Engine::Seed, &program, max_steps);
        }
        for &engine in Engine::ALL.iter().filter(|&&engine| engine != Engine::Seed) {
            assert_eq!(
                run(engine, &program, max_steps),
                expected,
                "{engine:?} and the seed differ on {listing}"
            );
        }
    }
    assert!(faulted > 0 && finished > 2 * faulted, "{finished} finished and {faulted} faulted");
}

#[test]
fn both_compilers_give_the_same_tape() {
    let source = Tools::analyze(Tools::COMPILER.text).unwrap();
    let tape = Tools::load(&Tools::compile(&source)).unwrap();
    let compiler = Compiler::<Tools>::Compiled(&tape, Engine::Vm);
    for (text, program, listing) in cases(100) {
        assert_eq!(compiler.compile(&text), Ok(Tools::compile(&program)), "{listing}");
    }
}

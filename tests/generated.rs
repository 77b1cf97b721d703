//! Generated Tranquility programs behave alike on every engine, and compile alike.
//!
//! `TRANQKIT_CASES=10000 cargo test --test generated` tries more of them. A failure prints the
//! seed and the program.

use tranqkit_generator::tranquility::{Config, program};
use tranqkit_host::{MemoryHost, Stop};
use tranqkit_tranquility::Program;
use tranqkit_tvm::Options;
use tranqkit_verify::tranquility::TranquilityTools as Tools;
use tranqkit_verify::{Compiler, Engine, Toolchain};

/// Each program, resolved, with a listing of it for failure messages.
fn cases(default_count: u64) -> impl Iterator<Item = (String, Program, String)> {
    let count = std::env::var("TRANQKIT_CASES")
        .map_or(default_count, |count| count.parse().expect("TRANQKIT_CASES is a number"));
    (0..count).map(|seed| {
        let text = program(seed, &Config::default());
        let listing = format!("seed {seed}:\n{text}");
        let resolved = Tools::analyze(&text).unwrap_or_else(|errors| panic!("{listing}{errors:?}"));
        (text, resolved, listing)
    })
}

/// The output, and the line and message of the fault if there is one.
fn run(engine: Engine, program: &Program) -> (String, Option<(Option<u32>, String)>) {
    let options = Options { max_steps: Some(50_000_000), ..Options::default() };
    let mut host = MemoryHost::new("");
    let fault = match engine.run(program, &options, &mut host) {
        Ok(()) => None,
        Err(Stop::Fault(fault)) => Some((fault.line, fault.message)),
        Err(other) => panic!("{engine:?} stopped: {other:?}"),
    };
    assert!(host.warnings.is_empty(), "{engine:?} warned: {:?}", host.warnings);
    (host.output, fault)
}

#[test]
fn every_engine_gives_the_same_output_and_fault() {
    let (mut finished, mut faulted) = (0, 0);
    for (_, program, listing) in cases(200) {
        let expected = run(Engine::Seed, &program);
        for &engine in Engine::ALL.iter().filter(|&&engine| engine != Engine::Seed) {
            assert_eq!(
                run(engine, &program),
                expected,
                "{engine:?} and the seed differ on {listing}"
            );
        }
        match expected.1 {
            None => finished += 1,
            Some((_, message)) => {
                assert!(!message.contains("--max-steps"), "no end to {listing}");
                faulted += 1;
            }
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

//! Every Tranquility program of the corpus, on every engine and through both compilers.

mod support;

use support::Folder;
use tranqkit_host::MemoryHost;
use tranqkit_tvm::Options;
use tranqkit_verify::corpus::{self, Expectations};
use tranqkit_verify::tranquility::TranquilityTools;
use tranqkit_verify::{Engine, Toolchain};

#[test]
fn every_engine_does_what_the_comments_say() {
    support::run_corpus("tranquility", "#", &["seed", "vm", "jit", "auto"]);
}

/// No flag gives [`Engine::Hasty`], so this test runs the engines in its own process.
#[test]
fn every_engine_gives_the_same_call_traces_and_warnings() {
    for sample in corpus::programs("tranquility") {
        let Ok(program) = TranquilityTools::analyze(sample.text) else { continue };
        let run = |engine: Engine| {
            let mut host = MemoryHost::new(&Expectations::parse(sample.text, "#").input);
            let ending = engine.run(&program, &Options::default(), &mut host);
            (ending, host.output, host.warnings)
        };
        let expected = run(Engine::Seed);
        for &engine in Engine::ALL {
            assert_eq!(run(engine), expected, "{} on {engine:?}", sample.name);
        }
    }
}

#[test]
fn the_self_hosted_compiler_agrees_with_the_rust_compiler() {
    for program in corpus::programs("tranquility") {
        let folder = Folder::with("a.t", program.text);
        let rust = folder.run("tranqkit build --emit tape -o - a.t");
        let selfhosted = folder.run("tranqkit build --emit tape -o - --selfhost a.t");
        assert_eq!(
            (rust.code, rust.stdout),
            (selfhosted.code, selfhosted.stdout),
            "{}",
            program.name
        );
        if let Some(error) = Expectations::parse(program.text, "#").errors.first() {
            let expected = format!("a.t:{}: {}", error.line, error.message);
            assert!(
                selfhosted.stderr.starts_with(&expected),
                "{}: {}",
                program.name,
                selfhosted.stderr
            );
        }
    }
}

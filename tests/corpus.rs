//! Every Tranquility program of the corpus, on every engine and through both compilers.

mod support;

use support::Folder;
use tranqkit_verify::corpus::{self, Expectations};

#[test]
fn every_engine_does_what_the_comments_say() {
    support::run_corpus("tranquility", "#", &["seed", "vm", "auto"]);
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

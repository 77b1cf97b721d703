//! `nutc.nut` and `eval.nut`, and `verify` on them.

use serde_json::Value;
use tranqkit_nut::{LIBRARY, Nut};
use tranqkit_selfhost::nut::{EVAL, NUTC};
use tranqkit_source::Frontend;
use tranqkit_verify::Refusal;
use tranqkit_verify::corpus::{self, Expectations};

use crate::support::Folder;
use crate::{object_of, selfhosted};

#[test]
fn the_programs_in_nut_draw_no_warning_and_are_formatted() {
    for text in [NUTC, EVAL, &format!("{LIBRARY}\n(def main () () 0)\n")] {
        assert_eq!(Nut.check(text), []);
        assert_eq!(Nut.format(text).unwrap().unwrap(), text);
    }
}

#[test]
fn the_compiler_reports_each_error_of_the_corpus_in_the_same_words() {
    for program in corpus::programs("nut") {
        let expected = Expectations::parse(program.text, ";").errors;
        let found = match selfhosted(program.text) {
            Err(Refusal::Errors(found)) => found,
            other => other.map(|_| Vec::new()).unwrap(),
        };
        assert_eq!(found.len(), expected.len(), "{}: {found:?}", program.name);
        for (found, expected) in found.iter().zip(&expected) {
            let is_same =
                found.line == expected.line && found.message.starts_with(&expected.message);
            assert!(is_same, "{}: {found:?}", program.name);
        }
    }
}

#[test]
fn the_evaluator_runs_the_corpus() {
    let folder = Folder::with("eval.obj", object_of(EVAL).to_string());
    for program in corpus::programs("nut") {
        let expected = Expectations::parse(program.text, ";");
        if expected.errors.is_empty() {
            let input = object_of(program.text).to_string() + &expected.input;
            let run = folder.feed("tranqkit run eval.obj", input);
            let code = Some(if expected.fault.is_some() { 3 } else { 0 });
            assert_eq!((run.code, run.stdout), (code, expected.output), "{}", program.name);
        }
    }
    let complaint = folder.feed("tranqkit run eval.obj", "(def main () () 0)").failure(3);
    assert!(complaint.contains("does not start with an object file"), "{complaint}");
}

#[test]
fn the_evaluator_takes_no_stack_for_a_tail_call() {
    let guest = "(def spin (n) (if n (spin (- n 1)) 7)) (def main () (print (spin 300000)))";
    let folder = Folder::with("eval.nut", EVAL);
    let run = folder.feed("tranqkit run --memory 270000 eval.nut", object_of(guest).to_string());
    assert_eq!(run.success(), "7");
}

/// The name of each check that `verify` makes, and why it failed if it did.
fn checks(folder: &Folder, options: &str) -> Vec<(String, Option<String>)> {
    let run = folder.run(&format!("tranqkit verify --format json {options}"));
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let text = |value: &Value| value.as_str().map(str::to_owned);
    let checks = report["sections"][0]["checks"].as_array().unwrap().iter();
    let checks: Vec<_> =
        checks.map(|it| (text(&it["name"]).unwrap(), text(&it["failure"]))).collect();
    assert_eq!(run.code, Some(i32::from(checks.iter().any(|(_, why)| why.is_some()))));
    checks
}

/// The checks that fail when the one `original` in the compiler has become `planted`.
fn failures(original: &str, planted: &str, options: &str) -> Vec<(String, String)> {
    assert_eq!(NUTC.matches(original).count(), 1, "{original}");
    let folder = Folder::with("mine.nut", NUTC.replace(original, planted));
    let checks = checks(&folder, &format!("{options}--compiler mine.nut"));
    checks.into_iter().filter_map(|(name, why)| Some((name, why?))).collect()
}

#[test]
fn the_built_in_compiler_verifies() {
    let checks = checks(&Folder::new(), "--lang nut");
    assert!(checks.iter().all(|(_, why)| why.is_none()), "{checks:?}");
    for step in ["stage-2", "corpus-bytes", "evaluator-runs-compiler", "evaluator-runs-itself"] {
        assert!(checks.iter().any(|(name, _)| name == step), "{checks:?}");
    }
}

#[test]
fn a_fault_that_spoils_the_compiler_fails_stage_2() {
    let failed = failures(r#"(reserve "-" OP-SUB"#, r#"(reserve "-" OP-ADD"#, "");
    assert_eq!(failed[0].0, "stage-2");
    assert!(failed[0].1.contains("function hash"), "{failed:?}");
}

#[test]
fn a_fault_that_spares_the_compiler_fails_on_the_corpus() {
    let failed = failures(r#"(reserve ">>" OP-SHR"#, r#"(reserve ">>" OP-SHL"#, "");
    assert_eq!(failed.len(), 1);
    assert_eq!(failed[0].0, "corpus-behaviour");
}

#[test]
fn a_harmless_difference_fails_only_the_exact_checks() {
    let (original, planted) = ("(enum 18 FIRST-INDEX)", "(enum 19 FIRST-INDEX)");
    assert_eq!(failures(original, planted, ""), []);
    assert_eq!(failures(original, planted, "--exact ")[0].0, "rust-compiler");
}

//! Snapshots of diagnostics. Every fix in one is also applied, to see its diagnostic go and no new
//! one come, and applied again in a file with CRLF.

use expect_test::Expect;
use std::fmt::Write;
use tranqkit_source::{Diagnostic, Frontend, LineIndex, apply_edits};
use tranqkit_tranquility::Tranquility;

/// The diagnostics that a snapshot shows of a text.
pub type Diagnose = fn(&str) -> Vec<Diagnostic>;

/// Shows each case, with the diagnostics of the file that `complete` makes of it.
pub fn check_all(
    cases: &[&str],
    complete: impl Fn(&str) -> String,
    diagnose: Diagnose,
    expected: Expect,
) {
    let case_report = |case: &&str| {
        let text = complete(case);
        check_with_crlf(&text, diagnose);
        format!("{case:?}\n{}", report(&text, diagnose))
    };
    expected.assert_eq(&cases.iter().map(case_report).collect::<String>());
}

fn short(text: &str, found: &Diagnostic) -> String {
    format!(
        "{}: {} [{}]",
        LineIndex::new(text).line(found.range.start()),
        found.message,
        found.code
    )
}

fn report(text: &str, diagnose: Diagnose) -> String {
    let mut report = String::new();
    for found in diagnose(text) {
        writeln!(report, "  {}", short(text, &found)).unwrap();
        if let Some(hint) = &found.hint {
            writeln!(report, "    hint: {hint}").unwrap();
        }
        for fix in &found.fixes {
            let fixed = apply_edits(text, &fix.edits);
            assert_mended(text, &found, &fixed);
            writeln!(report, "    {}: {:?}", fix.title, changed_lines(text, &fixed)).unwrap();
        }
    }
    report
}

fn assert_mended(text: &str, mended: &Diagnostic, fixed: &str) {
    let mut others = Tranquility.check(text);
    others.retain(|other| other != mended);
    for left in Tranquility.check(fixed) {
        // The cases declare these two and need not set them, which only shows once a fix reads one.
        let is_of_the_fixture =
            left.code == "never-set" && matches!(&fixed[left.range], "a" | "total");
        match others.iter().position(|other| other.message == left.message) {
            Some(position) => drop(others.remove(position)),
            None => assert!(is_of_the_fixture, "{}\n{fixed}", short(fixed, &left)),
        }
    }
}

/// The lines of `after` from the first that differs from `before` to the last.
fn changed_lines(before: &str, after: &str) -> String {
    let (before, after): (Vec<_>, Vec<_>) = (before.lines().collect(), after.lines().collect());
    let head = before.iter().zip(&after).take_while(|(a, b)| a == b).count();
    let tails = before[head..].iter().rev().zip(after[head..].iter().rev());
    let tail = tails.take_while(|(a, b)| a == b).count();
    after[head..after.len() - tail].join("\n")
}

/// Checks that CRLF changes nothing, and that no fix puts a bare LF into such a file.
fn check_with_crlf(text: &str, diagnose: Diagnose) {
    let crlf = text.replace('\n', "\r\n");
    let (found, plain) = (diagnose(&crlf), diagnose(text));
    assert_eq!(found.len(), plain.len());
    for (found, plain) in found.iter().zip(plain) {
        assert_eq!(short(&crlf, found), short(text, &plain));
        for (fix, plain) in found.fixes.iter().zip(&plain.fixes).filter(|_| text.contains('\n')) {
            let expected = apply_edits(text, &plain.edits).replace('\n', "\r\n");
            assert_eq!(apply_edits(&crlf, &fix.edits), expected);
        }
    }
}

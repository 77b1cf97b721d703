//! Programs at the limits work in every pass, and those past them get one error.

use crate::outlines::outline_of;
use crate::{in_init, program, short_errors, transcript};
use tranqkit_source::limits::{MAX_CHAIN, MAX_NESTING};
use tranqkit_source::{Diagnostic, Frontend};
use tranqkit_tranquility::{Tranquility, compile, listing};
use tranqkit_tvm::Options;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + inside + &close.repeat(depth)
}

/// Functions that make the lines of a program with `size` levels or links, and what it prints.
type Shape = (fn(usize) -> String, &'static str);

const NESTINGS: [Shape; 5] = [
    (|n| format!("iprint({})", nested("(", "7", ")", n)), "7"),
    (|n| format!("iprint({})", nested("0 | 0 < 1 + 1 * 1 << -random(", "0", ")", n)), "1"),
    (|n| nested("if 1 {\n", "iprint(7)\n", "}\n", n), "7"),
    (|n| nested("loop {\n", "iprint(7)\n", "until 1\n}\n", n), "7"),
    (|n| nested("if 1 {\n", &format!("iprint({})\n", nested("-(", "0", ")", n)), "}\n", n), "0"),
];

const CHAINS: [Shape; 4] = [
    (|n| format!("iprint(0{})", " + 1".repeat(n)), "10000"),
    (|n| format!("iprint(random(0){})", " + random(1)".repeat(n)), "0"),
    (|n| format!("iprint({}0)", ".".repeat(n)), "0"),
    (|n| format!("if 0 {{\n}}\n{}else {{\niprint(7)\n}}", "else if 0 {\n}\n".repeat(n)), "7"),
];

fn check(shapes: &'static [Shape], limit: usize, refusal: &'static str) {
    on_a_small_stack(move || {
        for (make, output) in shapes {
            let text = in_init(&make(limit));
            assert_eq!(transcript(&text, &Options::default()), *output);
            let program = program(&text);
            assert!(compile(&program, "a.t").to_text().ends_with("1,0]]]'\n"));
            assert!(listing(&program).contains("-101(iprint) CALL"));
            assert!(!Tranquility.check(&text).iter().any(Diagnostic::is_error));
            assert!(outline_of(&text).entry.is_some());
            assert!(Tranquility.format(&text).is_some_and(|formatted| formatted.is_ok()));
            for size in [limit + 1, 50_000] {
                let errors = short_errors(&in_init(&make(size)));
                assert!(errors.len() == 1 && errors[0].contains(refusal), "{errors:?}");
            }
        }
    });
}

#[test]
fn nesting() {
    check(&NESTINGS, MAX_NESTING, "too deep");
}

#[test]
fn chains() {
    check(&CHAINS, MAX_CHAIN, "too long");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    for (line, first) in [("b\n", "2: unresolved symbol b"), ("$\n", "2: `$` has no meaning")] {
        let errors = short_errors(&in_init(&line.repeat(120_000)));
        assert_eq!(errors.len(), 100_000);
        assert!(errors[0].starts_with(first), "{}", errors[0]);
        assert!(errors[99_999].ends_with("the rest of the file is not checked"));
    }
}

#[test]
fn a_flood_of_broken_functions_is_cut_short() {
    let errors = short_errors(&"fun\n".repeat(200_000));
    assert_eq!(errors.len(), 100_000);
    assert!(errors[99_999].starts_with("100000: 100000 errors so far"), "{}", errors[99_999]);
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    assert_eq!(Tranquility.check(&in_init(&"1\n".repeat(120_000))).len(), 100_000);
}

#[test]
fn indentation_cannot_make_a_file_too_large() {
    let text = in_init(&nested("if 1 {\n", &"nl()\n".repeat(5000), "}\n", MAX_NESTING));
    assert_eq!(Tranquility.format(&text).unwrap().unwrap_err().code, "too-large-to-format");
}

#[test]
fn small_functions_that_share_a_piece_keep_their_order() {
    let functions: String =
        (0..21_000).map(|n| format!("fun f{n}() {{\nreturn {n}\n}}\n")).collect();
    let text = functions + &in_init("iprint((20999)() - f20500)");
    assert_eq!(transcript(&text, &Options::default()), "499");
}

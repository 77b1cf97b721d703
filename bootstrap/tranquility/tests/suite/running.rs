//! What is particular to the seed interpreter: frames, faults and the depth of recursion.

use crate::{in_init, transcript};
use expect_test::{Expect, expect};
use tranqkit_tvm::Options;

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&transcript(text, &Options::default()));
}

#[test]
fn waiting_operands_move_a_frame_down() {
    let show = "fun show() {\nvar here\niprint(65535 - here)\nsprint(\" \")\n}\n";
    let calls = "show()\n-show()\n1 + 2 * show()\n9 : show()\n(show)()\n1 + (show)()";
    assert_eq!(
        transcript(&(show.to_owned() + &in_init(calls)), &Options::default()),
        "1 2 3 2 1 2 "
    );
}

#[test]
fn a_call_returns_though_its_saved_frame_pointer_is_overwritten() {
    let smash = "fun smash() {\nvar a\na - 1 : 7\nreturn .(a - 1)\n}\n".to_owned();
    check(&(smash + &in_init("var b\nb : 3\niprint(smash() * 10 + .b)")), expect!["73"]);
}

#[test]
fn a_fault_has_its_line_and_its_callers() {
    let divide = "fun divide(n) {\nif 0 {\n}\nelse if 1 / .n {\n}\n}\n".to_owned();
    check(
        &(divide + &in_init("sprint(\"so far\\n\")\ndivide(0)")),
        expect![[r#"
        so far
        a.t:4: division by zero
            in divide, line 4
            called from init, line 9
    "#]],
    );
}

#[test]
fn a_handler_runs_after_init() {
    let late = "fun late(missing) {\niprint(.missing)\n.-1\n}\n".to_owned();
    check(
        &(late + &in_init("timer(5, late)\niprint(1)")),
        expect![[r#"
        10a.t:3: address -1 is outside memory
            in late, line 3
    "#]],
    );
}

#[test]
fn steps_run_out_on_the_line_of_the_loop() {
    let options = Options { max_steps: Some(3), ..Options::default() };
    expect![[r#"
        777a.t:2: the program is still running after 3 steps (--max-steps)
            in init, line 2
    "#]]
    .assert_eq(&transcript(&in_init("loop {\niprint(7)\n}"), &options));
}

#[test]
fn recursion_is_bounded_by_the_machines_memory_alone() {
    let count = "fun count(n) {\nif .n {\nreturn 1 + count(.n - 1)\n}\n}\n".to_owned();
    let text = count + &in_init("iprint(count(1000000))");
    assert_eq!(transcript(&text, &Options { memory: 3_000_100, ..Options::default() }), "1000000");
    let too_small = transcript(&text, &Options { memory: 3_000_000, ..Options::default() });
    assert!(too_small.starts_with("a.t:3: stack overflow"), "{too_small}");
}

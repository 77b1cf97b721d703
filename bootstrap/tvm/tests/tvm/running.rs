//! Small tapes with known results, each run both as fused code and from the tape.

use expect_test::{Expect, expect};
use tranqkit_host::MemoryHost;
use tranqkit_tvm::{Options, Tape, run};

use crate::{agreed_outcome, outcome, tape_text};

/// Prints the word on top of the stack, and a newline.
const SHOW: &str = "8,-101,25,8,-105,25";

fn load(functions: &[&str]) -> Tape {
    Tape::load(&tape_text(functions).replace("SHOW", SHOW)).unwrap()
}

fn check(functions: &[&str], expected: Expect) {
    check_with(Options::default(), functions, expected);
}

fn check_with(options: Options, functions: &[&str], expected: Expect) {
    expected.assert_eq(&agreed_outcome(&load(functions), &options, "12 monkeys\nhi\n"));
}

#[test]
fn a_variable_is_read_before_a_later_call_changes_it() {
    // a : 1, then .a + set(a) + .a, where set stores 10 and returns 100
    let init = r#""init",0,1,[1,1,9,1,1,3,1,1,9,2,1,1,9,8,1,10,1,1,9,2,10,SHOW,1,0]"#;
    check(&[init, r#""set",1,0,[1,1,9,2,1,10,3,1,100]"#], expect![["111\n"]]);
}

#[test]
fn a_handler_runs_above_the_result_of_init_with_zeroed_parameters() {
    let init = r#""init",0,0,[1,1,1,5,8,-107,SHOW,1,0]"#;
    let handler = r#""h",1,1,[1,1,9,SHOW,1,2,9,2,SHOW,1,0]"#;
    check(&[init, handler], expect![["1\n65533\n0\n"]]);
}

#[test]
fn a_surplus_argument_stays_on_the_stack() {
    // Twice: call function 1, which takes no argument, indirectly with one.
    let init = r#""init",0,0,[1,9,1,1,28,25,1,9,1,1,28,25,1,0]"#;
    check(&[init, r#""here",0,1,[1,1,9,SHOW,1,0]"#], expect![["65533\n65532\n"]]);
}

#[test]
fn a_loop_that_leaks_or_drains_the_stack_faults() {
    let options = Options { memory: 50, ..Options::default() };
    check_with(
        options,
        &[r#""f",0,0,[5,[1,1],1,0]"#],
        expect![[r#"
        a: in f: stack overflow: the calls in progress fill the memory
            in f
    "#]],
    );
    check(
        &[r#""f",0,0,[5,[25],1,0]"#],
        expect![[r#"
        a: in f: stack underflow: a call has fewer arguments than its function takes
            in f
    "#]],
    );
}

#[test]
fn a_value_may_cross_an_if() {
    check(&[r#""f",0,0,[1,5,1,0,2,4,[1,1],[1,2],10,SHOW,1,0]"#], expect![["7\n"]]);
}

#[test]
fn a_frame_may_be_larger_than_a_window() {
    let options = Options { memory: 200_000, ..Options::default() };
    let init = r#""init",0,0,[1,3,8,1,1,4,8,1,10,SHOW,1,0]"#;
    // Adds its parameter to its last local, and returns that.
    let big = r#""big",1,70000,[1,70000,9,1,70000,9,2,1,70001,9,2,10,3,1,70000,9,2]"#;
    check_with(options, &[init, big], expect![["7\n"]]);
}

#[test]
fn the_oldest_reads_take_no_prompt() {
    let init = r#""f",0,0,[8,-3,SHOW,1,0,8,-4,25,1,0,8,-2,25,8,-3]"#;
    check(
        &[init],
        expect![[r#"
        Integer input:12
        String input:hiInteger input:a: in f: iread needs a number, but the input has ended
            in f
    "#]],
    );
}

#[test]
fn alloc_leaves_room_for_the_temporaries_of_every_caller() {
    // init has fp 99 and holds six temporaries, so the heap may take words 4 to 92.
    let init = r#""init",0,0,[8,1,1,1,1,1,1,1,1,1,1,1]"#;
    let take = r#""take",0,0,[1,89,8,-109,SHOW,1,5,8,-110,25,1,1,8,-109]"#;
    check_with(
        Options { memory: 100, ..Options::default() },
        &[init, take],
        expect![[r#"
        4
        a: in take: free(5) is ignored: no block from alloc starts there
            in take
            called from init
        a: in take: out of memory: alloc(1) does not fit in a memory of 100 words (--memory gives more)
            in take
            called from init
    "#]],
    );
}

#[test]
fn a_step_is_a_call_or_a_jump_back() {
    let options = Options { max_steps: Some(4), ..Options::default() };
    check_with(
        options,
        &[r#""f",0,0,[5,[8,1,SHOW],1,0]"#, r#""g",0,0,[1,7]"#],
        expect![[r#"
        7
        7
        a: in f: the program is still running after 4 steps (--max-steps)
            in f
    "#]],
    );
}

#[test]
fn recursion_is_bounded_by_memory_alone() {
    let options = Options { memory: 3_000_000, ..Options::default() };
    let report = outcome(&load(&[r#""f",0,0,[8,0]"#]), &options, "");
    assert!(report.starts_with("a: in f: stack overflow"), "{report}");
    assert!(report.ends_with("and 2999987 more calls\n"), "{report}");
}

#[test]
fn pending_timers_are_bounded() {
    let tape = load(&[r#""f",0,0,[5,[1,0,1,5,8,-107,25],1,0]"#]);
    expect![[r#"
        a: in f: too many timers: 1000000 are waiting already
            in f
    "#]]
    .assert_eq(&outcome(&tape, &Options::default(), ""));
}

#[test]
fn a_trace_shows_each_instruction_with_the_stack() {
    let tape = load(&[r#""init",0,0,[1,6,1,7,8,1,12]"#, r#""same",1,0,[1,1,9,2,7]"#]);
    let mut host = MemoryHost::new("");
    run(&tape, &Options { trace: true, ..Options::default() }, &mut host).unwrap();
    expect![[r#"
        init            PUSH 6                [6]
        init            PUSH 7                [6 7]
        init            CALL 1 (same)         [6 7]
        same            PUSH 1                [1]
        same            FPPLUS                [65533]
        same            FETCH                 [7]
        same            RETURN                [7]
        init            MUL                   [42]"#]]
    .assert_eq(&host.trace.join("\n"));
}

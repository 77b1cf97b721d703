//! Reading and writing tapes.

use expect_test::expect;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tranqkit_tvm::tape::MAX_NESTING;
use tranqkit_tvm::{Options, Tape};

use crate::{outcome, tape_text};

/// An executable as version 1 of the format has it. Later releases must still read it.
const EXECUTABLE: &str = r#"#!/bin/sh
exec '/my tape=[1]/tvm' "$0" "$@"
var tape='[[1,2],[[65535,0],[0,104],[1,0]],\
[0,"half",1,0,[1,1,9,2,4,[1,-1,7],[],1,0]],\
[1,"init",0,0,[5,[1,1,6],1,0,8,-102,25,1,0]]]'
var lines={"version":1,"file":"a.t","functions":[[1,4,2,2,3,3,4],[6,4,7,4,9]]}
"#;

fn course_text() -> String {
    EXECUTABLE.lines().skip(2).take(3).map(|line| format!("{line}\n")).collect()
}

#[test]
fn an_executable_is_written_as_it_was_read() {
    let tape = Tape::load(EXECUTABLE).unwrap();
    let header = &EXECUTABLE[..EXECUTABLE.find("var tape").unwrap()];
    assert_eq!(tape.to_executable(header), EXECUTABLE);
    assert_eq!(tape.to_text(), course_text());
    assert_eq!((tape.line(0, 4), tape.line(1, 7), tape.line(1, 8)), (Some(3), Some(9), None));
}

#[test]
fn every_form_gives_the_same_tape() {
    let text = course_text();
    let json = text["var tape='".len()..].replace("\\\n", "").replace('\'', "");
    let forms = [
        format!("\u{feff}{}", text.replace('\n', "\r\n")),
        json.replace(',', " ,\n\t").replace('[', "[ "),
        format!("var tape = '{}';", json.trim()),
        format!("<html><title>tape</title><script>\n{text}</script><p>[1]</p></html>"),
        EXECUTABLE.replace("\"version\":1", "\"version\":2"),
    ];
    for form in forms {
        assert_eq!(Tape::load(&form).unwrap(), Tape::load(&text).unwrap(), "{form}");
    }
}

#[test]
fn a_broken_tape_says_what_is_wrong() {
    let code = |code: &str| tape_text(&[&format!(r#""f",0,0,[{code}]"#)]);
    let texts = [
        " \n".to_owned(),
        "fun init() {\n}\n".to_owned(),
        course_text()[..70].to_owned(),
        code("29"),
        code("1,99999999999999999999"),
        code("1,0,4,[]"),
        code("1,1,6"),
        code("8,1"),
        code("8,-99"),
        code("1,0") + "]",
        tape_text(&[]),
        tape_text(&[r#""f",0,999999999999,[1,0]"#]),
        EXECUTABLE.replace("[6,4,7", "[6,4000000000,7"),
    ];
    let errors = texts.map(|text| format!("{}\n", Tape::load(&text).unwrap_err()));
    expect![[r#"
        this is empty, so there is no tape to run
        this is not a tape; a source file must first be compiled, with tranqc
        the tape is damaged at line 2, column 26: expected `[`, found the end of the text
        the tape is damaged at line 1, column 32: expected an opcode from 1 to 28, found `29`
        the tape is damaged at line 1, column 34: expected a whole number of 64 bits, found `99999999999999999999`
        the tape is damaged at line 1, column 40: expected `,`, found `]`
        the tape is damaged: function f has a BREAK outside a loop
        the tape is damaged: function f calls 1, which names no function
        the tape is damaged: function f calls -99, which names no function
        the tape is damaged at line 1, column 38: expected nothing more, found `]`
        the tape is damaged: it starts at function 0, which it does not have
        the tape is too large: the limit is 134217728 variables in a function
        the line table after the tape is damaged; compile the program again
    "#]].assert_eq(&errors.concat());
}

#[test]
fn nesting_works_up_to_its_limit() {
    let nested = |depth: usize| {
        let code = "1,0,4,[],[".repeat(depth) + "1,7,8,-101,25" + &"]".repeat(depth);
        Tape::load(&tape_text(&[&format!(r#""f",0,0,[{code},1,0]"#)]))
    };
    let tape = nested(MAX_NESTING).unwrap();
    assert!(Tape::load(&tape.to_text()).unwrap() == tape);
    assert_eq!(outcome(&tape, &Options::default(), ""), "7");
    expect!["the tape is too large: the limit is 65536 levels of nesting"]
        .assert_eq(&nested(MAX_NESTING + 1).unwrap_err().to_string());
}

#[test]
fn a_page_is_known_by_its_builtins_old_or_new() {
    let calling = |number| Tape::load(&tape_text(&[&format!(r#""f",0,0,[1,0,8,{number}]"#)]));
    assert_eq!([-204, -16, -102].map(|n| calling(n).unwrap().uses_page()), [true, true, false]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_tape_is_refused_or_runs(at in 0..EXECUTABLE.len(), patch in "[\\[\\],0-9é'\"-]{0,2}") {
        let text = [&EXECUTABLE[..at], &patch, &EXECUTABLE[at + 1..]].concat();
        if let Ok(tape) = Tape::load(&text) {
            prop_assert_eq!(Tape::load(&tape.to_executable("#!tvm")), Ok(tape.clone()));
            outcome(&tape, &Options { max_steps: Some(100), ..Options::default() }, "");
        }
    }
}

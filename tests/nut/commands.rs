//! `run`, `build` and `repl`, as a user meets them.

use expect_test::expect;
use tranqkit_verify::corpus::Expectations;

use crate::support::{Folder, project, run_corpus};

/// A program, and the object file that the first release made of it.
const SAMPLE: &str = include_str!("../corpus/nut/every-opcode.nut");
const SAMPLE_OBJECT: &str = include_str!("every-opcode.obj");

#[test]
fn both_engines_do_what_the_corpus_says() {
    run_corpus("nut", ";", &["seed", "auto"]);
}

#[test]
fn the_examples_are_clean_and_do_what_they_say() {
    for entry in std::fs::read_dir(project("examples/nut")).unwrap() {
        let text = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let (folder, expected) = (Folder::with("a.nut", &text), Expectations::parse(&text, ";"));
        assert_eq!(folder.feed("tranqkit run a.nut", expected.input).success(), expected.output);
        folder.run("tranqkit check --deny-warnings a.nut").success();
        folder.run("tranqkit fmt --check a.nut").success();
    }
}

#[test]
fn the_manual_shows_a_real_listing_and_object_file() {
    let manual = std::fs::read_to_string(project("docs/nut.md")).unwrap();
    let folder = Folder::with("a.nut", "(def main () (n) (sys 1 (- 7 n)))");
    for emit in ["listing", "obj"] {
        let made = folder.run(&format!("tranqkit build --emit {emit} -o - a.nut")).success();
        assert!(manual.contains(&format!("```text\n{made}```")), "{made}");
    }
}

#[test]
fn a_stored_object_file_still_runs_and_is_still_made() {
    let folder = Folder::with("a.nut", SAMPLE);
    folder.run("tranqkit build a.nut").success();
    assert_eq!(folder.read("a.obj"), SAMPLE_OBJECT);
    folder.write("OLD.OBJ", format!("\u{feff}{}", SAMPLE_OBJECT.replace('\n', "\r\n")));
    assert_eq!(folder.feed("tranqkit run OLD.OBJ", "7\n").success(), "HI6201\n");
}

#[test]
fn a_file_as_people_save_it_compiles_as_a_clean_one_does() {
    let plain = SAMPLE.trim_end();
    let crlf = plain.replace('\n', " \r\n").replace("  ", "\t");
    let utf16 = format!("\u{feff}{crlf}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let pasted = plain.replace(' ', "\u{a0}").into_bytes();
    for bytes in [utf16, pasted, plain.replace('\n', "\r").into_bytes(), crlf.into_bytes()] {
        let folder = Folder::with("a.NUT", bytes);
        for line in ["tranqkit build -o - a.NUT", "tranqkit build --selfhost -o - a.NUT"] {
            assert_eq!(folder.run(line).success(), SAMPLE_OBJECT);
        }
    }
}

#[test]
fn a_fault_shows_its_calls_with_lines_or_without() {
    let folder =
        Folder::with("a.nut", "(def f (s) ()\n  (prstr s))\n(def main () ()\n  (+ 1 (f 0)))");
    expect![[r#"
        a.nut:2: address 0 is outside memory; an array must first be made with `new`
            in prstr
            called from f, line 2
            called from main, line 4
    "#]]
    .assert_eq(&folder.run("tranqkit run a.nut").failure(3));
    folder.run("tranqkit build a.nut").success();
    expect![[r#"
        a.obj: in prstr: address 0 is outside memory; an array must first be made with `new`
            in prstr
            called from main
    "#]]
    .assert_eq(&folder.run("tranqkit run a.obj").failure(3));
}

#[test]
fn what_does_not_apply_is_refused() {
    let folder = Folder::with("a.nut", SAMPLE);
    folder.write("a.obj", SAMPLE);
    for line in [
        "run --engine jit a.nut",
        "run --trace a.nut",
        "run --memory 0 a.nut",
        "run --engine seed a.obj",
        "build --emit exe a.nut",
    ] {
        folder.run(&format!("tranqkit {line}")).failure(2);
    }
    expect![[r#"
        a.obj: not a valid Nut object file: line 1 has `;` where the cell of main should be
    "#]]
    .assert_eq(&folder.run("tranqkit run a.obj").failure(1));
}

#[test]
fn the_repl_keeps_definitions_and_memory() {
    let typed = r#"(+ 1 2)
(def area (w)
  ; its height comes later
  (* w (height)))
(area 3)
(def height () 4) (area 3)
(def height () 5) (area 3)
(def height (h) h) (area 3) (print 9)
(let name) (enum 1 ONE) (set name "hi")
(do (setv name ONE 111) (prstr name))
(def share (n) (/ 6 n))
(+ 1 (share 0))
(def not (x) 7) (not 0)
(def broken () (if))
(+ 1 2))
(vec name 0)
(print (+ 1
"#;
    let run = Folder::new().feed("tranqkit repl nut", typed);
    expect![[r#"
        repl:4: unresolved symbol height
        repl:4: wrong number of arguments: `height` takes 1, but this call gives 0
        repl:11: division by zero
            in share, line 11
            called from the expression, line 12
        repl:14: wrong number of arguments: `if` takes 2 or 3, but this call gives 0
        repl:15: unbalanced parentheses: a `)` here seems to be one too many
        repl:17: unbalanced parentheses: a `)` seems to be missing here
    "#]]
    .assert_eq(&run.stderr);
    expect![[r#"
        3
        defined area
        defined height
        12
        redefined height
        15
        redefined height
        defined name
        defined ONE
        2
        ho
        0
        defined share
        redefined not
        7
        104
    "#]]
    .assert_eq(&run.success().replace("nut> ", "").replace("...> ", ""));
    assert_eq!(Folder::new().feed("tranqkit repl nut", "(exit)\n1\n").success(), "nut> ");
}

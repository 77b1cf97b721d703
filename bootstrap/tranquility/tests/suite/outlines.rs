//! What the editor is told of a file.

use expect_test::expect;
use tranqkit_source::{Database, Frontend, Outline};
use tranqkit_tranquility::Tranquility;

pub fn outline_of(text: &str) -> Outline {
    let db = Database::default();
    Tranquility.outline(&db, db.add_file(text))
}

/// Each name in `text`, with what is done with it and what hover says.
fn names(text: &str) -> String {
    let outline = outline_of(text);
    let lines = outline.occurrences.iter().map(|name| {
        let symbol = outline.symbol(name.symbol);
        assert_eq!(symbol.name, text[name.range]);
        format!("{:?} {}: {:?}\n", name.role, symbol.signature, symbol.description)
    });
    lines.collect()
}

/// Each call in `text`, as what is inside it and its arguments.
fn calls(text: &str) -> Vec<(&str, Vec<&str>)> {
    let calls = outline_of(text).calls.into_iter();
    calls
        .map(|call| (&text[call.inside], call.arguments.iter().map(|&it| &text[it]).collect()))
        .collect()
}

#[test]
fn names_lead_to_their_declarations() {
    let text = "var a, timer\r\n\r\n# Apart.\r\n\r\n# Waits,\r\n#   twice.\r\nfun wait(a, ms) {\r\n\
                var a\r\n(a) : .ms\r\ntimer : timer(.a, wait)\r\n}\r\n";
    expect![[r#"
        Declare var a: "A global, at address 0."
        Declare var timer: "A global, at address 1."
        Declare fun wait(a, ms): "Waits,\n  twice."
        Declare a: "A parameter, at frame offset 2 (`fp+2`)."
        Declare ms: "A parameter, at frame offset 3 (`fp+3`)."
        Declare var a: "A local, at frame offset 1 (`fp+1`)."
        Write var a: "A local, at frame offset 1 (`fp+1`)."
        Read ms: "A parameter, at frame offset 3 (`fp+3`)."
        Write var timer: "A global, at address 1."
        Read timer(ms, f): "Has the function `f` called once, `ms` milliseconds from now. Returns an identifier for `stoptimer`."
        Read var a: "A local, at frame offset 1 (`fp+1`)."
        Read fun wait(a, ms): "Waits,\n  twice."
    "#]].assert_eq(&names(text));
}

#[test]
fn names_are_found_in_broken_code() {
    let text = "fun (n) {\n    n = a[n] $ nl(\nfun nl() {\n    var x\n    while .x {\n";
    expect![[r#"
        Declare n: "A parameter, at frame offset 1 (`fp+1`)."
        Write n: "A parameter, at frame offset 1 (`fp+1`)."
        Read n: "A parameter, at frame offset 1 (`fp+1`)."
        Read fun nl(): ""
        Declare fun nl(): ""
        Declare var x: "A local, at frame offset 1 (`fp+1`)."
        Read var x: "A local, at frame offset 1 (`fp+1`)."
    "#]]
    .assert_eq(&names(text));
}

#[test]
fn an_unfinished_call_runs_to_the_end_of_its_line() {
    let text =
        "fun init() {\n    i2s(1 , random( 2 ))\n    setcell(1, , random(  # what?\n    timer(5, ";
    let expected: [(&str, &[&str]); 5] = [
        ("1 , random( 2 )", &["1", "random( 2 )"]),
        (" 2 ", &["2"]),
        ("1, , random(  ", &["1", "", "random("]),
        ("  ", &[]),
        ("5, ", &["5"]),
    ];
    assert_eq!(calls(text), expected.map(|(inside, arguments)| (inside, arguments.to_vec())));
}

#[test]
fn blocks_the_entry_and_the_scope_of_an_open_function() {
    let text = "fun init() {\n    var x\n    loop {\n    }\n    ";
    let outline = outline_of(text);
    let blocks: Vec<&str> = outline.blocks.iter().map(|&block| &text[block]).collect();
    assert_eq!(blocks, ["{\n    var x\n    loop {\n    }", "{\n    }"]);
    assert_eq!(outline.symbol(outline.entry.unwrap()).name, "init");
    let x = outline.symbols.last().unwrap();
    assert_eq!((x.parent, &text[x.scope.unwrap()]), (outline.entry, text));
}

#[test]
fn a_valid_name_is_one_plain_word() {
    for name in ["x", "_row2", "while", "iprint"] {
        assert!(Tranquility.is_valid_name(name), "{name}");
    }
    for name in ["", "loop", "2x", "a b", " a", "a.b", "café"] {
        assert!(!Tranquility.is_valid_name(name), "{name}");
    }
}

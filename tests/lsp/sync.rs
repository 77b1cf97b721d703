//! The server's text stays the editor's, and their positions mean the same places.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use tranqkit_generator::tranquility::{Config, program};

use crate::editor::{Editor, list, modern, number, string};

fn counting_in(encoding: &str) -> Editor {
    let mut capabilities = modern();
    capabilities["general"] = json!({ "positionEncodings": ["ebcdic", encoding] });
    let editor = Editor::start(capabilities);
    assert_eq!(editor.offer["positionEncoding"], encoding);
    editor
}

#[test]
fn columns_count_as_the_editor_does_with_emoji_before_an_error_and_inside_a_selection() {
    for (encoding, column) in [("utf-16", 11), ("utf-8", 16), ("utf-32", 9)] {
        let mut editor = counting_in(encoding);
        editor.open(
            "untitled:a",
            "tranquility",
            "fun f(s, n) {\nf(\"😀é😀\", b)\n}\nfun init() {\n}\n",
        );
        let error = editor.diagnostics().into_iter().find(|found| found["severity"] == 1).unwrap();
        assert_eq!(error["range"]["start"]["character"], column, "{encoding}");
        assert_eq!(editor.shown(&error["range"]), "2:b");

        editor.replace("é😀\", b", "🎉🎉\", .n + cc");
        assert_eq!(editor.errors(), ["2:cc unresolved symbol cc"]);
        let steps = editor.ask("selectionRange", json!({ "positions": [editor.at("😀|🎉")] }));
        assert_eq!(editor.shown(&steps[0]["range"]), "2:\"😀🎉🎉\"");
        let edit = editor.rename(".|n", "count").unwrap();
        editor.apply(&edit);
        assert!(editor.text.starts_with("fun f(s, count) {\nf(\"😀🎉🎉\", .count + cc)\n"));
    }
}

#[test]
fn half_of_an_emoji_does_not_lose_the_edit() {
    let mut editor = Editor::with("tranquility", "");
    let change = r#"{ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": {
        "textDocument": { "uri": "untitled:Untitled-1", "version": 2 },
        "contentChanges": [{ "text": "fun init() {\nsprint(\"\ud83d\" + b)\n}\n" }] } }"#;
    editor.send_bytes(change.as_bytes());
    (editor.version, editor.text) = (2, "fun init() {\nsprint(\"?\" + b)\n}\n".to_owned());
    assert_eq!(editor.errors(), ["2:b unresolved symbol b"]);
}

#[test]
fn ranges_do_not_drift_and_edits_keep_the_line_ends() {
    for newline in ["\r\n", "\r", "\n"] {
        let text = "# one\n\nfun init()\n{\n    total : 1\n    iprint(  .total)\n}\n";
        let mut editor = Editor::with("tranquility", &text.replace('\n', newline));
        let unresolved = ["5:total unresolved symbol total", "6:total unresolved symbol total"];
        assert_eq!(editor.errors()[1..], unresolved);
        for (place, title) in [("|{", "Move"), ("|total", "Declare")] {
            let fixes = editor.fixes(place);
            let fix = fixes.iter().find(|fix| string(&fix["title"]).starts_with(title)).unwrap();
            editor.apply(&fix["edit"]);
        }
        assert!(editor.errors().is_empty());
        let edits = editor.format();
        editor.apply(&edits);
        let mended = "# one\n\nfun init() {\n    var total\n    total : 1\n    iprint(.total)\n}\n";
        assert_eq!(editor.text, mended.replace('\n', newline));
    }
}

#[test]
fn fast_edits_apply_in_order_and_versions_only_rise() {
    let mut editor = Editor::with("tranquility", "fun init() {\n    q : 1\n}\n");
    let name: String = ('a'..='z').cycle().take(1_000).collect();
    for (typed, letter) in name.chars().enumerate() {
        let change = editor.splice(18 + typed..18 + typed, &letter.to_string());
        editor.send_changes(json!([change]));
    }
    // This is asked before any diagnostics are awaited, and must see every edit.
    let steps = editor.ask("selectionRange", json!({ "positions": [editor.at("|qa")] }));
    assert_eq!(editor.shown(&steps[0]["range"]), format!("2:q{name}"));
    assert!(
        editor.errors()[0].starts_with(&format!("2:q{name} unresolved symbol q{}", &name[..30]))
    );
    let versions: Vec<_> =
        editor.unread.iter().map(|it| number(&it["params"]["version"])).collect();
    assert!(versions.is_sorted_by(|a, b| a < b), "{versions:?}");
}

#[test]
fn errors_go_with_an_undo() {
    let mut editor = Editor::with("tranquility", "fun init() {\n    nl()\n}\n");
    assert!(editor.diagnostics().is_empty());
    editor.replace("nl()", "nl(b)");
    assert!(!editor.errors().is_empty());
    editor.replace("nl(b)", "nl()");
    assert!(editor.diagnostics().is_empty());
}

#[test]
fn errors_go_with_the_file_even_while_they_are_being_found() {
    let mut editor = Editor::start(modern());
    let slow = "fun f() {\n    b : 1\n}\n".repeat(300);
    for _ in 0..20 {
        editor.open("untitled:closed", "tranquility", &slow);
        editor.ask("codeLens", json!({}));
        editor.replace("b", "c");
        editor.tell("didClose");
    }
    // The same work on another file gives a late report time to come.
    editor.open("untitled:other", "tranquility", &slow);
    editor.diagnostics();
    let last = editor.unread.iter().rfind(|it| it["params"]["uri"] == "untitled:closed").unwrap();
    assert_eq!(last["params"]["diagnostics"], json!([]));
}

#[test]
fn a_position_past_the_end_of_a_line_or_of_the_file_is_clamped() {
    let mut editor = Editor::with("tranquility", "var g\r\nfun init() {\r\n    g : 1");
    let at = |line: u32, character: u32| json!({ "line": line, "character": character });
    let hover = editor.ask("hover", json!({ "position": at(0, 999) }));
    assert_eq!(editor.shown(&hover["range"]), "1:g");

    for position in [at(2, u32::MAX), at(3, 0), at(u32::MAX, u32::MAX)] {
        let range = json!({ "start": position, "end": at(0, 0) });
        let context = json!({ "includeDeclaration": true, "diagnostics": [], "triggerKind": 1, "isRetrigger": false });
        let params = json!({ "position": position, "positions": [position], "range": range, "context": context });
        for method in [
            "hover",
            "completion",
            "signatureHelp",
            "definition",
            "references",
            "documentHighlight",
            "selectionRange",
            "prepareCallHierarchy",
            "inlayHint",
            "codeAction",
            "semanticTokens/range",
        ] {
            editor.ask(method, params.clone());
        }
    }

    editor.send_changes(json!([
        { "range": { "start": at(0, 50), "end": at(0, 60) }, "text": ", h" },
        { "range": { "start": at(70, 0), "end": at(80, 9) }, "text": " + .h + k\r\n}\r\n" },
    ]));
    editor.text = "var g, h\r\nfun init() {\r\n    g : 1 + .h + k\r\n}\r\n".to_owned();
    assert_eq!(editor.errors(), ["3:k unresolved symbol k"]);
}

const TYPED: &[&str] = &[
    "",
    "",
    "\n",
    "\r\n",
    "\r",
    " ",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "\"",
    "'",
    "#",
    ";",
    ":",
    ".",
    ",",
    "x",
    "é",
    "😀",
    "var z\n",
    "fun g(x) {\n",
    "}\n",
    "(def g (x) ()\n",
    "until ",
    "init",
];

/// Each change is its place, how many bytes it removes, and what it types.
type Changes = Vec<(Index, usize, &'static str)>;

fn sample(language: &str, seed: u64) -> String {
    match language {
        "tranquility" => {
            program(seed, &Config { functions: 3, statements: 3, ..Config::default() })
        }
        other => crate::languages::sample(other).to_owned(),
    }
}

fn make(editor: &mut Editor, changes: Changes) {
    let changes = changes.into_iter().map(|(place, removed, typed)| {
        let text = &editor.text;
        let between = |at: usize| {
            let at = text.floor_char_boundary(at);
            at - usize::from(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
        };
        let start = place.index(text.len() + 1);
        editor.splice(between(start)..between(start + removed), typed)
    });
    let changes = changes.collect();
    editor.send_changes(changes);
}

/// All that the server says of the whole document, and of one place in it.
fn everything(editor: &mut Editor, place: Index) -> Vec<Value> {
    let diagnostics = editor.diagnostics();
    for found in &diagnostics {
        editor.span(&found["range"]);
    }
    let mut all = vec![json!(diagnostics)];
    for method in
        ["documentSymbol", "foldingRange", "codeLens", "inlayHint", "semanticTokens/range"]
    {
        all.push(editor.ask(method, json!({ "range": editor.whole() })));
    }
    let cursor =
        editor.position(editor.text.floor_char_boundary(place.index(editor.text.len() + 1)));
    for method in ["hover", "completion", "signatureHelp", "documentHighlight", "selectionRange"] {
        all.push(editor.ask(method, json!({ "position": cursor, "positions": [cursor] })));
    }
    let renamed = editor.try_ask("rename", json!({ "position": cursor, "newName": "x" }));
    assert!(renamed.as_ref().err().is_none_or(|error| error["code"] == -32803), "{renamed:?}");
    let params = json!({ "range": editor.whole(), "context": { "diagnostics": [] } });
    let fixes = editor.ask("codeAction", params);
    all.extend(list(&fixes).iter().map(|fix| fix["edit"]["documentChanges"][0]["edits"].clone()));
    all
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 120,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_edits_give_the_answers_of_a_fresh_open(
        language in select(&["tranquility", "tranquility", "tranquility", "nut", "tu", "tclang", "alpha"][..]),
        encoding in select(&["utf-16", "utf-8", "utf-32"][..]),
        seed: u64,
        edits in prop::collection::vec(
            (prop::collection::vec((any::<Index>(), 0..12_usize, select(TYPED)), 1..4), any::<bool>()),
            1..10,
        ),
        place: Index,
    ) {
        let mut editor = counting_in(encoding);
        editor.open("untitled:a", language, &sample(language, seed));
        for (changes, pauses) in edits {
            if pauses {
                editor.diagnostics();
            }
            make(&mut editor, changes);
        }
        let edited = everything(&mut editor, place);
        editor.tell("didClose");
        editor.open("untitled:a", language, &editor.text.clone());
        prop_assert_eq!(edited, everything(&mut editor, place));
    }
}

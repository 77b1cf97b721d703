//! An editor is sent only what it has said that it understands.

use serde_json::{Value, json};

use crate::editor::{Editor, each, list, modern};
use crate::features::{TEXT, colours};

fn with(capabilities: Value, text: &str) -> Editor {
    let mut editor = Editor::start(capabilities);
    editor.open("untitled:a", "tranquility", text);
    editor
}

#[test]
fn an_editor_with_no_capabilities_gets_the_plainest_forms() {
    let mut editor = with(json!({}), TEXT);
    assert_eq!(editor.offer["positionEncoding"], "utf-16");
    assert_eq!(editor.offer["renameProvider"], true);
    assert_eq!(editor.offer["codeActionProvider"], Value::Null);

    let value = "fun area(width, height)\n\nThe area of a *rectangle*.\nIt is never negative.";
    let hover = editor.ask_at("hover", "|area(1");
    assert_eq!(hover["contents"], json!({ "kind": "plaintext", "value": value }));
    let help = editor.ask_at("signatureHelp", "area(|1");
    assert_eq!(each(&help["signatures"][0]["parameters"], "label"), ["width", "height"]);
    let symbols = editor.ask("documentSymbol", json!({}));
    assert_eq!(each(&symbols, "name"), ["total", "area", "width", "height", "init", "side"]);
    assert_eq!(symbols[2]["containerName"], "area");
    let edit = editor.rename("|side", "edge").unwrap();
    assert_eq!(list(&edit["changes"]["untitled:a"]).len(), 3);
}

#[test]
fn tags_and_related_places_go_only_to_an_editor_that_shows_them() {
    let text = "fun init() {\n    var spare\n    nl()\n}\n";
    for (capabilities, is_sent) in [(modern(), true), (json!({}), false)] {
        let found = with(capabilities.clone(), text).diagnostics();
        assert_eq!(found[0]["tags"] == json!([1]), is_sent, "{found:?}");

        let mut editor = Editor::start(capabilities);
        editor.open("untitled:a", "tclang", "MAIN    HLT\nMAIN    HLT\n");
        let found = editor.diagnostics();
        assert_eq!(found[0]["relatedInformation"].is_array(), is_sent, "{found:?}");
    }
}

#[test]
fn folds_keep_to_the_limit_and_colours_leave_escapes_to_a_grammar() {
    let tokens = json!({
        "requests": {}, "tokenTypes": [], "tokenModifiers": [], "formats": [],
        "augmentsSyntaxTokens": true,
    });
    let text = json!({ "foldingRange": { "rangeLimit": 1 }, "semanticTokens": tokens });
    let mut editor = with(json!({ "textDocument": text }), TEXT);
    assert_eq!(list(&editor.ask("foldingRange", json!({}))).len(), 1);
    editor.replace("missing", r#""a\n" + "b""#);
    let range = json!({ "start": editor.at(" |+ \"a"), "end": editor.at("\"b\"|") });
    let tokens = editor.ask("semanticTokens/range", json!({ "range": range }));
    assert_eq!(colours(&editor, &tokens["data"]), "6:\"b\" string\n");
}

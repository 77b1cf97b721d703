//! What is past a limit gets one short message, and the server goes on.

use serde_json::json;

use crate::editor::{Editor, list, string};

/// Opens `text`, sees it refused, and asks for every feature that concerns a whole file.
fn refused(language: &str, text: &str) -> Editor {
    let mut editor = Editor::with(language, text);
    let found = editor.diagnostics();
    assert_eq!(found.len(), 1, "{language}: {:?}", &found[..found.len().min(3)]);
    assert!(found[0]["severity"] == 1 && string(&found[0]["message"]).len() < 200, "{}", found[0]);
    for method in ["documentSymbol", "foldingRange", "codeLens"] {
        editor.ask(method, json!({}));
    }
    editor.ask("selectionRange", json!({ "positions": [{ "line": 1, "character": 900 }] }));
    editor
}

#[test]
fn a_source_of_25_megabytes_is_refused_until_it_is_cut_down() {
    let comments = format!("# {}\n", "-".repeat(997)).repeat(25_000);
    let mut editor = refused("tranquility", &format!("{comments}fun init() {{\n    b : 1\n}}\n"));
    editor.replace(&comments, "");
    assert_eq!(editor.errors(), ["2:b unresolved symbol b"]);
}

#[test]
fn two_hundred_thousand_parentheses_are_refused() {
    let nested = |open: &str| format!("{}1{}", open.repeat(200_000), ")".repeat(200_000));
    refused("tranquility", &format!("fun init() {{\n    iprint({})\n}}\n", nested("(")));
    refused("nut", &format!("(def main () ()\n  {})\n", nested("(do ")));
    refused("tu", &format!("Deep.\n:printline {}\n", nested("(")));
}

#[test]
fn a_flood_of_errors_is_a_hundred_and_a_count() {
    let mut editor =
        Editor::with("tranquility", &format!("fun init() {{\n{}}}\n", "b : 1\n".repeat(250)));
    let found = editor.diagnostics();
    assert_eq!((found.len(), &found[100]["message"]), (101, &json!("and 150 more, 250 in all")));
}

#[test]
fn a_very_long_name_is_cut_in_its_message() {
    let name = "n".repeat(100_000);
    let mut editor = Editor::with("tranquility", &format!("fun init() {{\n{name} : 1\n}}\n"));
    let found = json!(editor.diagnostics());
    assert!(list(&found).len() == 1 && found.to_string().len() < 2_000);
}

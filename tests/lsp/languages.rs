//! The same features serve the other languages.

use expect_test::expect;
use serde_json::{Value, json};

use crate::editor::{Editor, each, list, string};

/// A valid program.
pub fn sample(language: &str) -> &'static str {
    match language {
        "nut" => {
            "(let grand-total)\n\n; Adds a box.\n(def add-box (w h) ()\n  \
                  (set grand-total (+ grand-total (* w h))))\n\n\
                  (def main () ()\n  (print (add-box 2 3)))\n"
        }
        "tu" => {
            "Doubles a number.\n:F twice int n, returns int result [\n    :result = 2 * n\n:]\n\n\
                 :V int answer\n:answer = twice{21}\n:printline answer\n"
        }
        "tclang" => {
            "# Counts down.\nMAIN    LDI 3\n# Once a turn.\nAGAIN   DEC\n        DUP\n        \
                     BNZ AGAIN\n        HLT\n"
        }
        "alpha" => "1 2 add\n\"three\"\n",
        other => panic!("no sample of {other}"),
    }
}

fn editor(language: &str) -> Editor {
    let mut editor = Editor::with(language, sample(language));
    assert_eq!(editor.diagnostics(), [Value::Null; 0]);
    editor
}

/// What hover, definition and the file's symbols say, with the cursor at `place`.
fn navigation(editor: &mut Editor, place: &str) -> String {
    let hover = editor.ask_at("hover", place);
    let definition = editor.ask_at("definition", place);
    let symbols = editor.ask("documentSymbol", json!({}));
    let (hover, symbols) = (string(&hover["contents"]["value"]), each(&symbols, "name"));
    format!("{}\n{}\n{symbols:?}", hover.replace("  \n", "\n"), editor.shown(&definition["range"]))
}

#[test]
fn nut_has_every_feature() {
    let mut editor = editor("nut");
    expect![[r#"
        ```nut
        (def add-box (w h))
        ```

        Adds a box.
        4:add-box
        ["grand-total", "add-box", "main"]"#]]
    .assert_eq(&navigation(&mut editor, "(add|-box 2"));
    assert_eq!(list(&editor.ask_at("references", "(+ |grand")).len(), 3);
    let items = editor.ask_at("completion", "(+ grand-t|")["items"].take();
    assert_eq!(each(&items, "label")[..3], ["w", "h", "grand-total"]);
    assert_eq!(editor.shown(&items[0]["textEdit"]["range"]), "5:grand-t");
    assert_eq!(editor.ask_at("signatureHelp", "box 2 |3")["activeParameter"], 1);

    assert!(editor.rename("|grand-total", "w").is_err());
    let edit = editor.rename("|grand-total", "sum!").unwrap();
    editor.apply(&edit);
    editor.replace("(print ", "   (print    ");
    let edits = editor.format();
    editor.apply(&edits);
    assert_eq!(editor.text, sample("nut").replace("grand-total", "sum!"));
    editor.replace("2 3", "2 three");
    assert_eq!(editor.errors(), ["8:three unresolved symbol three"]);
}

#[test]
fn tu_has_navigation_and_a_main_program_among_its_callers() {
    let mut editor = editor("tu");
    expect![[r#"
        ```tu
        F twice int n, returns int result
        ```

        Doubles a number.
        2:twice
        ["twice", "answer"]"#]]
    .assert_eq(&navigation(&mut editor, "|twice{"));
    let item = editor.ask_at("prepareCallHierarchy", "|twice{")[0].take();
    let callers = editor.call("callHierarchy/incomingCalls", json!({ "item": item })).unwrap();
    assert_eq!(callers[0]["from"]["name"], "the main program");
    editor.replace("21", "tuba");
    assert_eq!(editor.errors(), ["7:tuba unresolved symbol tuba"]);
}

#[test]
fn tclang_has_navigation() {
    let mut editor = editor("tclang");
    expect![[r#"
        ```tclang
        AGAIN
        ```

        Once a turn.

        A label, on line 4.
        4:AGAIN
        ["MAIN", "AGAIN"]"#]]
    .assert_eq(&navigation(&mut editor, "BNZ |AGAIN"));
    editor.replace("BNZ AGAIN", "BNZ AWAY");
    assert_eq!(editor.errors(), ["6:AWAY unresolved symbol AWAY"]);
}

#[test]
fn alpha_has_diagnostics_and_empty_answers() {
    let mut editor = editor("alpha");
    assert_eq!((editor.ask_at("hover", "|add"), editor.format()), (Value::Null, Value::Null));
    editor.replace("three\"", "three");
    assert!(editor.errors()[0].contains("never closed"));
}

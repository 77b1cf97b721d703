//! The editor is told what `check` would print.

use serde_json::{Value, json};
use tranqkit_source::Encoding;

use crate::editor::{Editor, list, modern, number};
use crate::support::Folder;

fn uri(folder: &Folder, name: &str) -> String {
    let path = folder.path(name).to_str().unwrap().replace('\\', "/");
    let escaped = |byte: u8| match byte {
        b'/' | b'.' | b'-' | b'_' | b':' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    format!("file:///{}", path.trim_start_matches('/').bytes().map(escaped).collect::<String>())
}

fn in_editor(editor: &mut Editor) -> Vec<(usize, Value)> {
    let summary = |it: &Value| (number(&it["range"]["start"]["line"]) + 1, it["code"].clone());
    editor.diagnostics().iter().map(summary).collect()
}

fn from_check(folder: &Folder, name: &str) -> Vec<(usize, Value)> {
    let run = folder.run_words(&["tranqkit", "check", "--format", "json", name], "");
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let found = list(&report["files"][0]["diagnostics"]);
    found.iter().map(|it| (number(&it["line"]), it["code"].clone())).collect()
}

#[test]
fn the_editor_and_check_agree_however_the_file_is_stored() {
    let (name, text) = ("my größe.T", "fun init() {\n    iprint(1)\n}\n");
    let folder = Folder::with(name, Encoding::Utf16Le.encode(text));
    let mut editor = Editor::start(modern());
    editor.open(&uri(&folder, name), "tranquility", text);
    let found = in_editor(&mut editor);
    assert_eq!((found.len(), &found), (1, &from_check(&folder, name)));

    for (encoding, warnings) in [(Encoding::Utf8, 0), (Encoding::Utf8Bom, 1)] {
        folder.write(name, encoding.encode(text));
        editor.tell("didSave");
        let found = in_editor(&mut editor);
        assert_eq!((found.len(), &found), (warnings, &from_check(&folder, name)));
    }
}

#[test]
fn a_perl_or_raku_test_draws_no_errors() {
    let mut editor = Editor::start(modern());
    for (language, text) in [
        ("tranquility", "#!/usr/bin/perl\nok(1);\n"),
        ("tranquility", "# Sums.\nuse Test::More tests => 1;\nis(1 + 1, 2);\n"),
        ("tranquility", "use v6;\nuse Test;\ndone-testing;\n"),
        ("perl", "ok(1);\n"),
    ] {
        editor.open("file:///nowhere/basic.t", language, text);
        assert!(editor.diagnostics().is_empty(), "{text}");
        assert_eq!(editor.format(), Value::Null);
    }
    editor.replace("ok(1);", "fun init() {\n    b : 1\n}");
    assert_eq!(editor.errors(), ["2:b unresolved symbol b"]);
}

#[test]
fn the_extension_decides_when_the_editor_does_not_know_the_language() {
    let mut editor = Editor::start(modern());
    editor.open("file:///nowhere/A.TC", "", "MAIN    BRA AWAY\n");
    assert_eq!(editor.errors(), ["1:AWAY unresolved symbol AWAY"]);
}

#[test]
fn a_fix_is_offered_once_from_anywhere_on_its_line() {
    let mut editor = Editor::with("tranquility", "fun init() {\n    total : .total\n    nl()\n}\n");
    assert!(editor.fixes("|nl").is_empty());
    let fixes = editor.fixes("|    total");
    let declares = |fix: &&Value| fix["title"] == "Declare `total` in this function";
    assert_eq!(fixes.iter().filter(declares).count(), 1);
    assert_eq!((&fixes[0]["kind"], &fixes[0]["isPreferred"]), (&json!("quickfix"), &json!(true)));
    assert!(editor.diagnostics().contains(&fixes[0]["diagnostics"][0]));

    let context = json!({ "diagnostics": [], "only": ["refactor"] });
    let others = editor.ask("codeAction", json!({ "range": editor.whole(), "context": context }));
    assert_eq!(others, Value::Null);
    editor.apply(&fixes[0]["edit"]);
    assert!(editor.errors().is_empty());
}

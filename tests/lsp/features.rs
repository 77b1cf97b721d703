//! Each feature reaches the editor, in a file that has errors.

use expect_test::expect;
use serde_json::{Value, json};

use crate::editor::{Editor, each, list, number, string};

pub const TEXT: &str = "\
var total

# The area of a *rectangle*.
# It is never negative.
fun area(width, height) {
    total : .total + missing
    return .width * .height
}

fun init() {
    var side
    side : 3
    iprint(area(.side, 4))
    area(1,
}
";

fn editor() -> Editor {
    Editor::with("tranquility", TEXT)
}

fn places(editor: &Editor, items: &Value) -> Vec<String> {
    list(items).iter().map(|item| editor.shown(&item["range"])).collect()
}

#[test]
fn hover_tells_of_functions_variables_and_built_ins() {
    let mut editor = editor();
    let hovers = ["(ar|ea", ".|total", ".height|", "|iprint"].map(|place| {
        string(&editor.ask_at("hover", place)["contents"]["value"]).replace("  \n", "\\\n")
    });
    expect![[r#"
        ```tranquility
        fun area(width, height)
        ```

        The area of a \*rectangle\*.\
        It is never negative.

        ```tranquility
        var total
        ```

        A global, at address 0.

        ```tranquility
        height
        ```

        A parameter, at frame offset 2 (`fp+2`).

        ```tranquility
        iprint(n)
        ```

        Prints `n` in decimal, with no newline after it."#]]
    .assert_eq(&hovers.join("\n\n"));
    assert_eq!(editor.ask_at("hover", "mis|sing"), Value::Null);
}

#[test]
fn completion_offers_what_is_in_scope() {
    let mut editor = editor();
    let items = editor.ask_at("completion", "(.si|de")["items"].take();
    let labels = each(&items, "label");
    assert_eq!(labels[..4], ["side", "total", "area", "init"]);
    assert!(labels.contains(&"sprint") && labels.contains(&"until") && !labels.contains(&"width"));
    assert_eq!(editor.shown(&items[0]["textEdit"]["range"]), "13:si");
    assert!(each(&items, "sortText").is_sorted());
}

#[test]
fn signature_help_follows_an_unfinished_call() {
    let help = editor().ask_at("signatureHelp", "area(1,|");
    assert_eq!(help["signatures"][0]["label"], "fun area(width, height)");
    assert_eq!(
        help["signatures"][0]["parameters"],
        json!([{ "label": [9, 14] }, { "label": [16, 22] }])
    );
    assert_eq!(help["activeParameter"], 1);
}

#[test]
fn a_name_leads_to_its_definition_and_its_uses() {
    let mut editor = editor();
    let definition = editor.ask_at("definition", "|area(1");
    assert_eq!(
        (editor.shown(&definition["range"]), string(&definition["uri"])),
        ("5:area".to_owned(), &*editor.uri)
    );
    let all = editor.ask_at("references", "|area(1");
    assert_eq!(places(&editor, &all), ["5:area", "13:area", "14:area"]);
    let context = json!({ "includeDeclaration": false });
    let uses =
        editor.ask("references", json!({ "position": editor.at("|area(1"), "context": context }));
    assert_eq!(places(&editor, &uses), ["13:area", "14:area"]);
    let highlights = editor.ask_at("documentHighlight", "|total");
    assert_eq!(
        list(&highlights).iter().map(|it| number(&it["kind"])).collect::<Vec<_>>(),
        [1, 3, 2]
    );
}

#[test]
fn rename_changes_every_use_or_says_why_not() {
    let mut editor = editor();
    let name = editor.ask_at("prepareRename", "to|tal");
    assert_eq!(editor.shown(&name), "1:total");
    let refusal = editor.rename("|total", "width").unwrap_err();
    assert_eq!(
        refusal["message"],
        "`width` is taken: the `total` on line 6 would change its meaning"
    );
    let edit = editor.rename("|total", "sum").unwrap();
    editor.apply(&edit);
    assert_eq!(editor.text, TEXT.replace("total", "sum"));
}

#[test]
fn the_shape_of_the_file_is_known() {
    let mut editor = editor();
    let symbols = editor.ask("documentSymbol", json!({}));
    assert_eq!(each(&symbols, "name"), ["total", "area", "init"]);
    assert_eq!(each(&symbols[1]["children"], "name"), ["width", "height"]);
    let folds = json!([
        { "startLine": 2, "endLine": 3, "kind": "comment" },
        { "startLine": 4, "endLine": 6 },
        { "startLine": 9, "endLine": 13 },
    ]);
    assert_eq!(editor.ask("foldingRange", json!({})), folds);
    let steps = editor.ask("selectionRange", json!({ "positions": [editor.at(".wid|th")] }));
    assert_eq!(editor.shown(&steps[0]["parent"]["parent"]["range"]), "7:.width * .height");
}

#[test]
fn init_has_a_run_lens() {
    let mut editor = editor();
    let lenses = editor.ask("codeLens", json!({}));
    assert_eq!(places(&editor, &lenses), ["10:init"]);
    assert_eq!(lenses[0]["command"]["command"], "tranqkit.run");
    assert_eq!(lenses[0]["command"]["arguments"], json!([editor.uri]));
}

#[test]
fn hints_name_the_arguments_in_a_range() {
    let mut editor = editor();
    let range = json!({ "start": editor.at("|iprint"), "end": editor.at("4))|") });
    let hints = editor.ask("inlayHint", json!({ "range": range }));
    assert_eq!(each(&hints, "label"), ["width:", "height:"]);
    assert_eq!(hints[1]["position"], editor.at(", |4"));
}

#[test]
fn the_call_hierarchy_outlives_an_edit() {
    let mut editor = editor();
    let item = editor.ask_at("prepareCallHierarchy", "|area(1")[0].take();
    editor.replace("var total\n", "var total\n\n\n");
    let callers = editor.call("callHierarchy/incomingCalls", json!({ "item": item })).unwrap();
    let calls: Vec<_> = list(&callers[0]["fromRanges"]).iter().map(|it| editor.shown(it)).collect();
    assert_eq!(calls, ["15:area", "16:area"]);
    let item = &callers[0]["from"];
    let callees = editor.call("callHierarchy/outgoingCalls", json!({ "item": item })).unwrap();
    let names: Vec<_> = list(&callees).iter().map(|it| string(&it["to"]["name"])).collect();
    assert_eq!((string(&item["name"]), names), ("init", vec!["iprint", "area"]));
}

/// A line for each token: its text, its type and its modifiers.
pub fn colours(editor: &Editor, data: &Value) -> String {
    let legend = &editor.offer["semanticTokensProvider"]["legend"];
    let (mut line, mut column) = (0, 0);
    let tokens = list(data).chunks(5).map(|token| {
        let [down, right, length, kind, bits] = [0, 1, 2, 3, 4].map(|at| number(&token[at]));
        (line, column) = (line + down, if down == 0 { column + right } else { right });
        let at = |column| json!({ "line": line, "character": column });
        let text = editor.shown(&json!({ "start": at(column), "end": at(column + length) }));
        let all = list(&legend["tokenModifiers"]).iter().enumerate();
        let modifiers = all.filter(|(bit, _)| bits >> bit & 1 == 1).map(|(_, name)| name);
        let words: Vec<_> =
            [&legend["tokenTypes"][kind]].into_iter().chain(modifiers).map(string).collect();
        format!("{text} {}\n", words.join(" "))
    });
    tokens.collect()
}

#[test]
fn semantic_tokens_come_whole_and_then_as_differences() {
    let mut editor = Editor::with(
        "tranquility",
        "var g\r\nfun f(p) { # 😀\r\n  g : sprint(\"😀\" + .p)\r\n}\r\n",
    );
    let first = editor.ask("semanticTokens/full", json!({}));
    expect![[r#"
        1:var keyword
        1:g variable declaration static
        2:fun keyword
        2:f function declaration
        2:p parameter declaration
        2:# 😀 comment
        3:g variable modification static
        3:: operator
        3:sprint function defaultLibrary
        3:"😀" string
        3:+ operator
        3:. operator
        3:p parameter
    "#]]
    .assert_eq(&colours(&editor, &first["data"]));

    editor.replace("g :", "f(1)\r\n  g :");
    let since = json!({ "previousResultId": first["resultId"] });
    let edit = editor.ask("semanticTokens/full/delta", since.clone())["edits"][0].take();
    let (start, mut patched) = (number(&edit["start"]), list(&first["data"]).to_vec());
    patched.splice(start..start + number(&edit["deleteCount"]), list(&edit["data"]).to_vec());
    assert_eq!(list(&edit["data"]).len(), 10);
    // That result is now two behind, so the answer is whole.
    assert_eq!(editor.ask("semanticTokens/full/delta", since)["data"], json!(patched));
}

#[test]
fn a_file_that_cannot_be_formatted_is_left_alone_with_the_reason() {
    let mut editor = editor();
    assert_eq!(editor.format(), Value::Null);
    let shown = editor.receive(|message| message["method"] == "window/showMessage");
    assert!(string(&shown["params"]["message"]).contains("line 14"), "{shown}");
}

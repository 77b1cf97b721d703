//! The server ends when it should, and only then.

use serde_json::{Value, json};

use crate::editor::{Editor, modern};

const HELLO: &str = "fun init() {\n    nl()\n}\n";

#[test]
fn it_ends_at_exit_though_its_input_stays_open() {
    for params in [None, Some(Value::Null), Some(json!({}))] {
        let mut editor = Editor::with("tranquility", HELLO);
        for mut message in
            [json!({ "id": "end", "method": "shutdown" }), json!({ "method": "exit" })]
        {
            message["jsonrpc"] = json!("2.0");
            if let Some(params) = &params {
                message["params"] = params.clone();
            }
            editor.send(message);
        }
        assert_eq!(editor.exit_code(), Some(0));
        let response = editor.receive(|message| message["id"] == "end");
        assert_eq!(response, json!({ "jsonrpc": "2.0", "id": "end", "result": null }));
    }
}

#[test]
fn exit_without_shutdown_is_a_failure() {
    for mut editor in [Editor::spawn(), Editor::start(modern())] {
        editor.notify("exit", Value::Null);
        assert_eq!(editor.exit_code(), Some(1));
    }
}

#[test]
fn it_answers_what_was_asked_and_ends_when_its_input_closes() {
    let mut editor = Editor::with("tranquility", HELLO);
    let params = json!({ "textDocument": { "uri": editor.uri } });
    let method = "textDocument/documentSymbol";
    editor.send(json!({ "jsonrpc": "2.0", "id": "last", "method": method, "params": params }));
    editor.close_input();
    assert_eq!(editor.exit_code(), Some(0));
    assert_eq!(editor.receive(|message| message["id"] == "last")["result"][0]["name"], "init");
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut editor = Editor::spawn();
    assert_eq!(editor.try_ask("hover", json!({})).unwrap_err()["code"], -32002);
    let mut editor = Editor::with("tranquility", HELLO);
    assert_eq!(editor.call("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(editor.try_ask("codeLens", json!({})).unwrap_err()["code"], -32600);
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_goes_on() {
    let mut editor = Editor::with("tranquility", HELLO);
    let too_deep = "[".repeat(100_000);
    for (body, id, code) in [
        (&b"{ not json"[..], Value::Null, -32700),
        (b"", Value::Null, -32700),
        (b"\xff\xfe", Value::Null, -32700),
        (too_deep.as_bytes(), Value::Null, -32700),
        (b"[1, 2]", Value::Null, -32600),
        (br#"{ "jsonrpc": "2.0", "id": "a" }"#, json!("a"), -32600),
        (br#"{ "id": "b", "method": "textDocument/hover" }"#, json!("b"), -32600),
        (br#"{ "jsonrpc": "2.0", "id": "c", "method": "no/such" }"#, json!("c"), -32601),
        (br#"{ "jsonrpc": "2.0", "id": "d", "method": "$/none" }"#, json!("d"), -32601),
        (br#"{ "jsonrpc": "2.0", "id": "e", "method": "textDocument/hover" }"#, json!("e"), -32602),
    ] {
        editor.send_bytes(body);
        let response = editor.receive(|message| message.get("error").is_some());
        assert_eq!((&response["id"], &response["error"]["code"]), (&id, &json!(code)));
    }
    let negative = json!({ "position": { "line": -1, "character": 0 } });
    assert_eq!(editor.try_ask("hover", negative).unwrap_err()["code"], -32602);

    editor.notify("textDocument/didChange", json!({ "textDocument": 7 }));
    editor.notify("$/unknown", json!({}));
    editor.send(json!({ "jsonrpc": "2.0", "id": 1, "result": null }));
    editor.replace("nl()", "b : 1");
    assert_eq!(editor.errors(), ["2:b unresolved symbol b"]);
    assert!(editor.unread.iter().all(|message| message.get("error").is_none()));
}

#[test]
fn a_document_that_is_not_open_has_no_answers() {
    let mut editor = Editor::with("tranquility", HELLO);
    editor.tell("didClose");
    editor.replace("nl()", "nl(1)");
    assert_eq!(editor.ask_at("hover", "|nl"), Value::Null);
}

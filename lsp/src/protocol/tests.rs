//! Front ends that panic or never finish, which no real one can be made to do, behind the protocol.

use std::io::{self, BufReader, PipeReader, PipeWriter};
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use salsa::Cancelled;
use serde_json::{Value, json};
use tranqkit_source::{Diagnostic, Encoding, File, Frontend, Outline};

use super::{framing, serve};
use crate::Host;

/// Does what its text says.
struct Obedient;

static WAS_STOPPED: AtomicBool = AtomicBool::new(false);

fn wait_until(is_done: impl Fn() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never came");
        std::thread::sleep(Duration::from_millis(1));
    }
}

impl Frontend for Obedient {
    fn diagnostics(&self, db: &dyn salsa::Database, file: File) -> Vec<Diagnostic> {
        assert_ne!(file.text(db), "panic");
        Vec::new()
    }

    fn outline(&self, db: &dyn salsa::Database, file: File) -> Outline {
        assert_ne!(file.text(db), "panic");
        if !file.text(db).starts_with("hang") {
            return Outline::default();
        }
        let check = || db.unwind_if_revision_cancelled();
        wait_until(|| Cancelled::catch(AssertUnwindSafe(check)).is_err());
        WAS_STOPPED.fetch_or(file.text(db) == "hang and note the stop", Ordering::SeqCst);
        check();
        Outline::default()
    }
}

impl Host for Obedient {
    fn frontend(&self, _language_id: &str, _path: &Path) -> &'static dyn Frontend {
        &Obedient
    }

    fn encoding(&self, _path: &Path) -> Encoding {
        Encoding::Utf8
    }
}

struct Editor {
    to_server: PipeWriter,
    from_server: BufReader<PipeReader>,
}

impl Editor {
    fn with(text: &str) -> Self {
        let ((input, to_server), (from_server, mut output)) =
            (io::pipe().unwrap(), io::pipe().unwrap());
        std::thread::spawn(move || serve(&Obedient, Box::new(input), &mut output));
        let mut editor = Editor { to_server, from_server: BufReader::new(from_server) };
        editor.send(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }));
        editor.receive();
        let item = json!({ "uri": "untitled:a", "languageId": "", "version": 1, "text": text });
        editor
            .send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } }));
        editor
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        framing::write(&mut self.to_server, &message).unwrap();
    }

    fn receive(&mut self) -> Value {
        framing::read(&mut self.from_server).unwrap().unwrap()
    }

    fn ask_for_lenses(&mut self) {
        let params = json!({ "textDocument": { "uri": "untitled:a" } });
        self.send(json!({ "id": 1, "method": "textDocument/codeLens", "params": params }));
    }

    fn response(&mut self) -> Value {
        std::iter::repeat_with(|| self.receive()).find(|message| message["id"] == 1).unwrap()
    }

    fn empty_the_text(&mut self) {
        let document = json!({ "uri": "untitled:a", "version": 2 });
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": "" }] });
        self.send(json!({ "method": "textDocument/didChange", "params": params }));
    }
}

#[test]
fn a_panic_is_reported_as_our_bug_and_the_server_goes_on() {
    let mut editor = Editor::with("panic");
    let note = editor.receive()["params"]["diagnostics"][0]["message"].to_string();
    assert!(note.contains("a bug of its own"), "{note}");
    editor.ask_for_lenses();
    assert_eq!(editor.response()["error"]["code"], -32603);

    editor.empty_the_text();
    assert_eq!(editor.receive()["params"]["diagnostics"], json!([]));
    editor.ask_for_lenses();
    assert_eq!(editor.response()["result"], json!([]));
}

#[test]
fn an_edit_cancels_the_requests_before_it() {
    let mut editor = Editor::with("hang");
    editor.ask_for_lenses();
    editor.empty_the_text();
    assert_eq!(editor.response()["error"]["code"], -32801);
}

#[test]
fn a_cancelled_request_stops_its_worker() {
    let mut editor = Editor::with("hang and note the stop");
    editor.ask_for_lenses();
    editor.send(json!({ "method": "$/cancelRequest", "params": { "id": 1 } }));
    assert_eq!(editor.response()["error"]["code"], -32800);
    wait_until(|| WAS_STOPPED.load(Ordering::SeqCst));
}

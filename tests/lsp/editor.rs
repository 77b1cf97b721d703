//! An editor for the tests: it starts the server, and keeps its own copy of one document.
//!
//! It shares no code with the server, so that a slip in counting columns cannot cancel itself out.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::ops::Range;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::binary;

/// Only a server that hangs comes near this.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    server: Child,
    input: Option<ChildStdin>,
    output: Receiver<Value>,
    /// What came while something else was awaited.
    pub unread: VecDeque<Value>,
    last_id: u64,
    /// The server's capabilities.
    pub offer: Value,
    pub uri: String,
    pub text: String,
    pub version: u64,
}

/// The capabilities of an editor that has them all, and counts in UTF-16.
pub fn modern() -> Value {
    json!({
        "workspace": { "workspaceEdit": { "documentChanges": true } },
        "textDocument": {
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1] } },
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "signatureHelp": {
                "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } },
            },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
            "rename": { "prepareSupport": true },
        },
    })
}

impl Editor {
    /// A server that has not been spoken to.
    pub fn spawn() -> Self {
        let mut command = Command::new(binary("tranqkit"));
        command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let mut stdout = BufReader::new(server.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut stdout)).all(|message| sender.send(message).is_ok())
        });
        Editor {
            input: server.stdin.take(),
            server,
            output,
            unread: VecDeque::new(),
            last_id: 0,
            offer: Value::Null,
            uri: String::new(),
            text: String::new(),
            version: 0,
        }
    }

    pub fn start(capabilities: Value) -> Self {
        let mut editor = Editor::spawn();
        let mut result =
            editor.call("initialize", json!({ "capabilities": capabilities })).unwrap();
        editor.offer = result["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    /// A modern editor with a new, unsaved document.
    pub fn with(language: &str, text: &str) -> Self {
        let mut editor = Editor::start(modern());
        editor.open("untitled:Untitled-1", language, text);
        editor
    }

    pub fn send_bytes(&mut self, body: &[u8]) {
        let header = format!("Content-Length: {}\r\n\r\n", body.len());
        self.input.as_mut().unwrap().write_all(&[header.as_bytes(), body].concat()).unwrap();
    }

    pub fn send(&mut self, message: Value) {
        self.send_bytes(message.to_string().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    /// The first message that is `wanted`.
    pub fn receive(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(at) = self.unread.iter().position(&wanted) {
                return self.unread.remove(at).unwrap();
            }
            self.unread.push_back(self.output.recv_timeout(PATIENCE).expect("a message"));
        }
    }

    /// A request's result, or its error.
    pub fn call(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.last_id += 1;
        let id = self.last_id;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
        let mut response = self.receive(|message| message["id"] == id);
        response.get_mut("result").map(Value::take).ok_or_else(|| response["error"].take())
    }

    /// A request about the document.
    pub fn try_ask(&mut self, method: &str, mut params: Value) -> Result<Value, Value> {
        params["textDocument"] = json!({ "uri": self.uri });
        self.call(&format!("textDocument/{method}"), params)
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        self.try_ask(method, params).unwrap()
    }

    /// A request with the cursor at the `|` of `place`.
    #[track_caller]
    pub fn ask_at(&mut self, method: &str, place: &str) -> Value {
        let params = json!({ "position": self.at(place), "context": context(method) });
        self.ask(method, params)
    }

    pub fn open(&mut self, uri: &str, language: &str, text: &str) {
        (self.uri, self.text, self.version) = (uri.to_owned(), text.to_owned(), self.version + 1);
        let item =
            json!({ "uri": uri, "languageId": language, "version": self.version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    /// Sends `didSave` or `didClose`.
    pub fn tell(&mut self, event: &str) {
        self.notify(
            &format!("textDocument/{event}"),
            json!({ "textDocument": { "uri": self.uri } }),
        );
    }

    /// Sends changes as they are, and leaves `text` to the caller.
    pub fn send_changes(&mut self, changes: Value) {
        self.version += 1;
        let document = json!({ "uri": self.uri, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    /// Changes `text`, and gives the change to send.
    pub fn splice(&mut self, span: Range<usize>, new: &str) -> Value {
        let range = json!({ "start": self.position(span.start), "end": self.position(span.end) });
        self.text.replace_range(span, new);
        json!({ "range": range, "text": new })
    }

    /// Types `new` over the first `old`.
    pub fn replace(&mut self, old: &str, new: &str) {
        let start = self.text.find(old).unwrap();
        let change = self.splice(start..start + old.len(), new);
        self.send_changes(json!([change]));
    }

    /// Applies a list of text edits, or a workspace edit for this version.
    pub fn apply(&mut self, edit: &Value) {
        let edits = edit.get("documentChanges").map_or(edit, |changes| {
            assert_eq!(
                changes[0]["textDocument"],
                json!({ "uri": self.uri, "version": self.version })
            );
            &changes[0]["edits"]
        });
        let edits: Vec<_> = list(edits)
            .iter()
            .map(|it| (self.span(&it["range"]), string(&it["newText"])))
            .collect();
        let changes = edits.into_iter().rev().map(|(span, new)| self.splice(span, new)).collect();
        self.send_changes(changes);
    }

    /// The diagnostics that are published for the present version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let (uri, version) = (self.uri.clone(), self.version);
        let message =
            self.receive(|it| it["params"]["uri"] == uri && it["params"]["version"] == version);
        list(&message["params"]["diagnostics"]).to_vec()
    }

    /// Each error as its place and the first line of its message.
    pub fn errors(&mut self) -> Vec<String> {
        let errors = self.diagnostics().into_iter().filter(|found| found["severity"] == 1);
        let headline = |found: &Value| string(&found["message"]).lines().next().unwrap().to_owned();
        errors
            .map(|found| format!("{} {}", self.shown(&found["range"]), headline(&found)))
            .collect()
    }

    /// The quick fixes with the cursor at the `|` of `place`.
    pub fn fixes(&mut self, place: &str) -> Vec<Value> {
        let range = json!({ "start": self.at(place), "end": self.at(place) });
        let params = json!({ "range": range, "context": { "diagnostics": [] } });
        list(&self.ask("codeAction", params)).to_vec()
    }

    pub fn format(&mut self) -> Value {
        self.ask("formatting", json!({ "options": { "tabSize": 4, "insertSpaces": true } }))
    }

    pub fn rename(&mut self, place: &str, name: &str) -> Result<Value, Value> {
        self.try_ask("rename", json!({ "position": self.at(place), "newName": name }))
    }

    /// The position of the `|` in the first `place` of the text.
    #[track_caller]
    pub fn at(&self, place: &str) -> Value {
        let start = self.text.find(&place.replacen('|', "", 1)).expect("the place");
        self.position(start + place.find('|').unwrap())
    }

    pub fn whole(&self) -> Value {
        json!({ "start": self.position(0), "end": self.position(self.text.len()) })
    }

    /// A range as its line, from 1, and its text.
    #[track_caller]
    pub fn shown(&self, range: &Value) -> String {
        format!("{}:{}", number(&range["start"]["line"]) + 1, &self.text[self.span(range)])
    }

    pub fn position(&self, offset: usize) -> Value {
        let starts = line_starts(&self.text[..offset]);
        let column = self.width(&self.text[*starts.last().unwrap()..offset]);
        json!({ "line": starts.len() - 1, "character": column })
    }

    /// The bytes of a range, which must lie exactly in the text.
    #[track_caller]
    pub fn span(&self, range: &Value) -> Range<usize> {
        let offset = |position: &Value| {
            let start = line_starts(&self.text)[number(&position["line"])];
            let line = self.text[start..].split(['\r', '\n']).next().unwrap();
            let fits = |&end: &usize| {
                line.get(..end).is_some_and(|it| self.width(it) == number(&position["character"]))
            };
            start + (0..=line.len()).find(fits).expect("a position between two characters")
        };
        offset(&range["start"])..offset(&range["end"])
    }

    fn width(&self, text: &str) -> usize {
        match string(&self.offer["positionEncoding"]) {
            "utf-8" => text.len(),
            "utf-32" => text.chars().count(),
            _ => text.encode_utf16().count(),
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end by itself.
    pub fn exit_code(&mut self) -> Option<i32> {
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push_back(message),
                Err(RecvTimeoutError::Disconnected) => return self.server.wait().unwrap().code(),
                Err(RecvTimeoutError::Timeout) => panic!("the server lives on"),
            }
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.kill().and_then(|()| self.server.wait()).ok();
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let header = output.lines().next()?.ok()?;
    let length = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    output.lines().next()?.ok()?;
    let mut body = Vec::new();
    output.take(length).read_to_end(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

fn context(method: &str) -> Value {
    if method == "references" { json!({ "includeDeclaration": true }) } else { Value::Null }
}

fn line_starts(text: &str) -> Vec<usize> {
    let ends = text.match_indices(['\r', '\n']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
    std::iter::once(0).chain(ends.map(|(at, _)| at + 1)).collect()
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

#[track_caller]
pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}

#[track_caller]
pub fn number(value: &Value) -> usize {
    value.as_u64().unwrap_or_else(|| panic!("{value} is no number")) as usize
}

/// One field of each item of a list, as text.
#[track_caller]
pub fn each<'a>(items: &'a Value, field: &str) -> Vec<&'a str> {
    list(items).iter().map(|item| string(&item[field])).collect()
}

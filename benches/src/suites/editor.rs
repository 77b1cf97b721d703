//! The language server, through the real protocol: from a keystroke to its diagnostics.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use wait4::Wait4;

use super::Suite;
use super::compile::repeated;
use crate::bench::Bench;
use crate::measure::forget_peak;
use crate::table::{Table, megabytes, milliseconds};

pub const SUITE: Suite = Suite { name: "editor", title: "The language server", run };

const URI: &str = "untitled:large";

/// A way to type.
#[derive(Clone, Copy)]
struct Typing {
    keys: usize,
    /// How many keys are sent before their diagnostics are awaited.
    burst: usize,
    /// What is asked after each burst.
    requests: &'static [&'static str],
    remark: &'static str,
}

const BRIEF: Typing = Typing { keys: 120, burst: 1, requests: &[], remark: "" };
const STEADY: Typing = Typing { keys: 1_000, ..BRIEF };
const LONG: Typing = Typing { keys: 10_000, burst: 5, remark: ", five at a time", ..BRIEF };
const SHORT: Typing = Typing { keys: 2_000, ..LONG };
const EAGER: Typing = Typing { requests: EAGER_REQUESTS, remark: ", with requests", ..BRIEF };

/// What an editor asks at a keystroke when all its features are on and it never waits for a pause.
const EAGER_REQUESTS: &[&str] =
    &["completion", "signatureHelp", "codeAction", "inlayHint", "semanticTokens/full/delta"];

fn run(bench: &Bench) -> Result<Table> {
    let mut table = Table::new([
        "Lines",
        "Keystrokes",
        "Opening",
        "Median",
        "95th percentile",
        "Processor time a key",
        "Peak memory",
    ]);
    let mut measure = |text: &str, typing: Typing| -> Result<Figures> {
        let figures = type_into(bench, text, typing)?;
        let times = figures.times.map(milliseconds);
        let size = [text.lines().count().to_string(), format!("{}{}", typing.keys, typing.remark)];
        table.row(size.into_iter().chain(times).chain([megabytes(figures.peak_bytes)]));
        Ok(figures)
    };
    measure(&bench.large, STEADY)?;
    let short = measure(&bench.large, SHORT)?;
    let long = measure(&bench.large, LONG)?;
    measure(&bench.large, EAGER)?;
    let brief = measure(&bench.large, BRIEF)?;
    let larger = measure(&repeated(&bench.large, 10), BRIEF)?;

    let memory = |a: &Figures, b: &Figures| a.peak_bytes as f64 / b.peak_bytes as f64;
    let times = larger.times.into_iter().zip(brief.times).map(|(large, small)| large / small);
    let growth = times.chain([memory(&larger, &brief)]).map(|ratio| format!("**× {ratio:.1}**"));
    table.row(["Ten times the size".to_owned(), String::new()].into_iter().chain(growth));
    table.note(format!(
        "Peak memory after {} keystrokes is **× {:.2}** of that after {}.",
        LONG.keys,
        memory(&long, &short),
        SHORT.keys
    ));
    table.note(
        "Times run from sending the text, or one keystroke, to reading its diagnostics. The keys \
         type and erase statements and new functions all over the file. With requests, each key \
         also asks for completion, signature help, fixes, hints and colours. Processor time is \
         that of the whole run, opening included.",
    );
    Ok(table)
}

struct Figures {
    /// In seconds: opening, the median and the 95th percentile, and processor time for each key.
    times: [f64; 4],
    peak_bytes: u64,
}

/// Starts a server, opens `text`, and types into it.
fn type_into(bench: &Bench, text: &str, typing: Typing) -> Result<Figures> {
    let Typing { keys, burst, requests, .. } = typing;
    let mut server = Server::start(bench)?;
    let item = json!({ "uri": URI, "languageId": "tranquility", "version": 0, "text": text });
    let start = Instant::now();
    server.send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } }))?;
    let errors = errors_in(&server.receive()?);
    let opening = start.elapsed().as_secs_f64();
    ensure!(errors == 0, "the source has errors");

    let (mut waits, mut keys_with_errors, mut colours) = (Vec::new(), 0, json!(""));
    for (version, change) in (1..).zip(keystrokes(text).take(keys)) {
        let start = Instant::now();
        let document = json!({ "uri": URI, "version": version });
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        server.send(json!({ "method": "textDocument/didChange", "params": params }))?;
        if version % burst != 0 {
            continue;
        }
        for (id, method) in requests.iter().enumerate() {
            let params = request_params(method, &change["range"], &colours);
            server.send(
                json!({ "id": id, "method": format!("textDocument/{method}"), "params": params }),
            )?;
        }
        let mut unanswered = requests.len();
        while unanswered > 0 || waits.len() < version / burst {
            let message = server.receive()?;
            unanswered -= usize::from(message.get("id").is_some());
            if message["params"]["version"] == version {
                waits.push(start.elapsed().as_secs_f64());
                keys_with_errors += usize::from(errors_in(&message) > 0);
            } else if let Some(id) = message["result"].get("resultId") {
                colours = id.clone();
            }
        }
    }
    ensure!(keys_with_errors > 0, "the server missed the keystrokes");

    drop(server.process.stdin.take());
    let usage = server.process.wait4()?;
    ensure!(usage.status.success(), "the server failed ({})", usage.status);
    let cpu = (usage.rusage.utime + usage.rusage.stime).as_secs_f64();
    waits.sort_by(f64::total_cmp);
    let times = [opening, waits[waits.len() / 2], waits[waits.len() * 95 / 100], cpu / keys as f64];
    Ok(Figures { times, peak_bytes: usage.rusage.maxrss })
}

/// Without end: a new line typed and erased a key at a time, at one function after another. Every
/// third is the header of a new function, which changes what the names of the whole file mean.
fn keystrokes(text: &str) -> impl Iterator<Item = Value> {
    let headers: Vec<usize> = text
        .lines()
        .enumerate()
        .filter(|(_, line)| line.starts_with("fun "))
        .map(|it| it.0)
        .collect();
    (0..)
        .map_while(move |turn: usize| {
            let header = *headers.get((turn * 101).checked_rem(headers.len())?)?;
            let (line, code) = match turn % 3 {
                1 => (header, format!("fun new{turn}(a) {{")),
                _ => (header + 2, format!("iprint({turn} + 1)")),
            };
            let change = move |from: (usize, usize), to: (usize, usize), text: &str| {
                let [start, end] =
                    [from, to].map(|(line, at)| json!({ "line": line, "character": at }));
                json!({ "range": { "start": start, "end": end }, "text": text })
            };
            let mut keys = vec![change((line, 0), (line, 0), "\n")];
            keys.extend((0..code.len()).map(|at| change((line, at), (line, at), &code[at..=at])));
            keys.extend((0..code.len()).rev().map(|at| change((line, at), (line, at + 1), "")));
            keys.push(change((line, 0), (line + 1, 0), ""));
            Some(keys)
        })
        .flatten()
}

/// The parameters of any of [`EAGER_REQUESTS`]; each ignores those of the others.
fn request_params(method: &str, edited: &Value, colours: &Value) -> Value {
    let screen_end =
        json!({ "line": edited["end"]["line"].as_u64().unwrap_or(0) + 50, "character": 0 });
    json!({
        "textDocument": { "uri": URI },
        "position": edited["start"],
        "range": { "start": edited["start"], "end": screen_end },
        "context": (method == "codeAction").then(|| json!({ "diagnostics": [] })),
        "previousResultId": colours,
    })
}

fn errors_in(published: &Value) -> usize {
    let found = published["params"]["diagnostics"].as_array().into_iter().flatten();
    found.filter(|diagnostic| diagnostic["severity"] == 1).count()
}

struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
}

impl Server {
    fn start(bench: &Bench) -> Result<Server> {
        let mut command = Command::new(bench.binary("tranqkit"));
        forget_peak();
        let mut process =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let output = BufReader::new(process.stdout.take().context("no output")?);
        let mut server = Server { process, output };
        server
            .send(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }))?;
        server.receive()?;
        Ok(server)
    }

    fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = json!("2.0");
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        Ok(self.process.stdin.as_mut().context("no input")?.write_all(frame.as_bytes())?)
    }

    fn receive(&mut self) -> Result<Value> {
        let mut header = String::new();
        self.output.read_line(&mut header)?;
        self.output.read_line(&mut header)?;
        let length =
            header.trim().strip_prefix("Content-Length: ").context("the server has gone")?;
        let mut body = vec![0; length.parse()?];
        self.output.read_exact(&mut body)?;
        let message: Value = serde_json::from_slice(&body)?;
        ensure!(message.get("error").is_none(), "the server refused a request: {message}");
        Ok(message)
    }
}

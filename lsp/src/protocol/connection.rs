//! The loop that drives tower-lsp's service.
//!
//! tower-lsp's own loop is not used: it ends at the first message that is not JSON, lives on after
//! `exit`, and lets one handler overtake another.

use std::io::{self, BufReader, Read, Write};
use std::task::{Context, Poll, Waker};

use serde_json::{Value, json};
use tokio::sync::mpsc::{self, UnboundedReceiver, UnboundedSender};
use tokio::task::JoinSet;
use tower::Service;
use tower_lsp::LspService;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::lsp_types::notification::Notification;

use super::framing;
use super::server::Server;
use crate::Host;

const WORKERS: usize = 4;
/// No less than a main thread has, so that what `check` can read the editor can.
const WORKER_STACK_BYTES: usize = 16 << 20;

/// How the editor ended the connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// With `shutdown` and `exit`, or by closing the server's input.
    Orderly,
    /// With `exit` alone, for which the protocol asks exit code 1.
    Abrupt,
}

/// Where messages wait to be written. They leave in the order in which they were put in.
#[derive(Clone)]
pub struct Outbox(UnboundedSender<Value>);

impl Outbox {
    pub fn notify<N: Notification>(&self, params: N::Params) {
        self.put(json!({ "jsonrpc": "2.0", "method": N::METHOD, "params": params }));
    }

    fn respond(&self, response: Response) {
        let (id, outcome) = response.into_parts();
        let mut message = json!({ "jsonrpc": "2.0", "id": id });
        match outcome {
            Ok(result) => message["result"] = result,
            Err(error) => message["error"] = json!(error),
        }
        self.put(message);
    }

    fn put(&self, message: Value) {
        // Once the connection has ended there is nobody to tell.
        self.0.send(message).ok();
    }
}

/// Serves one editor until it says `exit` or closes `input`. An error is one of writing to `output`.
pub fn serve(
    host: &'static dyn Host,
    input: Box<dyn Read + Send>,
    output: &mut dyn Write,
) -> io::Result<Ending> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .max_blocking_threads(WORKERS)
        .thread_stack_size(WORKER_STACK_BYTES)
        .build()?;
    // A read cannot be interrupted, so it has a thread that nothing waits for.
    let (arrivals, inbox) = mpsc::unbounded_channel();
    std::thread::Builder::new().spawn(move || {
        let mut input = BufReader::new(input);
        std::iter::from_fn(|| framing::read(&mut input)).all(|it| arrivals.send(it).is_ok())
    })?;
    let ending = runtime.block_on(converse(host, inbox, output));
    runtime.shutdown_background();
    ending
}

async fn converse(
    host: &'static dyn Host,
    mut inbox: UnboundedReceiver<Result<Value, Error>>,
    mut output: &mut dyn Write,
) -> io::Result<Ending> {
    let (sender, mut outgoing) = mpsc::unbounded_channel();
    let outbox = Outbox(sender);
    let (service, _) = LspService::new(|_| Server::new(host, outbox.clone()));
    let mut connection = Connection { service, outbox, running: JoinSet::new() };
    let ending = loop {
        tokio::select! {
            biased;
            Some(message) = outgoing.recv() => framing::write(&mut output, &message)?,
            Some(_) = connection.running.join_next() => {}
            arrival = inbox.recv() => match arrival.map(|arrival| connection.receive(arrival)) {
                None => break Ending::Orderly,
                Some(Some(ending)) => break ending,
                Some(None) => {}
            },
        }
    };
    while connection.running.join_next().await.is_some() {}
    while let Ok(message) = outgoing.try_recv() {
        framing::write(&mut output, &message)?;
    }
    Ok(ending)
}

struct Connection {
    service: LspService<Server>,
    outbox: Outbox,
    /// The requests that are waiting for a worker's answer.
    running: JoinSet<()>,
}

impl Connection {
    fn receive(&mut self, arrival: Result<Value, Error>) -> Option<Ending> {
        let (id, error) = match arrival.map(as_request) {
            Ok(Ok(request)) => return self.handle(request?),
            Ok(Err(id)) => (id, Error::invalid_request()),
            Err(error) => (Id::Null, error),
        };
        self.outbox.respond(Response::from_error(id, error));
        None
    }

    fn handle(&mut self, request: Request) -> Option<Ending> {
        let is_exit = request.method() == "exit";
        self.start(request);
        let is_shut_down = self.service.inner().is_shut_down();
        is_exit.then_some(if is_shut_down { Ending::Orderly } else { Ending::Abrupt })
    }

    /// Runs a handler up to its first `.await` before the next message is looked at. So edits apply
    /// in order, and a request sees exactly those that came before it.
    fn start(&mut self, request: Request) {
        let (id, outbox) = (request.id().cloned(), self.outbox.clone());
        let handler = self.service.call(request);
        let mut task = Box::pin(async move {
            // tower-lsp leaves an unknown request unanswered if its name starts with `$/`.
            let unknown = id.map(|id| Response::from_error(id, Error::method_not_found()));
            if let Some(response) = handler.await.ok().flatten().or(unknown) {
                outbox.respond(response);
            }
        });
        if task.as_mut().poll(&mut Context::from_waker(Waker::noop())) == Poll::Pending {
            self.running.spawn(task);
        }
    }
}

/// The request or notification that `message` is; `None` for a response, since nothing is asked.
/// If it is none of these, the error is the id to refuse it under.
fn as_request(mut message: Value) -> Result<Option<Request>, Id> {
    let id = serde_json::from_value(message["id"].clone()).unwrap_or(Id::Null);
    let Some(fields) = message.as_object_mut() else { return Err(id) };
    match fields.get("method").and_then(Value::as_str) {
        // Editors send these null or an empty object, and tower-lsp takes neither.
        Some("shutdown" | "exit") => drop(fields.remove("params")),
        Some(_) => {}
        None if fields.contains_key("result") || fields.contains_key("error") => return Ok(None),
        None => return Err(id),
    }
    serde_json::from_value(message).map(Some).map_err(|_| id)
}

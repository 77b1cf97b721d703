//! The open documents, whose diagnostics are published whenever they change.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::task::AbortHandle;
use tower_lsp::jsonrpc::ErrorCode;
use tower_lsp::lsp_types::notification::PublishDiagnostics;
use tower_lsp::lsp_types::{PublishDiagnosticsParams, Range, Url};

use super::client::Client;
use super::connection::Outbox;
use super::context::Context;
use super::diagnostics;
use super::semantic_tokens::Sent;
use crate::document::Document;

#[derive(Clone)]
pub struct Documents {
    open: Arc<Mutex<HashMap<Url, Open>>>,
    outbox: Outbox,
}

struct Open {
    document: Document,
    language_id: String,
    client: Client,
    sent_tokens: Arc<Mutex<Sent>>,
    publisher: Publisher,
}

/// The task that will publish one revision's diagnostics. Dropping this ends it, and it runs on the
/// thread that edits and closes documents, so what is out of date is never published.
struct Publisher(AbortHandle);

impl Drop for Publisher {
    fn drop(&mut self) {
        self.0.abort();
    }
}

impl Documents {
    pub fn new(outbox: Outbox) -> Self {
        Documents { open: Arc::default(), outbox }
    }

    pub fn open(&self, uri: Url, document: Document, language_id: String, client: Client) {
        let (sent_tokens, publisher) = (Arc::default(), self.publisher(&uri));
        self.lock().insert(uri, Open { document, language_id, client, sent_tokens, publisher });
    }

    /// Lets `update` at a document, if it is open. It tells whether it changed anything.
    pub fn update(&self, uri: &Url, update: impl FnOnce(&mut Document) -> bool) {
        if let Some(open) = self.lock().get_mut(uri)
            && update(&mut open.document)
        {
            open.publisher = self.publisher(uri);
        }
    }

    pub fn close(&self, uri: Url) {
        if self.lock().remove(&uri).is_some() {
            let nothing = PublishDiagnosticsParams::new(uri, Vec::new(), None);
            self.outbox.notify::<PublishDiagnostics>(nothing);
        }
    }

    /// The document as it is now, for a worker.
    pub fn context(&self, uri: Url) -> Option<Context> {
        let all = self.lock();
        let Open { document, language_id, client, sent_tokens, .. } = all.get(&uri)?;
        Some(Context {
            uri,
            language_id: language_id.clone(),
            analysis: document.analysis(),
            client: *client,
            outbox: self.outbox.clone(),
            sent_tokens: Arc::clone(sent_tokens),
        })
    }

    /// The task starts only once the messages that are waiting have been handled, so a burst of
    /// edits is analysed once.
    fn publisher(&self, uri: &Url) -> Publisher {
        Publisher(tokio::spawn(self.clone().publish(uri.clone())).abort_handle())
    }

    async fn publish(self, uri: Url) {
        let start = |cx: Context| (cx.analysis.version(), cx.run(diagnostics::all));
        let Some((version, running)) = self.context(uri.clone()).map(start) else { return };
        let found = match running.await {
            Ok(found) => found,
            Err(error) if error.code == ErrorCode::ContentModified => return,
            Err(bug) => vec![diagnostics::note(Range::default(), bug.message.into_owned())],
        };
        let params = PublishDiagnosticsParams::new(uri, found, Some(version));
        self.outbox.notify::<PublishDiagnostics>(params);
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<Url, Open>> {
        self.open.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

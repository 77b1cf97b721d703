//! All that one piece of work on a document has, and the conversions that every answer needs.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex};

use salsa::{CancellationToken, Cancelled};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tranqkit_source::{Edit, TextRange, TextSize};

use super::client::Client;
use super::connection::Outbox;
use super::semantic_tokens::Sent;
use crate::document::Analysis;
use crate::positions;

pub struct Context {
    pub uri: Url,
    /// The editor's name for the document's language.
    pub language_id: String,
    pub analysis: Analysis,
    pub client: Client,
    pub outbox: Outbox,
    pub sent_tokens: Arc<Mutex<Sent>>,
}

/// Stops a worker whose answer nobody waits for any more.
struct CancelOnDrop(CancellationToken);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Context {
    /// Starts `work` on a worker thread at once. An edit cancels it, and a panic ends it alone.
    pub fn run<T: Send + 'static>(
        self,
        work: impl FnOnce(&Context) -> Result<T> + Send + 'static,
    ) -> impl Future<Output = Result<T>> {
        let canceller = CancelOnDrop(self.analysis.cancellation_token());
        let worker =
            tokio::task::spawn_blocking(move || Cancelled::catch(AssertUnwindSafe(|| work(&self))));
        async move {
            let _canceller = canceller;
            match worker.await {
                Ok(Ok(answer)) => answer,
                Ok(Err(Cancelled::PendingWrite | Cancelled::Local)) => {
                    Err(Error::content_modified())
                }
                Ok(Err(_)) | Err(_) => Err(Error {
                    message:
                        "Tranqkit has met a bug of its own. The mistake is not in your program."
                            .into(),
                    ..Error::internal_error()
                }),
            }
        }
    }

    pub fn offset(&self, position: Position) -> TextSize {
        self.analysis.positions().offset(self.analysis.text(), position.into())
    }

    pub fn text_range(&self, range: Range) -> TextRange {
        TextRange::empty(self.offset(range.start)).cover_offset(self.offset(range.end))
    }

    pub fn position(&self, offset: TextSize) -> Position {
        let position = self.analysis.positions().position(self.analysis.text(), offset);
        Position::new(position.line, position.column)
    }

    pub fn range(&self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    pub fn location(&self, range: TextRange) -> Location {
        Location::new(self.uri.clone(), self.range(range))
    }

    pub fn text_edits(&self, mut edits: Vec<Edit>) -> Vec<TextEdit> {
        edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
        edits.into_iter().map(|edit| TextEdit::new(self.range(edit.range), edit.text)).collect()
    }

    /// The version, where the editor takes one, keeps it from applying the edits to a later text.
    pub fn workspace_edit(&self, edits: Vec<Edit>) -> WorkspaceEdit {
        let (uri, edits) = (self.uri.clone(), self.text_edits(edits));
        if !self.client.has_versioned_edits {
            return WorkspaceEdit::new([(uri, edits)].into());
        }
        let edit = TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier::new(
                uri,
                self.analysis.version(),
            ),
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        let document_changes = Some(DocumentChanges::Edits(vec![edit]));
        WorkspaceEdit { document_changes, ..Default::default() }
    }
}

impl From<Position> for positions::Position {
    fn from(Position { line, character }: Position) -> Self {
        positions::Position { line, column: character }
    }
}

//! The server's handlers: each notification changes the open documents, and each request is passed
//! to a worker. None awaits anything before it has done so.

use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use tower_lsp::LanguageServer;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::client::Client;
use super::connection::Outbox;
use super::context::Context;
use super::documents::Documents;
use super::{diagnostics, requests, semantic_tokens};
use crate::Host;
use crate::document::{Change, Document, Language};

pub struct Server {
    host: &'static dyn Host,
    client: OnceLock<Client>,
    documents: Documents,
    is_shut_down: AtomicBool,
}

impl Server {
    pub fn new(host: &'static dyn Host, outbox: Outbox) -> Self {
        Server {
            host,
            client: OnceLock::new(),
            documents: Documents::new(outbox),
            is_shut_down: AtomicBool::new(false),
        }
    }

    pub fn is_shut_down(&self) -> bool {
        self.is_shut_down.load(Ordering::Relaxed)
    }

    fn language(&self, uri: &Url, id: &str) -> Language {
        let path = Path::new(uri.path());
        let may_be_perl = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("t"));
        Language {
            frontend: self.host.frontend(id, path),
            perl_by_default: may_be_perl.then_some(matches!(id, "perl" | "perl6" | "raku")),
        }
    }

    /// Looks at how a document's file is stored, and tells whether that has changed.
    fn renew_encoding(&self, uri: &Url, document: &mut Document) -> bool {
        let path = uri.to_file_path().ok().filter(|_| uri.scheme() == "file");
        path.is_some_and(|path| document.set_encoding(self.host.encoding(&path)))
    }

    /// A request about a document that is not open is answered with null.
    async fn answer<P: Send + 'static, T: Send + 'static>(
        &self,
        uri: Url,
        handler: fn(&Context, P) -> Result<Option<T>>,
        params: P,
    ) -> Result<Option<T>> {
        let running = self.documents.context(uri).map(|cx| cx.run(move |cx| handler(cx, params)));
        match running {
            Some(running) => running.await,
            None => Ok(None),
        }
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let client = self.client.get_or_init(|| Client::new(params.capabilities));
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        let server_info = Some(ServerInfo { name: "tranqkit".to_owned(), version });
        Ok(InitializeResult { capabilities: client.offer(), server_info })
    }

    async fn shutdown(&self) -> Result<()> {
        self.is_shut_down.store(true, Ordering::Relaxed);
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, language_id, version, text } = params.text_document;
        let client = self.client.get().copied().unwrap_or_default();
        let mut document =
            Document::new(self.language(&uri, &language_id), text, version, client.unit);
        self.renew_encoding(&uri, &mut document);
        self.documents.open(uri, document, language_id, client);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        let changes = params.content_changes.into_iter().map(|change| Change {
            range: change.range.map(|range| range.start.into()..range.end.into()),
            text: change.text,
        });
        self.documents.update(&uri, |document| {
            document.change(changes.collect(), version);
            true
        });
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        let uri = params.text_document.uri;
        self.documents.update(&uri, |document| self.renew_encoding(&uri, document));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.documents.close(params.text_document.uri);
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.answer(params.text_document.uri.clone(), diagnostics::quick_fixes, params).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let at = params.text_document_position_params;
        self.answer(at.text_document.uri, requests::hover, at.position).await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let at = params.text_document_position_params;
        self.answer(at.text_document.uri, requests::definition, at.position).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let at = params.text_document_position;
        self.answer(at.text_document.uri, requests::references, (at.position, params.context)).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        let at = params.text_document_position_params;
        self.answer(at.text_document.uri, requests::highlights, at.position).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let at = params.text_document_position;
        self.answer(at.text_document.uri, requests::completion, at.position).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.answer(params.text_document.uri, requests::prepare_rename, params.position).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let at = params.text_document_position;
        self.answer(at.text_document.uri, requests::rename, (at.position, params.new_name)).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.answer(params.text_document.uri, requests::format, ()).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        let at = params.text_document_position_params;
        self.answer(at.text_document.uri, requests::signature_help, at.position).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.answer(params.text_document.uri, requests::inlay_hints, params.range).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: CallHierarchyPrepareParams,
    ) -> Result<Option<Vec<CallHierarchyItem>>> {
        let at = params.text_document_position_params;
        self.answer(at.text_document.uri, requests::prepare_call_hierarchy, at.position).await
    }

    async fn incoming_calls(
        &self,
        params: CallHierarchyIncomingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
        self.answer(params.item.uri.clone(), requests::incoming_calls, params.item).await
    }

    async fn outgoing_calls(
        &self,
        params: CallHierarchyOutgoingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
        self.answer(params.item.uri.clone(), requests::outgoing_calls, params.item).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(params.text_document.uri, requests::document_symbols, ()).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(params.text_document.uri, requests::folding_ranges, ()).await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        self.answer(params.text_document.uri, requests::selection_ranges, params.positions).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.answer(params.text_document.uri, requests::code_lenses, ()).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.answer(params.text_document.uri, semantic_tokens::full, ()).await
    }

    async fn semantic_tokens_full_delta(
        &self,
        params: SemanticTokensDeltaParams,
    ) -> Result<Option<SemanticTokensFullDeltaResult>> {
        self.answer(params.text_document.uri, semantic_tokens::since, params.previous_result_id)
            .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.answer(params.text_document.uri, semantic_tokens::in_range, params.range).await
    }
}

//! Requests that change the text.

use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types::notification::ShowMessage;
use tower_lsp::lsp_types::*;
use tranqkit_source::characters::shortened;
use tranqkit_source::outline;

use super::Answer;
use crate::features::rename::Refusal;
use crate::features::{completion, formatting, rename};
use crate::protocol::context::Context;

/// Of a signature, a description or a message.
const LONGEST_TEXT: usize = 1_000;

pub fn completion(cx: &Context, at: Position) -> Answer<CompletionResponse> {
    let Some(found) = completion::completions(&cx.analysis, cx.offset(at)) else { return Ok(None) };
    let typed = cx.range(found.typed);
    let item = |name: &str, kind, rank: usize| CompletionItem {
        label: name.to_owned(),
        kind: Some(kind),
        sort_text: Some(format!("{rank:04}")),
        text_edit: Some(TextEdit::new(typed, name.to_owned()).into()),
        ..Default::default()
    };
    let symbols = found.symbols.iter().enumerate().map(|(rank, symbol)| {
        let kind = match symbol.kind {
            outline::SymbolKind::Function => CompletionItemKind::FUNCTION,
            outline::SymbolKind::Constant => CompletionItemKind::VALUE,
            outline::SymbolKind::Label => CompletionItemKind::REFERENCE,
            _ => CompletionItemKind::VARIABLE,
        };
        CompletionItem {
            detail: Some(shortened(&symbol.signature, LONGEST_TEXT).into_owned()),
            documentation: documentation(symbol),
            ..item(&symbol.name, kind, rank)
        }
    });
    let last = found.symbols.len();
    let keywords = found.keywords.iter().map(|word| item(word, CompletionItemKind::KEYWORD, last));
    let items = symbols.chain(keywords).collect();
    Ok(Some(CompletionList { is_incomplete: found.is_partial, items }.into()))
}

pub(super) fn documentation(symbol: &outline::Symbol) -> Option<Documentation> {
    let text = shortened(&symbol.description, LONGEST_TEXT);
    (!text.is_empty()).then(|| Documentation::String(text.into_owned()))
}

pub fn prepare_rename(cx: &Context, at: Position) -> Answer<PrepareRenameResponse> {
    let (name, _) = rename::target(cx.analysis.outline(), cx.offset(at)).map_err(refused)?;
    Ok(Some(PrepareRenameResponse::Range(cx.range(name))))
}

pub fn rename(cx: &Context, (at, name): (Position, String)) -> Answer<WorkspaceEdit> {
    let edits = rename::rename(&cx.analysis, cx.offset(at), &name).map_err(refused)?;
    Ok(Some(cx.workspace_edit(edits)))
}

/// The protocol has no other way to give the reason.
fn refused(reason: Refusal) -> Error {
    const REQUEST_FAILED: i64 = -32803;
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: reason.into(), data: None }
}

pub fn format(cx: &Context, (): ()) -> Answer<Vec<TextEdit>> {
    let Some(outcome) = formatting::format(&cx.analysis) else { return Ok(None) };
    let edits = outcome.inspect_err(|error| {
        let line = cx.position(error.range.start()).line + 1;
        let reason = shortened(&error.message, LONGEST_TEXT);
        let message = format!("Not formatted. Mend the error on line {line} first: {reason}");
        cx.outbox.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
    });
    Ok(edits.ok().map(|edits| cx.text_edits(edits)))
}

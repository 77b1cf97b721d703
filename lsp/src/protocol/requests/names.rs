//! Requests about the name at the cursor.

use tower_lsp::lsp_types::*;
use tranqkit_source::characters::shortened;
use tranqkit_source::outline::Role;

use super::Answer;
use crate::features::{MOST_ITEMS, navigation};
use crate::protocol::context::Context;
use crate::protocol::markdown;

const LONGEST_HOVER: usize = 4_000;

pub fn hover(cx: &Context, at: Position) -> Answer<Hover> {
    Ok(navigation::symbol_at(cx.analysis.outline(), cx.offset(at)).map(|(name, symbol)| {
        let [code, prose] =
            [&symbol.signature, &symbol.description].map(|text| shortened(text, LONGEST_HOVER));
        let (kind, code, prose) = match cx.client.has_markdown_hover {
            true => (
                MarkupKind::Markdown,
                markdown::code_block(&cx.language_id, &code),
                markdown::prose(&prose),
            ),
            false => (MarkupKind::PlainText, code.into_owned(), prose.into_owned()),
        };
        let value = format!("{code}\n\n{prose}").trim_end().to_owned();
        let contents = HoverContents::Markup(MarkupContent { kind, value });
        Hover { contents, range: Some(cx.range(name)) }
    }))
}

pub fn definition(cx: &Context, at: Position) -> Answer<GotoDefinitionResponse> {
    let name = navigation::definition(cx.analysis.outline(), cx.offset(at));
    Ok(name.map(|name| cx.location(name).into()))
}

pub fn references(
    cx: &Context,
    (at, wanted): (Position, ReferenceContext),
) -> Answer<Vec<Location>> {
    let found = navigation::occurrences(cx.analysis.outline(), cx.offset(at))
        .filter(|found| wanted.include_declaration || found.role != Role::Declare);
    Ok(Some(found.take(MOST_ITEMS).map(|found| cx.location(found.range)).collect()))
}

pub fn highlights(cx: &Context, at: Position) -> Answer<Vec<DocumentHighlight>> {
    let found = navigation::occurrences(cx.analysis.outline(), cx.offset(at)).take(MOST_ITEMS);
    let highlights = found.map(|found| DocumentHighlight {
        range: cx.range(found.range),
        kind: Some(match found.role {
            Role::Declare => DocumentHighlightKind::TEXT,
            Role::Read => DocumentHighlightKind::READ,
            Role::Write => DocumentHighlightKind::WRITE,
        }),
    });
    Ok(Some(highlights.collect()))
}

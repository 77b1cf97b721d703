//! Colours as the protocol packs them: five numbers each, counted from the one before.

use std::sync::PoisonError;

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tranqkit_source::outline::{Role, SymbolKind, TokenKind};
use tranqkit_source::{TextRange, TextSize};

use super::context::Context;
use crate::features::colours::{Colour, colours};

/// Past this many, the rest of a file is coloured only by the editor's requests for a range.
const MOST_TOKENS: usize = 1_000_000;
const NUMBERS_IN_A_TOKEN: usize = 5;

const TYPES: [&str; 9] = [
    "function",
    "variable",
    "parameter",
    "label",
    "keyword",
    "comment",
    "string",
    "number",
    "operator",
];
const MODIFIERS: [&str; 5] =
    ["declaration", "modification", "static", "readonly", "defaultLibrary"];

/// A document's tokens as the editor last got them, so that it can be sent only what changed.
#[derive(Default)]
pub struct Sent {
    id: u64,
    tokens: Vec<SemanticToken>,
}

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(SemanticTokenType::new).into(),
        token_modifiers: MODIFIERS.map(SemanticTokenModifier::new).into(),
    }
}

pub fn in_range(cx: &Context, range: Range) -> Result<Option<SemanticTokensRangeResult>> {
    Ok(Some(SemanticTokens { result_id: None, data: packed(cx, cx.text_range(range)) }.into()))
}

pub fn full(cx: &Context, (): ()) -> Result<Option<SemanticTokensResult>> {
    Ok(Some(renew(cx).1.into()))
}

pub fn since(cx: &Context, id: String) -> Result<Option<SemanticTokensFullDeltaResult>> {
    let (old, new) = renew(cx);
    if old.id.to_string() != id {
        return Ok(Some(new.into()));
    }
    let same = |(a, b): &(&SemanticToken, &SemanticToken)| a == b;
    let start = old.tokens.iter().zip(&new.data).take_while(same).count();
    let (gone, come) = (&old.tokens[start..], &new.data[start..]);
    let kept = gone.iter().rev().zip(come.iter().rev()).take_while(same).count();
    let edit = SemanticTokensEdit {
        start: (start * NUMBERS_IN_A_TOKEN) as u32,
        delete_count: ((gone.len() - kept) * NUMBERS_IN_A_TOKEN) as u32,
        data: Some(come[..come.len() - kept].to_vec()),
    };
    Ok(Some(SemanticTokensDelta { result_id: new.result_id, edits: vec![edit] }.into()))
}

/// The tokens that were sent last, and the present ones, which take their place.
fn renew(cx: &Context) -> (Sent, SemanticTokens) {
    let data = packed(cx, TextRange::up_to(TextSize::of(cx.analysis.text())));
    let mut sent = cx.sent_tokens.lock().unwrap_or_else(PoisonError::into_inner);
    let id = sent.id + 1;
    let old = std::mem::replace(&mut *sent, Sent { id, tokens: data.clone() });
    (old, SemanticTokens { result_id: Some(id.to_string()), data })
}

fn packed(cx: &Context, within: TextRange) -> Vec<SemanticToken> {
    // An editor's own grammar tells apart kinds of operator and the escapes in a string.
    let is_wanted = |&(range, colour): &(TextRange, Colour)| match colour {
        _ if !cx.client.has_own_colours => true,
        Colour::Token(TokenKind::Operator) => false,
        Colour::Token(TokenKind::String) => !cx.analysis.text()[range].contains('\\'),
        _ => true,
    };
    let mut last = Position::default();
    let pack = |(range, colour)| {
        let Range { start, end } = cx.range(range);
        let before = std::mem::replace(&mut last, start);
        let name = type_name(colour);
        SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character
                - if start.line == before.line { before.character } else { 0 },
            length: end.character - start.character,
            token_type: TYPES.iter().take_while(|&&other| other != name).count() as u32,
            token_modifiers_bitset: modifiers(colour),
        }
    };
    colours(&cx.analysis, within).filter(is_wanted).take(MOST_TOKENS).map(pack).collect()
}

fn type_name(colour: Colour) -> &'static str {
    match colour {
        Colour::Name(symbol, _) => match symbol.kind {
            SymbolKind::Function => "function",
            SymbolKind::Global | SymbolKind::Local | SymbolKind::Constant => "variable",
            SymbolKind::Parameter => "parameter",
            SymbolKind::Label => "label",
        },
        Colour::Token(TokenKind::Keyword) => "keyword",
        Colour::Token(TokenKind::Comment) => "comment",
        Colour::Token(TokenKind::String) => "string",
        Colour::Token(TokenKind::Number) => "number",
        Colour::Token(TokenKind::Operator) => "operator",
    }
}

fn modifiers(colour: Colour) -> u32 {
    let Colour::Name(symbol, role) = colour else { return 0 };
    let holds: [bool; MODIFIERS.len()] = [
        role == Role::Declare,
        role == Role::Write,
        symbol.kind == SymbolKind::Global,
        symbol.kind == SymbolKind::Constant,
        symbol.declaration.is_none(),
    ];
    holds.iter().enumerate().map(|(bit, &holds)| u32::from(holds) << bit).sum()
}

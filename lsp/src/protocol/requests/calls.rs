//! Requests about calls and their arguments.

use std::ops::Range as Span;

use tower_lsp::lsp_types::*;
use tranqkit_source::TextRange;
use tranqkit_source::outline::{Declaration, SymbolId};

use super::Answer;
use super::editing::documentation;
use crate::features::{MOST_ITEMS, call_hierarchy, inlay_hints, signature_help};
use crate::protocol::context::Context;

pub fn signature_help(cx: &Context, at: Position) -> Answer<SignatureHelp> {
    let Some(help) = signature_help::signature_help(&cx.analysis, cx.offset(at)) else {
        return Ok(None);
    };
    let signature = &help.function.signature;
    // A label's offsets count UTF-16 units, whatever positions count. They are asked for in order.
    let (mut bytes, mut units) = (0, 0);
    let mut units_before = |offset: usize| {
        units += signature[std::mem::replace(&mut bytes, offset)..offset].encode_utf16().count();
        units as u32
    };
    let parameter = |place: Span<usize>| ParameterInformation {
        label: match cx.client.has_label_offsets {
            true => ParameterLabel::LabelOffsets([place.start, place.end].map(&mut units_before)),
            false => ParameterLabel::Simple(signature[place].to_owned()),
        },
        documentation: None,
    };
    let information = SignatureInformation {
        label: signature.clone(),
        documentation: documentation(help.function),
        parameters: Some(help.parameters.into_iter().take(MOST_ITEMS).map(parameter).collect()),
        active_parameter: None,
    };
    Ok(Some(SignatureHelp {
        signatures: vec![information],
        active_signature: Some(0),
        active_parameter: Some(help.active as u32),
    }))
}

pub fn inlay_hints(cx: &Context, within: Range) -> Answer<Vec<InlayHint>> {
    let hints = inlay_hints::hints(&cx.analysis, cx.text_range(within)).into_iter();
    let hints = hints.take(MOST_ITEMS).map(|(at, name)| InlayHint {
        position: cx.position(at),
        label: format!("{name}:").into(),
        kind: Some(InlayHintKind::PARAMETER),
        padding_right: Some(true),
        padding_left: None,
        text_edits: None,
        tooltip: None,
        data: None,
    });
    Ok(Some(hints.collect()))
}

pub fn prepare_call_hierarchy(cx: &Context, at: Position) -> Answer<Vec<CallHierarchyItem>> {
    let found = call_hierarchy::function_at(cx.analysis.outline(), cx.offset(at));
    Ok(found.map(|(function, name)| vec![item(cx, Some(function), name)]))
}

pub fn incoming_calls(
    cx: &Context,
    of: CallHierarchyItem,
) -> Answer<Vec<CallHierarchyIncomingCall>> {
    let Some(Some(function)) = find_again(cx, &of) else { return Ok(None) };
    let callers = call_hierarchy::incoming(cx.analysis.outline(), function).into_iter();
    let calls = callers.map(|(caller, places)| CallHierarchyIncomingCall {
        from: item(cx, caller, places[0]),
        from_ranges: places.into_iter().map(|place| cx.range(place)).collect(),
    });
    Ok(Some(calls.collect()))
}

pub fn outgoing_calls(
    cx: &Context,
    of: CallHierarchyItem,
) -> Answer<Vec<CallHierarchyOutgoingCall>> {
    let Some(caller) = find_again(cx, &of) else { return Ok(None) };
    let callees = call_hierarchy::outgoing(cx.analysis.outline(), caller).into_iter();
    let calls = callees.map(|(callee, places)| CallHierarchyOutgoingCall {
        to: item(cx, Some(callee), places[0]),
        from_ranges: places.into_iter().map(|place| cx.range(place)).collect(),
    });
    Ok(Some(calls.collect()))
}

/// What has no declaration leads to the `mention` that it was found by.
fn item(cx: &Context, function: Option<SymbolId>, mention: TextRange) -> CallHierarchyItem {
    let symbol = function.map(|id| cx.analysis.outline().symbol(id));
    let Declaration { name, whole } = (symbol.and_then(|symbol| symbol.declaration))
        .unwrap_or(Declaration { name: mention, whole: mention });
    CallHierarchyItem {
        name: symbol.map_or("the main program", |symbol| &symbol.name).to_owned(),
        kind: symbol.map_or(SymbolKind::FILE, |_| SymbolKind::FUNCTION),
        detail: symbol.map(|symbol| symbol.signature.clone()),
        uri: cx.uri.clone(),
        range: cx.range(whole.cover(name)),
        selection_range: cx.range(name),
        tags: None,
        data: None,
    }
}

fn find_again(cx: &Context, item: &CallHierarchyItem) -> Option<call_hierarchy::Caller> {
    if item.kind == SymbolKind::FILE {
        return Some(None);
    }
    let was_at = cx.offset(item.selection_range.start);
    call_hierarchy::function_named(cx.analysis.outline(), &item.name, was_at).map(Some)
}

//! Requests about the shape of the whole file.

use serde_json::json;
use tower_lsp::lsp_types::*;
use tranqkit_source::outline;

use super::Answer;
use crate::features::symbols::{self, Node};
use crate::features::{folding, navigation, selection};
use crate::protocol::context::Context;

pub fn document_symbols(cx: &Context, (): ()) -> Answer<DocumentSymbolResponse> {
    let tree = symbols::tree(cx.analysis.outline());
    if cx.client.has_symbol_tree {
        return Ok(Some(nested(cx, &tree).into()));
    }
    let mut list = Vec::new();
    flatten(cx, &tree, None, &mut list);
    Ok(Some(list.into()))
}

#[expect(deprecated, reason = "the struct has no other constructor")]
fn nested(cx: &Context, nodes: &[Node]) -> Vec<DocumentSymbol> {
    let symbol = |Node { symbol, declaration, children }: &Node| DocumentSymbol {
        name: symbol.name.clone(),
        detail: (symbol.signature != symbol.name).then(|| symbol.signature.clone()),
        kind: kind(symbol),
        range: cx.range(declaration.whole.cover(declaration.name)),
        selection_range: cx.range(declaration.name),
        children: (!children.is_empty()).then(|| nested(cx, children)),
        tags: None,
        deprecated: None,
    };
    nodes.iter().map(symbol).collect()
}

#[expect(deprecated, reason = "the struct has no other constructor")]
fn flatten(cx: &Context, nodes: &[Node], parent: Option<&str>, list: &mut Vec<SymbolInformation>) {
    for Node { symbol, declaration, children } in nodes {
        list.push(SymbolInformation {
            name: symbol.name.clone(),
            kind: kind(symbol),
            location: cx.location(declaration.whole),
            container_name: parent.map(str::to_owned),
            tags: None,
            deprecated: None,
        });
        flatten(cx, children, Some(&symbol.name), list);
    }
}

/// Only kinds that every editor knows.
fn kind(symbol: &outline::Symbol) -> SymbolKind {
    match symbol.kind {
        outline::SymbolKind::Function => SymbolKind::FUNCTION,
        outline::SymbolKind::Constant | outline::SymbolKind::Label => SymbolKind::CONSTANT,
        _ => SymbolKind::VARIABLE,
    }
}

pub fn folding_ranges(cx: &Context, (): ()) -> Answer<Vec<FoldingRange>> {
    let folds = folding::folds(&cx.analysis).into_iter().map(|fold| FoldingRange {
        start_line: fold.first,
        end_line: fold.last,
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..Default::default()
    });
    Ok(Some(folds.take(cx.client.most_folds).collect()))
}

pub fn selection_ranges(cx: &Context, cursors: Vec<Position>) -> Answer<Vec<SelectionRange>> {
    let chain = |cursor| {
        let steps = selection::widening(&cx.analysis, cx.offset(cursor));
        steps.into_iter().rfold(None, |wider: Option<SelectionRange>, step| {
            Some(SelectionRange { range: cx.range(step), parent: wider.map(Box::new) })
        })
    };
    Ok(cursors.into_iter().map(chain).collect())
}

/// The command is the editor's to carry out, since the program needs its terminal.
pub fn code_lenses(cx: &Context, (): ()) -> Answer<Vec<CodeLens>> {
    let lens = navigation::entry(cx.analysis.outline()).map(|name| {
        let arguments = Some(vec![json!(cx.uri)]);
        let run = Command::new("▶\u{fe0e} Run".to_owned(), "tranqkit.run".to_owned(), arguments);
        CodeLens { range: cx.range(name), command: Some(run), data: None }
    });
    Ok(Some(Vec::from_iter(lens)))
}

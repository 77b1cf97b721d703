//! Diagnostics and their quick fixes, as the protocol has them.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tranqkit_source::characters::shortened;
use tranqkit_source::limits::LONGEST_MESSAGE;
use tranqkit_source::{self as source, Severity};

use super::context::Context;
use crate::features::problems;

pub fn all(cx: &Context) -> Result<Vec<Diagnostic>> {
    let shown = problems::shown(&cx.analysis).map(|found| diagnostic(cx, found));
    let rest = problems::count_of_the_rest(&cx.analysis);
    Ok(shown.chain(rest.map(|(place, count)| note(cx.range(place), count))).collect())
}

/// A message of the server's own.
pub fn note(range: Range, message: String) -> Diagnostic {
    Diagnostic {
        severity: Some(DiagnosticSeverity::INFORMATION),
        source: Some("tranqkit".to_owned()),
        ..Diagnostic::new_simple(range, message)
    }
}

pub fn quick_fixes(cx: &Context, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
    let covers_fixes = |kind: &CodeActionKind| matches!(kind.as_str(), "" | "quickfix");
    if params.context.only.is_some_and(|kinds| !kinds.iter().any(covers_fixes)) {
        return Ok(None);
    }
    let (mut actions, mut offered) = (Vec::new(), Vec::new());
    for found in problems::near(&cx.analysis, cx.text_range(params.range)) {
        for fix in &found.fixes {
            // Two uses of one undeclared name have the same fix.
            if offered.contains(&fix) {
                continue;
            }
            actions.push(CodeActionOrCommand::CodeAction(CodeAction {
                title: shortened(&fix.title, LONGEST_MESSAGE).into_owned(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostic(cx, found)]),
                edit: Some(cx.workspace_edit(problems::edits(&cx.analysis, fix))),
                is_preferred: offered.is_empty().then_some(true),
                ..Default::default()
            }));
            offered.push(fix);
        }
    }
    Ok(Some(actions))
}

fn diagnostic(cx: &Context, found: &source::Diagnostic) -> Diagnostic {
    let lines = std::iter::once(&found.message).chain(&found.hint);
    let lines: Vec<_> = lines.map(|line| shortened(line, LONGEST_MESSAGE)).collect();
    let related = found.labels.iter().map(|label| DiagnosticRelatedInformation {
        location: cx.location(label.range),
        message: shortened(&label.message, LONGEST_MESSAGE).into_owned(),
    });
    let has_related = cx.client.has_related_information && !found.labels.is_empty();
    let is_unneeded = found.code.starts_with("unused") || found.code.starts_with("unreachable");
    Diagnostic {
        severity: Some(match found.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
        }),
        code: Some(NumberOrString::String(found.code.to_owned())),
        related_information: has_related.then(|| related.collect()),
        tags: (is_unneeded && cx.client.fades_unneeded_code)
            .then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..note(cx.range(found.range), lines.join("\n"))
    }
}

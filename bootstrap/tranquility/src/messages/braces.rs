//! Repairs for braces that are in the wrong place or missing.

use super::PieceText;
use crate::syntax::{SyntaxKind::*, tokenize};
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize};

/// Moves a `{` that starts its line to `header_end`, the end of the code above it.
pub(super) fn move_up(error: Diagnostic, header_end: TextSize, source: &PieceText) -> Diagnostic {
    let brace = error.range;
    let mut edits = vec![Edit::insert(header_end, " {")];
    let rest = source.rest_of_line(brace.end());
    if rest.trim().is_empty() {
        edits.push(Edit::delete(source.whole_line(brace.start())));
    } else {
        let gap = TextSize::of(rest) - TextSize::of(rest.trim_start());
        let unit = if rest.trim_start().starts_with('}') { "" } else { source.indent_unit() };
        edits.push(Edit::replace(TextRange::new(brace.start(), brace.end() + gap), unit));
        edits.extend(line_breaks(brace.start(), source).skip(1));
    }
    error.with_fix("Move the `{` up", edits)
}

/// Breaks the error's line wherever a brace calls for it.
pub(super) fn spread_line(error: Diagnostic, source: &PieceText) -> Diagnostic {
    let edits: Vec<Edit> = line_breaks(error.range.start(), source).collect();
    if edits.is_empty() {
        return error;
    }
    error.with_fix("Put the braces on the right lines", edits)
}

/// The line breaks that are needed from the brace at `start` to the end of its line.
fn line_breaks(start: TextSize, source: &PieceText) -> impl Iterator<Item = Edit> {
    const DEEPEST: usize = 16;
    let unit = source.indent_unit();
    let indent = source.indent(start);
    let before = source.text(TextRange::new(source.line(start).start(), start)).trim_end();
    // A `}` after a statement goes one level further out than that statement.
    let (base, mut depth) = match indent.strip_suffix(unit) {
        Some(outer) if !before.is_empty() => (outer, 1),
        _ => (indent, 0_usize),
    };
    let mut previous =
        (!before.is_empty()).then(|| (Ident, source.line(start).start() + TextSize::of(before)));
    let tokens = tokenize(&source.file[start.into()..source.piece.end().into()]);
    let code =
        tokens.take_while(|token| token.kind != Newline).filter(|token| !token.kind.is_trivia());
    code.filter_map(move |token| {
        let range = token.range + start;
        let (previous_kind, previous_end) = previous.replace((token.kind, range.end()))?;
        depth = (depth + usize::from(previous_kind == LBrace))
            .saturating_sub(usize::from(token.kind == RBrace));
        let breaks = token.kind == RBrace
            || (matches!(previous_kind, LBrace | RBrace) && token.kind != Semicolon);
        breaks.then(|| {
            let text = format!("{}{base}{}", source.newline, unit.repeat(depth.min(DEEPEST)));
            Edit::replace(TextRange::new(previous_end, range.start()), text)
        })
    })
}

/// Adds the missing `}` where the indentation says that its block ends.
pub(super) fn close(
    mut error: Diagnostic,
    suspect: Option<TextSize>,
    source: &PieceText,
) -> Diagnostic {
    if let Some(brace) = suspect {
        let label = "by the indentation, this is the one that lacks its `}`";
        error = error.with_label(TextRange::at(brace, TextSize::of('{')), label);
    }
    let brace = suspect.unwrap_or(error.range.start());
    let indent = source.indent(brace);
    let mut end = source.next_line_start(brace);
    let rest = &source.file[end.into()..source.piece.end().into()];
    let (start, mut line_has_code) = (end, false);
    for token in tokenize(rest).filter(|token| !token.kind.is_trivia()) {
        let range = token.range + start;
        match token.kind {
            Newline if line_has_code => (end, line_has_code) = (range.end(), false),
            Newline => {}
            _ if line_has_code => {}
            ElseKw | RBrace | FunKw if source.indent(range.start()).len() <= indent.len() => break,
            _ if !indent.is_empty() && source.indent(range.start()).len() <= indent.len() => break,
            _ => line_has_code = true,
        }
    }
    let end = if line_has_code { source.piece.end() } else { end };
    error.with_fix("Add the `}`", [source.insert_lines(end, &[&format!("{indent}}}")])])
}

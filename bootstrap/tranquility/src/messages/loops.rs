//! Repairs that respell `while` and `for` with `loop` and `until`.

use super::PieceText;
use super::habits::{as_value, assignment, code_tokens, operand_length, with_dots};
use crate::syntax::{SyntaxKind::*, Token};
use std::string::String;
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize, apply_edits};
use tranqkit_tvm::BinaryOp;

/// Adds the repair, if the loop that starts at the error has a form that is understood.
pub(super) fn respell(error: Diagnostic, source: &PieceText) -> Diagnostic {
    match edits(error.range, source) {
        Some(edits) => error.with_fix("Write it with `loop` and `until`", edits),
        None => error,
    }
}

fn edits(keyword: TextRange, source: &PieceText) -> Option<Vec<Edit>> {
    let last = code_tokens(source.rest_of_line(keyword.end())).last();
    let brace = last.filter(|token| token.kind == LBrace)?.range + keyword.end();
    let clauses = TextRange::new(keyword.end(), brace.start());
    let indent = source.indent(keyword.start());
    let inner = format!("{indent}{}", source.indent_unit());
    let (mut header, mut edits) = (String::from("loop {"), Vec::new());
    let condition = match source.text(keyword) {
        "while" => clauses,
        "for" => {
            let [first, condition, step] = three_clauses(clauses, source)?;
            header = format!("{}{}{indent}{header}", statement(first, source)?, source.newline);
            let step = format!("{inner}{}", statement(step, source)?);
            edits.push(source.insert_lines(closing_line(brace.start(), source)?, &[&step]));
            condition
        }
        _ => return None,
    };
    let condition = source.text(condition).trim();
    match condition.trim_matches(['(', ')', ' ']) {
        "" => return None,
        "1" | "true" | "True" => {}
        _ => header += &format!("{}{inner}until {}", source.newline, opposite(condition)),
    }
    edits.push(Edit::replace(keyword.cover(brace), header));
    Some(edits)
}

fn tokens_in(range: TextRange, source: &PieceText) -> impl Iterator<Item = Token> {
    code_tokens(source.text(range))
        .map(move |token| Token { range: token.range + range.start(), ..token })
}

/// The parts of `(first; condition; step)`.
fn three_clauses(clauses: TextRange, source: &PieceText) -> Option<[TextRange; 3]> {
    let tokens: Vec<Token> = tokens_in(clauses, source).collect();
    let [Token { kind: LParen, .. }, inside @ .., Token { kind: RParen, .. }] = &tokens[..] else {
        return None;
    };
    let parts = inside.split(|token| token.kind == Semicolon);
    let ranges = parts.map(|part| Some(part.first()?.range.cover(part.last()?.range)));
    ranges.collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// `i = 0`, `i++` and their like, respelled.
fn statement(range: TextRange, source: &PieceText) -> Option<String> {
    let tokens: Vec<Token> = tokens_in(range, source).collect();
    let kinds: Vec<_> = tokens.iter().map(|token| token.kind).collect();
    let operator = match kinds[..] {
        _ if kinds.contains(&Comma) => return None,
        [Ident, Eq | Colon, _, ..] => {
            let value = source.text(TextRange::new(tokens[2].range.start(), range.end()));
            return Some(format!("{} : {}", source.text(tokens[0].range), with_dots(value)));
        }
        [Ident, ForeignAssign, ..] => tokens[1].range,
        [Ident, Minus, Minus] => tokens[1].range.cover(tokens[2].range),
        [ForeignAssign, Ident] => tokens[0].range,
        _ => return None,
    };
    Some(assignment(range, operator, source))
}

/// The start of the line that the `}` for the `{` at `brace` has to itself.
fn closing_line(brace: TextSize, source: &PieceText) -> Option<TextSize> {
    let mut open = 0;
    let closing = tokens_in(TextRange::new(brace, source.piece.end()), source).find(|token| {
        open += i32::from(token.kind == LBrace) - i32::from(token.kind == RBrace);
        open == 0
    })?;
    let line = source.line(closing.range.start()).start();
    (line + TextSize::of(source.indent(line)) == closing.range.start()).then_some(line)
}

/// The condition that holds when `text` does not.
fn opposite(text: &str) -> String {
    let inside = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    let is_one_operand = operand_length(text) == Some(TextSize::of(text));
    let bare = inside.filter(|_| is_one_operand).unwrap_or(text).trim();
    let mut open = 0;
    let binds_loosely = |token: &Token| {
        open += i32::from(token.kind == LParen) - i32::from(token.kind == RParen);
        let is_word = matches!(&bare[token.range], "and" | "or" | "not");
        let is_foreign = is_word || matches!(token.kind, Eq | Bang | ForeignOperator);
        open == 0 && (is_foreign || (Amp..=GreaterEq).contains(&token.kind))
    };
    let loose: Vec<Token> = code_tokens(bare).filter(binds_loosely).collect();
    if let [only] = loose[..]
        && let Some(operator) = BinaryOp::ALL.iter().find(|it| it.symbol() == &bare[only.range])
        && let Some(negated) = operator.negated()
    {
        return with_dots(&apply_edits(bare, &[Edit::replace(only.range, negated.symbol())]));
    }
    format!("{} == 0", as_value(text))
}

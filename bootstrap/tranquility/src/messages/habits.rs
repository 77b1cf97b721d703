//! The Tranquility spelling of things that are written otherwise in C, Java or Python.

use super::{PieceText, tokens};
use crate::syntax::{SyntaxKind::*, Token, is_name, tokenize};
use std::string::String;
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize, apply_edits};

/// Tranquility's operator for a foreign one.
pub(super) fn operator(foreign: &str) -> &'static str {
    match foreign {
        "&&" | "and" => "&",
        "||" | "or" => "|",
        "===" => "==",
        "=<" | "≤" => "<=",
        "=>" | "≥" => ">=",
        "×" => "*",
        "÷" => "/",
        _ => "!=",
    }
}

pub(super) fn operator_message(foreign: &str) -> (&'static str, String) {
    let ours = operator(foreign);
    if !foreign.is_ascii() {
        let name = tokens::first_character(foreign);
        return ("pasted-character", format!("{name} cannot stand in code: type `{ours}` instead"));
    }
    let example = if matches!(ours, "&" | "|") {
        format!(", as in `.a > 0 {ours} .b > 0`")
    } else {
        String::new()
    };
    ("foreign-operator", format!("Tranquility has no `{foreign}`: write `{ours}`{example}"))
}

pub(super) fn code_tokens(text: &str) -> impl Iterator<Item = Token> {
    tokenize(text).filter(|token| !token.kind.is_trivia())
}

/// `text` in parentheses, unless it is one operand already.
fn as_operand(text: &str) -> String {
    if operand_length(text) == Some(TextSize::of(text)) {
        text.to_owned()
    } else {
        format!("({text})")
    }
}

/// How far the operand that `text` starts with goes: prefix operators, a value and its brackets.
pub(super) fn operand_length(text: &str) -> Option<TextSize> {
    let mut tokens =
        code_tokens(text).skip_while(|token| matches!(token.kind, Dot | Minus | Tilde)).peekable();
    let mut end = tokens
        .next_if(|token| token.kind == Ident || token.kind.is_literal())
        .map(|token| token.range.end());
    let mut open = 0;
    while let Some(token) = tokens.next_if(|token| open > 0 || token.kind == LParen) {
        open += i32::from(token.kind == LParen) - i32::from(token.kind == RParen);
        end = Some(token.range.end());
    }
    end.filter(|_| open == 0)
}

/// `text` with a dot before each bare name, which in other languages has a value. Whoever has
/// written one dot knows of them, and is left alone.
pub(super) fn with_dots(text: &str) -> String {
    let tokens: Vec<Token> = code_tokens(text).collect();
    if tokens.iter().any(|token| token.kind == Dot) {
        return text.to_owned();
    }
    let is_variable = |at: usize| {
        tokens[at].kind == Ident
            && !matches!(&text[tokens[at].range], "and" | "or" | "not" | "true" | "false")
            && tokens.get(at + 1).is_none_or(|next| !matches!(next.kind, LParen | LBracket))
    };
    let variables = (0..tokens.len()).filter(|&at| is_variable(at));
    let dots: Vec<Edit> = variables.map(|at| Edit::insert(tokens[at].range.start(), ".")).collect();
    apply_edits(text, &dots)
}

/// The value that `text` has in other languages, as one operand.
pub(super) fn as_value(text: &str) -> String {
    as_operand(&with_dots(text))
}

/// The statement `a += b`, `a := b`, `a++` or `++a`, respelled.
pub(super) fn assignment(statement: TextRange, operator: TextRange, source: &PieceText) -> String {
    let before = source.text(TextRange::new(statement.start(), operator.start())).trim();
    let after = source.text(TextRange::new(operator.end(), statement.end())).trim();
    let (address, amount) = match source.text(operator) {
        ":=" => return format!("{before} : {after}"),
        "++" if before.is_empty() => (after, "1".into()),
        "++" | "--" => (before, "1".into()),
        _ => (before, as_value(after)),
    };
    // Someone who writes `.i++` means the variable, not the word that it points to.
    let address = address.strip_prefix('.').filter(|name| is_name(name)).unwrap_or(address);
    format!("{address} : .{} {} {amount}", as_operand(address), &source.text(operator)[..1])
}

/// `a[i]` respelled: as an address if it `is_target` of an assignment, and otherwise as a value.
pub(super) fn element(
    whole: TextRange,
    bracket: TextSize,
    is_target: bool,
    source: &PieceText,
) -> Option<String> {
    let array = source.text(TextRange::new(whole.start(), bracket)).trim();
    let index = source
        .text(TextRange::new(bracket, whole.end()))
        .strip_prefix('[')?
        .strip_suffix(']')?
        .trim();
    let is_fetched = source.file[..whole.start().into()].ends_with('.');
    if index.is_empty() || index.contains('[') || is_fetched {
        return None;
    }
    let address = format!("{} + {}", as_value(array), as_value(index));
    Some(if is_target { address } else { format!(".({address})") })
}

pub(super) fn remove_semicolon(error: Diagnostic, source: &PieceText) -> Diagnostic {
    let range = error.range;
    let rest = source.rest_of_line(range.end());
    match code_tokens(rest).next().filter(|next| next.kind != RBrace) {
        None => error.with_fix("Remove the `;`", [Edit::delete(range)]),
        Some(next) => {
            let gap = TextRange::new(range.start(), range.end() + next.range.start());
            let line_break = format!("{}{}", source.newline, source.indent(range.start()));
            error.with_fix("Start a new line", [Edit::replace(gap, line_break)])
        }
    }
}

/// Makes `!x` into `(x == 0)`.
pub(super) fn compare_with_zero(error: Diagnostic, source: &PieceText) -> Diagnostic {
    let range = error.range;
    let rest = source.rest_of_line(range.end());
    let Some(length) = operand_length(rest) else { return error };
    let respelled = format!("({} == 0)", as_value(rest[..length.into()].trim()));
    error.with_fix(
        "Compare with 0",
        [Edit::replace(TextRange::new(range.start(), range.end() + length), respelled)],
    )
}

pub(super) fn respell_comment(error: Diagnostic, source: &PieceText) -> Diagnostic {
    let range = error.range;
    let text = source.text(range);
    // A `#` would take in any code that follows the comment on its line.
    if !source.rest_of_line(range.end()).trim().is_empty() {
        return error;
    }
    let (opener, inside) = text.split_at(2);
    let inside = inside.strip_suffix("*/").filter(|_| opener == "/*").unwrap_or(inside);
    let lines = tranqkit_source::with_lf_line_ends(inside.trim_end());
    let line_break = format!("{}{}#", source.newline, source.indent(range.start()));
    error.with_fix(
        "Write the comment with `#`",
        [Edit::replace(range, format!("#{}", lines.replace('\n', &line_break)))],
    )
}

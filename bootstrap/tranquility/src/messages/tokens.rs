//! Words and repairs for malformed tokens and for characters pasted from elsewhere.

use super::{PieceText, quoted};
use crate::syntax::{SyntaxKind, is_name, is_odd_space, tokenize};
use tranqkit_source::characters::{describe, pasted};
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize, nearest};

/// The name of the character that `text` starts with.
pub(super) fn first_character(text: &str) -> String {
    describe(text.chars().next().unwrap_or_default())
}

/// The plain text that a pasted character stands for.
fn plain(character: char) -> Option<&'static str> {
    pasted(character).map(|pasted| pasted.plain).or(is_odd_space(character).then_some(" "))
}

/// The code and message for a token that starts with a character that code cannot have.
pub(super) fn odd_character(text: &str) -> (&'static str, String) {
    let name = first_character(text);
    let advice = match text.chars().next().and_then(plain) {
        None => {
            return (
                "stray-character",
                format!("{name} has no meaning outside a string or a comment"),
            );
        }
        Some("") => "delete it".into(),
        Some(" ") => "type a plain space instead".into(),
        Some(plain) => format!("type a plain `{plain}` instead"),
    };
    ("pasted-character", format!("{name} cannot stand in code: {advice}"))
}

/// Replaces the pasted characters: the quotes of a string, or the odd spaces of a line.
pub(super) fn retype(error: Diagnostic, source: &PieceText) -> Diagnostic {
    let text = source.text(error.range);
    let retyped = |start: TextSize, (at, character): (usize, char)| {
        let range = TextRange::at(start + TextSize::new(at as u32), TextSize::of(character));
        plain(character).map(|plain| Edit::replace(range, plain))
    };
    let start = error.range.start();
    let edits: Vec<Edit> = if text.starts_with(is_odd_space) {
        let rest = source.rest_of_line(start);
        let spaces = tokenize(rest)
            .filter(|token| token.kind == SyntaxKind::OddSpace)
            .map(|token| token.range + start);
        spaces
            .flat_map(|range| {
                source.text(range).char_indices().filter_map(move |c| retyped(range.start(), c))
            })
            .collect()
    } else {
        let mut characters = text.char_indices();
        [characters.next(), characters.next_back()]
            .into_iter()
            .filter_map(|c| retyped(start, c?))
            .collect()
    };
    if edits.is_empty() {
        return error;
    }
    error
        .with_hint("word processors and web pages put such characters in; a code editor does not")
        .with_fix("Use plain characters", edits)
}

pub(super) fn integer_hint(text: &str) -> &'static str {
    let is_decimal = text.bytes().all(|byte| byte.is_ascii_digit());
    let hex_digits = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    match hex_digits {
        Some(_) => "after `0x` come up to 16 hexadecimal digits: 0 to 9 and a to f",
        None if text.contains('.') => "Tranquility has whole numbers only",
        None if !is_decimal => "a name cannot start with a digit, and a product needs its `*`",
        None if text.starts_with('0') && text.contains(['8', '9']) => {
            "a constant that starts with 0 is octal, with digits up to 7: leave out the 0"
        }
        None => "it does not fit in a word: the largest is 9223372036854775807",
    }
}

/// What stands between the quotes of a character constant, if it has both.
fn inside_single_quotes(text: &str) -> Option<&str> {
    text.strip_prefix('\'')?.strip_suffix('\'')
}

pub(super) fn invalid_character(text: &str) -> String {
    match inside_single_quotes(text) {
        None => "this character constant is never closed: write it as in `'a'`".into(),
        Some("\\") => "a backslash as a character constant is written `'\\\\'`".into(),
        Some(inside) if inside.chars().count() == 1 => {
            format!(
                "`{inside}` takes two words, so it cannot be a character constant: put it in double quotes"
            )
        }
        Some(inside) => {
            format!(
                "single quotes hold exactly one character: for a string write `\"{}\"`",
                quoted(inside)
            )
        }
    }
}

pub(super) fn make_string(error: Diagnostic, source: &PieceText) -> Diagnostic {
    let Some(inside) = inside_single_quotes(source.text(error.range))
        .filter(|inside| inside.is_ascii() && !inside.ends_with('\\'))
    else {
        return error;
    };
    let edit = Edit::replace(error.range, format!("\"{}\"", inside.replace('"', "\\\"")));
    error.with_fix("Use double quotes", [edit])
}

pub(super) fn unclosed_string(text: &str) -> String {
    let advice = if let Some(quote) = text.matches(['“', '”']).next_back() {
        format!("{} does not end it, only a plain `\"` does", first_character(quote))
    } else if text.contains("\\\"") {
        "end it with `\"` (`\\\"` is a quote inside it, and a backslash is written `\\\\`)".into()
    } else {
        "end it with `\"`".into()
    };
    format!("this string is never closed: {advice}")
}

/// Closes the string at the end of its line, but before the `)` of each call that it stands in.
pub(super) fn close_string(error: Diagnostic, source: &PieceText) -> Diagnostic {
    let start = error.range.start();
    let mut text = source.text(error.range).trim_end();
    if let Some((at, quote)) = text.rmatch_indices(['“', '”']).next() {
        let curly = TextRange::at(start + TextSize::new(at as u32), TextSize::of(quote));
        return error.with_fix("Use a plain quote", [Edit::replace(curly, "\"")]);
    }
    let before = source.text(TextRange::new(source.line(start).start(), start));
    let open_parens = before.matches('(').count().saturating_sub(before.matches(')').count());
    for _ in 0..open_parens {
        text = text.strip_suffix(')').unwrap_or(text);
    }
    if text.ends_with('\\') {
        return error;
    }
    error.with_fix("Close the string", [Edit::insert(start + TextSize::of(text), "\"")])
}

/// Guesses why a statement goes on after a lone name: it is a misspelt keyword, or a call
/// without its parentheses, or an assignment without its `:`.
pub(super) fn explain_leftover(error: Diagnostic, source: &PieceText) -> Diagnostic {
    let line = source.line(error.range.start());
    let before = source.text(TextRange::new(line.start(), error.range.start()));
    let word = before.trim();
    if !is_name(word) {
        return error;
    }
    match nearest(word, ["if", "else", "loop", "until", "return", "var"]).filter(|_| word.len() > 1)
    {
        Some(keyword) => {
            let start = error.range.start() - TextSize::of(before.trim_start());
            let edit = Edit::replace(TextRange::at(start, TextSize::of(word)), keyword);
            let message = format!("{} (is `{word}` meant to be `{keyword}`?)", error.message);
            Diagnostic { message, ..error }.with_fix(format!("Change to `{keyword}`"), [edit])
        }
        None => {
            let word = quoted(word);
            error
                .with_hint(format!("a call is written `{word}(…)`, and an assignment `{word} : …`"))
        }
    }
}

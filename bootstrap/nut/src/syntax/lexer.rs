//! Text to tokens. Every byte is in exactly one token, and only white space spans lines.

use tranqkit_source::characters::pasted;
use tranqkit_source::{TextRange, TextSize};

use super::{SyntaxKind, literal};
use crate::problem::{Problem, ProblemKind};
use crate::vocabulary::Reserved;

/// A token and its place in the text that was tokenized.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'t> {
    pub kind: SyntaxKind,
    pub text: &'t str,
    pub start: TextSize,
}

/// The tokens of `text`, in order.
pub fn tokenize(text: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = &text[start..];
        let (kind, length) = first_token(rest)?;
        let token = Token { kind, text: &rest[..length], start: TextSize::new(start as u32) };
        start += length;
        Some(token)
    })
}

fn first_token(text: &str) -> Option<(SyntaxKind, usize)> {
    let line_end = || text.find(['\n', '\r']).unwrap_or(text.len());
    Some(match text.chars().next()? {
        '(' => (SyntaxKind::Open, 1),
        ')' => (SyntaxKind::Close, 1),
        '"' => (SyntaxKind::String, scan_string(text).0),
        ';' => (SyntaxKind::Comment, line_end()),
        '/' if text.starts_with("//") => (SyntaxKind::Comment, line_end()),
        first if is_space(first) => {
            (SyntaxKind::Space, text.find(|c| !is_space(c)).unwrap_or(text.len()))
        }
        _ => {
            let ends_word = |c| matches!(c, '(' | ')' | '"' | ';') || is_space(c);
            let word = &text[..text.find(ends_word).unwrap_or(text.len())];
            (kind_of_word(word), word.len())
        }
    })
}

fn kind_of_word(word: &str) -> SyntaxKind {
    let digits = word.strip_prefix('-').unwrap_or(word);
    if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        SyntaxKind::Number
    } else if Reserved::from_text(word).is_some() {
        SyntaxKind::Word
    } else {
        SyntaxKind::Name
    }
}

/// The length of the string that `text` starts with, and whether it is closed on its line.
fn scan_string(text: &str) -> (usize, bool) {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'\n' | b'\r' => return (at, false),
            b'"' if !is_escaped => return (at + 1, true),
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    (text.len(), false)
}

/// White space, with the no-break and typographic spaces that pasted text is full of.
/// `nutc.nut` has the same list.
fn is_space(character: char) -> bool {
    matches!(
        character,
        '\t'..='\r' | ' ' | '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}'
    )
}

fn is_invisible(character: char) -> bool {
    character.is_control() || pasted(character).is_some_and(|pasted| pasted.plain.is_empty())
}

impl Token<'_> {
    pub fn range(&self) -> TextRange {
        TextRange::at(self.start, TextSize::of(self.text))
    }

    /// The reserved word that it is.
    pub fn reserved(&self) -> Option<Reserved> {
        (self.kind == SyntaxKind::Word).then(|| Reserved::from_text(self.text)).flatten()
    }

    /// What is wrong with it, wherever it stands.
    pub fn problem(&self) -> Option<Problem> {
        let whole = |kind| Some(Problem { range: self.range(), kind });
        match self.kind {
            SyntaxKind::String if !scan_string(self.text).1 => whole(ProblemKind::UnclosedString),
            SyntaxKind::Number if literal::number(self.text).is_none() => {
                whole(ProblemKind::NumberTooLarge)
            }
            SyntaxKind::Name => {
                let (at, character) = self.text.char_indices().find(|&(_, c)| is_invisible(c))?;
                let start = self.start + TextSize::new(at as u32);
                let range = TextRange::at(start, TextSize::of(character));
                Some(Problem { range, kind: ProblemKind::BadCharacter(character) })
            }
            _ => None,
        }
    }
}

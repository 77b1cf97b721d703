//! Cuts each line into its fields: `[label] [opcode [operand]] [# comment]`.
//!
//! A label starts in the first column and an opcode does not; any white space sets fields apart.

use tranqkit_source::{LineIndex, TextRange, TextSize};

/// A piece of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    pub text: &'a str,
    pub range: TextRange,
}

/// The fields of one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Line<'a> {
    /// Counted from 1.
    pub number: u32,
    pub label: Option<Field<'a>>,
    pub opcode: Option<Field<'a>>,
    pub operand: Option<Field<'a>>,
    /// A word after the operand, which is a mistake.
    pub surplus: Option<Field<'a>>,
    pub comment: Option<Field<'a>>,
}

/// Every line of `text`, blank ones too.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let index = LineIndex::new(text);
    (1..=index.line_count()).map(move |number| {
        let range = index.line_range(text, number);
        line(number, Cursor { rest: text[range].trim_end(), at: range.start() })
    })
}

fn line(number: u32, mut cursor: Cursor<'_>) -> Line<'_> {
    let is_indented = cursor.rest.starts_with(char::is_whitespace);
    let label = if is_indented { None } else { cursor.word() };
    let opcode = cursor.word();
    let operand = if opcode.is_some_and(|opcode| opcode.text.eq_ignore_ascii_case("OTS")) {
        // One space sets the text apart, and any more belong to it.
        cursor.take(cursor.rest.ceil_char_boundary(1));
        cursor.take(cursor.rest.len())
    } else {
        cursor.word()
    };
    let surplus = cursor.word();
    while cursor.word().is_some() {}
    Line { number, label, opcode, operand, surplus, comment: cursor.take(cursor.rest.len()) }
}

struct Cursor<'a> {
    rest: &'a str,
    at: TextSize,
}

impl<'a> Cursor<'a> {
    /// The next word, unless a comment starts there.
    fn word(&mut self) -> Option<Field<'a>> {
        self.take(self.rest.len() - self.rest.trim_start().len());
        if self.rest.starts_with('#') {
            return None;
        }
        self.take(self.rest.find(char::is_whitespace).unwrap_or(self.rest.len()))
    }

    fn take(&mut self, length: usize) -> Option<Field<'a>> {
        let (text, rest) = self.rest.split_at(length);
        let range = TextRange::at(self.at, TextSize::of(text));
        (self.rest, self.at) = (rest, range.end());
        (length > 0).then_some(Field { text, range })
    }
}

//! Lines. LF, CRLF and a lone CR each end one, as they do in the language server protocol.

use std::borrow::Cow;

use text_size::{TextRange, TextSize};

/// Where each line of a text starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    starts: Vec<TextSize>,
    length: TextSize,
}

impl LineIndex {
    /// Finds the lines of `text`.
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"))
            .map(|at| TextSize::new(at as u32 + 1));
        let starts = std::iter::once(TextSize::new(0)).chain(ends).collect();
        LineIndex { starts, length: TextSize::of(text) }
    }

    /// How many lines there are. The empty one after a last line end counts.
    pub fn line_count(&self) -> u32 {
        self.starts.len() as u32
    }

    /// The line that `offset` lies on, counted from 1.
    pub fn line(&self, offset: TextSize) -> u32 {
        self.starts.partition_point(|&start| start <= offset) as u32
    }

    /// Where a line starts; the end of the text for a line past the last.
    pub fn line_start(&self, line: u32) -> TextSize {
        self.starts.get(line.saturating_sub(1) as usize).copied().unwrap_or(self.length)
    }

    /// A line of `text` without its line end; an empty range for a line past the last.
    pub fn line_range(&self, text: &str, line: u32) -> TextRange {
        let whole = TextRange::new(self.line_start(line), self.line_start(line.saturating_add(1)));
        TextRange::at(whole.start(), TextSize::of(text[whole].trim_end_matches(['\n', '\r'])))
    }
}

/// The line end that `text` uses first, which is the one that edits to it should use.
pub fn line_ending(text: &str) -> &'static str {
    let bytes = text.as_bytes();
    match memchr::memchr2(b'\n', b'\r', bytes).map(|at| &bytes[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// `text` with each CRLF and CR made an LF.
pub fn with_lf_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n"))
    } else {
        Cow::Borrowed(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_three_line_ends_count_once() {
        let text = "a\r\nbb\rc\n";
        let index = LineIndex::new(text);
        let lines: Vec<u32> = (0..=8).map(|offset| index.line(offset.into())).collect();
        assert_eq!(lines, [1, 1, 1, 2, 2, 2, 3, 3, 4]);
        let texts: Vec<&str> = (1..=5).map(|line| &text[index.line_range(text, line)]).collect();
        assert_eq!(texts, ["a", "bb", "c", "", ""]);
        assert_eq!(line_ending(text), "\r\n");
        assert_eq!(with_lf_line_ends(text), "a\nbb\nc\n");
    }
}

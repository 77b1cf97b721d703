//! The text around an error, for wording it and for building its repair.

use crate::analysis::Lowered;
use tranqkit_source::{Edit, TextRange, TextSize, line_ending};

/// One piece within its file. All offsets here count from the start of the file.
pub(super) struct PieceText<'a> {
    pub file: &'a str,
    pub piece: TextRange,
    /// The line end that the file uses.
    pub newline: &'static str,
    /// The start of the line where another global's declaration would go.
    pub globals_end: TextSize,
}

impl<'a> PieceText<'a> {
    /// For repairs that add no global.
    pub fn new(file: &'a str, piece: TextRange) -> Self {
        PieceText { file, piece, newline: line_ending(file), globals_end: TextSize::new(0) }
    }

    /// Where a `var` line can be added to a file's first piece: after the last one, or else before
    /// its first function.
    pub fn end_of_globals(first_piece: &str, lowered: &Lowered) -> TextSize {
        let whole = TextRange::up_to(TextSize::of(first_piece));
        let source = PieceText::new(first_piece, whole);
        match (lowered.leading_globals_end, lowered.functions.first()) {
            (None, Some(function)) => source.line(function.map.function.start()).start(),
            (end, _) => source.next_line_start(end.unwrap_or(whole.end())),
        }
    }

    pub fn text(&self, range: TextRange) -> &'a str {
        &self.file[range]
    }

    /// The line that holds `offset`, without its line end.
    pub fn line(&self, offset: TextSize) -> TextRange {
        let (before, after) = self.file.split_at(offset.into());
        let start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let length = after.find(['\n', '\r']).unwrap_or(after.len());
        TextRange::new(TextSize::new(start as u32), offset + TextSize::new(length as u32))
    }

    /// The start of the line after the one that holds `offset`, or the end of the file.
    pub fn next_line_start(&self, offset: TextSize) -> TextSize {
        let end = self.line(offset).end();
        let rest = &self.file[usize::from(end)..];
        end + TextSize::new(if rest.starts_with("\r\n") { 2 } else { u32::from(!rest.is_empty()) })
    }

    /// The line that holds `offset`, with its line end.
    pub fn whole_line(&self, offset: TextSize) -> TextRange {
        TextRange::new(self.line(offset).start(), self.next_line_start(offset))
    }

    /// The spaces and tabs that the line which holds `offset` starts with.
    pub fn indent(&self, offset: TextSize) -> &'a str {
        let line = self.text(self.line(offset));
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// One level of indentation, as this piece writes it.
    pub fn indent_unit(&self) -> &'a str {
        let lines =
            self.text(self.piece).split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        let mut indents =
            lines.map(|line| &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]);
        indents.find(|indent| !indent.is_empty()).unwrap_or("    ")
    }

    /// What follows `offset` on its line.
    pub fn rest_of_line(&self, offset: TextSize) -> &'a str {
        self.text(TextRange::new(offset, self.line(offset).end()))
    }

    /// Adds `lines` at `offset`, which is the start of a line or the end of the file.
    pub fn insert_lines(&self, offset: TextSize, lines: &[&str]) -> Edit {
        let before = &self.file[..offset.into()];
        let lead =
            if before.is_empty() || before.ends_with(['\n', '\r']) { "" } else { self.newline };
        Edit::insert(offset, format!("{lead}{}{}", lines.join(self.newline), self.newline))
    }
}

//! Between byte offsets and an editor's lines and columns.

use tranqkit_source::{LineIndex, TextRange, TextSize};

/// What an editor counts columns in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

/// A line and a column, both from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// The bytes between two milestones. No conversion scans more, however long its line is.
const STRIDE: usize = 64;

/// The lines and columns of one text, which each method is given again.
pub struct Positions {
    lines: LineIndex,
    unit: Unit,
    /// How many units precede each multiple of [`STRIDE`]; `None` if every byte is one unit.
    milestones: Option<Vec<u32>>,
}

impl Unit {
    /// A character's units all count at its first byte.
    fn count(self, bytes: &[u8]) -> u32 {
        let units = |&byte: &u8| match (self, byte) {
            (Unit::Utf16 | Unit::Utf32, 0x80..0xc0) => 0,
            (Unit::Utf16, 0xf0..) => 2,
            _ => 1,
        };
        bytes.iter().map(units).sum()
    }
}

impl Positions {
    pub fn new(text: &str, unit: Unit) -> Self {
        let milestones = (unit != Unit::Utf8 && !text.is_ascii()).then(|| {
            let totals = text.as_bytes().chunks(STRIDE).scan(0, |total, stretch| {
                *total += unit.count(stretch);
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        Positions { lines: LineIndex::new(text), unit, milestones }
    }

    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The line that `offset` lies on.
    pub fn line(&self, offset: TextSize) -> u32 {
        self.lines.line(offset) - 1
    }

    /// A line without its line end; the end of the text for a line past the last.
    pub fn line_range(&self, text: &str, line: u32) -> TextRange {
        self.lines.line_range(text, line.saturating_add(1))
    }

    /// Where `offset` is. The middle of a CRLF has no position, so it is taken for the line's end.
    pub fn position(&self, text: &str, offset: TextSize) -> Position {
        let line = self.line(offset);
        let range = self.line_range(text, line);
        let before = |offset: TextSize| self.units_before(text, offset.into());
        Position { line, column: before(offset.min(range.end())) - before(range.start()) }
    }

    /// The offset of `position`, which is drawn back to the end of its line or of the text, and to
    /// the start of a character.
    pub fn offset(&self, text: &str, position: Position) -> TextSize {
        let line = self.line_range(text, position.line);
        let wanted = self.units_before(text, line.start().into()).saturating_add(position.column);
        let last_within = match &self.milestones {
            None => wanted as usize,
            Some(milestones) => {
                let passed = milestones.partition_point(|&units| units <= wanted) - 1;
                let (start, mut units) = (passed * STRIDE, milestones[passed]);
                let fitting = text.as_bytes().iter().skip(start).take_while(|&&byte| {
                    units += self.unit.count(&[byte]);
                    units <= wanted
                });
                start + fitting.count()
            }
        };
        TextSize::new(text.floor_char_boundary(last_within.min(line.end().into())) as u32)
    }

    fn units_before(&self, text: &str, offset: usize) -> u32 {
        let Some(milestones) = &self.milestones else { return offset as u32 };
        let stretch = &text.as_bytes()[offset - offset % STRIDE..offset];
        milestones[offset / STRIDE] + self.unit.count(stretch)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_has_the_column_that_counting_gives() {
        let line = "aé€😀".repeat(40);
        let text = format!("😀\r\n{line}\rz");
        for unit in [Unit::Utf8, Unit::Utf16, Unit::Utf32] {
            let positions = Positions::new(&text, unit);
            for end in (0..=line.len()).filter(|&end| line.is_char_boundary(end)) {
                let column = match unit {
                    Unit::Utf8 => end,
                    Unit::Utf16 => line[..end].encode_utf16().count(),
                    Unit::Utf32 => line[..end].chars().count(),
                };
                let position = Position { line: 1, column: column as u32 };
                let offset = TextSize::new(6 + end as u32);
                assert_eq!(positions.position(&text, offset), position);
                assert_eq!(positions.offset(&text, position), offset);
            }
        }
    }

    #[test]
    fn a_position_that_is_not_in_the_text_is_drawn_back() {
        let text = "a😀\r\nb";
        for unit in [Unit::Utf8, Unit::Utf16] {
            let positions = Positions::new(text, unit);
            let offsets = [(0, 2), (0, 99), (0, u32::MAX), (1, u32::MAX), (2, 0), (u32::MAX, 7)]
                .map(|(line, column)| u32::from(positions.offset(text, Position { line, column })));
            assert_eq!(offsets, [1, 5, 5, 8, 8, 8]);
        }
    }
}

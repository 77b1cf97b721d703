//! Between the host's text and the single characters that programs read and print.

use std::collections::VecDeque;

use crate::{Host, Stop};

/// Turns UTF-16 code units into text, also when the halves of a pair are printed by two calls.
#[derive(Clone, Debug, Default)]
pub struct UnitDecoder {
    first_half: Option<u16>,
}

impl UnitDecoder {
    /// Appends what `unit` completes. Half a pair on its own becomes U+FFFD.
    pub fn push(&mut self, unit: u16, text: &mut String) {
        let first_half = self.first_half.take();
        let starts_pair = (0xd800..0xdc00).contains(&unit);
        if starts_pair {
            self.first_half = Some(unit);
        }
        let units = first_half.into_iter().chain((!starts_pair).then_some(unit));
        text.extend(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
    }
}

/// Reads the host's input one UTF-16 code unit at a time.
#[derive(Clone, Debug, Default)]
pub struct CharReader {
    unread: VecDeque<u16>,
}

impl CharReader {
    /// The next unit, or `None` at the end of input.
    pub fn next_unit(&mut self, host: &mut dyn Host) -> Result<Option<u16>, Stop> {
        if self.unread.is_empty() {
            self.unread.extend(host.read_line()?.unwrap_or_default().encode_utf16());
        }
        Ok(self.unread.pop_front())
    }

    /// What is left of the line being read, or else the next line, as [`Host::read_line`] gives it.
    pub fn rest_of_line(&mut self, host: &mut dyn Host) -> Result<Option<String>, Stop> {
        if self.unread.is_empty() {
            return host.read_line();
        }
        let rest: Vec<u16> = self.unread.drain(..).collect();
        Ok(Some(String::from_utf16_lossy(&rest)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryHost;

    #[test]
    fn pairs_are_joined_and_lone_halves_replaced() {
        let (mut decoder, mut text) = (UnitDecoder::default(), String::new());
        for unit in [0x61, 0xd83c, 0xdf19, 0xd83c, 0x62, 0xdf19] {
            decoder.push(unit, &mut text);
        }
        assert_eq!(text, "a🌙\u{fffd}b\u{fffd}");
    }

    #[test]
    fn units_and_lines_can_be_mixed() {
        let (mut reader, mut host) = (CharReader::default(), MemoryHost::new("ab\r\nc"));
        assert_eq!(reader.next_unit(&mut host), Ok(Some(0x61)));
        assert_eq!(reader.rest_of_line(&mut host), Ok(Some("b\n".to_owned())));
        assert_eq!(reader.rest_of_line(&mut host), Ok(Some("c".to_owned())));
        assert_eq!(reader.next_unit(&mut host), Ok(None));
    }
}

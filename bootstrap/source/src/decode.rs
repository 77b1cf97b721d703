//! From a file's bytes to text, and back again for the formatter.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::limits::MAX_SOURCE_BYTES;

/// How a file spells its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// UTF-8 with no byte-order mark.
    #[default]
    Utf8,
    /// UTF-8 after a byte-order mark.
    Utf8Bom,
    /// Little-endian UTF-16 after a byte-order mark.
    Utf16Le,
    /// Big-endian UTF-16 after a byte-order mark.
    Utf16Be,
    /// What is assumed of any other bytes.
    Windows1252,
}

/// A file's text, without its byte-order mark and with its own line ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text.
    pub text: String,
    /// How it was spelled.
    pub encoding: Encoding,
}

/// Why some bytes are not source text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    /// Past [`MAX_SOURCE_BYTES`].
    #[error("this file is too large: a source file may have at most 16 MB")]
    TooLarge,
    /// A picture, an archive, a word processor's document or the like.
    #[error("this is a binary file, not source text; save the program as plain text")]
    Binary,
    /// UTF-16 that does not say so.
    #[error("this file looks like UTF-16 without a byte-order mark; save it as UTF-8")]
    UnmarkedUtf16,
    /// The byte-order mark promises an encoding that the rest breaks.
    #[error("this file is marked as {0} but is not valid {0}; save it again as UTF-8")]
    Damaged(&'static str),
}

const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";

/// Reads UTF-8 with or without a byte-order mark, UTF-16 with one, and otherwise Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let Some((marked, mark_length)) = encoding_rs::Encoding::for_bom(bytes) else {
        reject_non_text(bytes)?;
        return Ok(decode_unmarked(bytes));
    };
    let (encoding, name) = match marked {
        _ if marked == UTF_16LE => (Encoding::Utf16Le, "UTF-16"),
        _ if marked == UTF_16BE => (Encoding::Utf16Be, "UTF-16"),
        _ => (Encoding::Utf8Bom, "UTF-8"),
    };
    let text = marked
        .decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
        .ok_or(DecodeError::Damaged(name))?;
    Ok(Decoded { text: text.into_owned(), encoding })
}

/// Reads bytes that have no byte-order mark: as UTF-8 if they are that, and else as Windows-1252.
pub fn decode_unmarked(bytes: &[u8]) -> Decoded {
    match std::str::from_utf8(bytes) {
        Ok(text) => Decoded { text: text.to_owned(), encoding: Encoding::Utf8 },
        Err(_) => Decoded {
            text: WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
            encoding: Encoding::Windows1252,
        },
    }
}

/// A stray control character is left for the lexer to report on its line; a crowd of them is not text.
fn reject_non_text(bytes: &[u8]) -> Result<(), DecodeError> {
    let start = &bytes[..bytes.len().min(4096)];
    let is_control = |byte: u8| byte < 0x20 && !b"\t\n\r\x0b\x0c\x1b".contains(&byte);
    let controls = start.iter().filter(|&&byte| is_control(byte)).count();
    if controls < 4 || controls * 20 < start.len() {
        return Ok(());
    }
    let is_wide_letter = |pair: &&[u8]| matches!(**pair, [0, b] | [b, 0] if !is_control(b));
    let wide_letters = start.chunks_exact(2).filter(is_wide_letter).count();
    if wide_letters * 2 * 10 >= start.len() * 9 {
        return Err(DecodeError::UnmarkedUtf16);
    }
    Err(DecodeError::Binary)
}

impl Encoding {
    /// The bytes that [`decode`] would read as `text` in this encoding.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let marked_units = || std::iter::once(0xfeff).chain(text.encode_utf16());
        match self {
            Encoding::Utf8 => text.as_bytes().to_vec(),
            Encoding::Utf8Bom => [UTF8_BOM, text.as_bytes()].concat(),
            Encoding::Utf16Le => marked_units().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => marked_units().flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => WINDOWS_1252.encode(text).0.into_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_reads_back_what_it_wrote() {
        use Encoding::*;
        let text = "# größe “so”\r\nfun";
        for encoding in [Utf8, Utf8Bom, Utf16Le, Utf16Be, Windows1252] {
            let decoded = decode(&encoding.encode(text));
            assert_eq!(decoded, Ok(Decoded { text: text.to_owned(), encoding }));
        }
    }

    #[test]
    fn what_is_not_text_is_named() {
        assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01"), Err(DecodeError::Binary));
        assert_eq!(decode(b"f\0u\0n\0 \0f\0\n\0"), Err(DecodeError::UnmarkedUtf16));
        assert_eq!(decode(b"\xff\xfef\0u"), Err(DecodeError::Damaged("UTF-16")));
        assert_eq!(decode(&vec![b' '; MAX_SOURCE_BYTES + 1]), Err(DecodeError::TooLarge));
    }

    #[test]
    fn one_stray_nul_is_left_for_the_lexer() {
        assert_eq!(decode(b"a\0\n").unwrap().text, "a\0\n");
    }
}

//! Messages as bytes: headers that give a length, a blank line, and that much JSON.

use std::io::{self, BufRead, Read, Write};

use serde_json::Value;
use tower_lsp::jsonrpc::Error;

/// Room for a source far past its own limit, so that its author is told of that one.
const MAX_MESSAGE_BYTES: u64 = 256 << 20;
const MAX_HEADER_BYTES: u64 = 1 << 20;

/// The next message, or the error to answer it with; `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Value, Error>> {
    let Some(length) = read_headers(input)? else { return Some(Err(Error::parse_error())) };
    let mut body = input.take(length);
    if length > MAX_MESSAGE_BYTES {
        io::copy(&mut body, &mut io::sink()).ok()?;
        let message = "a message may have at most 256 MB".into();
        return Some(Err(Error { message, ..Error::invalid_request() }));
    }
    let mut bytes = Vec::with_capacity(length as usize);
    body.read_to_end(&mut bytes).ok().filter(|&read| read as u64 == length)?;
    // An edit that is dropped would leave the server with the wrong text from then on.
    let message = serde_json::from_slice(&bytes).or_else(|_| serde_json::from_str(&mended(&bytes)));
    Some(message.map_err(|_| Error::parse_error()))
}

pub fn write(output: &mut impl Write, message: &Value) -> io::Result<()> {
    let body = serde_json::to_vec(message)?;
    let header = format!("Content-Length: {}\r\n\r\n", body.len());
    output.write_all(&[header.as_bytes(), &body].concat())?;
    output.flush()
}

/// The length that the headers give, if they give one.
fn read_headers(input: &mut impl BufRead) -> Option<Option<u64>> {
    let (mut length, mut has_begun) = (None, false);
    loop {
        let mut line = Vec::new();
        input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_begun {
            return Some(length);
        }
        has_begun |= !line.is_empty();
        // What is left of a message that was longer than it said comes first on the line.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().ok();
        }
    }
}

/// JSON in which whatever is not Unicode has become U+FFFD: an editor's buffer may hold stray bytes,
/// or half of a surrogate pair.
fn mended(bytes: &[u8]) -> String {
    let json = String::from_utf8_lossy(bytes);
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::with_capacity(json.len()), &*json);
    while let Some(backslash) = rest.find('\\') {
        let (plain, escape) = rest.split_at(backslash);
        let (length, replacement) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, None),
            (Some(0xd800..0xe000), _) => (6, Some("\u{fffd}")),
            _ => (escape.ceil_char_boundary(2), None),
        };
        mended.extend([plain, replacement.unwrap_or(&escape[..length])]);
        rest = &escape[length..];
    }
    mended + rest
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn all(mut input: &[u8]) -> Vec<Option<Value>> {
        std::iter::from_fn(|| read(&mut input)).map(Result::ok).collect()
    }

    #[test]
    fn reading_goes_on_after_a_bad_frame() {
        let input = b"Content-Length: 2\r\n\r\n[1, 2]content-length: 1\r\nX: y\r\n\r\n3\
                      \r\nContent-Length: many\r\n\r\nContent-Length: 1\n\n4Content-Length: 9\r\n\r\n5";
        assert_eq!(all(input), [None, Some(json!(3)), None, Some(json!(4))]);
    }

    #[test]
    fn what_is_not_unicode_is_replaced_and_the_rest_kept() {
        let body = [br#""\ud83d\ude00 \ud83d \ude00\\ud83d "#, &b"\xe9\""[..]].concat();
        let frame = [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body].concat();
        assert_eq!(all(&frame), [Some(json!("😀 \u{fffd} \u{fffd}\\ud83d \u{fffd}"))]);
    }
}

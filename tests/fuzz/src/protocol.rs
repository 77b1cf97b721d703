//! What an editor sends to the language server.

use std::io::Cursor;
use std::path::Path;

use tranqkit_lsp::{Host, serve};
use tranqkit_source::{Encoding, Frontend};

struct OneLanguage;

impl Host for OneLanguage {
    fn frontend(&self, _language_id: &str, _path: &Path) -> &'static dyn Frontend {
        &tranqkit_tranquility::Tranquility
    }

    fn encoding(&self, _path: &Path) -> Encoding {
        Encoding::Utf8
    }
}

/// Each line is sent as a message, and then all the bytes as they stand. The server outlasts them.
pub fn protocol(bytes: &[u8]) {
    let framed =
        |line: &[u8]| [format!("Content-Length: {}\r\n\r\n", line.len()).as_bytes(), line].concat();
    let mut input: Vec<u8> = bytes.split(|&byte| byte == b'\n').flat_map(framed).collect();
    input.extend(bytes);
    let mut output = Vec::new();
    serve(&OneLanguage, Box::new(Cursor::new(input)), &mut output).expect("it can write");
    let replies = String::from_utf8(output).expect("it writes UTF-8");
    assert!(!replies.contains(r#""code":-32603"#), "an internal error: {replies}");
}

//! The values of constants and strings, from their spelling.

/// The value of an integer constant, if it is valid. Octal and hexadecimal may fill all 64 bits.
pub fn integer(text: &str) -> Option<i64> {
    let bits = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => u64::from_str_radix(&text[2..], 16),
        [b'0', ..] => u64::from_str_radix(text, 8),
        _ => return text.parse().ok(),
    };
    bits.ok().map(u64::cast_signed)
}

/// The value of a character constant, if it holds exactly one UTF-16 code unit.
pub fn character(text: &str) -> Option<u16> {
    let inside = text.strip_prefix('\'')?.strip_suffix('\'')?;
    match *unescape(inside) {
        [unit] if inside != "\\" => Some(unit),
        _ => None,
    }
}

/// The UTF-16 code units of a string, if it is closed, without the zero that ends it in memory.
pub fn string(text: &str) -> Option<Vec<u16>> {
    Some(unescape(text.strip_prefix('"')?.strip_suffix('"')?))
}

fn unescape(text: &str) -> Vec<u16> {
    let mut units = Vec::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(first) = chars.next() {
        let escaped = first == '\\';
        let written = if escaped { chars.next().unwrap_or(first) } else { first };
        let meant = match written {
            'b' if escaped => '\u{8}',
            'n' if escaped => '\n',
            'r' if escaped => '\r',
            't' if escaped => '\t',
            '\r' => {
                chars.next_if_eq(&'\n');
                '\n'
            }
            other => other,
        };
        units.extend_from_slice(meant.encode_utf16(&mut [0; 2]));
    }
    units
}

//! The values of numbers and strings, from their spelling.

/// The value of a number, if it fits in a word.
pub fn number(text: &str) -> Option<i32> {
    text.parse().ok()
}

/// The words of a string: its UTF-16 units, and the zero that ends it.
pub fn string(text: &str) -> Vec<i32> {
    let mut words = Vec::with_capacity(text.len());
    let mut characters = text.chars().skip(1);
    while let Some(first) = characters.next().filter(|&first| first != '"') {
        let meant = match first {
            '\\' => match characters.next().unwrap_or(first) {
                'b' => '\u{8}',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                other => other,
            },
            plain => plain,
        };
        words.extend(meant.encode_utf16(&mut [0; 2]).iter().map(|&unit| i32::from(unit)));
    }
    words.push(0);
    words
}

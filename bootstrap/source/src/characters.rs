//! Names for characters that cannot be seen or told apart, which pasted text is full of.

use std::borrow::Cow;

/// A character that a word processor or a web page puts in place of a plain one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pasted {
    /// What it is called, with its article: "a no-break space".
    pub name: &'static str,
    /// What to type instead; empty when it should just go.
    pub plain: &'static str,
}

/// What `character` is and stands for, if it is of that kind.
pub fn pasted(character: char) -> Option<Pasted> {
    let (name, plain) = match character {
        '\u{a0}' | '\u{202f}' => ("a no-break space", " "),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => ("a typographic space", " "),
        '\u{200b}' | '\u{2060}' | '\u{feff}' => ("a zero-width space", ""),
        '\u{200c}' | '\u{200d}' => ("a zero-width joiner", ""),
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            ("an invisible direction mark", "")
        }
        '\u{ad}' => ("a soft hyphen", ""),
        '\u{85}' | '\u{2028}' | '\u{2029}' => ("an invisible line separator", ""),
        '\u{201c}'..='\u{201f}' => ("a curly double quote", "\""),
        '\u{2018}'..='\u{201b}' => ("a curly single quote", "'"),
        '\u{2010}' | '\u{2011}' => ("a typographic hyphen", "-"),
        '\u{2012}'..='\u{2015}' => ("a long dash", "-"),
        '\u{2212}' => ("a typographic minus sign", "-"),
        '\u{2026}' => ("an ellipsis", "..."),
        '\u{d7}' | '\u{2217}' => ("a multiplication sign", "*"),
        '\u{f7}' => ("a division sign", "/"),
        '\u{2264}' => ("a less-or-equal sign", "<="),
        '\u{2265}' => ("a greater-or-equal sign", ">="),
        _ => return None,
    };
    Some(Pasted { name, plain })
}

/// `character` as a message should name it: "a no-break space (U+00A0)", or "`$`".
pub fn describe(character: char) -> String {
    let code = u32::from(character);
    match (character, pasted(character)) {
        (_, Some(Pasted { name, .. })) => format!("{name} (U+{code:04X})"),
        ('\0', _) => "a NUL character (U+0000)".to_owned(),
        _ if character.is_control() => format!("a control character (U+{code:04X})"),
        _ if character.is_ascii() => format!("`{character}`"),
        _ => format!("`{character}` (U+{code:04X})"),
    }
}

/// `text` on one line and with no control characters, so that a terminal shows it and does not obey it.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return Cow::Borrowed(text);
    }
    let show = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    Cow::Owned(text.chars().map(show).collect())
}

/// `text`, cut short with `...` after `most` characters.
pub fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((cut, _)) => Cow::Owned(format!("{}...", &text[..cut])),
        None => Cow::Borrowed(text),
    }
}

/// A user's text as a message quotes it: on one line, harmless to a terminal, and not too long.
pub fn quoted(text: &str) -> String {
    printable(&shortened(text, 60)).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_are_named_so_that_they_can_be_found() {
        assert_eq!(describe('\u{a0}'), "a no-break space (U+00A0)");
        assert_eq!(describe('$'), "`$`");
        assert_eq!(describe('é'), "`é` (U+00E9)");
        assert_eq!(printable("a\u{1b}[2J\n"), "a\\u{1b}[2J\\n");
        assert_eq!(shortened("größer", 3), "grö...");
    }
}

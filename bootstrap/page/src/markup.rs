//! What little must be known of HTML without a browser: where tags are, and what is text.

use std::collections::HashMap;

/// Elements that have no end tag.
const VOID: &[&str] = &[
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track",
    "wbr",
];
/// Elements whose contents are never tags.
const RAW: &[&str] = &["script", "style", "textarea", "title"];
/// Elements that a browser ignores outside a table.
const TABLE_PARTS: &[&str] =
    &["caption", "col", "colgroup", "tbody", "td", "tfoot", "th", "thead", "tr"];

/// Text as it must be written to stay text, in an element or in a quoted attribute.
pub(crate) fn escaped(text: &str) -> std::borrow::Cow<'_, str> {
    html_escape::encode_quoted_attribute(text)
}

/// The words that markup shows.
pub(crate) fn visible_text(markup: &str) -> String {
    let mut text = String::new();
    for (kind, source) in tokens(markup) {
        match kind {
            Token::Text => text.push_str(&html_escape::decode_html_entities(source)),
            Token::Start(name) | Token::End(name) if name == "br" => text.push(' '),
            _ => {}
        }
    }
    text
}

/// Appends markup so that it stays inside its element, as it does in a browser: what it leaves
/// open is closed, and it closes nothing that it did not open.
pub(crate) fn push_contained(html: &mut String, markup: &str) {
    let mut open = OpenElements::default();
    for (kind, source) in tokens(markup) {
        match kind {
            Token::Start(name) if TABLE_PARTS.contains(&&*name) && !open.has("table") => continue,
            Token::Start(name) if VOID.contains(&&*name) => {}
            Token::Start(name) => {
                if name == "p" {
                    open.close("p");
                }
                open.push(name);
            }
            // A browser reads `</br>` as `<br>`.
            Token::End(name) if !open.close(&name) && name != "br" => continue,
            _ => {}
        }
        html.push_str(source);
    }
    for name in open.names.iter().rev().flatten() {
        html.extend(["</", name, ">"]);
    }
}

#[derive(Default)]
struct OpenElements {
    /// In order of opening; `None` once closed.
    names: Vec<Option<String>>,
    /// Where in `names` the open elements of each name are.
    positions: HashMap<String, Vec<usize>>,
}

impl OpenElements {
    fn push(&mut self, name: String) {
        self.positions.entry(name.clone()).or_default().push(self.names.len());
        self.names.push(Some(name));
    }

    fn has(&self, name: &str) -> bool {
        self.positions.get(name).is_some_and(|positions| !positions.is_empty())
    }

    /// Closes the innermost element of this name, if there is one.
    fn close(&mut self, name: &str) -> bool {
        let position = self.positions.get_mut(name).and_then(Vec::pop);
        position.map(|position| self.names[position] = None).is_some()
    }
}

/// Names are in lower case.
enum Token {
    Text,
    /// A comment, or the contents of one of [`RAW`].
    Hidden,
    Start(String),
    End(String),
}

/// Each token with its source. A tag or comment that never ends is dropped, as a browser drops it.
fn tokens(mut rest: &str) -> impl Iterator<Item = (Token, &str)> {
    let mut raw_element: Option<String> = None;
    std::iter::from_fn(move || {
        let (token, length) = match raw_element.take() {
            Some(name) => (Token::Hidden, raw_length(rest, &name)),
            None => first_token(rest)?,
        };
        if let Token::Start(name) = &token
            && RAW.contains(&&**name)
        {
            raw_element = Some(name.clone());
        }
        let source;
        (source, rest) = rest.split_at(length);
        Some((token, source))
    })
}

fn first_token(text: &str) -> Option<(Token, usize)> {
    let name = |from: usize| {
        let end = |c: char| c.is_ascii_whitespace() || c == '/' || c == '>';
        text[from..].split(end).next().unwrap_or_default().to_ascii_lowercase()
    };
    Some(match text.as_bytes() {
        [] => return None,
        [b'<', b'!', b'-', b'-', ..] => (Token::Hidden, 2 + text[2..].find("-->")? + "-->".len()),
        [b'<', b'/', c, ..] if c.is_ascii_alphabetic() => (Token::End(name(2)), tag_length(text)?),
        [b'<', c, ..] if c.is_ascii_alphabetic() => (Token::Start(name(1)), tag_length(text)?),
        [b'<', b'!' | b'?' | b'/', ..] => (Token::Hidden, text.find('>')? + 1),
        [_, after @ ..] => (Token::Text, 1 + after.iter().take_while(|&&c| c != b'<').count()),
    })
}

/// A tag ends at the first `>` outside a quoted value.
fn tag_length(text: &str) -> Option<usize> {
    let (mut quote, mut expects_value) = (None, false);
    for (position, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (Some(open), _) if byte == open => quote = None,
            (Some(_), _) => {}
            (None, b'>') => return Some(position + 1),
            (None, b'"' | b'\'') if expects_value => quote = Some(byte),
            (None, _) => {}
        }
        expects_value = byte == b'=' || (expects_value && byte.is_ascii_whitespace());
    }
    None
}

fn raw_length(text: &str, name: &str) -> usize {
    let closes = |&at: &usize| {
        text.get(at + 2..at + 2 + name.len()).is_some_and(|found| found.eq_ignore_ascii_case(name))
    };
    text.match_indices("</").map(|(at, _)| at).find(closes).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contained(markup: &str) -> String {
        let mut html = String::new();
        push_contained(&mut html, markup);
        html
    }

    #[test]
    fn markup_is_kept_inside_its_element() {
        for (markup, expected) in [
            ("<B>1 < 2</b><br>é", "<B>1 < 2</b><br>é"),
            ("<h1><font color='a>b'>x", "<h1><font color='a>b'>x</font></h1>"),
            ("a</td></center>b</br><td>", "ab</br>"),
            ("<table><tr><td>a", "<table><tr><td>a</td></tr></table>"),
            ("<p>a<p>b", "<p>a<p>b</p>"),
            ("<style>a<b{}", "<style>a<b{}</style>"),
            ("a<!-- <b> -->b<!-- c", "a<!-- <b> -->b"),
            ("a<b", "a"),
        ] {
            assert_eq!(contained(markup), expected);
        }
    }

    #[test]
    fn visible_text_has_no_tags_and_no_entities() {
        assert_eq!(visible_text("<style>b{}</style><b>R&amp;D</b><br>&times;&#50;"), "R&D ×2");
    }

    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config {
            rng_seed: proptest::test_runner::RngSeed::Fixed(5),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn containing_markup_keeps_its_words(markup in "(<b>|</b>|<i x='>'>|</i>|<br>|<td>|é| ){0,30}") {
            let once = contained(&markup);
            assert_eq!(visible_text(&once), visible_text(&markup));
            assert_eq!(contained(&once), once);
        }

        #[test]
        fn any_text_can_be_read_as_markup(markup in "(<|>|/|!|--|=|'|style|b|é|&|#|;| ){0,30}") {
            assert!(visible_text(&markup).len() <= markup.len());
            assert_eq!(contained(&escaped(&markup)), escaped(&markup));
        }
    }
}

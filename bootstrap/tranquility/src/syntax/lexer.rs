//! Cuts text into tokens. Every byte belongs to exactly one token, and lexing never fails:
//! the parser reports the tokens that are not Tranquility.

use super::SyntaxKind::{self, *};
use rowan::{TextRange, TextSize};

/// A token's kind and its place in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: SyntaxKind,
    pub range: TextRange,
}

/// The tokens of `text`, trivia included.
pub fn tokenize(text: &str) -> impl Iterator<Item = Token> {
    Lexer::new(text)
}

/// Whether `text` is one word that is not reserved.
pub fn is_name(text: &str) -> bool {
    tokenize(text).map(|token| token.kind).eq([Ident])
}

/// How many multi-line strings in a row are examined for a sign that a quote is missing.
const QUOTE_LOOKAHEAD: usize = 16;

pub(super) struct Lexer<'t> {
    text: &'t str,
    at: usize,
    /// False once a search for `*/` has failed, so that the text is searched only once.
    block_comments_can_close: bool,
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        let start = TextSize::new(self.at as u32);
        let kind = self.token()?;
        Some(Token { kind, range: TextRange::new(start, TextSize::new(self.at as u32)) })
    }
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        Lexer { text, at: 0, block_comments_can_close: true }
    }

    /// Passes over code, up to what may be a brace or a line end, or may hide one.
    #[inline]
    pub fn skip_plain_code(&mut self) {
        const IS_PLAIN: [bool; 256] = {
            let (mut table, mut byte) = ([false; 256], 0_u8);
            while byte < 128 {
                table[byte as usize] =
                    !matches!(byte, b'{' | b'}' | b'\n' | b'\r' | b'#' | b'/' | b'"' | b'\'');
                byte += 1;
            }
            table
        };
        self.run(Unknown, |byte| IS_PLAIN[usize::from(byte)]);
    }

    #[inline]
    fn token(&mut self) -> Option<SyntaxKind> {
        let start = self.at;
        let (kind, length) = match self.text.as_bytes()[start..] {
            [] => return None,
            [b' ' | b'\t', ..] => {
                return Some(self.run(Whitespace, |byte| matches!(byte, b' ' | b'\t')));
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => return Some(self.word()),
            [b'0'..=b'9', ..] => return Some(self.number()),
            [b'"', ..] => return Some(self.string()),
            [b'\'', ..] => return Some(self.character()),
            [b'#', ..] => return Some(self.rest_of_line(Comment)),
            [b'/', b'/', ..] => return Some(self.rest_of_line(ForeignComment)),
            [b'/', b'*', ..] => return Some(self.block_comment()),
            [b'\r', b'\n', ..] => (Newline, 2),
            [b'\r' | b'\n', ..] => (Newline, 1),
            [b'=' | b'!', b'=', b'=', ..] => (ForeignOperator, 3),
            [b'&', b'&', ..] | [b'|', b'|', ..] | [b'<', b'>', ..] | [b'=', b'<' | b'>', ..] => {
                (ForeignOperator, 2)
            }
            [b'+', b'+', ..] | [b'+' | b'-' | b'*' | b'/' | b'%' | b':', b'=', ..] => {
                (ForeignAssign, 2)
            }
            [b'=', b'=', ..] => (EqEq, 2),
            [b'!', b'=', ..] => (NotEq, 2),
            [b'<', b'=', ..] => (LessEq, 2),
            [b'>', b'=', ..] => (GreaterEq, 2),
            [b'<', b'<', ..] => (Shl, 2),
            [b'>', b'>', ..] => (Shr, 2),
            [byte, ..] => match punctuation(byte) {
                Some(kind) => (kind, 1),
                None => return Some(self.odd_character()),
            },
        };
        self.at += length;
        Some(kind)
    }

    fn run(&mut self, kind: SyntaxKind, belongs: impl Fn(u8) -> bool) -> SyntaxKind {
        self.at +=
            self.text.as_bytes()[self.at..].iter().take_while(|&&byte| belongs(byte)).count();
        kind
    }

    fn run_of_chars(&mut self, kind: SyntaxKind, belongs: impl Fn(char) -> bool) -> SyntaxKind {
        let rest = &self.text[self.at..];
        self.at += rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        kind
    }

    fn rest_of_line(&mut self, kind: SyntaxKind) -> SyntaxKind {
        self.run(kind, |byte| !is_line_end(byte))
    }

    /// Letters beyond ASCII stay in the word, so that `café` is one bad name and not two tokens.
    fn word(&mut self) -> SyntaxKind {
        let start = self.at;
        self.run(Ident, is_word_byte);
        if self.text.as_bytes().get(self.at).is_some_and(|byte| !byte.is_ascii()) {
            self.run_of_chars(Ident, |c| c.is_alphanumeric() || c == '_');
        }
        match &self.text[start..self.at] {
            "else" => ElseKw,
            "fun" => FunKw,
            "if" => IfKw,
            "loop" => LoopKw,
            "return" => ReturnKw,
            "until" => UntilKw,
            "var" => VarKw,
            _ => Ident,
        }
    }

    /// Takes in `12ab` and `3.14` whole, so that each is one invalid constant.
    fn number(&mut self) -> SyntaxKind {
        self.run(Integer, is_word_byte);
        if let [b'.', b'0'..=b'9', ..] = self.text.as_bytes()[self.at..] {
            self.at += 1;
            self.run(Integer, is_word_byte);
        }
        Integer
    }

    fn string(&mut self) -> SyntaxKind {
        let bytes = self.text.as_bytes();
        match string_end(bytes, self.at) {
            Some(end) if !took_another_strings_quote(bytes, self.at, end) => {
                self.at = end;
                String
            }
            _ => self.unclosed_string(),
        }
    }

    /// Ends with its line, unless text at the left margin follows an indented line: that is a
    /// string pasted in over several lines.
    fn unclosed_string(&mut self) -> SyntaxKind {
        let line = self.text[..self.at].rsplit(['\n', '\r']).next().unwrap_or_default();
        let is_indented = line.starts_with([' ', '\t']);
        loop {
            self.rest_of_line(UnclosedString);
            let next_line = self.text[self.at..].trim_start_matches(['\n', '\r']);
            let looks_like_code =
                next_line.starts_with([' ', '\t', '}']) || next_line.starts_with("fun ");
            if !is_indented || next_line.is_empty() || looks_like_code {
                return UnclosedString;
            }
            self.at = self.text.len() - next_line.len();
        }
    }

    /// Runs to the next `'` on the line, so that `'hello'` is one invalid constant.
    fn character(&mut self) -> SyntaxKind {
        let bytes = self.text.as_bytes();
        let mut end = self.at + 1;
        if let [b'\\', b'\'' | b'\\', b'\'', ..] = bytes[end..] {
            end += 2;
        } else if let [b'\'', b'\'', ..] = bytes[end..] {
            end += 1;
        }
        end += bytes[end..].iter().take_while(|&&byte| byte != b'\'' && !is_line_end(byte)).count();
        if bytes.get(end) == Some(&b'\'') {
            self.at = end + 1;
            return Character;
        }
        // Never closed: leave the line's brackets to the parser.
        self.at += 1;
        self.run(Character, |byte| is_word_byte(byte) || byte == b'\\')
    }

    fn block_comment(&mut self) -> SyntaxKind {
        if self.block_comments_can_close
            && let Some(length) = self.text[self.at + 2..].find("*/")
        {
            self.at += length + 4;
            return ForeignComment;
        }
        self.block_comments_can_close = false;
        self.rest_of_line(ForeignComment)
    }

    #[cold]
    fn odd_character(&mut self) -> SyntaxKind {
        let first = self.text[self.at..].chars().next().unwrap_or_default();
        if first.is_alphabetic() {
            return self.word();
        }
        self.at += first.len_utf8();
        match first {
            '“' | '”' | '„' => self.curly_string(&['“', '”', '"']),
            '‘' | '’' => self.curly_string(&['‘', '’', '\'']),
            '‐'..='―' | '−' => Dash,
            '≤' | '≥' | '≠' | '×' | '÷' => ForeignOperator,
            _ if is_odd_space(first) => {
                self.run_of_chars(OddSpace, |c| c == ' ' || is_odd_space(c))
            }
            _ => Unknown,
        }
    }

    fn curly_string(&mut self, closers: &[char]) -> SyntaxKind {
        self.run_of_chars(CurlyString, |c| !closers.contains(&c) && c != '\n' && c != '\r');
        if let Some(closer) = self.text[self.at..].chars().next().filter(|c| closers.contains(c)) {
            self.at += closer.len_utf8();
        }
        CurlyString
    }
}

fn punctuation(byte: u8) -> Option<SyntaxKind> {
    Some(match byte {
        b'(' => LParen,
        b')' => RParen,
        b'{' => LBrace,
        b'}' => RBrace,
        b'[' => LBracket,
        b']' => RBracket,
        b',' => Comma,
        b':' => Colon,
        b';' => Semicolon,
        b'.' => Dot,
        b'~' => Tilde,
        b'+' => Plus,
        b'-' => Minus,
        b'*' => Star,
        b'/' => Slash,
        b'%' => Percent,
        b'&' => Amp,
        b'|' => Pipe,
        b'^' => Caret,
        b'<' => Less,
        b'>' => Greater,
        b'=' => Eq,
        b'!' => Bang,
        _ => return None,
    })
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// Whether `c` looks like a space, or like nothing at all, without being a space or a tab.
pub(crate) fn is_odd_space(c: char) -> bool {
    let invisible = matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}');
    invisible || (c.is_whitespace() && !matches!(c, ' ' | '\t' | '\n' | '\r'))
}

/// The offset just past the quote that closes the string which opens at `start`.
fn string_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    loop {
        match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// Whether the string at `start..end` seems to lack its own closing quote.
///
/// A string may run over several lines, so one that lacks its quote would end at the opening
/// quote of the next string, and turn the rest of the file inside out. That shows in what follows
/// the supposed end: it is the inside of a string, not code. The answer is yes only for text that
/// no valid program contains.
fn took_another_strings_quote(bytes: &[u8], mut start: usize, mut end: usize) -> bool {
    for _ in 0..QUOTE_LOOKAHEAD {
        if !bytes[start..end].iter().any(|&byte| is_line_end(byte)) {
            return false;
        }
        let mut after = bytes[end..].iter().skip_while(|&&byte| byte == b' ' || byte == b'\t');
        if after.next().is_some_and(|byte| !b"),:;{}#+-*/%&|^<>=!\r\n".contains(byte)) {
            return true;
        }
        let Some(gap) = bytes[end..].iter().position(|byte| b"\"'\\#\r\n".contains(byte)) else {
            return false;
        };
        start = end + gap;
        match bytes[start] {
            b'"' => match string_end(bytes, start) {
                Some(next_end) => end = next_end,
                None => return true,
            },
            byte => return byte == b'\\',
        }
    }
    false
}

//! Cuts the text into lines of tokens. Only a line that starts with a colon has any.

use tranqkit_source::characters::pasted;
use tranqkit_source::{LineIndex, TextRange, TextSize};

macro_rules! kinds {
    (keywords { $($keyword:ident $word:literal)* } symbols { $($symbol:ident $text:literal)* }) => {
        /// What a token is. `V`, `S`, `F` and `P` are names, whose place gives them their meaning.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            Name,
            Number,
            Character,
            Text,
            /// A string or a character that lacks its closing quote.
            Unclosed,
            /// A character that tu has no use for, or an operator of another language.
            Foreign,
            /// What the parser sees after a line's last token.
            End,
            $($keyword,)*
            $($symbol,)*
        }

        /// The reserved words.
        pub const KEYWORDS: &[&str] = &[$($word),*];

        /// A symbol stands before any that it starts with.
        const SYMBOLS: &[(&str, Kind)] = &[$(($text, Kind::$symbol)),*];

        fn keyword(word: &str) -> Option<Kind> {
            match word { $($word => Some(Kind::$keyword),)* _ => None }
        }

        impl Kind {
            pub fn is_keyword(self) -> bool {
                matches!(self, $(Kind::$keyword)|*)
            }
        }
    };
}

kinds! {
    keywords {
        Int "int" Rea "rea" Cha "cha" Ptr "ptr" Returns "returns"
        If "if" Select "select" Option "option" Stop "stop" Noop "NOOP"
        Do "do" Doif "doif" Dowhile "dowhile" Dofor "dofor"
        Print "print" Printline "printline" Read "read" Readline "readline"
        And "and" Or "or" Xor "xor" Not "not"
    }
    symbols {
        OpenParen "(" CloseParen ")" Comma "," OpenBracket "[" CloseBracket "]"
        OpenBrace "{" CloseBrace "}" Unequal "=/" Equal "=" Plus "+" Arrow "->" Minus "-"
        Star "*" Slash "/" Percent "%" AtMost "<_" Less "<" AtLeast ">_" Greater ">"
    }
}

/// What people type from habit, and what tu has for it.
pub const FOREIGN_OPERATORS: &[(&str, &str)] = &[
    ("==", "="),
    ("!=", "=/"),
    ("<>", "=/"),
    ("<=", "<_"),
    (">=", ">_"),
    ("&&", " and "),
    ("!", " not "),
    (":=", "="),
    (";", ""),
    ("≤", "<_"),
    ("≥", ">_"),
    ("≠", "=/"),
];

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: TextRange,
}

/// A line that has tokens.
#[derive(Clone, Debug)]
pub struct Line {
    /// Its place in [`Lexed::tokens`].
    pub tokens: std::ops::Range<usize>,
    /// How many bytes stand before its first token.
    pub indent: u32,
}

#[derive(Default)]
pub struct Lexed {
    pub lines: Vec<Line>,
    pub tokens: Vec<Token>,
    /// Whole lines without their indentation, and ends of lines from the `|` on.
    pub comments: Vec<TextRange>,
}

pub fn lex(text: &str, index: &LineIndex) -> Lexed {
    let mut lexed = Lexed::default();
    for number in 1..=index.line_count() {
        let range = index.line_range(text, number);
        let from = |rest: &str| TextRange::new(range.end() - TextSize::of(rest), range.end());
        // Something that cannot be seen must not turn a statement into a comment.
        let line = text[range].trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c));
        let first = lexed.tokens.len();
        let mut rest = line;
        if let Some(code) = line.strip_prefix(':') {
            rest = code.trim_start();
            while !rest.is_empty() && !rest.starts_with('|') {
                let (kind, length) = token(rest);
                let range = TextRange::at(from(rest).start(), TextSize::new(length as u32));
                lexed.tokens.push(Token { kind, range });
                rest = rest[length..].trim_start();
            }
        }
        if !rest.is_empty() {
            lexed.comments.push(from(rest));
        }
        if let Some(token) = lexed.tokens.get(first) {
            let indent = (token.range.start() - range.start()).into();
            lexed.lines.push(Line { tokens: first..lexed.tokens.len(), indent });
        }
    }
    lexed
}

/// Whether `text` could be the name of a variable or a function.
pub fn is_name(text: &str) -> bool {
    !text.is_empty() && token(text) == (Kind::Name, text.len())
}

pub fn is_invisible(character: char) -> bool {
    pasted(character).is_some_and(|pasted| pasted.plain.is_empty())
}

pub fn continues_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The kind and the length of the token at the start of `rest`, which is not empty.
fn token(rest: &str) -> (Kind, usize) {
    let first = rest.chars().next().unwrap_or_default();
    match first {
        '"' | '“' | '”' | '„' => string(rest, first),
        '\'' | '‘' | '’' => character(rest, first),
        '0'..='9' => (Kind::Number, number(rest)),
        '.' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => (Kind::Number, number(rest)),
        _ if first.is_alphabetic() || first == '_' => {
            let length = rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
            (keyword(&rest[..length]).unwrap_or(Kind::Name), length)
        }
        _ => {
            let foreign = FOREIGN_OPERATORS.iter().map(|&(text, _)| (text, Kind::Foreign));
            let mut symbols = foreign.chain(SYMBOLS.iter().copied());
            let found = symbols.find(|(text, _)| text.starts_with(first) && rest.starts_with(text));
            found.map_or((Kind::Foreign, first.len_utf8()), |(text, kind)| (kind, text.len()))
        }
    }
}

/// A string ends at a quote of its own style if there is one, so it may hold the other style.
fn string(rest: &str, opener: char) -> (Kind, usize) {
    let inside = &rest[opener.len_utf8()..];
    let (straight, curly) = (|| inside.find('"'), || inside.find(['”', '“', '„']));
    match if opener == '"' { straight().or_else(curly) } else { curly().or_else(straight) } {
        Some(end) => (Kind::Text, opener.len_utf8() + inside.ceil_char_boundary(end + 1)),
        None => unclosed(rest),
    }
}

fn character(rest: &str, opener: char) -> (Kind, usize) {
    let inside = &rest[opener.len_utf8()..];
    let is_quote = |c: char| matches!(c, '\'' | '‘' | '’');
    let second = inside.ceil_char_boundary(1);
    match if inside[second..].starts_with(is_quote) { Some(second) } else { inside.find(is_quote) }
    {
        Some(end) => (Kind::Character, opener.len_utf8() + inside.ceil_char_boundary(end + 1)),
        None => unclosed(rest),
    }
}

/// The brackets at the line's end still open and close their blocks.
fn unclosed(rest: &str) -> (Kind, usize) {
    (Kind::Unclosed, rest.trim_end_matches(|c: char| c.is_whitespace() || "[]".contains(c)).len())
}

/// Takes all that could belong to a number, so that `1.2.3` or `2x` is one mistake.
fn number(rest: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| {
        let signs_exponent = matches!(c, '+' | '-') && rest[..at].ends_with(['e', 'E']);
        !(continues_name(c) || c == '.' || signs_exponent)
    };
    rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)
}

/// What stands between the quotes of a string or a character.
pub fn unquoted(token: &str) -> &str {
    let mut characters = token.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

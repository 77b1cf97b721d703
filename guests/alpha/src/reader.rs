//! From text to expressions. What is no expression is read as `:error:`, with a warning.

use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use tranqkit_source::collect::{Diagnostics, too_deep};
use tranqkit_source::limits::MAX_NESTING;
use tranqkit_source::{Diagnostic, TextRange, TextSize, characters, with_lf_line_ends};

use crate::integer::QUICK_DIGITS;
use crate::primitive::Primitive;
use crate::value::{Name, Value};

/// A sequence of expressions.
#[derive(Clone)]
pub struct Code(pub(crate) Rc<[Expression]>);

pub(crate) struct Expression {
    pub kind: Kind,
    /// Where it starts in the text that was read.
    pub offset: TextSize,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Literal(Value),
    /// A number whose value is left to evaluation, since working it out takes long.
    LongNumber(Rc<str>),
    Name(Name),
    Primitive(Primitive),
    Closure(Code),
}

/// All that a text gave.
pub struct Reading {
    /// Its expressions. One that is unfinished or too deep stands as `:error:`.
    pub code: Code,
    /// Errors for those, and warnings for the other words that will push `:error:`.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads a whole file.
pub fn read(text: &str) -> Reading {
    let mut reader = Reader::default();
    reader.feed(text);
    reader.finish()
}

/// Reads text that arrives in whole lines, across which strings and closures may run.
#[derive(Default)]
pub struct Reader {
    /// The expressions so far of the innermost open closure, or else of the whole text.
    expressions: Vec<Expression>,
    /// For each open closure, its `{` and the expressions before that.
    open: Vec<(TextSize, Vec<Expression>)>,
    /// The open string's quote, and its text so far.
    string: Option<(TextSize, String)>,
    /// What each word so far has meant, so that its repeats share one value.
    words: FxHashMap<Box<str>, Kind>,
    offset: TextSize,
    diagnostics: Diagnostics,
    is_too_deep: bool,
}

impl Reader {
    /// Reads on.
    pub fn feed(&mut self, text: &str) {
        let mut rest = text;
        while !rest.is_empty() && !self.is_too_deep {
            let length = match self.string.take() {
                Some((quote, so_far)) => self.string_part(quote, so_far, rest),
                None => self.token(rest),
            };
            self.offset += TextSize::new(length as u32);
            rest = &rest[length..];
        }
    }

    /// Whether no string or closure is open.
    pub fn is_complete(&self) -> bool {
        self.is_too_deep || (self.string.is_none() && self.open.is_empty())
    }

    /// Ends the text.
    pub fn finish(mut self) -> Reading {
        let brace = self.open.last().map(|&(brace, _)| brace);
        let unfinished = match (self.string.take(), brace.map(|at| TextRange::at(at, 1.into()))) {
            (Some((quote, _)), _) => {
                let quote = TextRange::at(quote, 1.into());
                Some(Diagnostic::error("unclosed-string", quote, "this string is never closed"))
            }
            (_, Some(brace)) if self.is_too_deep => Some(too_deep(brace)),
            (_, Some(brace)) => {
                Some(Diagnostic::error("unclosed-brace", brace, "this { is never closed by a }"))
            }
            (None, None) => None,
        };
        if let Some(error) = unfinished {
            if !self.open.is_empty() {
                self.expressions = self.open.swap_remove(0).1;
            }
            self.add(Kind::Literal(Value::Error), error.range.start());
            self.diagnostics.add(error);
        }
        Reading { code: Code(self.expressions.into()), diagnostics: self.diagnostics.into_sorted() }
    }

    /// Reads what `rest` starts with, and returns its length.
    fn token(&mut self, rest: &str) -> usize {
        let spaces = rest.len() - rest.trim_start().len();
        match rest.as_bytes()[0] {
            _ if spaces > 0 => return spaces,
            b'"' => self.string = Some((self.offset, String::new())),
            b'{' => {
                self.is_too_deep = self.open.len() == MAX_NESTING;
                self.open.push((self.offset, std::mem::take(&mut self.expressions)));
            }
            b'}' => match self.open.pop() {
                Some((brace, before)) => {
                    let body = std::mem::replace(&mut self.expressions, before);
                    self.add(Kind::Closure(Code(body.into())), brace);
                }
                None => self.unknown("}", self.offset),
            },
            _ => {
                let word = word(rest);
                match self.shared_meaning(word) {
                    Some(kind) => self.add(kind, self.offset),
                    None => self.unknown(word, self.offset),
                }
                return word.len();
            }
        }
        1
    }

    fn string_part(&mut self, quote: TextSize, mut text: String, rest: &str) -> usize {
        let Some((last_part, after)) = rest.split_once('"') else {
            self.string = Some((quote, text + rest));
            return rest.len();
        };
        text += last_part;
        let joined = word(after);
        if joined.is_empty() {
            self.add(Kind::Literal(Value::String(with_lf_line_ends(&text).into())), quote);
        } else {
            self.unknown(&format!("\"{text}\"{joined}"), quote);
        }
        last_part.len() + 1 + joined.len()
    }

    fn shared_meaning(&mut self, word: &str) -> Option<Kind> {
        if let Some(kind) = self.words.get(word) {
            return Some(kind.clone());
        }
        let kind = meaning(word)?;
        self.words.insert(word.into(), kind.clone());
        Some(kind)
    }

    fn unknown(&mut self, word: &str, at: TextSize) {
        self.add(Kind::Literal(Value::Error), at);
        if !self.diagnostics.keeps_warnings() {
            return;
        }
        let range = TextRange::at(at, TextSize::of(word));
        let is_odd =
            |&c: &char| !c.is_whitespace() && (c.is_control() || characters::pasted(c).is_some());
        self.diagnostics.add(match word.chars().find(is_odd) {
            Some(odd) => {
                let message = format!("{} makes this word an :error:", characters::describe(odd));
                Diagnostic::warning(Reading::ODD_CHARACTER, range, message)
            }
            None => {
                let word = characters::shortened(word, 40);
                let message = format!("`{word}` is no expression, so it pushes :error:");
                Diagnostic::warning("unknown-word", range, message).with_hint(
                    "a name is a letter and then letters or digits; put spaces between expressions",
                )
            }
        });
    }

    fn add(&mut self, kind: Kind, offset: TextSize) {
        self.expressions.push(Expression { kind, offset });
    }
}

impl Reading {
    const ODD_CHARACTER: &str = "odd-character";

    /// The diagnostics that explain an `:error:` whose cause cannot be seen in the text.
    pub fn surprises(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics
            .iter()
            .filter(|found| found.is_error() || found.code == Self::ODD_CHARACTER)
    }
}

/// Up to the next white space or brace.
fn word(text: &str) -> &str {
    text.split(|c: char| c.is_whitespace() || c == '{' || c == '}').next().unwrap_or_default()
}

fn meaning(word: &str) -> Option<Kind> {
    if let Some(primitive) = Primitive::from_name(word) {
        return Some(Kind::Primitive(primitive));
    }
    if word.starts_with(char::is_alphabetic) && word.chars().all(char::is_alphanumeric) {
        return Some(Kind::Name(word.into()));
    }
    let is_number =
        word.strip_prefix('-').unwrap_or(word).bytes().all(|byte| byte.is_ascii_digit());
    Some(Kind::Literal(match word {
        ":true:" => Value::Boolean(true),
        ":false:" => Value::Boolean(false),
        ":error:" => Value::Error,
        "[]" => Value::List(None),
        _ if is_number && word.len() > QUICK_DIGITS => return Some(Kind::LongNumber(word.into())),
        _ if is_number => word.parse::<BigInt>().ok()?.into(),
        _ => return None,
    }))
}

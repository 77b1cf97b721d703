//! A cursor over the tokens of one line, and the errors for a token that does not belong.

use tranqkit_source::characters::{describe, pasted, shortened};
use tranqkit_source::{Diagnostic, Edit, TextRange};

use super::lexer::{FOREIGN_OPERATORS, Kind, Token};
use super::{Expression, Name};

/// The first error ends the parsing of its line.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) struct LineParser<'a> {
    pub text: &'a str,
    /// The tokens not yet taken.
    pub rest: &'a [Token],
    /// The last token taken.
    pub previous: TextRange,
    pub expressions: &'a mut Vec<Expression>,
    /// How deep the expression at hand nests, and how many operators it has so far.
    pub depth: usize,
    pub operators: usize,
}

pub(super) fn syntax_error(range: TextRange, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("syntax", range, message)
}

impl<'a> LineParser<'a> {
    pub fn nth(&self, ahead: usize) -> Token {
        let end = Token { kind: Kind::End, range: TextRange::empty(self.previous.end()) };
        self.rest.get(ahead).copied().unwrap_or(end)
    }

    pub fn peek(&self) -> Kind {
        self.nth(0).kind
    }

    /// The text of the next token.
    pub fn word(&self) -> &'a str {
        &self.text[self.nth(0).range]
    }

    pub fn take(&mut self) -> Token {
        let token = self.nth(0);
        if self.rest.split_off_first().is_some() {
            self.previous = token.range;
        }
        token
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        if found {
            self.take();
        }
        found
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Parsed<TextRange> {
        if self.eat(kind) { Ok(self.previous) } else { Err(self.expected(wanted).into()) }
    }

    pub fn name(&mut self, wanted: &str) -> Parsed<Name> {
        if self.peek().is_keyword() {
            let message = format!("expected {wanted}, but `{}` is a reserved word", self.word());
            return Err(syntax_error(self.nth(0).range, message).into());
        }
        self.expect(Kind::Name, wanted)
    }

    /// One or more of what `item` parses, with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(Kind::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// The error for the next token, in whose place `wanted` should stand.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let Token { kind, range } = self.nth(0);
        match kind {
            Kind::End => {
                let after = shortened(&self.text[self.previous], 30);
                syntax_error(self.previous, format!("expected {wanted} after `{after}`"))
            }
            Kind::OpenBracket => misplaced_opener(range).with_hint(
                "an index stands in parentheses, as in a(1), and a block on its own lines",
            ),
            _ => {
                let found = shortened(self.word(), 30);
                syntax_error(range, format!("expected {wanted}, found `{found}`"))
            }
        }
    }
}

pub(super) fn misplaced_opener(range: TextRange) -> Diagnostic {
    syntax_error(range, "`[` opens a block, and must be the last thing on its line")
}

/// The error of a token that is wrong wherever it stands.
pub(super) fn token_error(text: &str, Token { kind, range }: Token) -> Option<Diagnostic> {
    if !matches!(kind, Kind::Unclosed | Kind::Foreign) {
        return None;
    }
    let spelled = &text[range];
    if kind == Kind::Unclosed {
        let what = if spelled.starts_with(['\'', '‘', '’']) { "character" } else { "string" };
        return Some(syntax_error(range, format!("this {what} has no closing quote on its line")));
    }
    let first = spelled.chars().next()?;
    let habit = FOREIGN_OPERATORS.iter().find(|&&(foreign, _)| foreign == spelled);
    let plain = habit.map(|&(_, ours)| ours).or(pasted(first).map(|pasted| pasted.plain));
    let named = if spelled.is_ascii() && habit.is_some() {
        format!("`{spelled}`")
    } else {
        describe(first)
    };
    let error = |advice: &str| {
        Diagnostic::error("odd-character", range, format!("{named} has no meaning in tu{advice}"))
    };
    Some(match plain {
        Some("") => error("; leave it out").with_fix("Remove it", [Edit::delete(range)]),
        Some(plain) => error(&format!("; write `{}`", plain.trim()))
            .with_fix(format!("Change to {}", plain.trim()), [Edit::replace(range, plain)]),
        None if first == '#' => error("; a comment after a statement starts with `|`"),
        None if first == ':' => error(" here; a line has one colon, and one statement"),
        None => error(""),
    })
}

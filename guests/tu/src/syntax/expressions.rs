//! Expressions, by precedence climbing.

use tranqkit_source::TextRange;
use tranqkit_source::collect::{past_limit, too_deep};
use tranqkit_source::limits::{MAX_CHAIN, MAX_NESTING};
use tranqkit_source::stack::with_room;

use super::lexer::{Kind, Token, unquoted};
use super::line::{LineParser, Parsed, syntax_error};
use super::{Expression, ExpressionId, ExpressionKind};

/// How tightly the operators bind, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Prefix,
}

/// A binary operator's level, and that of its right operand. Only arithmetic groups to the left.
fn levels(operator: Kind) -> Option<(Level, Level)> {
    use Kind::*;
    Some(match operator {
        Or | Xor => (Level::Or, Level::Or),
        And => (Level::And, Level::And),
        Equal | Unequal | Less | AtMost | Greater | AtLeast => {
            (Level::Comparison, Level::Comparison)
        }
        Plus | Minus => (Level::Sum, Level::Product),
        Star | Slash | Percent => (Level::Product, Level::Prefix),
        _ => return None,
    })
}

impl LineParser<'_> {
    /// An expression that is no part of another.
    pub(super) fn expression(&mut self) -> Parsed<ExpressionId> {
        self.operators = 0;
        self.binary(Level::Or)
    }

    /// binary = operand (OPERATOR binary)*
    fn binary(&mut self, loosest: Level) -> Parsed<ExpressionId> {
        let start = self.nth(0).range;
        let mut left = self.operand()?;
        while let Some((_, right_level)) = levels(self.peek()).filter(|level| level.0 >= loosest) {
            let operator = self.take();
            self.operators += 1;
            if self.operators > MAX_CHAIN {
                let message =
                    format!("this expression is too long: the limit is {MAX_CHAIN} operators");
                return Err(past_limit(operator.range, message).into());
            }
            let right = with_room(|| self.binary(right_level))?;
            left = self.add(start, ExpressionKind::Binary(operator.kind, left, right));
        }
        Ok(left)
    }

    /// An expression inside brackets or after a prefix.
    fn nested(&mut self, loosest: Level) -> Parsed<ExpressionId> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.previous).into());
        }
        self.depth += 1;
        let inner = with_room(|| self.binary(loosest));
        self.depth -= 1;
        inner
    }

    /// operand = LITERAL | named | ("-" | "*" | "not") binary | "(" binary ")"
    fn operand(&mut self) -> Parsed<ExpressionId> {
        let Token { kind, range } = self.nth(0);
        let operand = match kind {
            Kind::Name => return self.named(),
            Kind::Number => number(self.take().range, self.text)?,
            Kind::Character => character(self.take().range, self.text)?,
            Kind::Text => ExpressionKind::Text(self.take().range),
            Kind::Minus | Kind::Star | Kind::Not => {
                self.take();
                let level = if kind == Kind::Not { Level::Not } else { Level::Prefix };
                ExpressionKind::Prefix(kind, self.nested(level)?)
            }
            Kind::OpenParen => {
                self.take();
                let inner = self.nested(Level::Or)?;
                let closer = self.expect(Kind::CloseParen, "`)`")?;
                self.expressions[inner.0 as usize].range = range.cover(closer);
                return Ok(inner);
            }
            _ => return Err(self.expected("a value").into()),
        };
        Ok(self.add(range, operand))
    }

    /// named = NAME "{" binary,* "}" | NAME ("(" binary ")")*
    pub(super) fn named(&mut self) -> Parsed<ExpressionId> {
        let name = self.name("a variable")?;
        if self.eat(Kind::OpenBrace) {
            let start = self.previous.end();
            let arguments = match self.peek() {
                Kind::CloseBrace => Vec::new(),
                _ => self.list(|this| this.nested(Level::Or))?,
            };
            let end = self.expect(Kind::CloseBrace, "`,` or `}`")?.start();
            let call = Box::new((arguments, TextRange::new(start, end)));
            return Ok(self.add(name, ExpressionKind::Call(name, call)));
        }
        let mut indices = Vec::new();
        while self.eat(Kind::OpenParen) {
            if self.peek() != Kind::CloseParen {
                indices.push(self.nested(Level::Or)?);
                if self.peek() != Kind::Comma {
                    self.expect(Kind::CloseParen, "`)`")?;
                    continue;
                }
            }
            let message = "parentheses hold one index, as in a(i)(j); a call has braces: f{x, y}";
            return Err(syntax_error(self.nth(0).range, message).into());
        }
        Ok(self.add(name, ExpressionKind::Place(name, indices.into())))
    }

    /// Adds the expression that goes from `start` to the last token taken.
    fn add(&mut self, start: TextRange, kind: ExpressionKind) -> ExpressionId {
        self.expressions.push(Expression { kind, range: start.cover(self.previous) });
        ExpressionId(self.expressions.len() as u32 - 1)
    }
}

fn number(range: TextRange, text: &str) -> Parsed<ExpressionKind> {
    let digits = &text[range];
    let problem = if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        match digits.parse() {
            Ok(integer) => return Ok(ExpressionKind::Integer(integer)),
            Err(_) => format!("this number is too large: an int goes up to {}", i64::MAX),
        }
    } else {
        match digits.parse::<f64>() {
            Ok(real) if real.is_finite() => return Ok(ExpressionKind::Real(real)),
            Ok(_) => "this number is too large: a rea goes up to about 1.8e308".to_owned(),
            Err(_) => format!("`{digits}` is not a number, and a name cannot start with a digit"),
        }
    };
    Err(syntax_error(range, problem).into())
}

fn character(range: TextRange, text: &str) -> Parsed<ExpressionKind> {
    unquoted(&text[range]).parse().map(ExpressionKind::Character).map_err(|_| {
        let message = "single quotes hold exactly one character; a string has double quotes";
        syntax_error(range, message).into()
    })
}

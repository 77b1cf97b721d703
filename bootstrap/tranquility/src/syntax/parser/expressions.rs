//! Expressions, by precedence climbing.

use super::{Expected, Mark, Parser, Problem, SyntaxKind::*};
use crate::syntax::literal;
use std::mem;
use tranqkit_source::limits;
use tranqkit_source::stack::with_room;

/// What the parser knows about the expression around the cursor.
#[derive(Default)]
pub(super) struct Nesting {
    pub(super) parens: usize,
    /// The prefix operators that wait for their operand.
    prefixes: usize,
    /// Whether the expression starts its statement, so that `=` after it means `:`.
    is_address: bool,
}

/// The levels of binary operators, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Bitwise,
    Comparison,
    Sum,
    Product,
    Shift,
}

impl Parser<'_> {
    /// expr = prefixed { OPERATOR prefixed }
    pub(super) fn expr(&mut self) {
        self.expr_as(false);
    }

    /// The expression that a statement starts with.
    pub(super) fn address_expr(&mut self) {
        self.expr_as(true);
    }

    fn expr_as(&mut self, is_address: bool) {
        let outer = mem::replace(&mut self.nesting.is_address, is_address);
        self.chains_tighter_than(None);
        self.nesting.is_address = outer;
    }

    pub(super) fn at_expr(&self) -> bool {
        self.kind().is_literal()
            || matches!(self.kind(), Ident | LParen | Dot | Minus | Tilde | Bang | Dash)
    }

    fn chains_tighter_than(&mut self, floor: Option<Precedence>) {
        let mark = self.mark();
        self.prefixed();
        while let level @ Some(_) = self.operator_level()
            && level > floor
        {
            let mut operators = 0;
            while self.operator_level() == level {
                operators += 1;
                if operators > limits::MAX_CHAIN {
                    self.give_up(Problem::TooManyOperators);
                    break;
                }
                self.operator();
                self.chains_tighter_than(level);
            }
            self.finish(mark, ChainExpr);
        }
    }

    /// The level of the binary operator under the cursor, counting those of other languages.
    fn operator_level(&self) -> Option<Precedence> {
        Some(match self.kind() {
            _ if self.line.is_garbled => return None,
            Amp | Pipe | Caret => Precedence::Bitwise,
            EqEq | NotEq | Less | LessEq | Greater | GreaterEq => Precedence::Comparison,
            Minus if self.at_decrement() => return None,
            Plus | Minus | Dash => Precedence::Sum,
            Star | Slash | Percent => Precedence::Product,
            Shl | Shr => Precedence::Shift,
            Eq if !self.nesting.is_address => Precedence::Comparison,
            ForeignOperator | Ident => match self.word() {
                "&&" | "||" | "and" | "or" => Precedence::Bitwise,
                "×" | "÷" => Precedence::Product,
                _ if self.at(Ident) => return None,
                _ => Precedence::Comparison,
            },
            _ => return None,
        })
    }

    /// `5--3` is a subtraction; `i--` with nothing after it is a habit.
    fn at_decrement(&self) -> bool {
        self.nesting.is_address
            && self.nth(1) == Minus
            && matches!(self.nth(2), Newline | Eof | Semicolon | RBrace)
    }

    fn operator(&mut self) {
        match self.kind() {
            Eq => self.report_here(Problem::EqualsCompares),
            ForeignOperator | Ident => self.report_here(Problem::ForeignOperator),
            Dash => self.report_here(Problem::Dash),
            _ => {}
        }
        self.bump();
    }

    fn at_prefix_operator(&self) -> bool {
        match self.kind() {
            Dot | Minus | Tilde | Bang | Dash => true,
            Ident => self.word() == "not" && matches!(self.nth(1), Dot | Ident),
            _ => false,
        }
    }

    /// prefixed = { "." | "-" | "~" } operand
    fn prefixed(&mut self) {
        if !self.at_prefix_operator() {
            return self.operand();
        }
        let mark = self.mark();
        let outer = self.nesting.prefixes;
        while self.at_prefix_operator() {
            self.nesting.prefixes += 1;
            match self.kind() {
                _ if self.nesting.prefixes > limits::MAX_CHAIN => {
                    self.give_up(Problem::TooManyOperators)
                }
                Bang | Ident => self.report_here(Problem::ForeignNot),
                Dash => self.report_here(Problem::Dash),
                _ => {}
            }
            self.bump();
        }
        self.operand();
        self.nesting.prefixes = outer;
        self.finish(mark, PrefixExpr);
    }

    /// operand = literal | NAME [ arguments ] | "(" expr ")" [ arguments ]
    fn operand(&mut self) {
        let mark = self.mark();
        match self.kind() {
            Ident => {
                if !self.word().is_ascii() {
                    self.fail(Problem::NonAsciiName);
                }
                self.leaf(NameRef);
            }
            LParen => {
                self.parenthesized(Expected::ClosingParen, Self::expr);
                self.finish(mark, ParenExpr);
            }
            kind if kind.is_literal() => return self.literal(),
            kind if kind.is_keyword() && self.line.has_code => {
                return self.fail(Problem::KeywordAsName);
            }
            _ => return self.expected_in_expr(Expected::Value),
        }
        if self.at(LParen) {
            self.arguments();
            self.finish(mark, CallExpr);
        }
        if self.at(LBracket) {
            self.indexing(mark);
        }
    }

    fn literal(&mut self) {
        match self.kind() {
            Integer if literal::integer(self.word()).is_none() => {
                self.report_here(Problem::InvalidInteger)
            }
            Character if literal::character(self.word()).is_none() => {
                self.fail(Problem::InvalidCharacter)
            }
            CurlyString => self.fail(Problem::CurlyQuotes),
            UnclosedString => {
                self.allow_for_braces_in_string();
                self.fail(Problem::UnclosedString);
            }
            _ => {}
        }
        self.leaf(Literal);
    }

    /// arguments = "(" [ expr { "," expr } ] ")"
    fn arguments(&mut self) {
        let mark = self.mark();
        self.parenthesized(Expected::CommaOrClosingParen, |p| {
            if p.at(RParen) || p.at_line_end() {
                return;
            }
            p.expr();
            while p.eat(Comma) {
                p.expr();
            }
        });
        self.finish(mark, ArgList);
    }

    fn parenthesized(&mut self, closer: Expected, inside: impl FnOnce(&mut Self)) {
        self.check_depth(self.nesting.parens);
        self.bump();
        self.nesting.parens += 1;
        with_room(|| inside(self));
        if !self.eat(RParen) {
            self.expected_in_expr(closer);
        }
        self.nesting.parens -= 1;
    }

    /// Fails, and if the parentheses go on over the next lines, takes those lines in too.
    fn expected_in_expr(&mut self, expected: Expected) {
        if self.line.is_garbled {
            return;
        }
        let Some(lines) = self.continuation_lines() else { return self.expected(expected) };
        self.fail(Problem::SplitStatement);
        let mark = self.mark();
        for _ in 0..lines {
            self.bump();
            self.line.is_garbled = true;
            self.skip_until(|p| p.at(LBrace));
        }
        self.finish(mark, Error);
    }

    /// At the end of a line, how many more lines it takes to close the open parentheses.
    fn continuation_lines(&self) -> Option<usize> {
        const FARTHEST: usize = 300;
        if !self.at(Newline) || self.nesting.parens == 0 {
            return None;
        }
        let (mut open, mut lines) = (self.nesting.parens, 0);
        for token in self.ahead().take(FARTHEST) {
            match token.kind {
                Newline => lines += 1,
                LParen => open += 1,
                RParen if open == 1 => return Some(lines),
                RParen => open -= 1,
                kind if kind.is_keyword() || matches!(kind, Colon | LBrace | RBrace) => break,
                _ => {}
            }
        }
        None
    }

    /// `a[i]`, with any further `[j]`.
    fn indexing(&mut self, mark: Mark) {
        let bracket = self.range().start();
        let mut open = 0;
        self.skip_until(|p| {
            let is_over = (open == 0 && !p.at(LBracket)) || matches!(p.kind(), LBrace | RBrace);
            open += i32::from(p.at(LBracket)) - i32::from(p.at(RBracket));
            is_over
        });
        let is_target = self.nesting.is_address && matches!(self.kind(), Colon | Eq);
        self.report(Problem::Indexing { bracket, is_target }, self.since(mark));
        self.finish(mark, ForeignExpr);
    }
}

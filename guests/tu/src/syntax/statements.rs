//! The declaration or statement on one line, without its blocks.

use tranqkit_source::collect::{suggesting, too_deep};
use tranqkit_source::limits::MAX_NESTING;
use tranqkit_source::{Diagnostic, Edit, nearest};

use super::lexer::{KEYWORDS, Kind, Token};
use super::line::{LineParser, Parsed, syntax_error};
use super::{Declared, ExpressionKind, Name, StatementKind};
use crate::types::{LONGEST_STRING, Scalar, Type};

impl LineParser<'_> {
    /// All of the line.
    pub(super) fn statement(&mut self) -> Parsed<StatementKind> {
        let statement = match self.peek() {
            Kind::Name => self.starting_with_name()?,
            _ => self.imperative()?,
        };
        self.expect(Kind::End, "the end of the statement")?;
        Ok(statement)
    }

    fn imperative(&mut self) -> Parsed<StatementKind> {
        let Token { kind, range } = self.take();
        Ok(match kind {
            Kind::Noop => StatementKind::Noop,
            Kind::Stop => StatementKind::Stop(self.count("how many blocks to leave, from 1 up,")?),
            Kind::If => StatementKind::If(self.expression()?),
            Kind::Select => StatementKind::Select(self.expression()?),
            Kind::Option => StatementKind::Option(self.expression()?),
            Kind::Do => StatementKind::Do,
            Kind::Doif => StatementKind::Doif(self.expression()?),
            Kind::Dowhile => StatementKind::Dowhile(self.expression()?),
            Kind::Dofor => self.dofor()?,
            Kind::Printline if self.peek() == Kind::End => {
                StatementKind::Print { items: Vec::new(), ends_line: true }
            }
            Kind::Print | Kind::Printline => {
                let items = self.list(Self::expression)?;
                self.expect(Kind::End, "`,` or the end of the statement")?;
                StatementKind::Print { items, ends_line: kind == Kind::Printline }
            }
            Kind::Read => StatementKind::Read(self.list(Self::expression)?),
            Kind::Readline => StatementKind::Readline(self.list(Self::expression)?),
            Kind::Int | Kind::Rea | Kind::Cha => {
                let error = syntax_error(range, "a declaration starts with V, as in `:V int x`");
                return Err(error
                    .with_fix("Add the V", [Edit::insert(range.start(), "V ")])
                    .into());
            }
            _ => {
                let message = format!("a statement cannot start with `{}`", &self.text[range]);
                return Err(syntax_error(range, message).into());
            }
        })
    }

    /// "dofor" NAME "," expression "," expression "," expression
    fn dofor(&mut self) -> Parsed<StatementKind> {
        let counter = self.name("the counter's name")?;
        let mut part = |wanted: &str| {
            self.expect(Kind::Comma, wanted)?;
            self.expression()
        };
        let initial = part("`,` and the first value")?;
        let last = part("`,` and the last value")?;
        Ok(StatementKind::Dofor { counter, initial, last, step: part("`,` and the step")? })
    }

    /// A declaration, or: named "=" expression | named "->" expression | a call
    fn starting_with_name(&mut self) -> Parsed<StatementKind> {
        use Kind::*;
        let second = self.nth(1).kind;
        if !matches!(second, Equal | Arrow | OpenParen | OpenBrace) {
            match self.word() {
                "V" => return self.variables(),
                "F" => return self.function(),
                "P" => return self.prototype(),
                _ => {}
            }
        }
        let first = self.nth(0).range;
        let target = self.named()?;
        if let ExpressionKind::Call(..) = self.expressions[target.0 as usize].kind {
            Ok(StatementKind::Call(target))
        } else if self.eat(Equal) {
            Ok(StatementKind::Assign(target, self.expression()?))
        } else if self.eat(Arrow) {
            Ok(StatementKind::Point(target, self.expression()?))
        } else {
            Err(self.unknown_statement(first).into())
        }
    }

    fn unknown_statement(&self, first: Name) -> Diagnostic {
        let word = &self.text[first];
        let ours = match word {
            "while" => Some("doif"),
            "for" => Some("dofor"),
            "switch" => Some("select"),
            "case" => Some("option"),
            "break" | "return" => Some("stop"),
            "println" => Some("printline"),
            "v" | "var" => Some("V"),
            "f" | "fun" | "function" if self.peek() == Kind::Name => Some("F"),
            "p" if self.peek() == Kind::Name => Some("P"),
            "else" => return no_else(first),
            _ if word.len() > 2 => nearest(word, KEYWORDS.iter().copied()),
            _ => None,
        };
        match ours {
            Some(ours) => {
                let message = format!("`{word}` starts no statement; tu has `{ours}`");
                suggesting(syntax_error(first, message), ours)
            }
            None => self.expected("`=`, `->` or a call's `{`"),
        }
    }

    /// "V" "S"? type (NAME ("=" expression)?),+
    fn variables(&mut self) -> Parsed<StatementKind> {
        self.take();
        let is_static = self.word() == "S" && self.eat(Kind::Name);
        let of_type = self.any_type()?;
        let declared = self.list(|this| this.initialized(of_type.clone()))?;
        self.expect(Kind::End, "`,` or the end of the declaration")?;
        Ok(StatementKind::Variables { is_static, declared })
    }

    fn initialized(&mut self, of_type: Type) -> Parsed<Declared> {
        let name = self.name("the variable's name")?;
        let problem = match self.peek() {
            Kind::OpenParen => "an array's size follows its type, as in `:V int(10) a`",
            Kind::Equal | Kind::Arrow if of_type.is_pointer => {
                "a pointer starts out pointing nowhere; point it in a statement, as in `:p -> a`"
            }
            _ => {
                let initializer = self.eat(Kind::Equal).then(|| self.expression()).transpose()?;
                return Ok(Declared { name, of_type, initializer });
            }
        };
        Err(syntax_error(self.nth(0).range, problem).into())
    }

    /// "F" NAME (type? NAME),* ("," "returns" type NAME ("=" expression)?)?
    fn function(&mut self) -> Parsed<StatementKind> {
        self.take();
        let name = self.name("the function's name")?;
        let mut parameters: Vec<Declared> = Vec::new();
        while self.reaches_parameter(parameters.is_empty())? {
            let of_type = match parameters.last() {
                Some(last) if self.peek() == Kind::Name && self.nth(1).kind != Kind::Name => {
                    last.of_type.clone()
                }
                _ => self.single_type("a parameter")?,
            };
            let name = self.name("the parameter's name")?;
            parameters.push(Declared { name, of_type, initializer: None });
        }
        let result = self.result_type()?.map(|of_type| self.initialized(of_type)).transpose()?;
        Ok(StatementKind::Function { name, parameters, result: result.map(Box::new) })
    }

    /// "P" NAME type,* ("," "returns" type)?
    fn prototype(&mut self) -> Parsed<StatementKind> {
        self.take();
        let name = self.name("the function's name")?;
        let mut parameters = Vec::new();
        let unnamed = |this: &Self| match this.nth(0) {
            Token { kind: Kind::Name, range } => {
                Err(Box::new(syntax_error(range, "a prototype has only types, and no names")))
            }
            _ => Ok(()),
        };
        while self.reaches_parameter(parameters.is_empty())? {
            parameters.push(self.single_type("a parameter")?);
            unnamed(self)?;
        }
        let result = self.result_type()?.map(Box::new);
        unnamed(self)?;
        Ok(StatementKind::Prototype { name, parameters, result })
    }

    /// Moves to a header's next parameter, or else to its `returns` or its end.
    fn reaches_parameter(&mut self, is_first: bool) -> Parsed<bool> {
        match (self.peek(), self.nth(1).kind) {
            (Kind::End, _) => Ok(false),
            (Kind::Comma, Kind::Returns) => Ok(!self.eat(Kind::Comma)),
            (Kind::Returns, _) => {
                let error = syntax_error(self.nth(0).range, "a comma must stand before `returns`");
                Err(error.with_fix("Add it", [Edit::insert(self.previous.end(), ",")]).into())
            }
            (Kind::OpenParen | Kind::OpenBrace, _) if is_first => {
                let message = "parameters have no brackets round them: `:F add int x, int y [`";
                Err(syntax_error(self.nth(0).range, message).into())
            }
            _ if is_first => Ok(true),
            _ => self.expect(Kind::Comma, "`,` or the end of the parameters").map(|_| true),
        }
    }

    fn result_type(&mut self) -> Parsed<Option<Type>> {
        self.eat(Kind::Returns).then(|| self.single_type("a function's result")).transpose()
    }

    fn single_type(&mut self, what: &str) -> Parsed<Type> {
        let start = self.nth(0).range;
        let of_type = self.any_type()?;
        if of_type.is_array() {
            let message = format!("{what} cannot be an array");
            let error = Diagnostic::error("type", start.cover(self.previous), message);
            return Err(error.with_hint("declare the array outside the function").into());
        }
        Ok(of_type)
    }

    /// type = ("int" | "rea" | "cha") "ptr"? ("(" NUMBER ")")*
    fn any_type(&mut self) -> Parsed<Type> {
        let scalar = match self.peek() {
            Kind::Int => Scalar::Int,
            Kind::Rea => Scalar::Rea,
            Kind::Cha => Scalar::Cha,
            _ => return Err(self.expected("a type (int, rea or cha)").into()),
        };
        let start = self.take().range;
        let is_pointer = self.eat(Kind::Ptr);
        if is_pointer && self.eat(Kind::Ptr) {
            let message = "a pointer cannot point to another pointer";
            return Err(Diagnostic::error("type", self.previous, message).into());
        }
        let mut dimensions = Vec::new();
        while self.eat(Kind::OpenParen) {
            if dimensions.len() == MAX_NESTING {
                return Err(too_deep(self.previous).into());
            }
            dimensions.push(self.count("the array's size, a number from 1 up,")?);
            self.expect(Kind::CloseParen, "`)`")?;
        }
        let of_type = Type { scalar, is_pointer, dimensions: dimensions.into() };
        if of_type.string_room().is_some_and(|room| room > LONGEST_STRING) {
            let message = format!(
                "a string has at most {LONGEST_STRING} characters, so its array is at most cha({})",
                LONGEST_STRING + 1
            );
            return Err(Diagnostic::error("type", start.cover(self.previous), message).into());
        }
        Ok(of_type)
    }

    /// A positive integer literal. One too large for any use counts as the largest.
    fn count(&mut self, wanted: &str) -> Parsed<usize> {
        let digits = self.word().trim_start_matches('0');
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let wanted =
                if self.peek() == Kind::End { wanted } else { wanted.trim_end_matches(',') };
            return Err(self.expected(wanted).into());
        }
        self.take();
        Ok(digits.parse().unwrap_or(usize::MAX))
    }
}

pub(super) fn no_else(range: Name) -> Diagnostic {
    syntax_error(range, "tu has no `else`: the first block ends and the second starts with `][`")
}

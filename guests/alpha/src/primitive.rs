//! The primitives' names, and those primitives that just turn values into a value.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::integer::{quotient, remainder, work_on};
use crate::value::{Cell, GoOn, Value};

/// The longest string that `concat` makes, in bytes. Doubling one reaches any size in moments.
const MAX_STRING_BYTES: usize = 1 << 26;

/// A reserved word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Unary(Unary),
    Binary(Binary),
    Equal,
    If,
    Bind,
    Apply,
    Load,
    Pop,
    Exchange,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Not,
    First,
    Rest,
    Length,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    LessThan,
    And,
    Or,
    Prepend,
    Concat,
}

impl Primitive {
    pub fn from_name(name: &str) -> Option<Self> {
        Some(match name {
            "neg" => Primitive::Unary(Unary::Negate),
            "not" => Primitive::Unary(Unary::Not),
            "first" => Primitive::Unary(Unary::First),
            "rest" => Primitive::Unary(Unary::Rest),
            "length" => Primitive::Unary(Unary::Length),
            "add" => Primitive::Binary(Binary::Add),
            "sub" => Primitive::Binary(Binary::Subtract),
            "mul" => Primitive::Binary(Binary::Multiply),
            "div" => Primitive::Binary(Binary::Divide),
            "rem" => Primitive::Binary(Binary::Remainder),
            "lessThan" => Primitive::Binary(Binary::LessThan),
            "and" => Primitive::Binary(Binary::And),
            "or" => Primitive::Binary(Binary::Or),
            "prepend" => Primitive::Binary(Binary::Prepend),
            "concat" => Primitive::Binary(Binary::Concat),
            "equal" => Primitive::Equal,
            "if" => Primitive::If,
            "bind" => Primitive::Bind,
            "apply" => Primitive::Apply,
            "load" => Primitive::Load,
            "pop" => Primitive::Pop,
            "exc" => Primitive::Exchange,
            "quit" => Primitive::Quit,
            _ => return None,
        })
    }
}

impl Unary {
    /// `None` if it does not apply to such a value.
    pub fn apply(self, value: &Value) -> Option<Value> {
        Some(match (self, value) {
            (Unary::Negate, Value::Integer(integer)) => (-&**integer).into(),
            (Unary::Not, Value::Boolean(truth)) => Value::Boolean(!truth),
            (Unary::First, Value::List(Some(cell))) => cell.first.clone(),
            (Unary::Rest, Value::List(Some(cell))) => Value::List(cell.rest.clone()),
            (Unary::Length, Value::String(text)) => BigInt::from(text.chars().count()).into(),
            _ => return None,
        })
    }
}

impl Binary {
    /// `x y OP`, or `None` if it does not apply to such values or `go_on` has failed.
    pub fn apply(self, x: &Value, y: &Value, go_on: GoOn<'_>) -> Option<Value> {
        Some(match (self, x, y) {
            (Binary::And, Value::Boolean(x), Value::Boolean(y)) => Value::Boolean(x & y),
            (Binary::Or, Value::Boolean(x), Value::Boolean(y)) => Value::Boolean(x | y),
            (Binary::Prepend, Value::List(rest), first) => {
                Value::List(Some(Rc::new(Cell { first: first.clone(), rest: rest.clone() })))
            }
            (Binary::Concat, Value::String(x), Value::String(y))
                if x.len() + y.len() <= MAX_STRING_BYTES =>
            {
                Value::String(format!("{x}{y}").into())
            }
            (_, Value::Integer(x), Value::Integer(y)) => return self.on_integers(x, y, go_on),
            _ => return None,
        })
    }

    fn on_integers(self, x: &BigInt, y: &BigInt, go_on: GoOn<'_>) -> Option<Value> {
        Some(match self {
            Binary::Add => (x + y).into(),
            Binary::Subtract => (x - y).into(),
            Binary::Multiply => work_on([x, y], |[x, y]| x * y, go_on).ok()?.into(),
            Binary::Divide => work_on([x, y], quotient, go_on).ok()??.into(),
            Binary::Remainder => work_on([x, y], remainder, go_on).ok()??.into(),
            Binary::LessThan => Value::Boolean(x < y),
            Binary::And | Binary::Or | Binary::Prepend | Binary::Concat => return None,
        })
    }
}

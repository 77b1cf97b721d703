//! The types of expressions, and the operations that those choose.

use tranqkit_source::TextRange;
use tranqkit_source::outline::Role;
use tranqkit_source::stack::with_room;
use tranqkit_tvm::{BinaryOp, Builtin, Word};

use super::Checker;
use super::values::Typed;
use crate::program::{Value, ValueId};
use crate::syntax::{Expression, ExpressionId, ExpressionKind, Kind};
use crate::types::Scalar::{Cha, Int, Rea};

/// An operator on words, and on reals if it has a meaning for them. `=/` negates the latter.
fn operations(operator: Kind) -> (BinaryOp, Option<Builtin>) {
    match operator {
        Kind::Plus => (BinaryOp::Add, Some(Builtin::RealAdd)),
        Kind::Minus => (BinaryOp::Sub, Some(Builtin::RealSub)),
        Kind::Star => (BinaryOp::Mul, Some(Builtin::RealMul)),
        Kind::Slash => (BinaryOp::Div, Some(Builtin::RealDiv)),
        Kind::Percent => (BinaryOp::Mod, None),
        Kind::Equal => (BinaryOp::Eq, Some(Builtin::RealEq)),
        Kind::Unequal => (BinaryOp::Neq, Some(Builtin::RealEq)),
        Kind::Less => (BinaryOp::Lt, Some(Builtin::RealLt)),
        Kind::AtMost => (BinaryOp::Leq, Some(Builtin::RealLeq)),
        Kind::Greater => (BinaryOp::Gt, Some(Builtin::RealGt)),
        Kind::AtLeast => (BinaryOp::Geq, Some(Builtin::RealGeq)),
        _ => unreachable!("{operator:?} is no arithmetic and no comparison"),
    }
}

impl Checker<'_> {
    /// An expression that stands for a number or a character.
    pub(super) fn value(&mut self, id: ExpressionId) -> Option<Typed> {
        let Expression { ref kind, range } = *self.tree.expression(id);
        with_room(|| {
            match *kind {
            ExpressionKind::Integer(integer) => Some(Typed(self.constant(integer), Int)),
            ExpressionKind::Real(real) => Some(Typed(self.constant(real.to_bits() as Word), Rea)),
            ExpressionKind::Character(code) => Some(Typed(self.constant(code as Word), Cha)),
            ExpressionKind::Text(_) => self.mismatch(
                range,
                "a string can only be printed or put in a cha array; one character has single quotes",
            ),
            ExpressionKind::Place(..) => {
                let element = self.element(id, Role::Read)?;
                Some(self.contents(element))
            }
            ExpressionKind::Call(..) => {
                let (call, result) = self.call_for_result(id)?;
                let value = if result.is_pointer { self.through(call) } else { call };
                Some(Typed(value, result.scalar))
            }
            ExpressionKind::Prefix(Kind::Star, _) => self.mismatch(
                range,
                "a leading `*` is only for printing a string; a pointer is read without it",
            ),
            ExpressionKind::Prefix(Kind::Not, operand) => {
                let truth = self.condition(operand)?;
                Some(Typed(self.negation(truth), Int))
            }
            ExpressionKind::Prefix(_, operand) => {
                let operand = self.value(operand)?;
                Some(self.negative(operand))
            }
            ExpressionKind::Binary(operator, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.operation(operator, left?, right?, range)
            }
        }
        })
    }

    /// A word that is not 0 when the expression is true.
    pub(super) fn condition(&mut self, id: ExpressionId) -> Option<ValueId> {
        let value = self.value(id)?;
        Some(self.truth(value))
    }

    /// An expression that must not be a real, since it is `what`.
    pub(super) fn whole_number(&mut self, id: ExpressionId, what: &str) -> Option<ValueId> {
        match self.value(id)? {
            Typed(_, Rea) => self.mismatch(
                self.tree.expression(id).range,
                format!("{what} must be an int or a cha, and this is a rea"),
            ),
            Typed(value, _) => Some(value),
        }
    }

    fn negative(&mut self, Typed(value, scalar): Typed) -> Typed {
        if scalar == Rea {
            return Typed(self.with_constant(BinaryOp::Xor, value, Word::MIN), Rea);
        }
        let zero = self.constant(0);
        Typed(self.binary(BinaryOp::Sub, zero, value), scalar)
    }

    fn operation(&mut self, operator: Kind, x: Typed, y: Typed, range: TextRange) -> Option<Typed> {
        if let Kind::And | Kind::Or | Kind::Xor = operator {
            return Some(Typed(self.logic(operator, x, y), Int));
        }
        let (op, on_reals) = operations(operator);
        let compares = op.negated().is_some();
        if x.1 == Rea || y.1 == Rea {
            let Some(on_reals) = on_reals else {
                return self.mismatch(range, "`%` works on whole numbers, and not on a rea");
            };
            let operands = [self.converted(x, Rea), self.converted(y, Rea)];
            let value = self.builtin(on_reals, operands);
            let value = if op == BinaryOp::Neq { self.negation(value) } else { value };
            return Some(Typed(value, if compares { Int } else { Rea }));
        }
        let scalar = match (x.1, y.1, op) {
            _ if compares => Int,
            (Cha, Cha, _) => Cha,
            (Int, Int, _) | (.., BinaryOp::Mul | BinaryOp::Div) => Int,
            _ => Cha,
        };
        // The tvm's own division rounds down.
        let value = match op {
            BinaryOp::Div => self.builtin(Builtin::Quotient, [x.0, y.0]),
            _ => self.binary(op, x.0, y.0),
        };
        Some(Typed(value, scalar))
    }

    fn logic(&mut self, operator: Kind, x: Typed, y: Typed) -> ValueId {
        let right = self.zero_or_one(y);
        if operator == Kind::Xor {
            let left = self.zero_or_one(x);
            return self.binary(BinaryOp::Neq, left, right);
        }
        let left = self.truth(x);
        self.add(if operator == Kind::And {
            Value::And(left, right)
        } else {
            Value::Or(left, right)
        })
    }
}

//! Builds values, and works out those that are constant.

use tranqkit_source::TextRange;
use tranqkit_source::collect::past_limit;
use tranqkit_tvm::{BinaryOp, Builtin, Word};

use super::Checker;
use crate::program::{Action, Statement, Value, ValueId, VariableId};
use crate::types::Scalar;

/// More than the largest source makes of plain arithmetic. Many more would take gigabytes, only to
/// prove too long for a tape.
const MOST_VALUES: usize = 20_000_000;

/// A value and its type.
#[derive(Clone, Copy)]
pub(super) struct Typed(pub ValueId, pub Scalar);

impl Checker<'_> {
    pub(super) fn add(&mut self, value: Value) -> ValueId {
        if self.program.values.len() == MOST_VALUES {
            let message = format!("the program is too long: the limit is {MOST_VALUES} operations");
            let here = TextRange::empty(self.lines.line_start(self.line));
            self.diagnostics.add(past_limit(here, message));
        }
        self.program.values.push(value);
        self.program.values.len() as ValueId - 1
    }

    pub(super) fn constant(&mut self, word: Word) -> ValueId {
        self.add(Value::Const(word))
    }

    pub(super) fn address_of(&mut self, variable: VariableId) -> ValueId {
        self.add(Value::Address(variable, Box::default()))
    }

    pub(super) fn assignment(&mut self, variable: VariableId, value: ValueId) -> Statement {
        let address = self.address_of(variable);
        self.here(Action::Store(address, value))
    }

    pub(super) fn builtin<const N: usize>(
        &mut self,
        which: Builtin,
        pushed: [ValueId; N],
    ) -> ValueId {
        self.add(Value::Builtin(which, Box::new(pushed)))
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: ValueId, right: ValueId) -> ValueId {
        let constants = self.program.constant(left).zip(self.program.constant(right));
        let folded = constants.and_then(|(x, y)| op.apply(x, y));
        self.add(folded.map_or(Value::Binary(op, left, right), Value::Const))
    }

    pub(super) fn with_constant(&mut self, op: BinaryOp, left: ValueId, right: Word) -> ValueId {
        let right = self.constant(right);
        self.binary(op, left, right)
    }

    /// The value as one of another type. An `int` and a `cha` are the same word.
    pub(super) fn converted(&mut self, Typed(value, from): Typed, to: Scalar) -> ValueId {
        match (from == Scalar::Rea, to == Scalar::Rea, self.program.constant(value)) {
            (false, true, Some(integer)) => self.constant((integer as f64).to_bits() as Word),
            (false, true, None) => self.builtin(Builtin::ToReal, [value]),
            (true, false, _) => self.builtin(Builtin::ToInteger, [value]),
            _ => value,
        }
    }

    /// A word that is 0 exactly when the value is. A real has two zeros.
    pub(super) fn truth(&mut self, Typed(value, scalar): Typed) -> ValueId {
        if scalar != Scalar::Rea {
            return value;
        }
        let zero = self.constant(0);
        let is_zero = self.builtin(Builtin::RealEq, [value, zero]);
        self.negation(is_zero)
    }

    /// 1 if the word is 0, else 0.
    pub(super) fn negation(&mut self, value: ValueId) -> ValueId {
        if let Value::Binary(op, left, right) = *self.program.value(value)
            && let Some(opposite) = op.negated()
        {
            return self.binary(opposite, left, right);
        }
        self.with_constant(BinaryOp::Eq, value, 0)
    }

    /// 0 if the value is zero, else 1.
    pub(super) fn zero_or_one(&mut self, typed: Typed) -> ValueId {
        use Builtin::{RealEq, RealGeq, RealGt, RealLeq, RealLt};
        let value = self.truth(typed);
        match self.program.value(value) {
            Value::Binary(op, ..) if op.negated().is_some() => value,
            Value::And(..) | Value::Or(..) => value,
            Value::Builtin(RealEq | RealLt | RealLeq | RealGt | RealGeq, _) => value,
            _ => self.with_constant(BinaryOp::Neq, value, 0),
        }
    }
}

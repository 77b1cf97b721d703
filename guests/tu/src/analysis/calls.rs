//! Calls of functions.

use tranqkit_source::outline::Role;
use tranqkit_source::stack::with_room;

use super::Checker;
use super::names::Space;
use crate::program::{Meaning, Signature, Value, ValueId};
use crate::syntax::{ExpressionId, ExpressionKind};
use crate::types::Type;

impl Checker<'_> {
    /// A call, and the type of its result if it has one.
    pub(super) fn call(&mut self, id: ExpressionId) -> Option<(ValueId, Option<Type>)> {
        let ExpressionKind::Call(name, ref braces) = self.tree.expression(id).kind else {
            unreachable!("the expression is a call")
        };
        let arguments = &braces.0;
        let function = match self.resolve([Space::Function; 2], name, Role::Read) {
            Some(Meaning::Function(function)) if !self.disputed.contains(&function) => function,
            _ => return self.unmatched(arguments),
        };
        let Signature { parameters, result } = self.program.function(function).signature.clone();
        if arguments.len() != parameters.len() {
            let (word, wanted, given) = (&self.text[name], parameters.len(), arguments.len());
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("{word} takes {wanted} argument{plural}, and is given {given}");
            return self.mismatch(name, message).or(self.unmatched(arguments));
        }
        let passed = arguments.iter().zip(&*parameters);
        let passed: Vec<_> = passed.map(|(&id, wanted)| self.argument(id, wanted)).collect();
        let call = Value::Call(function, passed.into_iter().collect::<Option<_>>()?);
        Some((self.add(call), result))
    }

    /// A call whose result is used.
    pub(super) fn call_for_result(&mut self, id: ExpressionId) -> Option<(ValueId, Type)> {
        match self.call(id)? {
            (call, Some(result)) => Some((call, result)),
            (_, None) => self.mismatch(
                self.tree.expression(id).range,
                "this function has no `returns`, so its call gives no value",
            ),
        }
    }

    fn argument(&mut self, id: ExpressionId, wanted: &Type) -> Option<ValueId> {
        if wanted.is_pointer {
            let referent = with_room(|| self.referent(id))?;
            return self.pointing_at(referent, wanted.scalar);
        }
        let value = self.value(id)?;
        Some(self.converted(value, wanted.scalar))
    }

    /// Looks for the mistakes that arguments have of their own, when their call is not sound.
    fn unmatched<T>(&mut self, arguments: &[ExpressionId]) -> Option<T> {
        for &argument in arguments {
            self.value(argument);
        }
        None
    }
}

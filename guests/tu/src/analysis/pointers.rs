//! Giving a pointer its target, with `->` or in a call.

use tranqkit_source::outline::Role;
use tranqkit_source::{Diagnostic, TextRange};

use super::Checker;
use super::places::Place;
use super::values::Typed;
use crate::program::{Action, MAIN, ValueId, VariableId, VariableKind};
use crate::syntax::{Expression, ExpressionId, ExpressionKind};
use crate::types::{Scalar, Type};

/// What can give a pointer its target.
pub(super) enum Referent {
    Place(Place),
    /// The call of a function that returns a pointer.
    Result(Typed, TextRange),
}

impl Checker<'_> {
    /// `pointer -> target`
    pub(super) fn point(&mut self, pointer: ExpressionId, target: ExpressionId) -> Option<Action> {
        let (pointer, target) = (self.element(pointer, Role::Write), self.referent(target));
        let (pointer, target) = (pointer?, target?);
        if !pointer.of_type.is_pointer {
            let message = "only a pointer can stand before `->`; one is declared with ptr";
            return self.mismatch(pointer.range, message);
        }
        if let Referent::Place(place) = &target {
            if place.of_type.is_pointer {
                return self.mismatch(place.range, "a pointer cannot point to another pointer");
            }
            self.warn_if_outlived(pointer.variable, place);
        }
        let address = self.pointing_at(target, pointer.scalar())?;
        Some(Action::Store(self.address(pointer), address))
    }

    fn warn_if_outlived(&mut self, pointer: VariableId, place: &Place) {
        let (pointer, target) =
            (self.program.variable(pointer), self.program.variable(place.variable));
        // A function's first mention comes after that of each function around it.
        let lasts_longer = pointer.is_static
            || pointer.site.owner < target.site.owner
            || (pointer.site.owner == target.site.owner && pointer.kind == VariableKind::Result);
        if lasts_longer && !target.is_static && target.site.owner != MAIN {
            let message = "this variable ends when its function returns, and the pointer lives on";
            let warning = Diagnostic::warning("dangling-pointer", place.range, message);
            self.diagnostics.add(warning.with_hint("make the variable static, with `V S`"));
        }
    }

    /// An expression that a pointer is to be made from.
    pub(super) fn referent(&mut self, id: ExpressionId) -> Option<Referent> {
        let Expression { ref kind, range } = *self.tree.expression(id);
        if let ExpressionKind::Place(..) = kind {
            return self.element(id, Role::Read).map(Referent::Place);
        }
        if let ExpressionKind::Call(..) = kind
            && let (call, result @ Type { is_pointer: true, .. }) = self.call_for_result(id)?
        {
            return Some(Referent::Result(Typed(call, result.scalar), range));
        }
        self.mismatch(range, "a pointer needs a variable or an array's element to point at")
    }

    /// The word that a pointer to `wanted` holds when it points at `referent`, or where that does.
    pub(super) fn pointing_at(&mut self, referent: Referent, wanted: Scalar) -> Option<ValueId> {
        let (range, found) = match &referent {
            Referent::Place(place) => (place.range, place.scalar()),
            Referent::Result(call, range) => (*range, call.1),
        };
        if found != wanted {
            let message = format!("the pointer is for type {wanted}, and this has type {found}");
            return self.mismatch(range, message);
        }
        Some(match referent {
            Referent::Result(call, _) => call.0,
            Referent::Place(pointer) if pointer.of_type.is_pointer => self.word(pointer),
            Referent::Place(place) => {
                self.program.variables[place.variable as usize].is_pointed_at = true;
                self.address(place)
            }
        })
    }
}

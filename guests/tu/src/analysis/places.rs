//! Variables, elements, strings and pointers: reading them, and storing into them.

use tranqkit_source::outline::Role;
use tranqkit_source::{Diagnostic, TextRange};
use tranqkit_tvm::{Builtin, Word};

use super::Checker;
use super::names::Space;
use super::values::Typed;
use crate::program::{Action, Meaning, Value, ValueId, VariableId};
use crate::syntax::{Expression, ExpressionId, ExpressionKind, Kind, unquoted};
use crate::types::{Scalar, Type};

/// A variable, with as many of its indices as were given.
pub(super) struct Place {
    pub variable: VariableId,
    indices: Box<[ValueId]>,
    pub of_type: Type,
    pub range: TextRange,
}

impl Place {
    pub fn scalar(&self) -> Scalar {
        self.of_type.scalar
    }

    /// How many characters it holds, if it is one string.
    fn room(&self) -> Option<usize> {
        self.of_type
            .string_room()
            .filter(|_| self.indices.len() + 1 == self.of_type.dimensions.len())
    }
}

impl Checker<'_> {
    /// The place that an expression names. Without indices, the name is looked for in `first`.
    fn place(&mut self, id: ExpressionId, first: Space, role: Role) -> Option<Place> {
        let Expression { ref kind, range } = *self.tree.expression(id);
        let ExpressionKind::Place(name, ref indices) = *kind else {
            return self.mismatch(range, "a variable must stand here");
        };
        let spaces = match first {
            Space::Variable if indices.is_empty() => [Space::Variable, Space::Array],
            _ => [Space::Array, Space::Variable],
        };
        let meaning = self.resolve(spaces, name, role);
        let checked: Vec<_> = indices.iter().map(|&i| self.whole_number(i, "an index")).collect();
        let Meaning::Variable(variable) = meaning? else { return None };
        let known = &mut self.program.variables[variable as usize];
        known.is_shared |= known.site.owner != self.function;
        known.is_assigned |= role == Role::Write;
        let of_type = known.of_type.clone();
        for ((&index, value), &size) in indices.iter().zip(&checked).zip(&*of_type.dimensions) {
            let constant = value.and_then(|value| self.program.constant(value));
            if let Some(outside) = constant.filter(|index| !(0..size as Word).contains(index)) {
                let message = format!("index {outside} will fail: these go from 0 to {}", size - 1);
                let range = self.tree.expression(index).range;
                self.diagnostics.add(Diagnostic::warning("bad-index", range, message));
            }
        }
        Some(Place {
            variable,
            indices: checked.into_iter().collect::<Option<_>>()?,
            of_type,
            range,
        })
    }

    /// A place that holds one word.
    pub(super) fn element(&mut self, id: ExpressionId, role: Role) -> Option<Place> {
        let place = self.place(id, Space::Variable, role)?;
        self.fully_indexed(place)
    }

    fn fully_indexed(&mut self, place: Place) -> Option<Place> {
        let (wanted, of_type) = (place.of_type.dimensions.len(), &place.of_type);
        if place.indices.len() == wanted {
            return Some(place);
        }
        let name = &self.text[self.program.variable(place.variable).site.name];
        let message = match wanted {
            0 => format!("{name} is not an array, so it takes no index"),
            _ if place.room().is_some() => {
                format!("{name} is a string: print it with `*`, read it with readline, or index it")
            }
            1 => format!("{name} is an array, {of_type}, so it takes one index, as in {name}(0)"),
            _ => format!("{name} is an array, {of_type}, so it takes {wanted} indices"),
        };
        self.mismatch(place.range, message)
    }

    pub(super) fn address(&mut self, place: Place) -> ValueId {
        self.add(Value::Address(place.variable, place.indices))
    }

    /// The word in an element, which for a pointer is an address.
    pub(super) fn word(&mut self, element: Place) -> ValueId {
        if element.indices.is_empty() {
            return self.add(Value::Variable(element.variable));
        }
        let address = self.address(element);
        self.add(Value::Fetch(address))
    }

    fn target(&mut self, pointer: ValueId) -> ValueId {
        if !matches!(self.program.value(pointer), Value::Variable(_)) {
            self.reserve(|function| &mut function.scratch);
        }
        self.add(Value::Target(pointer))
    }

    /// What the variable that `pointer` points at holds.
    pub(super) fn through(&mut self, pointer: ValueId) -> ValueId {
        let target = self.target(pointer);
        self.add(Value::Fetch(target))
    }

    /// What an element stands for in an expression.
    pub(super) fn contents(&mut self, element: Place) -> Typed {
        let Type { scalar, is_pointer, .. } = element.of_type;
        let word = self.word(element);
        Typed(if is_pointer { self.through(word) } else { word }, scalar)
    }

    /// Stores into an element, or into what it points at.
    pub(super) fn store(&mut self, element: Place, value: Typed) -> Action {
        let value = self.converted(value, element.scalar());
        if !element.of_type.is_pointer {
            return Action::Store(self.address(element), value);
        }
        let pointer = self.word(element);
        Action::Store(self.target(pointer), value)
    }

    /// `target = value`
    pub(super) fn assign(&mut self, target: ExpressionId, value: ExpressionId) -> Option<Action> {
        let is_text = matches!(self.tree.expression(value).kind, ExpressionKind::Text(_));
        match self.place(target, if is_text { Space::Array } else { Space::Variable }, Role::Write)
        {
            Some(place) => self.put(place, value),
            None if is_text => None,
            None => self.value(value).and(None),
        }
    }

    pub(super) fn initialize(
        &mut self,
        variable: VariableId,
        value: ExpressionId,
    ) -> Option<Action> {
        let declared = self.program.variable(variable);
        let (of_type, range) = (declared.of_type.clone(), declared.site.name);
        let place = Place { variable, indices: Box::default(), of_type, range };
        if place.of_type.is_array() && place.room().is_none() {
            return self
                .mismatch(range, "an array starts as zeros; only a string has an initializer");
        }
        self.put(place, value)
    }

    fn put(&mut self, place: Place, value: ExpressionId) -> Option<Action> {
        let Expression { ref kind, range } = *self.tree.expression(value);
        match (place.room(), kind) {
            (Some(room), &ExpressionKind::Text(token)) => {
                let length = unquoted(&self.text[token]).chars().count();
                if length > room {
                    let message = format!(
                        "this string has {length} characters, and there is room for {room}"
                    );
                    return self.mismatch(range, message);
                }
                let addresses = [self.address(place), self.add(Value::Text(token))];
                Some(Action::Evaluate(self.builtin(Builtin::CopyText, addresses)))
            }
            (Some(_), _) => self
                .mismatch(range, "a whole cha array can only be given a string in double quotes"),
            (None, _) => {
                let (element, value) = (self.fully_indexed(place), self.value(value));
                Some(self.store(element?, value?))
            }
        }
    }

    /// Calls `builtin` with the address and the room of a string variable, which may have a `*`.
    pub(super) fn with_string(
        &mut self,
        builtin: Builtin,
        id: ExpressionId,
        role: Role,
    ) -> Option<ValueId> {
        let id = match self.tree.expression(id).kind {
            ExpressionKind::Prefix(Kind::Star, string) => string,
            _ => id,
        };
        let place = self.place(id, Space::Array, role)?;
        let Some(room) = place.room() else {
            let what = if builtin == Builtin::ReadText { "readline" } else { "`*`" };
            let message = format!("{what} needs a string: a cha array without its last index");
            return self.mismatch(place.range, message);
        };
        let arguments = [self.address(place), self.constant(room as Word)];
        Some(self.builtin(builtin, arguments))
    }
}

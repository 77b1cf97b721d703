//! Environments: each holds bindings, and lies in front of the one that its closure captured.

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::value::{Garbage, Name, Value};

#[derive(Default)]
pub struct Environment {
    bindings: RefCell<FxHashMap<Name, Value>>,
    behind: Option<Rc<Environment>>,
}

impl Environment {
    pub fn in_front_of(behind: Rc<Environment>) -> Rc<Self> {
        Rc::new(Environment { bindings: RefCell::default(), behind: Some(behind) })
    }

    /// What `name` is bound to in this environment alone.
    pub fn local(&self, name: &str) -> Option<Value> {
        self.bindings.borrow().get(name).cloned()
    }

    /// Its first binding in the environments behind this one.
    pub fn outer(&self, name: &str) -> Option<Value> {
        std::iter::successors(self.behind.as_deref(), |environment| environment.behind.as_deref())
            .find_map(|environment| environment.local(name))
    }

    /// Binds `name`, or returns false if it is bound here already.
    pub fn bind(&self, name: Name, value: Value) -> bool {
        let mut bindings = self.bindings.borrow_mut();
        let Entry::Vacant(place) = bindings.entry(name) else { return false };
        place.insert(value);
        true
    }

    /// Ends a call. A closure that is bound in the environment it captured would keep that alive
    /// for ever, so the bindings go if nothing else refers to it.
    pub fn leave(self: Rc<Self>) {
        let is_own =
            |value: &&Value| matches!(value, Value::Closure(_, it) if Rc::ptr_eq(it, &self));
        let others = Rc::strong_count(&self) - 1;
        if others > 0 && others == self.bindings.borrow().values().filter(is_own).count() {
            self.bindings.take();
        }
    }

    pub fn empty_into(&mut self, garbage: &mut Garbage) {
        self.bindings.get_mut().drain().for_each(|(_, value)| garbage.add(value));
        if let Some(behind) = self.behind.take() {
            garbage.add_environment(behind);
        }
    }
}

impl Drop for Environment {
    fn drop(&mut self) {
        let mut garbage = Garbage::default();
        self.empty_into(&mut garbage);
        garbage.release();
    }
}

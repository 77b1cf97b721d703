//! Infers from use what each variable holds, and what is done with it.
//!
//! The language has one type, so this is a guess by data flow, blind to the order of statements.
//! `context` finds where each expression's value goes, `usage` sums a function up as flows between
//! [`Slot`]s, and `solver` carries [`Holds`] forwards and [`Uses`] backwards along them.

mod context;
mod sets;
mod solver;
mod usage;

pub(super) use context::{Context, Goal, contexts, is_about_addresses};
pub(crate) use sets::Holds;
pub(super) use sets::{Link, Uses};
pub(super) use solver::Inference;
pub(super) use usage::{Origin, PieceUsage, origin};

use crate::analysis::Symbol;
use rustc_hash::FxHashMap;

/// A variable, as one function sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Variable {
    /// By frame offset.
    Local(u32),
    /// By address.
    Global(u32),
}

impl Variable {
    pub fn of(symbol: Symbol) -> Option<Self> {
        match symbol {
            Symbol::Local(offset) => Some(Variable::Local(offset)),
            Symbol::Global(address) => Some(Variable::Global(address)),
            Symbol::Function(_) | Symbol::Builtin(_) => None,
        }
    }
}

/// Where values come from and go to, as one function sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Slot {
    /// `.x`
    Value(Variable),
    /// `x`
    Address(Variable),
    /// A parameter of a function that is called.
    Parameter { function: u32, position: u32 },
    /// What a function that is called returns.
    Result(u32),
    /// What this function returns.
    OwnResult,
    /// All the words that are reached through a computed address.
    Memory,
}

/// What is known of a [`Slot`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct State {
    pub holds: Holds,
    pub uses: Uses,
}

/// What is known of a variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Profile {
    pub value: State,
    /// What is done with its name.
    pub address: Uses,
}

impl Profile {
    /// Whether anything may store into it.
    pub fn is_set(self) -> bool {
        self.address.intersects(Uses::ASSIGNED | Uses::PASSED_IN | Uses::EXPOSED)
    }

    /// Whether its address stands for the words that it points to: the mark of a missing dot.
    pub fn is_mistaken_for_its_value(self) -> bool {
        self.address.intersects(Uses::WORDS)
            && self.points_to_words()
            && !self.address.contains(Uses::STARTS_ARRAY)
    }

    /// Whether its value is the address of a string or a block.
    pub fn points_to_words(self) -> bool {
        self.value.holds.intersects(Holds::STRING | Holds::BLOCK)
            || self.value.uses.intersects(Uses::WORDS)
    }
}

/// The state of each slot that one function has to do with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Known {
    /// The value and then the address of each variable of the frame.
    frame: Vec<State>,
    others: FxHashMap<Slot, State>,
}

impl Known {
    pub fn state(&self, slot: Slot) -> State {
        match slot {
            Slot::Value(Variable::Local(offset)) => self.frame[2 * offset as usize - 2],
            Slot::Address(Variable::Local(offset)) => self.frame[2 * offset as usize - 1],
            _ => self.others.get(&slot).copied().unwrap_or_default(),
        }
    }

    pub fn profile(&self, variable: Variable) -> Profile {
        let address = self.state(Slot::Address(variable)).uses;
        Profile { value: self.state(Slot::Value(variable)), address }
    }
}

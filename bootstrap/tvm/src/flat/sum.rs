//! A value on the stack that has not been computed yet.

use super::{Address, Operand, Place};
use crate::Word;

/// `first + second + constant`. Addresses have this form, so keeping it lets a fetch or a store
/// do the additions itself.
///
/// There is a `second` only after a `first`, and neither is an [`Operand::Const`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Sum {
    pub first: Option<Operand>,
    pub second: Option<Operand>,
    pub constant: Word,
}

impl Sum {
    pub fn constant(constant: Word) -> Sum {
        Sum { first: None, second: None, constant }
    }

    pub fn of(term: Operand) -> Sum {
        Sum { first: Some(term), ..Sum::constant(0) }
    }

    pub fn held_in(place: Place) -> Sum {
        Sum::of(Operand::Place(place))
    }

    pub fn terms(self) -> impl Iterator<Item = Operand> {
        self.first.into_iter().chain(self.second)
    }

    /// The values of this sum and another, if both are known.
    pub fn constants_with(self, other: Sum) -> Option<(Word, Word)> {
        (self.first.is_none() && other.first.is_none()).then_some((self.constant, other.constant))
    }

    pub fn reads(self, place: Place) -> bool {
        self.terms().any(|term| term == Operand::Place(place))
    }

    /// Whether a store or a call could change its value.
    pub fn reads_variable(self) -> bool {
        self.terms()
            .any(|term| matches!(term, Operand::Place(Place::Frame(1..) | Place::Global(_))))
    }

    /// The same sum, reading `to` instead of `from`.
    pub fn renamed(self, from: Place, to: Place) -> Sum {
        let rename = |term| if term == Operand::Place(from) { Operand::Place(to) } else { term };
        Sum { first: self.first.map(rename), second: self.second.map(rename), ..self }
    }

    /// The sum as one operand, if it needs no addition.
    pub fn as_operand(self) -> Option<Operand> {
        match (self.first, self.second, self.constant) {
            (None, _, constant) => Some(Operand::Const(constant)),
            (Some(Operand::FrameAddress(offset)), None, constant) => {
                Some(Operand::FrameAddress(offset.wrapping_add(constant)))
            }
            (Some(term), None, 0) => Some(term),
            _ => None,
        }
    }

    /// The sum as an address, if its constant is small enough.
    pub fn as_address(self) -> Option<Address> {
        Some(match self.as_operand() {
            Some(base) => Address { base, index: None, offset: 0 },
            None => Address {
                base: self.first?,
                index: self.second,
                offset: self.constant.try_into().ok()?,
            },
        })
    }
}

//! Comparisons of reals, all in one form so that they need few instructions.

use crate::Word;
use crate::runtime::extension::{Operator, real};

/// The set of outcomes for which a comparison holds. Two reals may also be unordered, so the
/// opposite of `<` is not `>=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcomes(u8);

// The lowest bit stands for unordered.
const GREATER: u8 = 1 << 1;
const LESS: u8 = 1 << 2;
const EQUAL: u8 = 1 << 3;

impl Outcomes {
    /// Those of an operator, if it is a comparison.
    pub fn of(operator: Operator) -> Option<Outcomes> {
        Some(Outcomes(match operator {
            Operator::RealEq => EQUAL,
            Operator::RealLt => LESS,
            Operator::RealLeq => LESS | EQUAL,
            Operator::RealGt => GREATER,
            Operator::RealGeq => GREATER | EQUAL,
            _ => return None,
        }))
    }

    pub fn negated(self) -> Outcomes {
        Outcomes(!self.0)
    }

    #[inline(always)]
    pub fn hold(self, x: Word, y: Word) -> bool {
        let outcome = u8::from(real(x) >= real(y)) + 2 * u8::from(real(x) <= real(y));
        self.0 >> outcome & 1 != 0
    }
}

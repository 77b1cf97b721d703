//! The operators of our extension to the machine. A real is a double, held in a word by its bits.
//!
//! A tape calls them as built-ins, and flat code has them as instructions.

use tranqkit_host::{Fault, Stop};

use super::{Runtime, division_by_zero};
use crate::{Builtin, Word};

/// An operator of the extension. The [`Builtin`] of the same name says what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Operator {
    RealAdd,
    RealSub,
    RealMul,
    RealDiv,
    RealEq,
    RealLt,
    RealLeq,
    RealGt,
    RealGeq,
    ToReal,
    ToInteger,
    Quotient,
    Index,
}

use Operator::*;

impl Operator {
    /// The operator that a built-in stands for, if it is one.
    pub fn of(builtin: Builtin) -> Option<Operator> {
        Some(match builtin {
            Builtin::RealAdd => RealAdd,
            Builtin::RealSub => RealSub,
            Builtin::RealMul => RealMul,
            Builtin::RealDiv => RealDiv,
            Builtin::RealEq => RealEq,
            Builtin::RealLt => RealLt,
            Builtin::RealLeq => RealLeq,
            Builtin::RealGt => RealGt,
            Builtin::RealGeq => RealGeq,
            Builtin::ToReal => ToReal,
            Builtin::ToInteger => ToInteger,
            Builtin::Quotient => Quotient,
            Builtin::Index => Index,
            _ => return None,
        })
    }

    /// Whether it takes `x` alone.
    pub const fn is_unary(self) -> bool {
        matches!(self, ToReal | ToInteger)
    }

    /// `x OP y`, or `None` for [`Operator::fault`].
    #[inline(always)]
    pub fn apply(self, x: Word, y: Word) -> Option<Word> {
        let word = |real: f64| real.to_bits() as Word;
        Some(match self {
            RealAdd => word(real(x) + real(y)),
            RealSub => word(real(x) - real(y)),
            RealMul => word(real(x) * real(y)),
            RealDiv if real(y) == 0.0 => return None,
            RealDiv => word(real(x) / real(y)),
            RealEq => (real(x) == real(y)).into(),
            RealLt => (real(x) < real(y)).into(),
            RealLeq => (real(x) <= real(y)).into(),
            RealGt => (real(x) > real(y)).into(),
            RealGeq => (real(x) >= real(y)).into(),
            ToReal => word(x as f64),
            ToInteger => real(x) as Word,
            Quotient if y == 0 => return None,
            Quotient => x.wrapping_div(y),
            Index if (0..y).contains(&x) => x,
            Index => return None,
        })
    }

    /// Why `x OP y` has no value.
    #[cold]
    pub fn fault(self, x: Word, y: Word) -> Fault {
        if self == Index { bad_index(x, y) } else { division_by_zero() }
    }
}

/// The real that a word holds.
#[inline(always)]
pub fn real(word: Word) -> f64 {
    f64::from_bits(word as u64)
}

/// The fault of [`Builtin::Index`].
#[cold]
pub fn bad_index(index: Word, length: Word) -> Fault {
    let last = length.wrapping_sub(1);
    Fault::new(format!("index {index} is outside the array, which goes from 0 to {last}"))
}

impl Runtime<'_> {
    pub(super) fn call_extension(
        &mut self,
        builtin: Builtin,
        arguments: &[Word],
    ) -> Result<Word, Stop> {
        let Some(operator) = Operator::of(builtin) else { return self.call_tu(builtin, arguments) };
        let [y, x] = [0, usize::from(!operator.is_unary())]
            .map(|position| arguments.get(position).copied().unwrap_or(0));
        operator.apply(x, y).ok_or_else(|| operator.fault(x, y).into())
    }
}

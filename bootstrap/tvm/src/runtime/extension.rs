//! The operators of our extension to the machine. A real is a double, held in a word by its bits.

use tranqkit_host::{Fault, Stop};

use super::{Runtime, division_by_zero};
use crate::{Builtin, Word};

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
        let count = builtin.parameters().len();
        let y = arguments.first().copied().unwrap_or(0);
        let x = arguments.get(count.saturating_sub(1)).copied().unwrap_or(0);
        let (real_x, real_y) = (f64::from_bits(x as u64), f64::from_bits(y as u64));
        let word = |real: f64| real.to_bits() as Word;
        Ok(match builtin {
            Builtin::RealAdd => word(real_x + real_y),
            Builtin::RealSub => word(real_x - real_y),
            Builtin::RealMul => word(real_x * real_y),
            Builtin::RealDiv if real_y == 0.0 => return Err(division_by_zero().into()),
            Builtin::RealDiv => word(real_x / real_y),
            Builtin::RealEq => (real_x == real_y).into(),
            Builtin::RealLt => (real_x < real_y).into(),
            Builtin::RealLeq => (real_x <= real_y).into(),
            Builtin::RealGt => (real_x > real_y).into(),
            Builtin::RealGeq => (real_x >= real_y).into(),
            Builtin::ToReal => word(x as f64),
            Builtin::ToInteger => real_x as Word,
            Builtin::Quotient if y == 0 => return Err(division_by_zero().into()),
            Builtin::Quotient => x.wrapping_div(y),
            Builtin::Index if (0..y).contains(&x) => x,
            Builtin::Index => return Err(bad_index(x, y).into()),
            _ => return self.call_tu(builtin, arguments),
        })
    }
}

//! What is known of a value wherever it is used. Checks that cannot fail are left out.

use std::ops::RangeInclusive;

use tranqkit_tvm::{BinaryOp, Word};

/// The value lies from `low` to `high`, perhaps counted from the unit's origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub from_origin: bool,
    pub low: Word,
    pub high: Word,
}

impl Bounds {
    pub const ANY: Bounds = Bounds::between(Word::MIN, Word::MAX);

    pub const fn between(low: Word, high: Word) -> Bounds {
        Bounds { from_origin: false, low, high }
    }

    pub fn constant(self) -> Option<Word> {
        (!self.from_origin && self.low == self.high).then_some(self.low)
    }

    /// The same, without regard to the origin.
    pub fn absolute(self) -> Bounds {
        if self.from_origin { Bounds::ANY } else { self }
    }

    pub fn is_within(self, range: RangeInclusive<Word>) -> bool {
        range.contains(&self.absolute().low) && range.contains(&self.absolute().high)
    }

    pub fn may_be(self, word: Word) -> bool {
        (self.absolute().low..=self.absolute().high).contains(&word)
    }

    pub fn is_natural(self) -> bool {
        self.absolute().low >= 0
    }

    /// The bounds of `x OP y`, if that does not fault.
    pub fn of(op: BinaryOp, x: Bounds, y: Bounds) -> Bounds {
        Self::without_wrapping(op, x, y).unwrap_or(Bounds::ANY)
    }

    fn without_wrapping(op: BinaryOp, x: Bounds, y: Bounds) -> Option<Bounds> {
        use BinaryOp::*;
        if op == Add && !(x.from_origin && y.from_origin) {
            let (low, high) = (x.low.checked_add(y.low)?, x.high.checked_add(y.high)?);
            return Some(Bounds { from_origin: x.from_origin || y.from_origin, low, high });
        }
        let (x, y) = (x.absolute(), y.absolute());
        let (low, high) = match op {
            Sub => (x.low.checked_sub(y.high)?, x.high.checked_sub(y.low)?),
            Mul if x.low >= 0 && y.low >= 0 => {
                (x.low.checked_mul(y.low)?, x.high.checked_mul(y.high)?)
            }
            Div if y.low > 0 => (x.low.min(0), x.high.max(0)),
            Mod if y.low > 0 => (x.low.clamp(1 - y.high, 0), x.high.clamp(0, y.high - 1)),
            And => (0, [x, y].iter().filter(|z| z.low >= 0).map(|z| z.high).min()?),
            Rshift => (op.apply(x.low, y.constant()?)?, op.apply(x.high, y.constant()?)?),
            Eq | Neq | Lt | Leq | Gt | Geq => (0, 1),
            _ => return None,
        };
        Some(Bounds::between(low, high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_result_lies_within_its_bounds() {
        let words = [Word::MIN, -(1 << 40), -8, -1, 0, 1, 2, 7, 64, 1 << 40, Word::MAX];
        let mut samples = Vec::new();
        for (first, &low) in words.iter().enumerate() {
            for (last, &high) in words.iter().enumerate().skip(first) {
                samples
                    .extend(words[first..=last].iter().map(|&x| (x, Bounds::between(low, high))));
            }
        }
        for op in BinaryOp::ALL {
            for (&(x, left), &(y, right)) in
                samples.iter().flat_map(|x| samples.iter().map(move |y| (x, y)))
            {
                let bounds = Bounds::of(op, left, right);
                let holds = op.apply(x, y).is_none_or(|result| bounds.may_be(result));
                assert!(holds, "{x} {op:?} {y} is outside {bounds:?}");
            }
        }
    }
}

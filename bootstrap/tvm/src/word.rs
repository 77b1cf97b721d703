//! The machine's word and its arithmetic, which every engine shares.

/// The only kind of value: 64 bits, two's complement, wrapping.
pub type Word = i64;

/// An operator of two words. Its discriminant is its opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum BinaryOp {
    /// `+`
    Add = 10,
    /// `-`
    Sub = 11,
    /// `*`
    Mul = 12,
    /// `/`, which rounds down.
    Div = 13,
    /// `%`, whose result has the sign of the dividend.
    Mod = 14,
    /// `&`
    And = 16,
    /// `|`
    Or = 17,
    /// `^`
    Xor = 18,
    /// `==`
    Eq = 19,
    /// `!=`
    Neq = 20,
    /// `<`
    Lt = 21,
    /// `<=`
    Leq = 22,
    /// `>`
    Gt = 23,
    /// `>=`
    Geq = 24,
    /// `<<`, with the count taken modulo 64.
    Lshift = 26,
    /// `>>`, which keeps the sign, with the count taken modulo 64.
    Rshift = 27,
}

use BinaryOp::*;

impl BinaryOp {
    /// Every operator, in the order of the opcodes.
    pub const ALL: [BinaryOp; 16] =
        [Add, Sub, Mul, Div, Mod, And, Or, Xor, Eq, Neq, Lt, Leq, Gt, Geq, Lshift, Rshift];

    /// The number that stands for the operator on a tape.
    pub const fn opcode(self) -> u8 {
        self as u8
    }

    /// The operator that has this opcode.
    pub fn from_opcode(opcode: Word) -> Option<BinaryOp> {
        Self::ALL.into_iter().find(|op| Word::from(op.opcode()) == opcode)
    }

    /// The operator as a program spells it, such as `<=`.
    pub const fn symbol(self) -> &'static str {
        self.spellings().0
    }

    /// The name of the instruction, such as `LEQ`.
    pub const fn name(self) -> &'static str {
        self.spellings().1
    }

    const fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Add => ("+", "ADD"),
            Sub => ("-", "SUB"),
            Mul => ("*", "MUL"),
            Div => ("/", "DIV"),
            Mod => ("%", "MOD"),
            And => ("&", "AND"),
            Or => ("|", "OR"),
            Xor => ("^", "XOR"),
            Eq => ("==", "EQ"),
            Neq => ("!=", "NEQ"),
            Lt => ("<", "LT"),
            Leq => ("<=", "LEQ"),
            Gt => (">", "GT"),
            Geq => (">=", "GEQ"),
            Lshift => ("<<", "LSHIFT"),
            Rshift => (">>", "RSHIFT"),
        }
    }

    /// `x OP y`, or `None` for a division by zero.
    #[inline(always)]
    pub const fn apply(self, x: Word, y: Word) -> Option<Word> {
        Some(match self {
            Add => x.wrapping_add(y),
            Sub => x.wrapping_sub(y),
            Mul => x.wrapping_mul(y),
            // The usual case needs no care for signs.
            Div if x >= 0 && y > 0 => (x as u64 / y as u64) as Word,
            Mod if x >= 0 && y > 0 => (x as u64 % y as u64) as Word,
            Div | Mod if y == 0 => return None,
            Div => {
                let rounded_up = x.wrapping_rem(y) != 0 && (x ^ y) < 0;
                x.wrapping_div(y) - rounded_up as Word
            }
            Mod => x.wrapping_rem(y),
            And => x & y,
            Or => x | y,
            Xor => x ^ y,
            Eq => (x == y) as Word,
            Neq => (x != y) as Word,
            Lt => (x < y) as Word,
            Leq => (x <= y) as Word,
            Gt => (x > y) as Word,
            Geq => (x >= y) as Word,
            Lshift => x.wrapping_shl(y as u32),
            Rshift => x.wrapping_shr(y as u32),
        })
    }

    /// For a comparison, the one that holds exactly when it does not.
    pub const fn negated(self) -> Option<BinaryOp> {
        Some(match self {
            Eq => Neq,
            Neq => Eq,
            Lt => Geq,
            Leq => Gt,
            Gt => Leq,
            Geq => Lt,
            _ => return None,
        })
    }

    /// The operator that gives the same result with the operands exchanged, if there is one.
    pub const fn mirrored(self) -> Option<BinaryOp> {
        Some(match self {
            Add | Mul | And | Or | Xor | Eq | Neq => self,
            Lt => Gt,
            Leq => Geq,
            Gt => Lt,
            Geq => Leq,
            Sub | Div | Mod | Lshift | Rshift => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_rounds_down_and_the_remainder_follows_the_dividend() {
        for (x, y, quotient, remainder) in [
            (7, 2, 3, 1),
            (-7, 2, -4, -1),
            (7, -2, -4, 1),
            (-7, -2, 3, -1),
            (-6, 2, -3, 0),
            (Word::MIN, -1, Word::MIN, 0),
        ] {
            assert_eq!((Div.apply(x, y), Mod.apply(x, y)), (Some(quotient), Some(remainder)));
        }
        assert_eq!((Div.apply(1, 0), Mod.apply(1, 0)), (None, None));
    }

    #[test]
    fn shift_counts_wrap() {
        assert_eq!(Lshift.apply(1, 65), Some(2));
        assert_eq!(Rshift.apply(Word::MIN, -1), Some(-1));
    }
}

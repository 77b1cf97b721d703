//! The operations of N-code, with the numbers that Nut's own compiler gives them.

use crate::vocabulary::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    If,
    While,
    Do,
    New,
    Binary(Operator),
    Call,
    Get,
    Put,
    Lit,
    Ldx,
    Stx,
    Fun,
    Sys,
    Ld,
    St,
    Ldy,
    Sty,
    Str,
}

/// Each opcode, its number, and its name in a listing.
const TABLE: [(Opcode, i32, &str); 27] = [
    (Opcode::If, 1, "if"),
    (Opcode::While, 2, "while"),
    (Opcode::Do, 3, "do"),
    (Opcode::New, 5, "new"),
    (Opcode::Binary(Operator::Add), 6, "+"),
    (Opcode::Binary(Operator::Sub), 7, "-"),
    (Opcode::Binary(Operator::Mul), 8, "*"),
    (Opcode::Binary(Operator::Div), 9, "/"),
    (Opcode::Binary(Operator::Eq), 10, "="),
    (Opcode::Binary(Operator::Lt), 11, "<"),
    (Opcode::Binary(Operator::Gt), 12, ">"),
    (Opcode::Call, 13, "call"),
    (Opcode::Get, 14, "get"),
    (Opcode::Put, 15, "put"),
    (Opcode::Lit, 16, "lit"),
    (Opcode::Ldx, 17, "ldx"),
    (Opcode::Stx, 18, "stx"),
    (Opcode::Fun, 19, "fun"),
    (Opcode::Sys, 20, "sys"),
    (Opcode::Ld, 25, "ld"),
    (Opcode::St, 26, "st"),
    (Opcode::Ldy, 27, "ldy"),
    (Opcode::Sty, 28, "sty"),
    (Opcode::Str, 32, "str"),
    (Opcode::Binary(Operator::And), 33, "&"),
    (Opcode::Binary(Operator::Shr), 34, ">>"),
    (Opcode::Binary(Operator::Shl), 35, "<<"),
];

impl Opcode {
    pub fn from_number(number: i32) -> Option<Self> {
        TABLE.iter().find(|row| row.1 == number).map(|row| row.0)
    }

    pub fn number(self) -> i32 {
        self.row().1
    }

    pub fn name(self) -> &'static str {
        self.row().2
    }

    fn row(self) -> &'static (Opcode, i32, &'static str) {
        TABLE.iter().find(|row| row.0 == self).expect("every opcode is in the table")
    }

    /// Whether it stands alone as an operand. Any other heads a list.
    pub fn is_leaf(self) -> bool {
        matches!(self, Opcode::Get | Opcode::Lit | Opcode::Ld | Opcode::Str)
    }

    /// Whether its argument is the number of a formal or local.
    pub fn names_local(self) -> bool {
        matches!(self, Opcode::Get | Opcode::Put | Opcode::Ldx | Opcode::Stx)
    }

    /// Whether its argument is an address in the data segment.
    pub fn names_data(self) -> bool {
        matches!(self, Opcode::Ld | Opcode::St | Opcode::Ldy | Opcode::Sty | Opcode::Str)
    }

    pub fn has_argument(self) -> bool {
        !matches!(self, Opcode::If | Opcode::While | Opcode::Do | Opcode::New | Opcode::Binary(_))
    }
}

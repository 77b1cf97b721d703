//! What Nut has built in: its reserved words, its operators and its system calls.

use std::ops::RangeInclusive;

use tranqkit_source::limits::MAX_CHAIN;

/// A word that no program can define.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reserved {
    Def,
    Let,
    Enum,
    If,
    While,
    Do,
    Set,
    Setv,
    Vec,
    New,
    Sys,
    Operator(Operator),
}

/// The reserved words that are made of letters.
pub const KEYWORDS: &[&str] =
    &["def", "let", "enum", "if", "while", "do", "set", "setv", "vec", "new", "sys"];

impl Reserved {
    /// The reserved word that is spelled `text`.
    pub fn from_text(text: &str) -> Option<Self> {
        Some(match text {
            "def" => Reserved::Def,
            "let" => Reserved::Let,
            "enum" => Reserved::Enum,
            "if" => Reserved::If,
            "while" => Reserved::While,
            "do" => Reserved::Do,
            "set" => Reserved::Set,
            "setv" => Reserved::Setv,
            "vec" => Reserved::Vec,
            "new" => Reserved::New,
            "sys" => Reserved::Sys,
            "+" => Reserved::Operator(Operator::Add),
            "-" => Reserved::Operator(Operator::Sub),
            "*" => Reserved::Operator(Operator::Mul),
            "/" => Reserved::Operator(Operator::Div),
            "=" => Reserved::Operator(Operator::Eq),
            "<" => Reserved::Operator(Operator::Lt),
            ">" => Reserved::Operator(Operator::Gt),
            "&" => Reserved::Operator(Operator::And),
            ">>" => Reserved::Operator(Operator::Shr),
            "<<" => Reserved::Operator(Operator::Shl),
            _ => return None,
        })
    }

    /// Whether it starts a definition and not an expression.
    pub fn defines(self) -> bool {
        matches!(self, Reserved::Def | Reserved::Let | Reserved::Enum)
    }

    /// How many elements may follow it in its list.
    pub fn operands(self) -> RangeInclusive<usize> {
        match self {
            Reserved::New => 1..=1,
            Reserved::Sys => 1..=2,
            Reserved::While | Reserved::Set | Reserved::Vec | Reserved::Operator(_) => 2..=2,
            Reserved::If => 2..=3,
            Reserved::Setv => 3..=3,
            Reserved::Def => 3..=4,
            Reserved::Do | Reserved::Let => 1..=MAX_CHAIN,
            Reserved::Enum => 2..=MAX_CHAIN,
        }
    }

    /// What follows it, for a hint.
    pub fn usage(self) -> &'static str {
        match self {
            Reserved::Def => "NAME (FORMALS) (LOCALS) BODY",
            Reserved::Let => "NAME ...",
            Reserved::Enum => "NUMBER NAME ...",
            Reserved::If => "TEST THEN ELSE",
            Reserved::While => "TEST BODY",
            Reserved::Do => "FIRST ... LAST",
            Reserved::Set => "VARIABLE VALUE",
            Reserved::Setv => "VARIABLE INDEX VALUE",
            Reserved::Vec => "VARIABLE INDEX",
            Reserved::New => "SIZE",
            Reserved::Sys => "NUMBER ...",
            Reserved::Operator(_) => "LEFT RIGHT",
        }
    }
}

/// An operator of two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Eq,
    Lt,
    Gt,
    And,
    Shr,
    Shl,
}

impl Operator {
    /// Its value, unless it divides by zero. Words wrap, and a shift counts modulo 32.
    #[inline]
    pub fn apply(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Operator::Add => left.wrapping_add(right),
            Operator::Sub => left.wrapping_sub(right),
            Operator::Mul => left.wrapping_mul(right),
            Operator::Div if right == 0 => return None,
            Operator::Div => left.wrapping_div(right),
            Operator::Eq => i32::from(left == right),
            Operator::Lt => i32::from(left < right),
            Operator::Gt => i32::from(left > right),
            Operator::And => left & right,
            Operator::Shr => left.wrapping_shr(right as u32),
            Operator::Shl => left.wrapping_shl(right as u32),
        })
    }
}

/// A system call. Its value is its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Service {
    PrintNumber = 1,
    PrintCharacter = 2,
    ReadCharacter = 3,
    HeapPointer = 9,
    Halt = 13,
    /// Ours: ends the run in a fault, whose message is the operand.
    Fault = 100,
}

impl Service {
    /// Every system call.
    pub const ALL: [Service; 6] = [
        Service::PrintNumber,
        Service::PrintCharacter,
        Service::ReadCharacter,
        Service::HeapPointer,
        Service::Halt,
        Service::Fault,
    ];

    /// The system call of this number.
    pub fn from_number(number: i32) -> Option<Self> {
        Self::ALL.into_iter().find(|&service| service as i32 == number)
    }

    /// How many operands follow its number.
    pub fn operands(self) -> usize {
        match self {
            Service::PrintNumber | Service::PrintCharacter | Service::Fault => 1,
            Service::ReadCharacter | Service::HeapPointer | Service::Halt => 0,
        }
    }

    /// What it does, for a hint.
    pub fn purpose(self) -> &'static str {
        match self {
            Service::PrintNumber => "prints a number",
            Service::PrintCharacter => "prints a character",
            Service::ReadCharacter => "reads a character",
            Service::HeapPointer => "gives the heap pointer",
            Service::Halt => "halts",
            Service::Fault => "faults with a message",
        }
    }
}

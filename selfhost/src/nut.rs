//! The programs written in Nut.

/// The Nut compiler.
pub const NUTC: &str = include_str!("../nutc.nut");

/// The evaluator of N-code.
pub const EVAL: &str = include_str!("../eval.nut");

//! The self-hosted programs, embedded as text so that an installed `tranqkit` needs no checkout.

/// The Tranquility compiler, in Tranquility.
pub const TRANQC: &str = include_str!("../tranqc.t");
/// The Tranquility virtual machine, in Tranquility.
pub const TVM: &str = include_str!("../tvm.t");

pub mod capstone;
pub mod nut;

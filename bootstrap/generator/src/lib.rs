//! Random programs, for tests that run one program in several ways and compare the results.
//!
//! A generator writes text and knows nothing of the compilers and engines that it is used on.
//! The same seed and configuration always give the same program.

pub mod nut;
pub mod tranquility;

//! The bootstrap checks.
//!
//! Each self-hosting language describes its tools as a [`Toolchain`]. Over that, [`Compiler`]
//! drives a compiler written in the language, [`Behaviour`] is what a run is judged by, and
//! [`bootstrap::verify`] goes through the stages and gives a [`report::Section`]. So does
//! [`capstone`], which grades a student's compiler.

mod behaviour;
pub mod bootstrap;
pub mod capstone;
mod compiler;
pub mod corpus;
mod engine;
pub mod nut;
pub mod report;
mod toolchain;
pub mod tranquility;

pub use behaviour::{Behaviour, Ending};
pub use compiler::{COMPILER_ENGINE, Compiler, Refusal};
pub use engine::Engine;
pub use toolchain::{Budget, Difference, LineError, Sample, Toolchain};

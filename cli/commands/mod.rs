//! A file for each command. What `run` and `build` do for one language is in `languages/`.

pub mod build;
pub mod capstone;
pub mod check;
pub mod fmt;
pub mod lsp;
pub mod tranqc;
pub mod verify;

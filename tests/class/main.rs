//! What holds alike in every language and command, as a class would find it.

mod help;
mod limits;
mod saved_files;
mod stored;
#[path = "../support/mod.rs"]
mod support;

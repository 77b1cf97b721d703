//! α, a teaching language of stacks, bindings and closures.
//!
//! A [`Reader`] turns text into expressions, a line at a time or all at once, and a [`Machine`]
//! evaluates them. No depth of list, closure or call uses the host's stack.

mod environment;
mod integer;
mod machine;
mod primitive;
mod reader;
mod value;

use tranqkit_source::{Diagnostic, File, Frontend};

pub use machine::{Ending, MAX_APPLY_DEPTH, MAX_LOAD_DEPTH, Machine, World};
pub use reader::{Code, Reader, Reading, read};

/// The front end.
pub struct Alpha;

impl Frontend for Alpha {
    fn diagnostics(&self, db: &dyn salsa::Database, file: File) -> Vec<Diagnostic> {
        read(file.text(db)).diagnostics
    }
}

//! tclang, Thomas Cort's assembly language for a small stack machine.
//!
//! `syntax` cuts each line into its fields, `assembler` resolves them into a [`Program`], `fuse`
//! joins its instructions, and `machine` runs them. `outline` describes the fields to the editor.

mod assembler;
mod fuse;
mod machine;
mod opcode;
mod outline;
mod syntax;

use tranqkit_source::{Diagnostic, File, Frontend, Outline};

pub use assembler::Program;
pub use machine::{Options, run};

/// The front end.
pub struct Tclang;

/// The assembled program, or its errors.
pub fn assemble(text: &str) -> Result<Program, Vec<Diagnostic>> {
    let (program, diagnostics) = assembler::assemble(text);
    diagnostics.into_result(program)
}

impl Frontend for Tclang {
    fn diagnostics(&self, db: &dyn salsa::Database, file: File) -> Vec<Diagnostic> {
        assembler::assemble(file.text(db)).1.into_sorted()
    }

    fn outline(&self, db: &dyn salsa::Database, file: File) -> Outline {
        outline::outline(file.text(db))
    }

    fn is_valid_name(&self, name: &str) -> bool {
        (1..=assembler::MAX_LABEL_LENGTH).contains(&name.chars().count())
            && !name.contains(|c: char| c == '#' || c.is_whitespace() || c.is_control())
    }
}

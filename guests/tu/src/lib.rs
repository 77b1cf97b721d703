//! tu, the block-structured language of Michael Davenport and Kelly Traw, compiled to the tvm.
//!
//! Text flows one way: `syntax` makes a tree, `analysis` checks it and lowers it to a `program`,
//! and `emit` turns that into a tape. `outline` describes the same passes to the editor.

mod analysis;
mod emit;
mod outline;
mod program;
mod syntax;
mod types;

use tranqkit_source::collect::{Diagnostics, past_limit};
use tranqkit_source::{Diagnostic, File, Frontend, LineIndex, Outline, TextRange};
use tranqkit_tvm::Tape;
use tranqkit_tvm::tape::MAX_INSTRUCTIONS;

use program::Program;

/// The front end.
pub struct Tu;

/// The program's tape, whose faults name `file_name`, or else its errors.
pub fn compile(text: &str, file_name: &str) -> Result<Tape, Vec<Diagnostic>> {
    let lines = LineIndex::new(text);
    let (program, diagnostics) = check(text, &lines);
    Ok(emit::emit(&diagnostics.into_result(program)?, text, &lines, file_name))
}

fn check(text: &str, lines: &LineIndex) -> (Program, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let tree = syntax::parse(text, &syntax::lex(text, lines), &mut diagnostics);
    let program = analysis::analyze(text, lines, &tree, &mut diagnostics);
    if !diagnostics.has_errors()
        && let Some(line) = emit::overflowing_line(&program, text, lines)
    {
        let message =
            format!("the program is too long: the limit is {MAX_INSTRUCTIONS} instructions");
        diagnostics.add(past_limit(TextRange::empty(lines.line_start(line)), message));
    }
    (program, diagnostics)
}

impl Frontend for Tu {
    fn diagnostics(&self, db: &dyn salsa::Database, file: File) -> Vec<Diagnostic> {
        let text = file.text(db);
        check(text, &LineIndex::new(text)).1.into_sorted()
    }

    fn outline(&self, db: &dyn salsa::Database, file: File) -> Outline {
        let (text, diagnostics) = (file.text(db), &mut Diagnostics::default());
        let lines = &LineIndex::new(text);
        let lexed = &syntax::lex(text, lines);
        let tree = &syntax::parse(text, lexed, diagnostics);
        let program = &analysis::analyze(text, lines, tree, diagnostics);
        outline::Passes { text, lines, lexed, tree, program }.outline()
    }

    fn is_valid_name(&self, name: &str) -> bool {
        syntax::is_name(name)
    }
}

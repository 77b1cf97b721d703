//! Repairs that declare a name which is used and does not exist.

use super::{PieceText, quoted};
use crate::analysis::{self, Expr, ExprId, LoweredFunction, NameError, Resolution, Role, UnaryOp};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;
use tranqkit_source::{Diagnostic, Edit, File, TextSize};

/// What the repairs need to know of the whole file. It is worked out when the first one is made.
pub(super) struct Surroundings<'db> {
    db: &'db dyn salsa::Database,
    file: File,
    found: OnceCell<Found<'db>>,
}

struct Found<'db> {
    /// The undeclared names that some function may store into.
    stored: FxHashSet<&'db str>,
    /// Where the first statement of `init` starts.
    program_start: Option<TextSize>,
}

impl<'db> Surroundings<'db> {
    pub fn new(db: &'db dyn salsa::Database, file: File) -> Self {
        Surroundings { db, file, found: OnceCell::new() }
    }

    fn found(&self) -> &Found<'db> {
        self.found.get_or_init(|| {
            let mut found = Found { stored: FxHashSet::default(), program_start: None };
            for (piece, start) in analysis::placed_pieces(self.db, self.file) {
                let functions = analysis::lower(self.db, piece).functions.iter();
                for (function, resolution) in functions.zip(analysis::resolve(self.db, piece)) {
                    found.stored.extend(stored_names(function, resolution));
                    if &*function.name == "init" {
                        found.program_start =
                            found.program_start.or(first_statement(function, start));
                    }
                }
            }
            found
        })
    }
}

/// The undeclared names that stand in `function` without a dot.
fn stored_names<'a>(
    function: &'a LoweredFunction,
    resolution: &Resolution,
) -> impl Iterator<Item = &'a str> {
    let body = &function.body;
    resolution.errors.iter().filter_map(|&(expr, error)| {
        let NameError::Unresolved(mention) = error else { return None };
        let fetch = Expr::Unary(UnaryOp::Fetch, expr);
        let is_fetched = body.exprs.get(expr.0 as usize + 1) == Some(&fetch);
        (body[mention].role == Role::Value && !is_fetched).then_some(&*body[mention].name)
    })
}

fn first_statement(function: &LoweredFunction, piece_start: TextSize) -> Option<TextSize> {
    function.body.block.first().map(|&first| function.map[first].start() + piece_start)
}

/// Offers a local and a global. One that nothing sets is also given a first value.
pub(super) fn variable(
    mut error: Diagnostic,
    name: &str,
    (function, resolution): (&LoweredFunction, &Resolution),
    source: &PieceText,
    surroundings: &Surroundings,
) -> Diagnostic {
    let line_above = |statement: TextSize, code: String| {
        let line = format!("{}{code}", source.indent(statement));
        source.insert_lines(source.line(statement).start(), &[&line])
    };
    let first_value = |statement| line_above(statement, format!("{name} : 0"));
    let Found { stored, program_start } = surroundings.found();
    let is_stored_here = stored_names(function, resolution).any(|stored| stored == name);
    let (shown, start) = (quoted(name), source.piece.start());

    if let Some(first) = first_statement(function, start) {
        let declaration =
            match function.map.locals.iter().rfind(|local| local.end() + start <= first) {
                Some(last) => Edit::insert(last.end() + start, format!(", {name}")),
                None => line_above(first, format!("var {name}")),
            };
        let edits = [declaration].into_iter().chain((!is_stored_here).then(|| first_value(first)));
        error = error.with_fix(format!("Declare `{shown}` in this function"), edits);
    }
    let declaration = source.insert_lines(source.globals_end, &[&format!("var {name}")]);
    let is_stored = stored.contains(name);
    let edits =
        [declaration].into_iter().chain(program_start.filter(|_| !is_stored).map(first_value));
    error = error.with_fix(format!("Declare `{shown}` as a global"), edits);
    // What one function sets and another reads must be a global.
    if let [.., local, global] = &mut error.fixes[..]
        && is_stored
        && !is_stored_here
    {
        std::mem::swap(local, global);
    }
    error
}

/// Adds an empty function at the end of the file, so that no other function's index changes.
pub(super) fn function(
    error: Diagnostic,
    name: &str,
    arguments: &[ExprId],
    source: &PieceText,
) -> Diagnostic {
    let parameters: Vec<String> =
        (1..=arguments.len()).map(|number| format!("arg{number}")).collect();
    let header = format!("fun {name}({}) {{", parameters.join(", "));
    let edit = source.insert_lines(TextSize::of(source.file), &["", &header, "}"]);
    error.with_fix(format!("Create the function `{}`", quoted(name)), [edit])
}

//! Errors about names and calls, with suggestions and repairs.

use super::{PieceText, quoted};
use crate::analysis::{
    self, Expr, ExprId, LoweredFunction, Mention, NameError, Role, Scope, Symbol,
};
use tranqkit_source::{Diagnostic, Edit, File, TextRange, TextSize, line_ending, nearest};
use tranqkit_tvm::Builtin;

/// The names that one function can see.
pub(super) struct Names<'a> {
    pub source: &'a PieceText<'a>,
    pub scope: &'a Scope,
    pub function: &'a LoweredFunction,
}

impl Names<'_> {
    /// Words an error at `expr`. The search for a repair is made only if `with_repair`.
    pub fn describe(&self, expr: ExprId, error: NameError, with_repair: bool) -> Diagnostic {
        let range = self.function.map[expr] + self.source.piece.start();
        match error {
            NameError::Unresolved(mention) => {
                let mention = &self.function.body[mention];
                let range = TextRange::at(range.start(), TextSize::of(&*mention.name));
                let message = format!(
                    "unresolved symbol {}",
                    tranqkit_source::characters::shortened(&mention.name, 200)
                );
                let error = Diagnostic::error("unresolved-symbol", range, message);
                if with_repair { self.explain(error, mention, expr) } else { error }
            }
            NameError::ArgumentCount { callee, given } => self.argument_count(range, callee, given),
        }
    }

    fn argument_count(&self, range: TextRange, callee: Symbol, given: usize) -> Diagnostic {
        let (signature, least, most) = match callee {
            Symbol::Builtin(builtin) => {
                (builtin.signature(), builtin.required_arguments(), builtin.parameters().len())
            }
            Symbol::Function(index) => {
                let function = &self.scope.functions[index as usize];
                let parameters = function.parameters.as_deref().unwrap_or_default();
                let shown = &parameters[..parameters.len().min(30)];
                (
                    format!("{}({})", function.name, shown.join(", ")),
                    parameters.len(),
                    parameters.len(),
                )
            }
            Symbol::Local(_) | Symbol::Global(_) => {
                unreachable!("a called name is never a variable")
            }
        };
        let takes = match most {
            0 => "none".into(),
            _ if least == most => most.to_string(),
            _ => format!("{least} or {most}"),
        };
        let signature = quoted(&signature);
        let message = format!(
            "wrong number of arguments: `{signature}` takes {takes}, but this call gives {given}"
        );
        Diagnostic::error("argument-count", range, message)
    }

    fn variables(&self) -> impl Iterator<Item = &str> {
        let body = &self.function.body;
        body.locals.iter().chain(&body.parameters).chain(&self.scope.globals).map(|name| &**name)
    }

    fn functions(&self) -> impl Iterator<Item = &str> {
        self.scope.functions.iter().map(|function| &*function.name).filter(|name| !name.is_empty())
    }

    fn explain(
        &self,
        error: Diagnostic,
        Mention { name, role }: &Mention,
        expr: ExprId,
    ) -> Diagnostic {
        let (range, name) = (error.range, &**name);
        let shown = quoted(name);
        if let Some((hint, replacement)) = foreign_name(name, *role) {
            let error = error.with_hint(hint);
            return match replacement {
                Some(ours) => {
                    error.with_fix(format!("Write `{ours}`"), [Edit::replace(range, ours)])
                }
                None => error,
            };
        }
        let change_to = |error: Diagnostic, near: &str| {
            error
                .with_hint(format!("did you mean `{near}`?"))
                .with_fix(format!("Change to `{near}`"), [Edit::replace(range, near)])
        };
        match role {
            Role::Value if Builtin::from_name(name).is_some() => {
                error.with_hint(format!("`{name}` is a built-in, which can only be called, as in `{name}(…)`"))
            }
            Role::Value => {
                let error = match nearest(name, self.variables().chain(self.functions())) {
                    Some(near) => change_to(error, near),
                    None => error.with_hint(format!("declare it with `var {shown}` at the top of the function")),
                };
                self.declare(error, name)
            }
            Role::Callee if self.variables().any(|variable| variable == name) => error.with_hint(format!(
                "`{shown}` is a variable: to call the function that it holds, write `(.{shown})(…)`"
            )),
            Role::Callee => {
                let builtins = Builtin::ALL.iter().map(|builtin| -> &str { builtin.name() });
                let error = match nearest(name, self.functions().chain(builtins)) {
                    Some(near) => change_to(error, near),
                    None => error.with_hint("no function or built-in has this name"),
                };
                self.create_function(error, name, expr)
            }
        }
    }

    fn declare(&self, error: Diagnostic, name: &str) -> Diagnostic {
        let (source, map) = (self.source, &self.function.map);
        let start = source.piece.start();
        let global = source.insert_lines(source.globals_end, &[&format!("var {name}")]);
        let first_statement =
            self.function.body.block.first().map(|&first| map[first].start() + start);
        let local = first_statement.map(|first| {
            let last_early = map.locals.iter().rfind(|local| local.end() + start <= first);
            match last_early {
                Some(last) => Edit::insert(last.end() + start, format!(", {name}")),
                None => source.insert_lines(
                    source.line(first).start(),
                    &[&format!("{}var {name}", source.indent(first))],
                ),
            }
        });
        let shown = quoted(name);
        error
            .with_fix(format!("Declare `{shown}` in this function"), local)
            .with_fix(format!("Declare `{shown}` as a global"), [global])
    }

    /// Adds an empty function at the end of the file, so that no other function's index changes.
    fn create_function(&self, error: Diagnostic, name: &str, call: ExprId) -> Diagnostic {
        let Expr::Call { arguments, .. } = &self.function.body[call] else { return error };
        let parameters: Vec<String> =
            (1..=arguments.len()).map(|number| format!("arg{number}")).collect();
        let header = format!("fun {name}({}) {{", parameters.join(", "));
        let edit = self.source.insert_lines(TextSize::of(self.source.file), &["", &header, "}"]);
        error.with_fix(format!("Create the function `{}`", quoted(name)), [edit])
    }
}

/// For a name that other languages have built in: a hint, and what to write in its place.
fn foreign_name(name: &str, role: Role) -> Option<(&'static str, Option<&'static str>)> {
    Some(match (role, name) {
        (Role::Value, "true" | "True") => ("Tranquility writes true as 1", Some("1")),
        (Role::Value, "false" | "False") => ("Tranquility writes false as 0", Some("0")),
        (Role::Value, "null" | "NULL" | "None") => {
            ("Tranquility has no such value: 0 is the usual choice", Some("0"))
        }
        (Role::Value, "break") => ("`until 1` leaves the innermost loop", Some("until 1")),
        (Role::Value, "continue") => {
            ("Tranquility has no `continue`: put the rest of the loop in an `if`", None)
        }
        (Role::Callee, "print" | "printf" | "println" | "puts") => {
            ("`sprint` prints a string, `iprint` a number, and `nl()` a newline", None)
        }
        (Role::Callee, "input" | "scanf") => ("`iread` reads a number, and `sread` a string", None),
        (Role::Callee, "malloc") => ("`alloc(n)` reserves `n` words", Some("alloc")),
        _ => return None,
    })
}

/// The error of a file that has no `init`.
pub(super) fn no_init(db: &dyn salsa::Database, file: File) -> Diagnostic {
    let text = file.text(db);
    let reason = if text.trim().is_empty() { "the file is empty, and " } else { "" };
    let message = format!("No init function found: {reason}a program starts at `fun init() {{`");
    let mut error = Diagnostic::error("no-init", TextRange::default(), message);
    for (piece, start) in analysis::placed_pieces(db, file) {
        for function in &analysis::lower(db, piece).functions {
            let name = &*function.name;
            if error.labels.is_empty() && (name == "main" || nearest(name, ["init"]).is_some()) {
                let range = function.map.name + start;
                error = error
                    .with_label(range, "should this be `init`?")
                    .with_fix(format!("Rename `{name}` to `init`"), [Edit::replace(range, "init")]);
            }
        }
    }
    let end = TextSize::of(text);
    let source = PieceText {
        file: text,
        piece: TextRange::up_to(end),
        newline: line_ending(text),
        globals_end: end,
    };
    let lines = ["", "fun init() {", "}"];
    error.with_fix(
        "Create `init`",
        [source.insert_lines(end, &lines[usize::from(text.is_empty())..])],
    )
}

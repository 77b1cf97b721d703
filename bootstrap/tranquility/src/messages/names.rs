//! Errors about names and calls, with suggestions and repairs.

use super::declaring::{self, Surroundings};
use super::{PieceText, quoted};
use crate::analysis::{
    self, Expr, ExprId, LoweredFunction, Mention, NameError, Resolution, Role, Scope, Symbol,
};
use tranqkit_source::{Diagnostic, Edit, File, TextRange, TextSize, nearest};
use tranqkit_tvm::Builtin;
use tranqkit_tvm::builtins::Kind;

/// The names that one function can see.
pub(super) struct Names<'a, 'db> {
    pub source: &'a PieceText<'a>,
    pub scope: &'a Scope,
    pub function: &'a LoweredFunction,
    pub resolution: &'a Resolution,
    pub surroundings: &'a Surroundings<'db>,
}

impl Names<'_, '_> {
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

    fn is_variable(&self, name: &str) -> bool {
        self.scope.global(name).is_some() || self.function.body.frame().any(|(it, _)| it == name)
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
            Role::Value if Builtin::from_name(name).is_some() => error.with_hint(format!(
                "`{name}` is a built-in, which can only be called, as in `{name}(…)`"
            )),
            Role::Value if self.is_handler(expr) => {
                let error = match nearest(name, self.functions()) {
                    Some(near) => change_to(error, near),
                    None => error.with_hint("no function has this name"),
                };
                declaring::function(error, name, &[], self.source)
            }
            Role::Value => {
                let is_variable = self.source.file[..range.start().into()].ends_with('.')
                    || self.source.rest_of_line(range.end()).trim_start().starts_with(':');
                let functions = self.functions().take_while(|_| !is_variable);
                let error = match nearest(name, self.variables().chain(functions)) {
                    Some(near) => change_to(error, near),
                    None => error.with_hint(format!(
                        "declare it with `var {shown}` at the top of the function"
                    )),
                };
                declaring::variable(
                    error,
                    name,
                    (self.function, self.resolution),
                    self.source,
                    self.surroundings,
                )
            }
            Role::Callee if self.is_variable(name) => error.with_hint(format!(
                "`{shown}` is a variable: to call the function that it holds, write `(.{shown})(…)`"
            )),
            Role::Callee => {
                let builtins = Builtin::ALL.iter().map(|builtin| -> &str { builtin.name() });
                let error = match nearest(name, self.functions().chain(builtins)) {
                    Some(near) => change_to(error, near),
                    None => error.with_hint("no function or built-in has this name"),
                };
                let Expr::Call { arguments, .. } = &self.function.body[expr] else { return error };
                declaring::function(error, name, arguments, self.source)
            }
        }
    }

    /// Whether `expr` is the argument of a built-in that takes a function there.
    fn is_handler(&self, expr: ExprId) -> bool {
        // A handler is a last argument, so its call comes right after it.
        let body = &self.function.body;
        let Some(Expr::Call { callee, arguments }) = body.exprs.get(expr.0 as usize + 1) else {
            return false;
        };
        let Some(Symbol::Builtin(builtin)) = self.resolution.symbol(*callee) else { return false };
        let mut passed = arguments.iter().zip(builtin.parameters());
        passed.any(|(&argument, parameter)| argument == expr && parameter.kind == Kind::Handler)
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
    let source = PieceText::new(text, TextRange::up_to(end));
    let lines = ["", "fun init() {", "}"];
    error.with_fix(
        "Create `init`",
        [source.insert_lines(end, &lines[usize::from(text.is_empty())..])],
    )
}

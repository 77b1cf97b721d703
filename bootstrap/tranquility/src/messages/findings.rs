//! Words and repairs for the warnings about a function's code.

use super::{PieceText, quoted};
use crate::analysis::{Expr, ExprId, LoweredFunction, Scope, SourceMap, Stmt, StmtId};
use crate::lints::{Finding, Holds};
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize};
use tranqkit_tvm::BinaryOp;

/// The function that findings are in.
pub(super) struct Findings<'a> {
    pub source: &'a PieceText<'a>,
    pub scope: &'a Scope,
    pub function: &'a LoweredFunction,
}

impl Findings<'_> {
    /// The text that a finding is about, in its piece.
    pub fn range(map: &SourceMap, finding: Finding) -> TextRange {
        match finding {
            Finding::MissingDot { name: expr, .. }
            | Finding::NeedlessDot { fetch: expr, .. }
            | Finding::HandlerCalled(expr)
            | Finding::HandlerHidden(expr)
            | Finding::NoEffect(expr) => map[expr],
            Finding::EndlessLoop { stmt, .. } => {
                TextRange::at(map[stmt].start(), TextSize::of("loop"))
            }
            Finding::Unreachable { first, last, .. } => map[first].cover(map[last]),
        }
    }

    /// Words a finding that is about `range`. It gets a hint and a repair only if `with_repair`.
    pub fn describe(&self, finding: Finding, range: TextRange, with_repair: bool) -> Diagnostic {
        let (code, message) = self.code_and_message(finding, range);
        let warning = Diagnostic::warning(code, range, message);
        if with_repair { self.explain(warning, finding) } else { warning }
    }

    fn place(&self, expr: ExprId) -> TextRange {
        self.function.map[expr] + self.source.piece.start()
    }

    /// The name that `expr` is, fetches or calls.
    fn name(&self, expr: ExprId) -> String {
        let body = &self.function.body;
        match body[expr] {
            Expr::Name(name) | Expr::Call { callee: name, .. } => quoted(&body[name].name),
            Expr::Unary(_, operand) => self.name(operand),
            _ => quoted(self.source.text(self.place(expr))),
        }
    }

    fn code_and_message(&self, finding: Finding, range: TextRange) -> (&'static str, String) {
        match finding {
            Finding::MissingDot { holds, .. } => {
                let (name, value) = (quoted(self.source.text(range)), what_it_holds(holds));
                (
                    "missing-dot",
                    format!(
                        "probably a missing dot: `{name}` is the variable's address, and `.{name}` is {value}"
                    ),
                )
            }
            Finding::NeedlessDot { fetch, is_argument } => {
                let name = self.name(fetch);
                let does = if is_argument { "the function stores" } else { "this stores" };
                (
                    "needless-dot",
                    format!(
                        "probably a needless dot: {does} at the address that `{name}` holds, but `{name}` never holds one"
                    ),
                )
            }
            Finding::HandlerCalled(call) => {
                let name = self.name(call);
                (
                    "handler-called",
                    format!(
                        "this calls `{name}` now and passes on its result: to have it called later, write just `{name}`"
                    ),
                )
            }
            Finding::HandlerHidden(name) => {
                let name = self.name(name);
                (
                    "handler-is-variable",
                    format!(
                        "a function is needed here, but `{name}` means the variable of that name"
                    ),
                )
            }
            Finding::EndlessLoop { stuck: None, .. } => (
                "endless-loop",
                "this loop has no way out: no `until` or `return` leaves it".into(),
            ),
            Finding::EndlessLoop { stuck: Some(name), .. } => {
                let name = self.name(name);
                (
                    "endless-loop",
                    format!(
                        "once it repeats, this loop has no way out: its `until` tests `{name}`, which nothing in it changes"
                    ),
                )
            }
            Finding::Unreachable { .. } => {
                ("unreachable-code", "this code is never reached".into())
            }
            Finding::NoEffect(_) => (
                "no-effect",
                "this statement has no effect: it works out a value and drops it".into(),
            ),
        }
    }

    fn explain(&self, warning: Diagnostic, finding: Finding) -> Diagnostic {
        let range = warning.range;
        match finding {
            Finding::MissingDot { name, .. } => warning
                .with_hint(format!("write `.{}` to fetch what is stored there", self.name(name)))
                .with_fix("Add the dot", [Edit::insert(range.start(), ".")]),
            Finding::NeedlessDot { fetch, is_argument } => {
                let name = self.name(fetch);
                let hint = if is_argument {
                    format!("to let the function set `{name}`, pass its address: `{name}`")
                } else {
                    format!("to set `{name}` itself, write `{name} : …`")
                };
                let dot = TextRange::at(range.start(), TextSize::of('.'));
                warning.with_hint(hint).with_fix("Remove the dot", [Edit::delete(dot)])
            }
            Finding::HandlerCalled(call) => self.name_the_handler(warning, call),
            Finding::HandlerHidden(_) => warning.with_hint(
                "a variable hides any function of its name, so give the two different names",
            ),
            Finding::EndlessLoop { stuck: None, .. } => {
                warning.with_hint("leave it with a line such as `until .i == 10`")
            }
            Finding::EndlessLoop { stuck: Some(name), .. } => {
                warning.with_label(self.place(name), "the same on every turn")
            }
            Finding::Unreachable { cause, .. } => self.show_cause(warning, cause),
            Finding::NoEffect(expr) => self.give_an_effect(warning, expr),
        }
    }

    fn name_the_handler(&self, warning: Diagnostic, call: ExprId) -> Diagnostic {
        let body = &self.function.body;
        let Expr::Call { callee, arguments } = &body[call] else { return warning };
        let name = &*body[*callee].name;
        let is_hidden = self.scope.global(name).is_some() || body.frame().any(|(it, _)| it == name);
        if !arguments.is_empty() || self.scope.function(name).is_none() || is_hidden {
            return warning
                .with_hint("put the call in a function of its own, and pass that one's name");
        }
        let edit = Edit::replace(warning.range, name);
        warning.with_fix("Remove the `()`", [edit])
    }

    fn show_cause(&self, warning: Diagnostic, cause: StmtId) -> Diagnostic {
        let label = match self.function.body[cause] {
            Stmt::Return(_) => "this leaves the function",
            Stmt::Until(_) => "this always leaves the loop",
            _ => "no branch of this goes on to the next statement",
        };
        warning.with_label(self.function.map[cause] + self.source.piece.start(), label)
    }

    fn give_an_effect(&self, warning: Diagnostic, expr: ExprId) -> Diagnostic {
        let body = &self.function.body;
        match &body[expr] {
            Expr::Chain { first, rest } if matches!(**rest, [(BinaryOp::Eq, _)]) => {
                let warning = warning.with_hint("`==` only compares; to store a value, write `:`");
                let gap = TextRange::new(self.place(*first).end(), self.place(rest[0].1).start());
                let (before, operator) = (&body[*first], self.source.text(gap).find("=="));
                let (Expr::Name(_), Some(at)) = (before, operator) else { return warning };
                let operator = TextRange::at(gap.start() + TextSize::new(at as u32), 2.into());
                warning.with_fix("Write `:`", [Edit::replace(operator, ":")])
            }
            Expr::Name(name) => {
                let name = &*body[*name].name;
                let function =
                    self.scope.function(name).map(|at| &self.scope.functions[at as usize]);
                let Some(function) = function else { return warning };
                let warning = warning.with_hint(format!("to call it, write `{}(…)`", quoted(name)));
                if !function.parameters.as_ref().is_some_and(Vec::is_empty) {
                    return warning;
                }
                let edit = Edit::insert(warning.range.end(), "()");
                warning.with_fix("Call the function", [edit])
            }
            Expr::String(_) => warning.with_hint("to print it, write `sprint(…)`"),
            _ => {
                warning.with_hint("to keep the value, store it, as in `i : .i + 1`, or `return` it")
            }
        }
    }
}

fn what_it_holds(holds: Holds) -> &'static str {
    match holds - Holds::ANYTHING - Holds::FROM_MEMORY {
        Holds::STRING => "the string that it holds",
        Holds::BLOCK => "the address of its block",
        Holds::IDENTIFIER => "the identifier that it holds",
        Holds::FUNCTION => "the function that it holds",
        _ => "its value",
    }
}

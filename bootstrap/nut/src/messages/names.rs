//! Errors and warnings about names and calls, with suggestions and repairs.

use tranqkit_source::characters::pasted;
use tranqkit_source::limits::MOST_CANDIDATES;
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize, nearest};

use super::forms::{USE_DO, naming_pasted};
use super::{describe_form, quoted};
use crate::analysis::{Item, Resolved, Scope};
use crate::problem::{Callee, Problem, ProblemKind};
use crate::vocabulary::{KEYWORDS, Reserved};

/// A piece, and the names that it can see.
pub struct Names<'a> {
    pub text: &'a str,
    pub scope: &'a Scope,
    pub resolved: &'a Resolved,
}

impl Names<'_> {
    /// Words any problem of the piece. The search for a repair is made only if `with_repair`.
    pub fn describe(&self, problem: &Problem, with_repair: bool) -> Diagnostic {
        let range = problem.range;
        let name = quoted(&self.text[range]);
        match problem.kind {
            ProblemKind::UnresolvedVariable | ProblemKind::UnresolvedFunction => {
                let message = format!("unresolved symbol {name}");
                let error = Diagnostic::error("unresolved-symbol", range, message);
                let error = naming_pasted(error, &self.text[range]);
                let is_called = problem.kind == ProblemKind::UnresolvedFunction;
                if with_repair { self.explain(error, is_called) } else { error }
            }
            ProblemKind::NotAVariable(id) => {
                let hint = match self.scope.item(id).is_function() {
                    true => format!("it is a function, which can only be called: `({name} ...)`"),
                    false => "it is a constant, from an `enum`".to_owned(),
                };
                Diagnostic::error("not-a-variable", range, format!("{name} is not a variable"))
                    .with_hint(hint)
            }
            ProblemKind::NotAFunction => {
                Diagnostic::error("not-a-function", range, format!("{name} is not a function"))
                    .with_hint("a value stands without parentheses, and an operator comes first")
            }
            ProblemKind::ArgumentCount { callee, given } => {
                self.argument_count(range, callee, given)
            }
            ProblemKind::UnusedLocal { is_set: true } => {
                let message = format!("the local {name} is set but never read");
                Diagnostic::warning("unused-local", range, message)
            }
            ProblemKind::UnusedLocal { is_set: false } => {
                let message = format!("the local {name} is never used");
                Diagnostic::warning("unused-local", range, message)
                    .with_fix(format!("Remove `{name}`"), [Edit::delete(self.with_gap(range))])
            }
            _ => describe_form(problem, self.text).expect("every other problem is one of form"),
        }
    }

    fn argument_count(&self, range: TextRange, callee: Callee, given: usize) -> Diagnostic {
        let mut name = quoted(&self.text[range]);
        let (takes, hint) = match callee {
            Callee::Reserved(word) => {
                let (least, most) = word.operands().into_inner();
                let takes = match most - least {
                    0 => least.to_string(),
                    1 => format!("{least} or {most}"),
                    _ => format!("at least {least}"),
                };
                let wants_do = matches!(word, Reserved::If | Reserved::While) && given > most;
                let usage = format!("write `({name} {})`", word.usage());
                (takes, if wants_do { format!("{usage}; {USE_DO}") } else { usage })
            }
            Callee::Service(service) => {
                name = format!("sys {}", service as i32);
                (service.operands().to_string(), format!("`{name}` {}", service.purpose()))
            }
            Callee::Function(id) => {
                let item = self.scope.item(id);
                let takes = item.formals().unwrap_or_default().len();
                (takes.to_string(), format!("it is defined as `{}`", quoted(&item.signature())))
            }
        };
        let message = format!(
            "wrong number of arguments: `{name}` takes {takes}, but this call gives {given}"
        );
        Diagnostic::error("argument-count", range, message).with_hint(hint)
    }

    fn explain(&self, error: Diagnostic, is_called: bool) -> Diagnostic {
        let (range, name) = (error.range, &self.text[error.range]);
        let plain = |c: char| pasted(c).map_or(c.to_string(), |pasted| pasted.plain.to_owned());
        let retyped: String = name.chars().map(plain).collect();
        let items = self.scope.items().iter().filter(|item| item.is_function() == is_called);
        let items = items.take(MOST_CANDIDATES).map(|Item { name, .. }| &**name);
        let near = match name {
            _ if retyped != name => Some(&*retyped),
            "==" if is_called => Some("="),
            "&&" if is_called => Some("and"),
            "||" if is_called => Some("or"),
            "%" | "mod" if is_called => {
                return error.with_hint("Nut has no remainder; write `(- a (* (/ a b) b))`");
            }
            _ if is_called => nearest(name, items.chain(KEYWORDS.iter().copied())),
            _ => nearest(name, self.variables_at(range).chain(items)),
        };
        match near {
            Some(near) => error
                .with_hint(format!("did you mean `{}`?", quoted(near)))
                .with_fix(format!("Change to `{}`", quoted(near)), [Edit::replace(range, near)]),
            None if is_called => error.with_hint("no function has this name"),
            None => error.with_hint(format!(
                "add it to the function's locals, or declare a global with `(let {})`",
                quoted(name)
            )),
        }
    }

    fn variables_at(&self, range: TextRange) -> impl Iterator<Item = &str> {
        let around = self.resolved.functions.iter().filter(move |f| f.whole.contains_range(range));
        around.flat_map(|function| &function.variables).map(|&name| &self.text[name])
    }

    /// A name in a list, with the space on one side of it.
    fn with_gap(&self, name: TextRange) -> TextRange {
        let space = TextSize::of(' ');
        if self.text[name.end().into()..].starts_with(' ') {
            TextRange::new(name.start(), name.end() + space)
        } else if self.text[..name.start().into()].ends_with(' ') {
            TextRange::new(name.start() - space, name.end())
        } else {
            name
        }
    }
}

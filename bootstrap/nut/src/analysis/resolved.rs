//! What a piece means: its functions, the meaning of each name in them, and its problems.

use tranqkit_source::outline::{Declaration, Role};
use tranqkit_source::{TextRange, TextSize};

use super::definitions::Definition;
use super::expressions::Resolver;
use super::{ItemId, Scope};
use crate::limits::{MAX_VARIABLES, MOST_KEPT};
use crate::problem::{Problem, ProblemKind};
use crate::program::Expr;
use crate::syntax::{Parse, Term};

#[derive(Debug, Default)]
pub struct Resolved {
    /// Where each of the piece's items is declared.
    pub declarations: Vec<Declaration>,
    /// Its functions and top-level expressions, in order.
    pub functions: Vec<Function>,
    /// Its problems, but for those of syntax.
    pub problems: Vec<Problem>,
}

/// A function, or an expression at the top level.
#[derive(Debug)]
pub struct Function {
    /// Its place in [`Resolved::declarations`], if it has a name.
    pub declaration: Option<usize>,
    pub whole: TextRange,
    pub arity: usize,
    /// The names of its formals and then of its locals.
    pub variables: Vec<TextRange>,
    /// Not yet linked: a global or a callee is an [`ItemId`], and a string a place in `strings`.
    pub body: Expr<TextSize>,
    pub strings: Vec<Vec<i32>>,
    /// Each name in the body that means something, in order.
    pub mentions: Vec<Mention>,
}

#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub range: TextRange,
    pub meaning: Meaning,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// A place in [`Function::variables`].
    Variable(u32),
    Item(ItemId),
}

impl Resolved {
    pub fn new(parse: &Parse, scope: &Scope) -> Self {
        let mut resolved = Resolved::default();
        for form in parse.root().elements() {
            let mut problems = match Definition::new(form) {
                Some(definition) => resolved.definition(form, definition, scope),
                None => resolved.expression(form, scope),
            };
            if !parse.garbled.has(form.range()) {
                resolved.problems.append(&mut problems);
            }
        }
        resolved
    }

    fn definition(&mut self, form: Term<'_>, parts: Definition<'_>, scope: &Scope) -> Vec<Problem> {
        let Definition { items, formals, locals, code, problems } = parts;
        let is_function = items.first().is_some_and(|(_, item)| item.is_function());
        let declaration = is_function.then_some(self.declarations.len());
        let whole = form.range();
        self.declarations
            .extend(items.iter().map(|(name, _)| Declaration { name: name.range(), whole }));
        if !is_function && code.is_empty() {
            return problems;
        }

        let variables = [&formals[..], &locals[..]].concat();
        let mut resolver = Resolver::new(scope, problems);
        if let Some(&surplus) = variables.get(MAX_VARIABLES) {
            resolver.report(surplus, ProblemKind::TooManyVariables);
        }
        variables.iter().for_each(|&variable| resolver.declare(variable));
        let body = resolver.body(&code);
        let Resolver { strings, mentions, mut problems, .. } = resolver;
        let variables = variables.iter().map(|variable| variable.range()).collect();
        let arity = formals.len();
        let function = Function { declaration, whole, arity, variables, body, strings, mentions };
        if problems.is_empty() {
            problems = function.unused_locals();
        }
        self.functions.push(function);
        problems
    }

    fn expression(&mut self, form: Term<'_>, scope: &Scope) -> Vec<Problem> {
        let mut resolver = Resolver::new(scope, Vec::new());
        resolver.report(form, ProblemKind::TopLevelExpression);
        let body = resolver.body(&[form]);
        let Resolver { strings, mentions, problems, .. } = resolver;
        // Text that is no program at all has a stray word for every few bytes.
        if self.functions.len() < MOST_KEPT {
            let (whole, variables) = (form.range(), Vec::new());
            let function =
                Function { declaration: None, whole, arity: 0, variables, body, strings, mentions };
            self.functions.push(function);
        }
        problems
    }
}

impl Function {
    /// The items that it names.
    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.mentions.iter().filter_map(|mention| match mention.meaning {
            Meaning::Item(id) => Some(id),
            Meaning::Variable(_) => None,
        })
    }

    fn unused_locals(&self) -> Vec<Problem> {
        let mut uses = vec![(false, false); self.variables.len()];
        for mention in &self.mentions {
            if let Meaning::Variable(index) = mention.meaning {
                let (is_read, is_set) = &mut uses[index as usize];
                *(if mention.role == Role::Write { is_set } else { is_read }) = true;
            }
        }
        let locals = self.variables.iter().zip(uses).skip(self.arity);
        let unused = locals.filter(|&(_, (is_read, _))| !is_read);
        unused
            .map(|(&range, (_, is_set))| Problem {
                range,
                kind: ProblemKind::UnusedLocal { is_set },
            })
            .collect()
    }
}

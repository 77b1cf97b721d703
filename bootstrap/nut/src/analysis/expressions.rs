//! Gives each form and name in a body its meaning. What has none becomes a 0, and a problem.

use rustc_hash::FxHashMap;
use tranqkit_source::outline::Role;
use tranqkit_source::stack::with_room;
use tranqkit_source::{TextRange, TextSize};

use super::resolved::{Meaning, Mention};
use super::{ItemKind, Scope};
use crate::problem::{Callee, Problem, ProblemKind};
use crate::program::{Expr, Op, Variable};
use crate::syntax::{SyntaxKind, Term, literal};
use crate::vocabulary::{Reserved, Service};

pub(super) struct Resolver<'a> {
    scope: &'a Scope,
    variables: FxHashMap<&'a str, (u32, TextRange)>,
    declared: u32,
    pub strings: Vec<Vec<i32>>,
    pub mentions: Vec<Mention>,
    pub problems: Vec<Problem>,
}

impl<'a> Resolver<'a> {
    pub fn new(scope: &'a Scope, problems: Vec<Problem>) -> Self {
        let (variables, strings, mentions) = Default::default();
        Resolver { scope, variables, declared: 0, strings, mentions, problems }
    }

    /// Declares the next formal or local.
    pub fn declare(&mut self, name: Term<'a>) {
        let (_, first) =
            *self.variables.entry(name.text()).or_insert((self.declared, name.range()));
        self.declared += 1;
        if first != name.range() {
            self.report(name, ProblemKind::DuplicateVariable { first });
        }
    }

    /// The first of `code`. The editor needs the names in the rest too.
    pub fn body(&mut self, code: &[Term<'a>]) -> Expr<TextSize> {
        let first = self.all(code).into_iter().next();
        first.unwrap_or(Expr { op: Op::Number(0), place: 0.into(), operands: Box::default() })
    }

    pub fn report(&mut self, term: Term<'_>, kind: ProblemKind) {
        self.problems.push(Problem { range: term.range(), kind });
    }

    fn all(&mut self, terms: &[Term<'a>]) -> Box<[Expr<TextSize>]> {
        terms.iter().map(|&term| self.expression(term)).collect()
    }

    fn expression(&mut self, term: Term<'a>) -> Expr<TextSize> {
        let (op, operands) = if term.is_list() {
            let elements: Vec<Term<'a>> = term.elements().collect();
            let (op, operands) = self.operator(term, &elements);
            (op, with_room(|| self.all(operands)))
        } else {
            (self.atom(term), Box::default())
        };
        Expr { op: op.unwrap_or(Op::Number(0)), place: term.range().start(), operands }
    }

    fn atom(&mut self, term: Term<'a>) -> Option<Op> {
        match term.kind() {
            SyntaxKind::Number => literal::number(term.text()).map(Op::Number),
            SyntaxKind::String => {
                self.strings.push(literal::string(term.text()));
                Some(Op::String(self.strings.len() as u32 - 1))
            }
            _ => match self.constant(term) {
                Some(value) => Some(Op::Number(value)),
                None => self.variable(term, Role::Read).map(Op::Get),
            },
        }
    }

    /// What a list does, and which of its elements are expressions.
    fn operator<'e>(
        &mut self,
        list: Term<'a>,
        elements: &'e [Term<'a>],
    ) -> (Option<Op>, &'e [Term<'a>]) {
        let [head, operands @ ..] = elements else {
            self.report(list, ProblemKind::ExpectedOperator);
            return (None, elements);
        };
        match head.reserved() {
            Some(word) => self.built_in(*head, word, operands),
            None if head.is_name() => (self.call(*head, operands.len()), operands),
            None => {
                self.report(*head, ProblemKind::ExpectedOperator);
                (None, elements)
            }
        }
    }

    fn built_in<'e>(
        &mut self,
        head: Term<'a>,
        word: Reserved,
        operands: &'e [Term<'a>],
    ) -> (Option<Op>, &'e [Term<'a>]) {
        let given = operands.len();
        // How many operands `sys` takes depends on its first.
        let is_counted_here = !word.defines() && (word != Reserved::Sys || given == 0);
        if is_counted_here && !word.operands().contains(&given) {
            self.report(head, ProblemKind::ArgumentCount { callee: Callee::Reserved(word), given });
        }
        match (word, operands) {
            (Reserved::Def | Reserved::Let | Reserved::Enum, _) => {
                self.report(head, ProblemKind::NestedDefinition);
                (None, &[])
            }
            (Reserved::If, _) => (Some(Op::If), operands),
            (Reserved::While, _) => (Some(Op::While), operands),
            (Reserved::Do, _) => (Some(Op::Do), operands),
            (Reserved::New, _) => (Some(Op::New), operands),
            (Reserved::Operator(operator), _) => (Some(Op::Binary(operator)), operands),
            (_, []) => (None, operands),
            (Reserved::Set, [name, rest @ ..]) => {
                (self.variable(*name, Role::Write).map(Op::Set), rest)
            }
            (Reserved::Vec, [name, rest @ ..]) => {
                (self.variable(*name, Role::Read).map(Op::Vec), rest)
            }
            (Reserved::Setv, [name, rest @ ..]) => {
                (self.variable(*name, Role::Read).map(Op::Setv), rest)
            }
            (Reserved::Sys, [number, rest @ ..]) => (self.service(head, *number, rest.len()), rest),
        }
    }

    fn service(&mut self, head: Term<'a>, number: Term<'a>, given: usize) -> Option<Op> {
        let value = match number.kind() {
            SyntaxKind::Number => literal::number(number.text()),
            _ => self.constant(number),
        };
        let Some(service) = value.and_then(Service::from_number) else {
            self.report(number, ProblemKind::UnknownService);
            return None;
        };
        if given != service.operands() {
            let callee = Callee::Service(service);
            self.report(head, ProblemKind::ArgumentCount { callee, given });
        }
        Some(Op::Sys(service))
    }

    /// A variable cannot be called, so none hides a function here.
    fn call(&mut self, name: Term<'a>, given: usize) -> Option<Op> {
        let found = self.scope.find(name.text());
        let Some(id) = found.filter(|&id| self.scope.item(id).is_function()) else {
            let meaning = self.meaning(name).inspect(|&meaning| {
                self.mention(name, meaning, Role::Read);
            });
            let kind =
                meaning.map_or(ProblemKind::UnresolvedFunction, |_| ProblemKind::NotAFunction);
            self.report(name, kind);
            return None;
        };
        self.mention(name, Meaning::Item(id), Role::Read);
        if self.scope.item(id).formals().is_some_and(|formals| formals.len() != given) {
            self.report(name, ProblemKind::ArgumentCount { callee: Callee::Function(id), given });
        }
        Some(Op::Call(id.0))
    }

    fn constant(&mut self, name: Term<'a>) -> Option<i32> {
        let meaning @ Meaning::Item(id) = self.meaning(name)? else { return None };
        let ItemKind::Constant(value) = self.scope.item(id).kind else { return None };
        self.mention(name, meaning, Role::Read);
        Some(value)
    }

    fn variable(&mut self, name: Term<'a>, role: Role) -> Option<Variable> {
        let Some(meaning) = self.meaning(name) else {
            let kind = match name.kind() {
                SyntaxKind::Name => ProblemKind::UnresolvedVariable,
                _ => ProblemKind::ExpectedName,
            };
            self.report(name, kind);
            return None;
        };
        self.mention(name, meaning, role);
        match meaning {
            Meaning::Variable(index) => Some(Variable::Local(index)),
            Meaning::Item(id) if self.scope.item(id).kind == ItemKind::Global => {
                Some(Variable::Global(id.0))
            }
            Meaning::Item(id) => {
                self.report(name, ProblemKind::NotAVariable(id));
                None
            }
        }
    }

    fn meaning(&self, name: Term<'a>) -> Option<Meaning> {
        match self.variables.get(name.text()) {
            Some(&(index, _)) => Some(Meaning::Variable(index)),
            None => self.scope.find(name.text()).map(Meaning::Item),
        }
    }

    fn mention(&mut self, name: Term<'a>, meaning: Meaning, role: Role) {
        self.mentions.push(Mention { range: name.range(), meaning, role });
    }
}

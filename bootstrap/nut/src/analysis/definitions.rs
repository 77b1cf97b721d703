//! Takes a top-level form apart, as far as its mistakes allow.

use super::{Item, ItemKind};
use crate::problem::{Problem, ProblemKind};
use crate::syntax::{Parse, SyntaxKind, Term, literal};
use crate::vocabulary::Reserved;

/// The parts of a top-level form.
#[derive(Default)]
pub(super) struct Definition<'t> {
    /// What it defines, each with its name in the text.
    pub items: Vec<(Term<'t>, Item)>,
    pub formals: Vec<Term<'t>>,
    pub locals: Vec<Term<'t>>,
    /// A function's body, and any further code that stands beside it by mistake.
    pub code: Vec<Term<'t>>,
    pub problems: Vec<Problem>,
}

/// All that the forms of a tree define, in order.
pub fn items_of(parse: &Parse) -> Vec<Item> {
    let definitions = parse.root().elements().filter_map(Definition::new);
    definitions.flat_map(|definition| definition.items).map(|(_, item)| item).collect()
}

impl<'t> Definition<'t> {
    /// The parts of `form`, unless it is an expression.
    pub fn new(form: Term<'t>) -> Option<Self> {
        let mut elements = form.elements();
        let head = elements.next()?;
        let word = head.reserved().filter(|word| word.defines())?;
        let parts: Vec<Term<'t>> = elements.collect();
        let mut definition = Definition::default();
        if parts.len() < *word.operands().start() {
            definition.report(head, ProblemKind::Incomplete(word));
        }
        match (word, &parts[..]) {
            (Reserved::Def, [name, rest @ ..]) => definition.function(*name, rest),
            (Reserved::Enum, [first, names @ ..]) => definition.constants(*first, names),
            (_, names) => names.iter().for_each(|&name| definition.define(name, ItemKind::Global)),
        }
        Some(definition)
    }

    /// `(def NAME FORMALS [LOCALS] BODY)`, where one formal may go without parentheses.
    fn function(&mut self, name: Term<'t>, rest: &[Term<'t>]) {
        if let [formals, rest @ ..] = rest {
            self.formals =
                if formals.is_list() { formals.elements().collect() } else { vec![*formals] };
            for formal in std::mem::take(&mut self.formals) {
                if self.expect_name(formal) {
                    self.formals.push(formal);
                }
            }
            if name.text() == "main" && !self.formals.is_empty() {
                self.report(*formals, ProblemKind::MainHasFormals);
            }
            let is_sure = self.problems.is_empty();
            let names = is_sure.then(|| self.formals.iter().map(|f| f.text().into()).collect());
            self.locals_and_body(rest);
            self.define(name, ItemKind::Function(names));
        } else {
            self.define(name, ItemKind::Function(None));
        }
    }

    fn locals_and_body(&mut self, parts: &[Term<'t>]) {
        self.code = parts.to_vec();
        let [locals, _, further @ ..] = parts else { return };
        let intruder =
            if locals.is_list() { locals.elements().find(|l| !l.is_name()) } else { Some(*locals) };
        if let Some(intruder) = intruder {
            return self.report(intruder, ProblemKind::ExpectedLocals);
        }
        self.locals = self.code.remove(0).elements().collect();
        if let Some(&second) = further.first() {
            self.report(second, ProblemKind::SecondBody);
        }
    }

    /// `(enum NUMBER NAME ...)`
    fn constants(&mut self, first: Term<'t>, names: &[Term<'t>]) {
        if first.kind() != SyntaxKind::Number {
            if !names.is_empty() {
                self.report(first, ProblemKind::Incomplete(Reserved::Enum));
            }
            // The number was most likely left out, and the name will be used.
            if first.is_name() {
                self.define(first, ItemKind::Constant(0));
            }
        }
        let start = literal::number(first.text()).unwrap_or(0);
        for (offset, &name) in (0..).zip(names) {
            self.define(name, ItemKind::Constant(start.wrapping_add(offset)));
        }
    }

    fn define(&mut self, name: Term<'t>, kind: ItemKind) {
        if self.expect_name(name) {
            self.items.push((name, Item { name: name.text().into(), kind }));
        }
    }

    fn expect_name(&mut self, term: Term<'t>) -> bool {
        if !term.is_name() {
            self.report(term, ProblemKind::ExpectedName);
        }
        term.is_name()
    }

    fn report(&mut self, term: Term<'t>, kind: ProblemKind) {
        self.problems.push(Problem { range: term.range(), kind });
    }
}

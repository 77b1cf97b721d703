//! A conversation in Nut: forms arrive a line at a time, and definitions and memory last.
//!
//! Functions are resolved afresh for each expression that can reach them. So a function may call
//! one that comes later, and a redefinition takes effect in all that use the name.

use std::collections::VecDeque;
use std::num::NonZeroU32;
use std::rc::Rc;
use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashMap;
use tranqkit_host::{Fault, Host, Stop};
use tranqkit_source::{Diagnostic, LineIndex, TextRange, TextSize};

use crate::analysis::{self, Item, ItemId, ItemKind, Resolved, Scope};
use crate::limits::DEFAULT_MEMORY;
use crate::link::link_function;
use crate::messages::{Names, describe_form};
use crate::problem::{Problem, ProblemKind};
use crate::program::Program;
use crate::runtime::{Runtime, Steps};
use crate::syntax::{self, Parse, SyntaxKind};
use crate::{compile, evaluator};

/// What came of one top-level form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    Value(i32),
    /// A sentence that says what was defined.
    Defined(String),
    /// Their positions are in [`Session::transcript`].
    Errors(Vec<Diagnostic>),
    /// Its lines are those of the transcript.
    Faulted(Fault),
    Halted,
}

/// One top-level form, with its place in the transcript.
struct Form {
    text: String,
    parse: Parse,
    start: TextSize,
    first_line: u32,
}

/// A function that was typed, and the addresses of its strings.
struct Typed {
    form: Rc<Form>,
    strings: Vec<u32>,
}

/// All that has been typed and defined so far.
pub struct Session {
    transcript: String,
    /// Where the lines start that have not been taken yet, and the number of the first.
    unread: (usize, u32),
    open_lists: usize,
    /// The forms that have been taken and not yet answered.
    forms: VecDeque<Form>,
    scope: Scope,
    functions: FxHashMap<ItemId, Typed>,
    globals: FxHashMap<ItemId, u32>,
    runtime: Runtime,
}

impl Default for Session {
    fn default() -> Self {
        Session {
            transcript: String::new(),
            unread: (0, 1),
            open_lists: 0,
            forms: VecDeque::new(),
            scope: Scope::new([]),
            functions: FxHashMap::default(),
            globals: FxHashMap::default(),
            runtime: Runtime::empty(DEFAULT_MEMORY),
        }
    }
}

impl Session {
    /// Every line so far.
    pub fn transcript(&self) -> &str {
        &self.transcript
    }

    /// Whether the lines so far leave no list open.
    pub fn is_complete(&self) -> bool {
        self.open_lists == 0
    }

    /// Forgets the lines that have not been answered.
    pub fn abandon(&mut self) {
        self.transcript.truncate(self.unread.0);
        self.open_lists = 0;
    }

    /// Adds whole lines.
    pub fn feed(&mut self, lines: &str) {
        self.transcript.push_str(lines);
        for token in syntax::tokenize(lines) {
            match token.kind {
                SyntaxKind::Open => self.open_lists += 1,
                SyntaxKind::Close => self.open_lists = self.open_lists.saturating_sub(1),
                // No later line can mend this, so there is no use in waiting for one.
                _ if token.problem().is_some() => return self.open_lists = 0,
                _ => {}
            }
        }
    }

    /// Takes the lines that were fed, and gives their forms or else their syntax errors.
    fn take(&mut self) -> Result<VecDeque<Form>, Vec<Diagnostic>> {
        let (start, first_line) = self.unread;
        let (text, start) = (&self.transcript[start..], TextSize::new(start as u32));
        let (parse, lines) = (syntax::parse(text), LineIndex::new(text));
        self.unread = (self.transcript.len(), first_line + lines.line_count() - 1);
        self.open_lists = 0;
        if !parse.problems.is_empty() {
            let errors = parse.problems.iter().filter_map(|problem| describe_form(problem, text));
            return Err(errors.map(|error| error.shifted(start)).collect());
        }
        let form = |range: TextRange| Form {
            text: text[range].to_owned(),
            parse: syntax::parse(&text[range]),
            start: start + range.start(),
            first_line: first_line + lines.line(range.start()) - 1,
        };
        Ok(parse.root().elements().map(|term| form(term.range())).collect())
    }

    /// Defines or evaluates the next form, if there is one. The forms after a failure may count on
    /// it, so they are dropped. Setting `interrupted` ends an evaluation in a fault.
    pub fn next_reply(
        &mut self,
        interrupted: &AtomicBool,
        host: &mut dyn Host,
    ) -> Result<Option<Reply>, Stop> {
        if self.forms.is_empty() {
            match self.take() {
                Ok(forms) => self.forms = forms,
                Err(errors) => return Ok(Some(Reply::Errors(errors))),
            }
        }
        let Some(form) = self.forms.pop_front() else { return Ok(None) };
        let resolved = Resolved::new(&form.parse, &self.scope);
        let reply = match resolved.problems.first().is_some_and(is_expression) {
            true => self.evaluate(&form, &resolved, interrupted, host),
            false => self.define(form, &resolved).map_err(Stop::Fault),
        };
        let reply = match reply {
            Err(Stop::Fault(fault)) => Reply::Faulted(fault),
            other => other?,
        };
        self.runtime.end_line(host)?;
        if matches!(reply, Reply::Errors(_) | Reply::Faulted(_)) {
            self.forms.clear();
        }
        Ok(Some(reply))
    }

    fn define(&mut self, form: Form, resolved: &Resolved) -> Result<Reply, Fault> {
        let errors = self.errors(&form, resolved, |problem| !depends_on_definitions(problem));
        if !errors.is_empty() {
            return Ok(Reply::Errors(errors));
        }
        let (items, form) = (analysis::items_of(&form.parse), Rc::new(form));
        let is_known = |item: &Item| self.scope.find(&item.name).is_some();
        let verb = if items.iter().any(is_known) { "redefined" } else { "defined" };
        let names: Vec<&str> = items.iter().map(|item| &*item.name).collect();
        let reply = Reply::Defined(format!("{verb} {}", names.join(" ")));
        for item in items {
            match item.kind {
                ItemKind::Global => {
                    let address = self.runtime.memory.allocate(1)? as u32;
                    self.globals.insert(self.scope.redefine(item), address);
                }
                ItemKind::Function(_) => {
                    let strings = self.place_strings(&resolved.functions[0])?;
                    let typed = Typed { form: Rc::clone(&form), strings };
                    self.functions.insert(self.scope.redefine(item), typed);
                }
                ItemKind::Constant(_) => _ = self.scope.redefine(item),
            }
        }
        Ok(reply)
    }

    fn evaluate(
        &mut self,
        form: &Form,
        resolved: &Resolved,
        interrupted: &AtomicBool,
        host: &mut dyn Host,
    ) -> Result<Reply, Stop> {
        let strings = self.place_strings(&resolved.functions[0])?;
        let object = match self.link(form, resolved, &strings) {
            Ok(program) => compile(&program),
            Err(errors) => return Ok(Reply::Errors(errors)),
        };
        let value =
            evaluator::evaluate(&object, &mut self.runtime, Steps::until(interrupted), host)?;
        Ok(value.map_or(Reply::Halted, Reply::Value))
    }

    /// A program whose `main` is the expression, with every function that it can reach.
    fn link(
        &self,
        form: &Form,
        resolved: &Resolved,
        strings: &[u32],
    ) -> Result<Program, Vec<Diagnostic>> {
        let mut linker =
            Linker { session: self, reached: Vec::new(), places: FxHashMap::default() };
        let mut functions = vec![linker.typed("the expression", form, resolved, strings)?];
        while let Some(&id) = linker.reached.get(functions.len() - 1) {
            let name = &self.scope.item(id).name;
            functions.push(match self.scope.supplied(id) {
                Some(supplied) => linker.function(name, &supplied.function, &[], None),
                None => {
                    let Typed { form, strings } = &self.functions[&id];
                    linker.typed(name, form, &Resolved::new(&form.parse, &self.scope), strings)?
                }
            });
        }
        Ok(Program { functions, main: 0, data: Vec::new() })
    }

    fn place_strings(&mut self, function: &analysis::Function) -> Result<Vec<u32>, Fault> {
        function.strings.iter().map(|words| Ok(self.runtime.memory.place(words)? as u32)).collect()
    }

    fn errors(
        &self,
        form: &Form,
        resolved: &Resolved,
        counts: fn(&Problem) -> bool,
    ) -> Vec<Diagnostic> {
        let names = Names { text: &form.text, scope: &self.scope, resolved };
        let problems = resolved.problems.iter().filter(|found| found.is_error() && counts(found));
        let described =
            problems.enumerate().map(|(count, found)| names.describe(found, count < 10));
        described.map(|error| error.shifted(form.start)).collect()
    }
}

struct Linker<'s> {
    session: &'s Session,
    /// The functions that have been named so far. In the program they follow the expression.
    reached: Vec<ItemId>,
    places: FxHashMap<ItemId, u32>,
}

impl Linker<'_> {
    fn typed(
        &mut self,
        name: &str,
        form: &Form,
        resolved: &Resolved,
        strings: &[u32],
    ) -> Result<crate::program::Function, Vec<Diagnostic>> {
        let errors = self.session.errors(form, resolved, |problem| !is_expression(problem));
        match errors.is_empty() {
            true => Ok(self.function(name, &resolved.functions[0], strings, Some(form))),
            false => Err(errors),
        }
    }

    fn function(
        &mut self,
        name: &str,
        function: &analysis::Function,
        strings: &[u32],
        form: Option<&Form>,
    ) -> crate::program::Function {
        let Session { scope, globals, .. } = self.session;
        for id in function.items().filter(|&id| scope.item(id).is_function()) {
            self.places.entry(id).or_insert_with(|| {
                self.reached.push(id);
                self.reached.len() as u32
            });
        }
        let home = |id| globals.get(&id).copied().unwrap_or_else(|| self.places[&id]);
        let lines = LineIndex::new(form.map_or("", |form| &form.text));
        let line = |offset| NonZeroU32::new(form?.first_line + lines.line(offset) - 1);
        link_function(name, function, &home, strings, &line)
    }
}

fn is_expression(problem: &Problem) -> bool {
    problem.kind == ProblemKind::TopLevelExpression
}

/// Whether a later definition may mend it.
fn depends_on_definitions(problem: &Problem) -> bool {
    use crate::problem::Callee::Function;
    matches!(
        problem.kind,
        ProblemKind::UnresolvedVariable
            | ProblemKind::UnresolvedFunction
            | ProblemKind::NotAVariable(_)
            | ProblemKind::NotAFunction
            | ProblemKind::ArgumentCount { callee: Function(_), .. }
    )
}

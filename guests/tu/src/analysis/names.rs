//! Scopes. As in the paper, functions, arrays and other variables each have names of their own.

use tranqkit_source::collect::suggesting;
use tranqkit_source::limits::MOST_CANDIDATES;
use tranqkit_source::outline::Role;
use tranqkit_source::{Diagnostic, TextRange, nearest};

use super::{Checker, Holds, Scope};
use crate::program::{Meaning, Site, Use};
use crate::syntax::{Name, StatementKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Space {
    Variable,
    Array,
    Function,
}

pub(super) type Key<'a> = (Space, &'a str);

#[derive(Clone, Copy)]
pub(super) struct Binding {
    depth: usize,
    meaning: Meaning,
}

impl<'a> Checker<'a> {
    pub(super) fn open_scope(&mut self, range: TextRange, holds: Holds) {
        let (names, stale, statements) = Default::default();
        self.scopes.push(Scope { range, holds, names, stale, statements, is_stopped: false });
    }

    pub(super) fn close_scope(&mut self) -> Scope<'a> {
        let scope = self.scopes.pop().expect("a scope is open");
        for key in &scope.names {
            let hidden = self.bindings.get_mut(key).and_then(Vec::pop).map(|last| last.meaning);
            if let Some(Meaning::Function(function)) = hidden {
                self.require_definition(function);
            }
        }
        scope
    }

    /// The site of something that is declared now, and can be named to the end of this block.
    pub(super) fn site(&mut self, name: Name, whole: TextRange) -> Site {
        let scope = TextRange::new(name.start(), self.scope().range.end().max(name.end()));
        Site { name, whole, scope, owner: self.function }
    }

    /// What this very block has declared under the name.
    pub(super) fn declared_here(&self, space: Space, name: Name) -> Option<Meaning> {
        let binding = self.binding(space, &self.text[name])?;
        (binding.depth + 1 == self.scopes.len()).then_some(binding.meaning)
    }

    pub(super) fn bind(&mut self, space: Space, name: Name, meaning: Meaning) {
        let key = (space, &self.text[name]);
        if let Some(first) = self.declared_here(space, name) {
            let first = match first {
                Meaning::Variable(id) => self.program.variable(id).site.name,
                Meaning::Function(id) => self.program.function(id).site.name,
            };
            let message = format!("{} is declared twice in this block", key.1);
            let error = Diagnostic::error("repeated-name", name, message);
            self.diagnostics.add(error.with_label(first, "it is first declared here"));
        }
        let binding = Binding { depth: self.scopes.len() - 1, meaning };
        self.bindings.entry(key).or_default().push(binding);
        self.scope().names.push(key);
    }

    fn binding(&self, space: Space, name: &'a str) -> Option<Binding> {
        self.bindings.get(&(space, name))?.last().copied()
    }

    /// What `name` means in the first of `spaces` that has it.
    pub(super) fn resolve(
        &mut self,
        spaces: [Space; 2],
        name: Name,
        role: Role,
    ) -> Option<Meaning> {
        let word = &self.text[name];
        if let Some(Binding { meaning, .. }) = spaces.iter().find_map(|&s| self.binding(s, word)) {
            self.program.uses.push(Use { name, meaning, role });
            return Some(meaning);
        }
        if !self.tree.doubtful_names.contains(word) && self.unresolved.insert(word) {
            let error = self.unknown(spaces[0], name);
            self.diagnostics.add(error);
        }
        None
    }

    fn unknown(&self, space: Space, name: Name) -> Diagnostic {
        let word = &self.text[name];
        let is = |space: Space| self.binding(space, word).is_some();
        if is(Space::Function) {
            let message = format!("{word} is a function: call it with braces, as in {word}{{}}");
            return Diagnostic::error("type", name, message);
        }
        if is(Space::Variable) || is(Space::Array) {
            let message = format!("{word} is a variable, and only a function can be called");
            return Diagnostic::error("type", name, message);
        }
        let error =
            Diagnostic::error("unresolved-symbol", name, format!("unresolved symbol {word}"));
        // A search reads every name, so it is spent only on errors that will be shown.
        if !self.diagnostics.are_few() {
            return error;
        }
        if space == Space::Function && self.is_defined_below(name) {
            return error.with_hint(format!(
                "{word} is defined further down: move it up, or announce it with a prototype (P)"
            ));
        }
        let visible = self.scopes.iter().rev().flat_map(|scope| &scope.names).take(MOST_CANDIDATES);
        match nearest(word, visible.filter(|key| key.0 == space).map(|key| key.1)) {
            Some(meant) => suggesting(error, meant),
            None if space == Space::Function => error,
            None => error.with_hint("declare it with V, above its first use"),
        }
    }

    /// Whether one of the blocks around `used` goes on to define a function of that name.
    fn is_defined_below(&self, used: Name) -> bool {
        let mut around = Some(&self.tree.program);
        while let Some(block) = around {
            let mut below = block.statements.iter().filter(|s| s.header.start() > used.start());
            if below.any(|statement| {
                matches!(statement.kind, StatementKind::Function { name, .. }
                    if self.text[name] == self.text[used])
            }) {
                return true;
            }
            let mut inner = block.statements.iter().flat_map(|statement| &statement.blocks);
            around = inner.find(|block| block.range.contains_range(used));
        }
        false
    }
}

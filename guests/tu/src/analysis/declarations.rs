//! Variables, functions and prototypes.

use tranqkit_source::collect::past_limit;
use tranqkit_source::outline::Role;
use tranqkit_source::{Diagnostic, TextRange};
use tranqkit_tvm::{BinaryOp, Builtin, Word};

use super::names::Space;
use super::{Checker, Holds};
use crate::program::{
    Action, Block, Function, FunctionId, Meaning, Signature, Site, Statement, Use, Value, Variable,
    VariableId, VariableKind,
};
use crate::syntax::{self, Declared, Name};
use crate::types::{Scalar, Type};

/// How many words a program's variables may take together, which leaves the tvm room for calls.
const MOST_WORDS: usize = 100_000_000;

impl Checker<'_> {
    fn add_variable(&mut self, site: Site, of_type: Type, kind: VariableKind) -> VariableId {
        self.words = self.words.saturating_add(of_type.words());
        if self.words > MOST_WORDS {
            let message =
                format!("the variables are too large: the limit is {MOST_WORDS} elements");
            self.diagnostics.add(past_limit(site.name, message));
        }
        self.program.variables.push(Variable {
            site,
            of_type,
            kind,
            is_static: false,
            is_shared: false,
            is_pointed_at: false,
            is_assigned: false,
            bounds: None,
        });
        self.program.variables.len() as VariableId - 1
    }

    /// A new word of the function at hand, for the compiler's own use.
    pub(super) fn hidden_variable(&mut self) -> VariableId {
        let name = TextRange::empty(self.lines.line_start(self.line));
        let site = Site { name, owner: self.function, ..Site::default() };
        self.add_variable(site, Type::plain(Scalar::Int), VariableKind::Hidden)
    }

    /// The function's hidden variable that `slot` picks, which is made when first asked for.
    pub(super) fn reserve(&mut self, slot: fn(&mut Function) -> &mut Option<VariableId>) {
        if slot(&mut self.program.functions[self.function as usize]).is_none() {
            let variable = self.hidden_variable();
            *slot(&mut self.program.functions[self.function as usize]) = Some(variable);
        }
    }

    /// Declares a variable. Its initializer is checked first, and so cannot name it.
    pub(super) fn variable(
        &mut self,
        declared: &Declared,
        whole: TextRange,
        kind: VariableKind,
        is_static: bool,
    ) -> VariableId {
        let Declared { name, ref of_type, initializer } = *declared;
        let site = self.site(name, whole);
        let variable = self.add_variable(site, of_type.clone(), kind);
        self.program.variables[variable as usize].is_static = is_static;
        if let Some(action) = initializer.and_then(|value| self.initialize(variable, value)) {
            let action = if is_static { self.only_once(action) } else { action };
            self.emit(action);
        }
        let space = if of_type.is_array() { Space::Array } else { Space::Variable };
        self.bind(space, name, Meaning::Variable(variable));
        // A call starts with zeros, so only a loop can find an old value.
        if self.loops > 0 && kind == VariableKind::Declared && !is_static {
            self.scope().stale.push((variable, initializer.is_some()));
        }
        variable
    }

    fn only_once(&mut self, action: Action) -> Action {
        let done = self.hidden_variable();
        self.program.variables[done as usize].is_static = true;
        let (flag, one) = (self.add(Value::Variable(done)), self.constant(1));
        let is_first = self.with_constant(BinaryOp::Eq, flag, 0);
        let note = self.assignment(done, one);
        Action::If(is_first, Box::new([Block::of(vec![note, self.here(action)]), Block::default()]))
    }

    /// What sets a variable to 0 on entry to its block, unless nothing could see that.
    pub(super) fn clearing(&mut self, id: VariableId, is_initialized: bool) -> Option<Statement> {
        let Variable { ref of_type, is_shared, .. } = *self.program.variable(id);
        if of_type.is_array() {
            let words = of_type.words() as Word;
            let arguments = [self.address_of(id), self.constant(words)];
            let clear = self.builtin(Builtin::Clear, arguments);
            return Some(self.here(Action::Evaluate(clear)));
        }
        // An earlier initializer may call a function, by its prototype, that reads the variable.
        (!is_initialized || is_shared).then(|| {
            let zero = self.constant(0);
            self.assignment(id, zero)
        })
    }

    pub(super) fn prototype(&mut self, name: Name, whole: TextRange, signature: Signature) {
        match self.declared_here(Space::Function, name) {
            Some(meaning @ Meaning::Function(function)) => {
                self.compare(function, name, &signature);
                self.program.uses.push(Use { name, meaning, role: Role::Read });
            }
            _ => drop(self.add_function(name, whole, signature)),
        }
    }

    pub(super) fn definition(
        &mut self,
        statement: &syntax::Statement,
        name: Name,
        parameters: &[Declared],
        result: Option<&Declared>,
    ) {
        let signature = Signature {
            parameters: parameters.iter().map(|declared| declared.of_type.clone()).collect(),
            result: result.map(|declared| declared.of_type.clone()),
        };
        let id = self.function_to_define(name, statement.range(), signature);
        self.program.functions[id as usize].is_defined = true;

        let outer = (self.function, self.body_depth, self.loops);
        (self.function, self.body_depth, self.loops) = (id, self.scopes.len(), 0);
        self.open_scope(statement.range(), Holds::Statements);
        let mut declare = |declared: &Declared, kind: VariableKind| {
            self.variable(declared, declared.name, kind, false)
        };
        let parameters = parameters.iter().map(|p| declare(p, VariableKind::Parameter)).collect();
        let result = result.map(|declared| declare(declared, VariableKind::Result));
        let body = self.finish_block(&statement.blocks[0]);
        (self.function, self.body_depth, self.loops) = outer;

        let function = &mut self.program.functions[id as usize];
        (function.parameters, function.result, function.body) = (parameters, result, body);
    }

    /// The function that a prototype of this block announced, or else a new one.
    fn function_to_define(
        &mut self,
        name: Name,
        whole: TextRange,
        signature: Signature,
    ) -> FunctionId {
        match self.declared_here(Space::Function, name) {
            Some(meaning @ Meaning::Function(id)) if !self.program.function(id).is_defined => {
                self.compare(id, name, &signature);
                let site = &mut self.program.functions[id as usize].site;
                self.program.uses.push(Use { name: site.name, meaning, role: Role::Read });
                (site.name, site.whole) = (name, whole);
                id
            }
            _ => self.add_function(name, whole, signature),
        }
    }

    fn add_function(&mut self, name: Name, whole: TextRange, signature: Signature) -> FunctionId {
        let (id, site) = (self.program.functions.len() as FunctionId, self.site(name, whole));
        self.program.functions.push(Function { site, signature, ..Function::default() });
        self.bind(Space::Function, name, Meaning::Function(id));
        id
    }

    /// Holds a second header of a function to its first. If they differ, calls may follow either.
    fn compare(&mut self, id: FunctionId, name: Name, signature: &Signature) {
        let first = self.program.function(id);
        if first.signature != *signature {
            let (word, line) = (&self.text[name], self.lines.line(first.site.name.start()));
            let message = format!("{word} has other types here than it has on line {line}");
            let error = Diagnostic::error("prototype", name, message);
            self.diagnostics.add(error.with_label(first.site.name, "it is first declared here"));
            self.disputed.insert(id);
        }
    }

    pub(super) fn require_definition(&mut self, id: FunctionId) {
        let Function { site, is_defined, .. } = *self.program.function(id);
        let word = &self.text[site.name];
        if !is_defined && !self.tree.doubtful_names.contains(word) {
            let message = format!("{word} has a prototype, but no F in the same block defines it");
            self.diagnostics.add(Diagnostic::error("prototype", site.name, message));
        }
    }
}

//! Resolves names, checks types and lowers the tree to a [`Program`], in one pass from the top.
//!
//! A check that fails reports its error and gives `None`, of which nothing further complains. The
//! program is whole only if there were no errors.

mod calls;
mod counting;
mod declarations;
mod expressions;
mod names;
mod places;
mod pointers;
mod statements;
mod values;

use std::collections::{HashMap, HashSet};

use tranqkit_source::collect::Diagnostics;
use tranqkit_source::{Diagnostic, LineIndex, TextRange};

use crate::program::{Action, Function, FunctionId, MAIN, Program, Statement, VariableId};
use crate::syntax::Tree;
use names::{Binding, Key};

pub fn analyze(text: &str, lines: &LineIndex, tree: &Tree, found: &mut Diagnostics) -> Program {
    let main = Function { is_defined: true, ..Function::default() };
    let mut checker = Checker {
        text,
        lines,
        tree,
        diagnostics: found,
        program: Program { functions: vec![main], ..Program::default() },
        bindings: HashMap::new(),
        scopes: Vec::new(),
        function: MAIN,
        body_depth: 0,
        loops: 0,
        line: 1,
        words: 0,
        unresolved: HashSet::new(),
        disputed: HashSet::new(),
    };
    checker.open_scope(tree.program.range, Holds::Statements);
    checker.program.functions[MAIN as usize].body = checker.finish_block(&tree.program);
    checker.program
}

struct Checker<'a> {
    text: &'a str,
    lines: &'a LineIndex,
    tree: &'a Tree,
    diagnostics: &'a mut Diagnostics,
    program: Program,
    /// What each name means in the open scopes, the innermost last.
    bindings: HashMap<Key<'a>, Vec<Binding>>,
    /// One for each open block. A block's depth is its index here.
    scopes: Vec<Scope<'a>>,
    /// The function at hand, the depth of its body, and how many of its loops are open.
    function: FunctionId,
    body_depth: usize,
    loops: usize,
    /// The line at hand, and the names on it that were reported as unknown.
    line: u32,
    unresolved: HashSet<&'a str>,
    /// How many words all the variables take.
    words: usize,
    /// The functions whose prototype and definition disagree, so that their calls are not judged.
    disputed: HashSet<FunctionId>,
}

struct Scope<'a> {
    range: TextRange,
    holds: Holds,
    names: Vec<Key<'a>>,
    /// Its variables that must be set to 0 on entry, each with whether it has an initializer.
    stale: Vec<(VariableId, bool)>,
    statements: Vec<Statement>,
    is_stopped: bool,
}

/// What may stand in a block after its declarations.
#[derive(Clone, Copy)]
enum Holds {
    Statements,
    /// The options of a `select`, whose value is in this variable.
    Options(VariableId),
    /// The block's first line did not parse.
    Anything,
}

impl<'a> Checker<'a> {
    fn scope(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("the program's own scope is open")
    }

    /// An action of the line at hand.
    fn here(&self, action: Action) -> Statement {
        Statement { line: self.line, action }
    }

    fn emit(&mut self, action: Action) {
        let statement = self.here(action);
        self.scope().statements.push(statement);
    }

    /// Reports a mistake of types.
    fn mismatch<T>(&mut self, range: TextRange, message: impl Into<String>) -> Option<T> {
        self.diagnostics.add(Diagnostic::error("type", range, message));
        None
    }
}

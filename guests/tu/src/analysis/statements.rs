//! Blocks and statements.

use tranqkit_source::outline::Role;
use tranqkit_source::stack::with_room;
use tranqkit_source::{Diagnostic, TextRange};
use tranqkit_tvm::{BinaryOp, Builtin, Word};

use super::values::Typed;
use super::{Checker, Holds};
use crate::program::{Action, Block, MAIN, Signature, Statement, Value, ValueId, VariableKind};
use crate::syntax::{self, ExpressionId, ExpressionKind, Kind, StatementKind};
use crate::types::Scalar;

impl Checker<'_> {
    fn block(&mut self, block: &syntax::Block, holds: Holds) -> Block {
        self.open_scope(block.range, holds);
        self.finish_block(block)
    }

    /// Checks a block whose scope is open, and closes that.
    pub(super) fn finish_block(&mut self, block: &syntax::Block) -> Block {
        let header_line = self.line;
        for statement in &block.statements {
            if self.diagnostics.gave_up() {
                break;
            }
            self.line = self.lines.line(statement.header.start());
            self.unresolved = Default::default();
            with_room(|| self.placed_statement(statement));
        }
        self.line = header_line;
        let scope = self.close_scope();
        let clearings = scope.stale.iter().filter_map(|&(id, is_set)| self.clearing(id, is_set));
        let statements = clearings.chain(scope.statements).collect();
        Block { depth: self.scopes.len(), is_stopped: scope.is_stopped, statements }
    }

    /// In a `select`, only options run.
    fn placed_statement(&mut self, statement: &syntax::Statement) {
        let never_runs = matches!(self.scope().holds, Holds::Options(_))
            && !statement.kind.is_declaration()
            && !matches!(statement.kind, StatementKind::Option(_) | StatementKind::Broken);
        let before = self.scope().statements.len();
        if let Some(action) = self.statement(statement) {
            self.emit(action);
        }
        if never_runs && self.scope().statements.drain(before..).count() > 0 {
            let message = "this never runs: a select runs only its options";
            self.diagnostics.add(Diagnostic::warning("never-runs", statement.header, message));
        }
    }

    /// Emits what a statement does, but for its last action, which it returns.
    fn statement(&mut self, statement: &syntax::Statement) -> Option<Action> {
        let syntax::Statement { ref kind, header, ref blocks } = *statement;
        match *kind {
            StatementKind::Variables { is_static, ref declared } => {
                for declared in declared {
                    self.variable(declared, header, VariableKind::Declared, is_static);
                }
            }
            StatementKind::Function { name, ref parameters, ref result } => {
                self.definition(statement, name, parameters, result.as_deref());
            }
            StatementKind::Prototype { name, ref parameters, ref result } => {
                let (parameters, result) = (parameters[..].into(), result.as_deref().cloned());
                self.prototype(name, header, Signature { parameters, result });
            }
            StatementKind::Assign(target, value) => return self.assign(target, value),
            StatementKind::Point(pointer, target) => return self.point(pointer, target),
            StatementKind::Call(call) => return Some(Action::Evaluate(self.call(call)?.0)),
            StatementKind::Print { ref items, ends_line } => {
                self.each(items, Self::print);
                return ends_line.then(|| Action::Evaluate(self.builtin(Builtin::Nl, [])));
            }
            StatementKind::Read(ref targets) => self.each(targets, Self::read),
            StatementKind::Readline(ref strings) => self.each(strings, |this, string| {
                this.with_string(Builtin::ReadText, string, Role::Write).map(Action::Evaluate)
            }),
            StatementKind::Stop(count) => return self.stop(count, header),
            StatementKind::Noop => {}
            StatementKind::Block => {
                return Some(Action::Block(self.block(&blocks[0], Holds::Statements).into()));
            }
            StatementKind::If(condition) => {
                let condition = self.condition(condition);
                return self.conditional(condition, blocks);
            }
            StatementKind::Select(value) => return Some(self.select(value, &blocks[0])),
            StatementKind::Option(value) => {
                let matches = self.option(value, header);
                return self.conditional(matches, blocks);
            }
            StatementKind::Do => return Some(self.repeat(None, &blocks[0], None)),
            StatementKind::Doif(condition) => {
                let test = self.exit_unless(condition);
                return Some(self.repeat(test, &blocks[0], None));
            }
            StatementKind::Dowhile(condition) => {
                let test = self.exit_unless(condition);
                return Some(self.repeat(None, &blocks[0], test));
            }
            StatementKind::Dofor { counter, initial, last, step } => {
                return self.dofor(counter, [initial, last, step], statement);
            }
            StatementKind::Broken => {
                blocks.iter().for_each(|block| drop(self.block(block, Holds::Anything)));
            }
        }
        None
    }

    fn each(
        &mut self,
        items: &[ExpressionId],
        check: fn(&mut Self, ExpressionId) -> Option<Action>,
    ) {
        for &item in items {
            if let Some(action) = check(self, item) {
                self.emit(action);
            }
        }
    }

    fn print(&mut self, item: ExpressionId) -> Option<Action> {
        Some(Action::Evaluate(match self.tree.expression(item).kind {
            ExpressionKind::Text(token) => {
                let arguments = [self.add(Value::Text(token)), self.constant(Word::MAX)];
                self.builtin(Builtin::PrintText, arguments)
            }
            ExpressionKind::Prefix(Kind::Star, _) => {
                self.with_string(Builtin::PrintText, item, Role::Read)?
            }
            _ => match self.value(item)? {
                Typed(value, Scalar::Int) => self.builtin(Builtin::Iprint, [value]),
                Typed(value, Scalar::Rea) => self.builtin(Builtin::PrintReal, [value]),
                Typed(value, Scalar::Cha) => self.builtin(Builtin::PrintCharacter, [value]),
            },
        }))
    }

    fn read(&mut self, target: ExpressionId) -> Option<Action> {
        let element = self.element(target, Role::Write)?;
        let reader = match element.scalar() {
            Scalar::Int => Builtin::ReadInteger,
            Scalar::Rea => Builtin::ReadReal,
            Scalar::Cha => Builtin::ReadCharacter,
        };
        let value = Typed(self.builtin(reader, []), element.scalar());
        Some(self.store(element, value))
    }

    fn stop(&mut self, count: usize, range: TextRange) -> Option<Action> {
        let open = self.scopes.len() - self.body_depth;
        if count > open {
            let outermost = if self.function == MAIN { "the program" } else { "the function" };
            let message =
                format!("this stop leaves too many blocks: `stop {open}` ends {outermost}");
            self.diagnostics.add(Diagnostic::error("bad-stop", range, message));
            return None;
        }
        if count == open {
            return Some(Action::Return);
        }
        let depth = self.scopes.len() - count;
        self.scopes[depth].is_stopped = true;
        self.reserve(|function| &mut function.leaving);
        Some(Action::Stop(depth))
    }

    fn conditional(
        &mut self,
        condition: Option<ValueId>,
        blocks: &[syntax::Block],
    ) -> Option<Action> {
        let blocks = [0, 1].map(|position| {
            blocks
                .get(position)
                .map(|block| self.block(block, Holds::Statements))
                .unwrap_or_default()
        });
        Some(Action::If(condition?, Box::new(blocks)))
    }

    fn select(&mut self, value: ExpressionId, block: &syntax::Block) -> Action {
        let chosen = self.hidden_variable();
        if let Some(value) = self.whole_number(value, "the value of a select") {
            let keep = self.assignment(chosen, value);
            self.emit(keep.action);
        }
        Action::Block(self.block(block, Holds::Options(chosen)).into())
    }

    /// Whether an option has the value of its `select`.
    fn option(&mut self, value: ExpressionId, range: TextRange) -> Option<ValueId> {
        let value = self.whole_number(value, "the value of an option");
        match self.scope().holds {
            Holds::Options(chosen) => {
                let chosen = self.add(Value::Variable(chosen));
                return Some(self.binary(BinaryOp::Eq, chosen, value?));
            }
            Holds::Statements => {
                let message = "an option must stand directly in the block of a select";
                self.diagnostics.add(Diagnostic::error("misplaced-option", range, message));
            }
            Holds::Anything => {}
        }
        None
    }

    fn exit_unless(&mut self, condition: ExpressionId) -> Option<Statement> {
        let holds = self.condition(condition)?;
        let fails = self.negation(holds);
        Some(self.here(Action::Until(fails)))
    }

    fn repeat(
        &mut self,
        before: Option<Statement>,
        block: &syntax::Block,
        after: Option<Statement>,
    ) -> Action {
        self.loops += 1;
        let mut body = self.block(block, Holds::Statements);
        self.loops -= 1;
        body.statements = before.into_iter().chain(body.statements).chain(after).collect();
        Action::Loop(body.into())
    }
}

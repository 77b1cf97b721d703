//! `dofor`, lowered to a plain loop whose counter never runs past the end of the integers.

use tranqkit_tvm::BinaryOp::{Add, Eq, Geq, Gt, Leq, Lt, Rshift, Sub, Xor};
use tranqkit_tvm::{Builtin, Word};

use super::{Checker, Holds};
use crate::program::{Action, Block, Statement, Value, ValueId, VariableId, VariableKind};
use crate::syntax::{self, Declared, ExpressionId, Name};
use crate::types::{Scalar, Type};

/// The parts of one loop. Each value may be used many times.
struct Count {
    counter: VariableId,
    current: ValueId,
    last: ValueId,
    step: ValueId,
}

impl Checker<'_> {
    pub(super) fn dofor(
        &mut self,
        name: Name,
        bounds: [ExpressionId; 3],
        statement: &syntax::Statement,
    ) -> Option<Action> {
        let [initial, last, step] = bounds.map(|id| self.whole_number(id, "each value of a dofor"));
        self.loops += 1;
        self.open_scope(statement.range(), Holds::Statements);
        let declared = Declared { name, of_type: Type::plain(Scalar::Int), initializer: None };
        let counter = self.variable(&declared, name, VariableKind::Counter, false);
        self.program.variables[counter as usize].site.scope = statement.blocks[0].range;
        let body = self.finish_block(&statement.blocks[0]);
        self.loops -= 1;

        let start = self.assignment(counter, initial?);
        self.emit(start.action);
        let (last, step) = (self.kept(last?), self.kept(step?));
        let count = Count { counter, current: self.add(Value::Variable(counter)), last, step };
        let [initial, last, step] = [initial?, last, step].map(|id| self.program.constant(id));
        let variable = &mut self.program.variables[counter as usize];
        let only_counts = !variable.is_assigned && !variable.is_pointed_at;
        let ends = initial.zip(last).filter(|_| only_counts);
        variable.bounds = ends.map(|(initial, last)| initial.min(last)..=initial.max(last));
        Some(match step {
            Some(step @ (1 | -1)) if only_counts => self.by_ones(&count, step, body),
            Some(step) if step != 0 => self.by_constant(&count, step, body),
            _ => self.by_variable(&count, body),
        })
    }

    /// Evaluates a value now, and gives one that stands for the result.
    fn kept(&mut self, value: ValueId) -> ValueId {
        if self.program.constant(value).is_some() {
            return value;
        }
        let variable = self.hidden_variable();
        let keep = self.assignment(variable, value);
        self.emit(keep.action);
        self.add(Value::Variable(variable))
    }

    /// The counter cannot miss the value after the last, even if that wraps, so one test will do.
    fn by_ones(&mut self, count: &Count, step: Word, mut body: Block) -> Action {
        let end = self.binary(Add, count.last, count.step);
        let end = self.kept(end);
        let runs = self.binary(if step > 0 { Leq } else { Geq }, count.current, count.last);
        let is_done = self.binary(Eq, count.current, end);
        body.statements.extend([self.advance(count), self.here(Action::Until(is_done))]);
        let turns = Block::of(vec![self.here(Action::Loop(body.into()))]);
        Action::If(runs, Box::new([turns, Block::default()]))
    }

    fn by_constant(&mut self, count: &Count, step: Word, body: Block) -> Action {
        let (beyond, before, extreme) =
            if step > 0 { (Gt, Lt, Word::MIN) } else { (Lt, Gt, Word::MAX) };
        let is_past = self.binary(beyond, count.current, count.last);
        let has_wrapped = self.with_constant(before, count.current, extreme + step);
        self.tested_loop(count, is_past, body, has_wrapped)
    }

    /// Flipping all bits reverses the order, so with a mask a loop downward is tested as one upward.
    fn by_variable(&mut self, count: &Count, body: Block) -> Action {
        let is_zero = self.with_constant(Eq, count.step, 0);
        let fault = self.builtin(Builtin::ZeroStep, []);
        let refuse = Block::of(vec![self.here(Action::Evaluate(fault))]);
        self.emit(Action::If(is_zero, Box::new([refuse, Block::default()])));

        let mask = self.with_constant(Rshift, count.step, (Word::BITS - 1).into());
        let mask = self.kept(mask);
        let [current, last, step] =
            [count.current, count.last, count.step].map(|value| self.binary(Xor, value, mask));
        let stride = self.binary(Sub, step, mask);
        let least = self.with_constant(Add, stride, Word::MIN);
        let (last, least) = (self.kept(last), self.kept(least));
        let (is_past, has_wrapped) =
            (self.binary(Gt, current, last), self.binary(Lt, current, least));
        self.tested_loop(count, is_past, body, has_wrapped)
    }

    fn tested_loop(
        &mut self,
        count: &Count,
        is_past: ValueId,
        mut body: Block,
        has_wrapped: ValueId,
    ) -> Action {
        body.statements.insert(0, self.here(Action::Until(is_past)));
        body.statements.extend([self.advance(count), self.here(Action::Until(has_wrapped))]);
        Action::Loop(body.into())
    }

    fn advance(&mut self, count: &Count) -> Statement {
        let next = self.binary(Add, count.current, count.step);
        self.assignment(count.counter, next)
    }
}

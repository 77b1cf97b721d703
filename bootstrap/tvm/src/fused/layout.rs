//! Lays out one function's statements so that few jumps run, and links the jumps.

use super::select::Selector;
use super::{Op, Pc, Program};
use crate::flat::{Action, Condition, Label, Operand, Place, Statement};
use crate::tier::{Spot, Tier};
use crate::{BinaryOp, Options};

/// How many statements before a loop's first test are worth repeating at its end.
const LONGEST_LOOP_TEST: usize = 6;

/// Adds a function's code to the end of `program`.
pub(super) fn append(
    program: &mut Program,
    function: usize,
    code: &[Statement],
    options: &Options,
    mut tier: Option<&mut (dyn Tier + '_)>,
) {
    let (entry, size) = (program.ops.len(), program.size(function));
    let labels = code.iter().enumerate().filter_map(|(index, statement)| match statement.action {
        Action::Label(label) => Some((label, index)),
        _ => None,
    });
    let mut layout = Layout {
        selector: Selector::new(program, size, options.max_steps.is_some()),
        function,
        code,
        labels: labels.collect(),
        starts: vec![0; code.len()],
        watched: Vec::new(),
    };
    let mut watch = |statements, is_loop| {
        tier.as_mut()?.watch(Spot { function, statements, is_loop }, code, size)
    };
    if let Some(wait) = watch(0..code.len(), false) {
        layout.selector.offer(code[0], function, wait);
    }
    for (index, statement) in code.iter().enumerate() {
        if let Action::Repeat(head) = statement.action
            && let Some(wait) = watch(layout.index_of(head)..index + 1, true)
        {
            layout.watched.push((index, wait));
        }
    }
    let mut index = 0;
    while index < code.len() {
        layout.starts[index] = layout.selector.next_pc();
        index = layout.statement(index);
    }
    // So far a jump held the index of a statement.
    let starts = layout.starts;
    for target in program.ops[entry..].iter_mut().filter_map(Op::target_mut) {
        *target = starts[*target as usize];
    }
    if tier.is_some() {
        program.functions[function].starts = starts;
    }
}

struct Layout<'a> {
    selector: Selector<'a>,
    function: usize,
    code: &'a [Statement],
    /// Each label and the index of its statement, in order.
    labels: Vec<(Label, usize)>,
    /// Where the instructions of each statement start.
    starts: Vec<Pc>,
    /// The last statement of each loop that a tier watches, in order, and its wait.
    watched: Vec<(usize, u32)>,
}

/// Statements that end in a conditional jump.
struct Test {
    /// The jump is taken if all of these hold, or if any does.
    conditions: Vec<(Condition, Statement)>,
    needs_all: bool,
    target: usize,
    /// The index of the statement after them.
    end: usize,
}

impl Test {
    /// The test that jumps to `target` exactly when this one does not jump.
    fn inverted(self, target: usize) -> Test {
        let conditions = self.conditions.into_iter().map(|(holds, at)| (holds.negated(), at));
        Test { conditions: conditions.collect(), needs_all: !self.needs_all, target, end: self.end }
    }
}

impl Layout<'_> {
    /// Emits the statement at `index`, perhaps with some after it, and returns the next index.
    fn statement(&mut self, index: usize) -> usize {
        if let Some(test) = self.test_at(index) {
            return self.conditional(test);
        }
        let statement = self.code[index];
        match statement.action {
            Action::Label(_) => self.selector.bar_fusion(),
            Action::Jump(label) => self.selector.jump(statement, self.index_of(label)),
            Action::Repeat(head) => self.repeat(index, self.index_of(head)),
            _ => self.selector.straight(statement),
        }
        index + 1
    }

    fn conditional(&mut self, test: Test) -> usize {
        let end = test.end;
        // An `until` at the bottom of a loop jumps back itself, rather than over the jump back.
        if let Action::Repeat(head) = self.code[end].action
            && test.target == end + 1
            && !self.selector.counts_steps
            && self.wait_at(end).is_none()
        {
            self.emit_test(test.inverted(self.index_of(head)), end + 1);
            return end + 1;
        }
        self.emit_test(test, end);
        end
    }

    /// Goes round a loop. One that starts with a test gets a copy of it here, which saves a jump
    /// on every turn and can fuse with the counting just before it.
    fn repeat(&mut self, index: usize, head: usize) {
        let statement = self.code[index];
        self.selector.step(statement);
        if let Some(wait) = self.wait_at(index) {
            self.selector.offer(statement, self.function, wait);
        }
        for start in (head + 1..).take(LONGEST_LOOP_TEST) {
            if let Some(test) = self.test_at(start).filter(|test| test.target == index + 1) {
                self.code[head + 1..start].iter().for_each(|&copy| self.selector.straight(copy));
                let body = test.end;
                return self.emit_test(test.inverted(body), index + 1);
            }
            if !matches!(
                self.code[start].action,
                Action::Binary(..) | Action::Extension(..) | Action::Load(..)
            ) {
                break;
            }
        }
        self.selector.jump(statement, head);
    }

    /// Emits a test, whose instructions are followed by those of the statement `next`.
    fn emit_test(&mut self, test: Test, next: usize) {
        let last = test.conditions.len() - 1;
        for (number, (condition, statement)) in test.conditions.into_iter().enumerate() {
            if test.needs_all && number < last {
                self.selector.branch(statement, condition.negated(), next);
            } else {
                self.selector.branch(statement, condition, test.target);
            }
        }
    }

    /// The test that starts at `index`. The language has no `&&`, so programs join comparisons
    /// with `&` or `|`. Comparing has no effect, so once one decides, the others can be skipped.
    fn test_at(&self, index: usize) -> Option<Test> {
        const MOST_JOINED: usize = 8;
        let first = self.code[index];
        if let Action::Branch(condition, label) = first.action {
            let (conditions, target) = (vec![(condition, first)], self.index_of(label));
            return Some(Test { conditions, needs_all: true, target, end: index + 1 });
        }
        let (total, condition) = comparison(first)?;
        let mut conditions = vec![(condition, first)];
        let (mut rest, mut joiner) = (&self.code[index + 1..], None);
        while let [next, join, after @ ..] = rest
            && conditions.len() < MOST_JOINED
            && let Some((part, condition)) = comparison(*next)
            && ![condition.left, condition.right].contains(&Operand::Place(total))
            && let Action::Binary(to, op @ (BinaryOp::And | BinaryOp::Or), left, right) =
                join.action
            && (to, left, right) == (total, Operand::Place(total), Operand::Place(part))
            && *joiner.get_or_insert(op) == op
        {
            conditions.push((condition, *next));
            rest = after;
        }
        let Action::Branch(Condition { op, left, right }, label) = rest.first()?.action else {
            return None;
        };
        let (target, end) = (self.index_of(label), self.code.len() - rest.len() + 1);
        let test = Test { conditions, needs_all: joiner? == BinaryOp::And, target, end };
        match ((left, right) == (Operand::Place(total), Operand::Const(0)), op) {
            (true, BinaryOp::Neq) => Some(test),
            (true, BinaryOp::Eq) => Some(test.inverted(target)),
            _ => None,
        }
    }

    fn wait_at(&self, index: usize) -> Option<u32> {
        let found = self.watched.binary_search_by_key(&index, |&(repeat, _)| repeat);
        found.ok().map(|found| self.watched[found].1)
    }

    fn index_of(&self, label: Label) -> usize {
        self.labels[self.labels.partition_point(|&(other, _)| other < label)].1
    }
}

/// A statement that puts the result of a comparison in a temporary.
fn comparison(statement: Statement) -> Option<(Place, Condition)> {
    match statement.action {
        Action::Binary(to @ Place::Frame(..0), op, left, right) if op.negated().is_some() => {
            Some((to, Condition { op, left, right }))
        }
        _ => None,
    }
}

//! The code of statements.
//!
//! A tape has no jump but `BREAK`, which leaves the innermost loop. So a block that a `stop` leaves
//! becomes a loop that runs once. To leave several loops, a `stop` notes how many more there are,
//! and after each loop that such a `stop` passes stands code that counts down and breaks again.

use tranqkit_source::stack::with_room;
use tranqkit_tvm::BinaryOp::{Eq, Sub};
use tranqkit_tvm::Instruction::{Binary, Break, Else, End, If, Loop, Pop, Store};

use super::{Emitter, push};
use crate::program::{Action, Block, Statement, Value, ValueId, VariableId};

/// How many of a condition's `and`s become tests around its block. A tape's nesting has a limit.
const MOST_NESTED_TESTS: usize = 8;

pub(super) struct OpenLoop {
    /// The depth of the block that it stands for.
    depth: usize,
    /// The depth of the outermost block that a `stop` inside it leaves.
    stopped_to: usize,
}

impl Emitter<'_> {
    pub(super) fn statements(&mut self, block: &Block) {
        let header = self.line;
        for Statement { line, action } in &block.statements {
            if self.overflowing_line.is_some() {
                break;
            }
            self.line = *line;
            with_room(|| self.action(action));
        }
        self.line = header;
    }

    fn action(&mut self, action: &Action) {
        match *action {
            Action::Store(address, value) => {
                self.value(address);
                self.value(value);
                self.emit([Store]);
            }
            Action::Evaluate(value) => {
                self.value(value);
                self.emit([Pop]);
            }
            Action::Block(ref block) => self.block(block),
            Action::If(condition, ref blocks) => self.conditional(condition, blocks),
            Action::Loop(ref body) => self.tape_loop(body, false),
            Action::Until(condition) => self.break_when(condition, true),
            Action::Stop(depth) => self.stop(depth),
            Action::Return => self.leave_function(),
        }
    }

    fn block(&mut self, block: &Block) {
        if block.is_stopped { self.tape_loop(block, true) } else { self.statements(block) }
    }

    fn conditional(&mut self, mut condition: ValueId, [then, otherwise]: &[Block; 2]) {
        let has_one_block = otherwise.statements.is_empty();
        if let [Statement { action: Action::Stop(depth), .. }] = then.statements[..]
            && self.loops.last().is_some_and(|innermost| innermost.depth == depth)
            && has_one_block
        {
            return self.break_when(condition, true);
        }
        // Nested tests spare `and` the making of its 0 or 1.
        let mut outer_tests = 0;
        while has_one_block
            && outer_tests < MOST_NESTED_TESTS
            && let Value::And(left, right) = *self.program.value(condition)
        {
            self.value(left);
            self.emit([If]);
            (condition, outer_tests) = (right, outer_tests + 1);
        }
        self.value(condition);
        self.emit([If]);
        self.block(then);
        self.emit([Else]);
        self.block(otherwise);
        self.emit([End]);
        (0..outer_tests).for_each(|_| self.emit([Else, End]));
    }

    /// Leaves the innermost loop if the truth of `condition` is `wanted`.
    fn break_when(&mut self, condition: ValueId, wanted: bool) {
        with_room(|| match (self.program.value(condition), wanted) {
            (&Value::Or(left, right), true) | (&Value::And(left, right), false) => {
                self.break_when(left, wanted);
                self.break_when(right, wanted);
            }
            (&Value::Binary(Eq, inner, zero), _) if self.program.constant(zero) == Some(0) => {
                self.break_when(inner, !wanted);
            }
            (&Value::Binary(op, left, right), false) if let Some(opposite) = op.negated() => {
                self.value(left);
                self.value(right);
                self.emit([Binary(opposite), Break]);
            }
            _ => {
                self.value(condition);
                if !wanted {
                    self.emit([push(0), Binary(Eq)]);
                }
                self.emit([Break]);
            }
        });
    }

    fn tape_loop(&mut self, block: &Block, runs_once: bool) {
        self.loops.push(OpenLoop { depth: block.depth, stopped_to: block.depth });
        self.emit([Loop]);
        self.statements(block);
        if runs_once {
            self.emit([push(1), Break]);
        }
        self.emit([End]);
        let stopped_to = self.loops.pop().expect("the loop is open").stopped_to;
        if let Some(outer) = self.loops.last_mut().filter(|_| stopped_to < block.depth) {
            outer.stopped_to = outer.stopped_to.min(stopped_to);
            let leaving = self.leaving();
            self.variable(leaving);
            self.emit([If]);
            self.address(leaving, &[]);
            self.variable(leaving);
            self.emit([push(1), Binary(Sub), Store, push(1), Break, Else, End]);
        }
    }

    fn stop(&mut self, depth: usize) {
        let more = self.loops.len() - self.loops.partition_point(|open| open.depth <= depth);
        if let Some(innermost) = self.loops.last_mut().filter(|_| more > 0) {
            innermost.stopped_to = innermost.stopped_to.min(depth);
            self.address(self.leaving(), &[]);
            self.emit([push(more), Store]);
        }
        self.emit([push(1), Break]);
    }

    fn leaving(&self) -> VariableId {
        self.program.function(self.function).leaving.expect("a function with a stop has the word")
    }
}

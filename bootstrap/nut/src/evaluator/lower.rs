//! Turns the trees of N-code into a flat run of instructions.
//!
//! Every method takes `top`, the first free slot. A form that waits for operands owns that slot,
//! and its operands own those after it, also when they turn out not to need them. So a frame lies
//! exactly where the seed interpreter's count of the stack has it.

use tranqkit_source::stack::with_room;

use super::effects::{Effects, is_trivial};
use super::op::{Callee, Op, Slot, Target};
use super::select::{self, Condition, Operand};
use crate::ncode::{Entry, Node, Object, Opcode};
use crate::program::Line;
use crate::vocabulary::{Operator, Service};

/// A program that is ready to run.
#[derive(Default)]
pub struct Code {
    /// A call of `main`, [`Op::Finish`], and then the functions.
    pub ops: Vec<Op>,
    /// The line of each.
    pub lines: Vec<Line>,
    /// Where each of the object's functions starts.
    pub starts: Vec<Target>,
}

/// Unless it `counts_steps`, the code may take fewer than the program does.
pub fn lower(object: &Object, counts_steps: bool) -> Code {
    let mut lowerer = Lowerer {
        object,
        counts_steps,
        effects: Effects::new(object),
        code: Code::default(),
        variables: 0,
        arguments: None,
        line: None,
    };
    let main = object.function_at(object.main).expect("a sound object has a main");
    let callee = Callee { makes_calls: false, ..lowerer.callee(main) };
    // Entering `main` cannot overflow the stack.
    lowerer.emit(Op::Call { target: main as Target, callee, link: 0, result: 0 });
    lowerer.emit(Op::Finish);
    for function in &object.functions {
        lowerer.code.starts.push(lowerer.here());
        lowerer.variables = function.variables.into();
        let (first, end) = (Slot::from(function.arity) + 1, lowerer.variables + 1);
        if first < end {
            lowerer.emit(Op::Clear { first, end });
        }
        lowerer.expression(object.body(function), Want::Returned, end);
    }
    // A call has held the index of its function, whose start may not have been known yet.
    let mut code = lowerer.code;
    for op in &mut code.ops {
        if let Op::Call { target, .. } | Op::TailCall { target, .. } = op {
            *target = code.starts[*target as usize];
        }
    }
    code
}

/// What is to become of a value.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    Nothing,
    /// The slot may be a variable that the expression reads, so it is written last of all.
    In(Slot),
    Returned,
}

struct Lowerer<'o> {
    object: &'o Object,
    counts_steps: bool,
    effects: Effects,
    code: Code,
    /// How many the function in hand has.
    variables: Slot,
    /// Where the arguments are, inside a body that is being inlined.
    arguments: Option<Vec<Operand>>,
    /// The line of the form in hand.
    line: Line,
}

impl Lowerer<'_> {
    fn expression(&mut self, node: Node<'_>, want: Want, top: Slot) {
        let outer = std::mem::replace(&mut self.line, node.line());
        with_room(|| match node.opcode {
            Opcode::If => self.choice(node, want, top),
            Opcode::While => self.repetition(node, want, top),
            Opcode::Do => self.sequence(node, want, top),
            Opcode::Call => self.call(node, want, top),
            _ => {
                let to = if let Want::In(slot) = want { slot } else { top };
                let value = self.operation(node, to, top);
                self.deliver(value, want, top);
            }
        });
        self.line = outer;
    }

    /// Evaluates a form that has no jumps, and says where its value is: in `to`, if it is new.
    fn operation(&mut self, node: Node<'_>, to: Slot, top: Slot) -> Operand {
        let op = match node.opcode {
            Opcode::Lit | Opcode::Str => return Operand::Number(node.argument),
            Opcode::Get => return self.variable(node),
            Opcode::Ld => Op::Load(to, node.argument),
            Opcode::Put => {
                self.expression(node.operand(0), Want::In(self.slot_of(node)), top + 1);
                return self.variable(node);
            }
            Opcode::St => {
                let value = self.operand_in_slot(node, 0, top + 1);
                self.emit(Op::Store(node.argument, value));
                return Operand::Slot(value);
            }
            Opcode::Ldx | Opcode::Ldy => self.fetch(node, to, top),
            Opcode::Stx | Opcode::Sty => return self.store(node, top),
            Opcode::Binary(operator) => match self.pair(node, operator, top) {
                (operator, left, Operand::Slot(right)) => select::binary(operator, to, left, right),
                (operator, left, Operand::Number(right)) => {
                    select::binary_with_number(operator, to, left, right)
                }
            },
            Opcode::New => Op::New(to, self.operand_in_slot(node, 0, top + 1)),
            Opcode::Sys => {
                let service = Service::from_number(node.argument).expect("the object is sound");
                let has_operand = service.operands() > 0;
                Op::Sys(
                    to,
                    service,
                    if has_operand { self.operand_in_slot(node, 0, top + 1) } else { 0 },
                )
            }
            Opcode::If | Opcode::While | Opcode::Do | Opcode::Call | Opcode::Fun => {
                unreachable!("a form with jumps is no operation")
            }
        };
        self.emit(op);
        Operand::Slot(to)
    }

    /// The operands of an operator, exchanged if that brings a constant to the right.
    fn pair(&mut self, node: Node<'_>, operator: Operator, top: Slot) -> (Operator, Slot, Operand) {
        let (left, right) = (self.operand(node, 0, top + 1), self.operand(node, 1, top + 2));
        match (left, right, select::mirrored(operator)) {
            (Operand::Number(_), Operand::Slot(right), Some(mirrored)) => (mirrored, right, left),
            _ => (operator, self.in_slot(left, top + 1), right),
        }
    }

    fn fetch(&mut self, node: Node<'_>, to: Slot, top: Slot) -> Op {
        if node.opcode == Opcode::Ldy && !self.effects.writes_memory(node) {
            return Op::VecGlobal(to, node.argument, self.operand_in_slot(node, 0, top + 2));
        }
        let array = self.array(node, top + 1);
        match self.operand(node, 0, top + 2) {
            Operand::Slot(index) => Op::Vec(to, array, index),
            Operand::Number(field) => Op::VecField(to, array, field),
        }
    }

    fn store(&mut self, node: Node<'_>, top: Slot) -> Operand {
        let is_read_late = node.opcode == Opcode::Sty && !self.effects.writes_memory(node);
        let array = (!is_read_late).then(|| self.array(node, top + 1));
        let (index, value) = (self.operand(node, 0, top + 2), self.operand(node, 1, top + 3));
        let op = match (array, index, value) {
            (Some(array), Operand::Slot(index), Operand::Number(value)) => {
                Op::SetvNumber(array, index, value)
            }
            (Some(array), Operand::Number(field), _) => {
                Op::SetvField(array, field, self.in_slot(value, top + 3))
            }
            (Some(array), Operand::Slot(index), Operand::Slot(value)) => {
                Op::Setv(array, index, value)
            }
            (None, ..) => {
                let index = self.in_slot(index, top + 2);
                Op::SetvGlobal(node.argument, index, self.in_slot(value, top + 3))
            }
        };
        self.emit(op);
        value
    }

    /// Where the array of a `vec` or `setv` is, as it was before the other operands.
    fn array(&mut self, node: Node<'_>, own: Slot) -> Slot {
        if node.opcode.names_data() {
            self.emit(Op::Load(own, node.argument));
        } else if self.effects.sets_local(node, 0) {
            self.emit(Op::Move(own, self.slot_of(node)));
        } else {
            return self.slot_of(node);
        }
        own
    }

    fn sequence(&mut self, node: Node<'_>, want: Want, top: Slot) {
        let mut operands = node.operands().peekable();
        while let Some(operand) = operands.next() {
            match operands.peek() {
                Some(_) => self.expression(operand, Want::Nothing, top + 1),
                None => self.expression(operand, want, top),
            }
        }
    }

    fn choice(&mut self, node: Node<'_>, want: Want, top: Slot) {
        let to_else =
            self.test(node.operand(0), Condition { when: false, is_turn: false }, top + 1);
        self.expression(node.operand(1), want, top);
        let otherwise = node.operands().nth(2);
        let has_else = otherwise.is_some_and(|it| !it.opcode.is_leaf()) || want != Want::Nothing;
        let to_end = (has_else && want != Want::Returned).then(|| self.emit(Op::Jump(0)));
        self.aim(to_else, self.here());
        match otherwise {
            Some(otherwise) if has_else => self.expression(otherwise, want, top),
            _ => self.deliver(Operand::Number(0), want, top),
        }
        if let Some(to_end) = to_end {
            self.aim(to_end, self.here());
        }
    }

    /// The test comes after the body, so that a turn takes one jump.
    fn repetition(&mut self, node: Node<'_>, want: Want, top: Slot) {
        let last_value = if want == Want::Nothing { want } else { Want::In(top) };
        self.deliver(Operand::Number(0), last_value, top);
        let to_test = self.emit(Op::Jump(0));
        let body = self.here();
        self.expression(node.operand(1), last_value, top + 1);
        self.aim(to_test, self.here());
        let to_body = self.test(node.operand(0), Condition { when: true, is_turn: true }, top + 1);
        self.aim(to_body, body);
        self.code.lines[to_body] = node.line();
        if let [.., last, test] = &mut self.code.ops[..] {
            *last = select::counting(*last, *test).unwrap_or(*last);
        }
        self.deliver(Operand::Slot(top), want, top);
    }

    /// Evaluates a test and jumps on it. Gives the jump, which is yet to be aimed.
    fn test(&mut self, node: Node<'_>, condition: Condition, top: Slot) -> usize {
        let is_zero = |node: Node<'_>| (node.opcode, node.argument) == (Opcode::Lit, 0);
        let jump = match node.opcode {
            Opcode::Binary(Operator::Eq) if is_zero(node.operand(1)) => {
                return with_room(|| self.test(node.operand(0), condition.negated(), top + 1));
            }
            Opcode::Binary(comparison @ (Operator::Eq | Operator::Lt | Operator::Gt)) => {
                let (comparison, left, right) = self.pair(node, comparison, top);
                condition.jump(comparison, left, right)
            }
            Opcode::Call if self.can_inline(node) => {
                return self.inline(node, top, |this, body, top| this.test(body, condition, top));
            }
            _ => {
                let value = self.value(node, top);
                condition.negated().jump(Operator::Eq, self.in_slot(value, top), Operand::Number(0))
            }
        };
        self.emit(jump)
    }

    /// A call into the library keeps its caller's frame, as on the seed interpreter.
    fn call(&mut self, node: Node<'_>, want: Want, top: Slot) {
        if self.can_inline(node) {
            return self.inline(node, top, |this, body, top| this.expression(body, want, top));
        }
        for (slot, argument) in (top + 1..).zip(node.operands()) {
            self.expression(argument, Want::In(slot), slot);
        }
        let (target, callee) = (node.callee() as Target, self.callee(node.callee()));
        let body = self.object.body(&self.object.functions[node.callee()]);
        let enters_library = node.line().is_some() && body.line().is_none();
        if want == Want::Returned && !enters_library {
            self.emit(Op::TailCall { target, callee, link: top });
        } else {
            let result = if let Want::In(slot) = want { slot } else { top };
            self.emit(Op::Call { target, callee, link: top, result });
            self.deliver(Operand::Slot(result), want, top);
        }
    }

    fn callee(&self, index: usize) -> Callee {
        let Entry { cell, arity, variables, .. } = self.object.functions[index];
        Callee { arity, variables, makes_calls: self.effects.makes_calls(cell) }
    }

    fn can_inline(&self, call: Node<'_>) -> bool {
        let callee = &self.object.functions[call.callee()];
        callee.arity == callee.variables && is_trivial(self.object.body(callee))
    }

    /// Evaluates a call's arguments, and has `lower` put its function's body in its place.
    fn inline<R>(
        &mut self,
        call: Node<'_>,
        top: Slot,
        lower: impl FnOnce(&mut Self, Node<'_>, Slot) -> R,
    ) -> R {
        let callee = &self.object.functions[call.callee()];
        let arity = Slot::from(callee.arity);
        let arguments = (0..arity).map(|index| self.operand(call, index as usize, top + 1 + index));
        self.arguments = Some(arguments.collect());
        if self.counts_steps {
            let step = self.emit(Op::Step);
            self.code.lines[step] = call.line();
        }
        let lowered = lower(self, self.object.body(callee), top + 1 + arity);
        self.arguments = None;
        lowered
    }

    /// Evaluates an operand, which owns the slot `own`. A variable stays where it is, unless a
    /// later operand may set it.
    fn operand(&mut self, list: Node<'_>, index: usize, own: Slot) -> Operand {
        let value = self.value(list.operand(index), own);
        if matches!(value, Operand::Slot(_)) && self.effects.sets_local(list, index + 1) {
            self.deliver(value, Want::In(own), own);
            return Operand::Slot(own);
        }
        value
    }

    fn operand_in_slot(&mut self, list: Node<'_>, index: usize, own: Slot) -> Slot {
        let value = self.operand(list, index, own);
        self.in_slot(value, own)
    }

    /// Evaluates `node`. Its value is then a constant, a variable, or in `own`.
    fn value(&mut self, node: Node<'_>, own: Slot) -> Operand {
        match node.opcode {
            Opcode::Lit | Opcode::Str | Opcode::Get => self.operation(node, own, own),
            Opcode::Put => {
                self.expression(node, Want::Nothing, own);
                self.variable(node)
            }
            _ => {
                self.expression(node, Want::In(own), own);
                Operand::Slot(own)
            }
        }
    }

    fn in_slot(&mut self, value: Operand, spare: Slot) -> Slot {
        match value {
            Operand::Slot(slot) => slot,
            Operand::Number(number) => {
                self.emit(Op::Number(spare, number));
                spare
            }
        }
    }

    fn deliver(&mut self, value: Operand, want: Want, spare: Slot) {
        let op = match (want, value) {
            (Want::Nothing, _) => return,
            (Want::In(to), Operand::Slot(from)) if to == from => return,
            (Want::In(to), Operand::Slot(from)) => Op::Move(to, from),
            (Want::In(to), Operand::Number(number)) => Op::Number(to, number),
            (Want::Returned, _) => Op::Return(self.in_slot(value, spare)),
        };
        self.emit(op);
    }

    /// N-code numbers variables from the last.
    fn variable(&self, node: Node<'_>) -> Operand {
        match &self.arguments {
            Some(arguments) => arguments[arguments.len() - node.argument as usize],
            None => Operand::Slot(self.slot_of(node)),
        }
    }

    fn slot_of(&self, node: Node<'_>) -> Slot {
        self.variables + 1 - node.argument as Slot
    }

    fn here(&self) -> Target {
        self.code.ops.len() as Target
    }

    fn emit(&mut self, op: Op) -> usize {
        self.code.ops.push(op);
        self.code.lines.push(self.line);
        self.code.ops.len() - 1
    }

    fn aim(&mut self, jump: usize, target: Target) {
        *self.code.ops[jump].target_mut().expect("only a jump is aimed") = target;
    }
}

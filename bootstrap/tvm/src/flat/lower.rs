//! Turns a function's tape into flat code, by running it on a stack of values not yet computed.
//!
//! Two invariants keep the order of evaluation. The value at depth `d` reads no temporary but its
//! own. And before anything that may write memory, each waiting value that reads a variable is
//! computed: in `.a + set(a) + .a` the first `.a` is copied before the call.

use super::shape::{ends_statement, stack_effect};
use super::sum::Sum;
use super::{Action, Address, Condition, Label, Operand, Place, Shape, Statement};
use crate::runtime::extension::Operator;
use crate::{BinaryOp, Builtin, Function, Instruction, Tape, Word};

/// The flat code of a function of a valid tape, or `None` if its stack depth is not static.
pub fn lower(tape: &Tape, function: &Function, shape: &Shape) -> Option<Vec<Statement>> {
    let mut lowering = Lowering {
        tape,
        code: &function.code,
        shape,
        position: 0,
        stack: Vec::new(),
        settled: 0,
        stored: 0,
        depths_at_labels: vec![None; function.code.len() + 1],
        guess: (0, 0),
        statements: Vec::new(),
    };
    for (position, &instruction) in function.code.iter().enumerate() {
        lowering.position = position;
        lowering.instruction(instruction)?;
        if lowering.stack.len() > shape.size.deepest {
            return None;
        }
        if instruction == Instruction::Loop || lowering.depths_at_labels[position + 1].is_some() {
            lowering.label(position + 1)?;
        }
    }
    if function.code.last() != Some(&Instruction::Return) {
        lowering.instruction(Instruction::Return)?;
    }
    Some(lowering.statements)
}

struct Lowering<'a> {
    tape: &'a Tape,
    code: &'a [Instruction],
    shape: &'a Shape,
    position: usize,
    stack: Vec<Sum>,
    /// The values below this depth read no variable.
    settled: usize,
    /// The values below this depth are in their temporaries.
    stored: usize,
    /// The depth of the stack at each position that something jumps to.
    depths_at_labels: Vec<Option<u32>>,
    /// How many indirect calls are left in this statement, and how many arguments they share.
    guess: (usize, usize),
    statements: Vec<Statement>,
}

impl Lowering<'_> {
    fn instruction(&mut self, instruction: Instruction) -> Option<()> {
        match instruction {
            Instruction::Push(word) => self.stack.push(Sum::constant(word)),
            Instruction::Pop => drop(self.pop()?),
            Instruction::Fetch => self.fetch()?,
            Instruction::Store => self.store()?,
            Instruction::Binary(op) => {
                let right = self.pop()?;
                self.binary(op, right)?;
            }
            Instruction::Not => self.binary(BinaryOp::Xor, Sum::constant(-1))?,
            Instruction::FpPlus => self.frame_address()?,
            Instruction::If | Instruction::Break => {
                let (holds, depth) = self.condition()?;
                let jumps = if instruction == Instruction::If { holds.negated() } else { holds };
                let label = self.jump_target()?;
                self.emit_at(Action::Branch(jumps, label), depth);
            }
            Instruction::Loop => {}
            Instruction::Else => self.second_list()?,
            Instruction::End => self.end()?,
            Instruction::Return => {
                let value = self.pop()?;
                let value = self.operand(value, self.stack.len());
                self.emit(Action::Return(value));
            }
            Instruction::Call(index @ 0..) => {
                let (arguments, _) = stack_effect(self.tape, instruction);
                self.call(Action::Call(index as usize), arguments)?;
            }
            Instruction::Call(number) => {
                let builtin = Builtin::from_number(number)?;
                let arguments = builtin.arguments_on_tape(number);
                match Operator::of(builtin) {
                    Some(operator) => self.extension(operator)?,
                    None => self.call(Action::Builtin(builtin, arguments), arguments)?,
                }
            }
            Instruction::CallIndirect => {
                let arguments = self.guess_arguments()?;
                self.store_all();
                self.call(Action::CallIndirect(arguments), arguments + 1)?;
            }
        }
        Some(())
    }

    fn fetch(&mut self) -> Option<()> {
        let address = self.pop()?;
        let place = self.variable_at(address).unwrap_or_else(|| {
            let (address, to) = (self.address(address), self.top());
            self.emit(Action::Load(to, address));
            to
        });
        self.stack.push(Sum::held_in(place));
        Some(())
    }

    fn store(&mut self) -> Option<()> {
        let (value, address) = (self.pop()?, self.pop()?);
        let depth = self.stack.len();
        self.settle();
        let value = self.operand(value, depth + 1);
        match self.variable_at(address) {
            Some(variable) => {
                let computed = Place::temporary(depth + 1);
                if value != Operand::Place(computed) || !self.redirect(computed, variable) {
                    self.emit(Action::Move(variable, value));
                }
            }
            None => {
                let address = self.address(address);
                self.emit(Action::Store(address, value));
            }
        }
        Some(())
    }

    fn frame_address(&mut self) -> Option<()> {
        let offset = self.pop()?;
        let first = offset.first.map(|_| self.operand(offset, self.stack.len()));
        let fp = Operand::FrameAddress(0);
        self.stack.push(match first {
            None => Sum { constant: offset.constant, ..Sum::of(fp) },
            Some(_) => Sum { first, second: Some(fp), constant: 0 },
        });
        Some(())
    }

    fn binary(&mut self, op: BinaryOp, right: Sum) -> Option<()> {
        let left = self.pop()?;
        let folded = left.constants_with(right).and_then(|(x, y)| op.apply(x, y));
        let result = match (folded, op) {
            (Some(word), _) => Sum::constant(word),
            (_, BinaryOp::Add) => self.add(left, right),
            (_, BinaryOp::Sub) if right.first.is_none() => {
                Sum { constant: left.constant.wrapping_sub(right.constant), ..left }
            }
            _ => {
                let depth = self.stack.len();
                let (left, right) = (self.operand(left, depth), self.operand(right, depth + 1));
                self.emit(Action::Binary(self.top(), op, left, right));
                Sum::held_in(self.top())
            }
        };
        self.stack.push(result);
        Some(())
    }

    fn extension(&mut self, operator: Operator) -> Option<()> {
        let right = if operator.is_unary() { Sum::constant(0) } else { self.pop()? };
        let left = self.pop()?;
        let folded = left.constants_with(right).and_then(|(x, y)| operator.apply(x, y));
        let result = folded.map(Sum::constant).unwrap_or_else(|| {
            let depth = self.stack.len();
            let (left, right) = (self.operand(left, depth), self.operand(right, depth + 1));
            self.emit(Action::Extension(self.top(), operator, left, right));
            Sum::held_in(self.top())
        });
        self.stack.push(result);
        Some(())
    }

    fn add(&mut self, mut left: Sum, mut right: Sum) -> Sum {
        let depth = self.stack.len();
        let (own, above) = (self.top(), Place::temporary(depth + 1));
        let constant = left.constant.wrapping_add(right.constant);
        if left.terms().count() + right.terms().count() > 2 {
            left = Sum::of(self.operand(Sum { constant: 0, ..left }, depth));
            right = Sum::of(self.operand(Sum { constant: 0, ..right }, depth + 1));
        }
        if right.reads(above) && !left.reads(own) && self.redirect(above, own) {
            right = right.renamed(above, own);
        }
        let mut terms = left.terms().chain(right.terms());
        let mut sum = Sum { first: terms.next(), second: terms.next(), constant: 0 };
        if sum.reads(above) {
            sum = self.compute(sum, depth);
        }
        Sum { constant, ..sum }
    }

    /// Pops a value as the condition that it is not zero, and takes over a comparison just made.
    fn condition(&mut self) -> Option<(Condition, usize)> {
        let value = self.pop()?;
        let value = self.operand(value, self.stack.len());
        if let Some(&Statement { action: Action::Binary(to, op, left, right), depth, .. }) =
            self.statements.last()
            && (to, value) == (self.top(), Operand::Place(to))
            && op.negated().is_some()
        {
            self.statements.pop();
            return Some((Condition { op, left, right }, depth as usize));
        }
        let not_zero = Condition { op: BinaryOp::Neq, left: value, right: Operand::Const(0) };
        Some((not_zero, self.stack.len()))
    }

    fn second_list(&mut self) -> Option<()> {
        let next = self.position + 1;
        if self.code[next] != Instruction::End {
            let label = self.jump_target()?;
            self.emit(Action::Jump(label));
            self.resume_at(next);
        }
        Some(())
    }

    fn end(&mut self) -> Option<()> {
        if self.shape.target(self.code, self.position).is_some() {
            let (head, next) = (self.jump_target()?, self.position + 1);
            // The step of a jump back is on the line of its `Loop`.
            self.position = head as usize - 1;
            self.emit(Action::Repeat(head));
            self.resume_at(next);
        }
        Some(())
    }

    /// Takes on the stack that jumps bring to `position`, which nothing falls into.
    fn resume_at(&mut self, position: usize) {
        if let Some(depth) = self.depths_at_labels[position].map(|depth| depth as usize) {
            self.truncate(depth);
            while self.stack.len() < depth {
                self.stack.push(Sum::held_in(self.top()));
            }
        }
    }

    fn jump_target(&mut self) -> Option<Label> {
        self.arrive(self.shape.target(self.code, self.position)?)
    }

    fn label(&mut self, position: usize) -> Option<()> {
        let label = self.arrive(position)?;
        self.emit(Action::Label(label));
        Some(())
    }

    /// Puts the stack in memory for a label, if its depth agrees with the other ways there.
    fn arrive(&mut self, position: usize) -> Option<Label> {
        self.store_all();
        let depth = self.stack.len() as u32;
        (*self.depths_at_labels[position].get_or_insert(depth) == depth)
            .then_some(position as Label)
    }

    fn call(&mut self, action: Action, pops: usize) -> Option<()> {
        let first = self.stack.len().checked_sub(pops)?;
        self.settle();
        for depth in first..self.stack.len() {
            self.compute(self.stack[depth], depth);
        }
        self.truncate(first);
        self.emit(action);
        self.stack.push(Sum::held_in(self.top()));
        Some(())
    }

    /// A tape does not say how many arguments an indirect call takes. The words that its statement
    /// would leave over do, and several calls in one statement are taken to share them evenly.
    fn guess_arguments(&mut self) -> Option<usize> {
        if self.guess.0 == 0 {
            self.guess.1 = self.stack.len();
            for &instruction in &self.code[self.position..] {
                let (pops, pushes) = stack_effect(self.tape, instruction);
                self.guess.0 += usize::from(instruction == Instruction::CallIndirect);
                self.guess.1 = self.guess.1.saturating_sub(pops) + pushes;
                if ends_statement(instruction) {
                    break;
                }
            }
        }
        let (calls, left_over) = self.guess;
        let arguments = (left_over / calls).min(self.stack.len().checked_sub(1)?);
        self.guess = (calls - 1, left_over - arguments);
        Some(arguments)
    }

    /// The variable or word of static data that `address` always names.
    fn variable_at(&self, address: Sum) -> Option<Place> {
        let variables = (self.shape.size.locals + self.shape.size.parameters) as Word;
        match address.as_operand()? {
            Operand::FrameAddress(offset) if (1..=variables).contains(&offset) => {
                Some(Place::Frame(offset as i32))
            }
            Operand::Const(address) if (0..self.tape.static_end as Word).contains(&address) => {
                address.try_into().ok().map(Place::Global)
            }
            _ => None,
        }
    }

    /// The address that was just popped.
    fn address(&mut self, sum: Sum) -> Address {
        sum.as_address().unwrap_or_else(|| Address {
            base: self.operand(sum, self.stack.len()),
            index: None,
            offset: 0,
        })
    }

    fn operand(&mut self, sum: Sum, depth: usize) -> Operand {
        sum.as_operand().unwrap_or_else(|| {
            self.compute(sum, depth);
            Operand::Place(Place::temporary(depth))
        })
    }

    /// Puts a value in the temporary at `depth`.
    fn compute(&mut self, sum: Sum, depth: usize) -> Sum {
        let to = Place::temporary(depth);
        match (sum.as_operand(), sum.first) {
            (Some(value), _) if value == Operand::Place(to) => {}
            (Some(value), _) => self.emit_at(Action::Move(to, value), depth),
            (None, first) => {
                let mut total = first.expect("a constant is an operand");
                let constant = (sum.constant != 0).then_some(Operand::Const(sum.constant));
                for term in sum.second.into_iter().chain(constant) {
                    self.emit_at(Action::Binary(to, BinaryOp::Add, total, term), depth);
                    total = Operand::Place(to);
                }
            }
        }
        Sum::held_in(to)
    }

    /// Has the last statement write `to` instead of `from`, if it is the one that writes `from`.
    fn redirect(&mut self, from: Place, to: Place) -> bool {
        match self.statements.last_mut().map(|statement| &mut statement.action) {
            Some(
                Action::Binary(place, ..) | Action::Extension(place, ..) | Action::Load(place, _),
            ) if *place == from => {
                *place = to;
                true
            }
            _ => false,
        }
    }

    fn settle(&mut self) {
        for depth in self.settled..self.stack.len() {
            if self.stack[depth].reads_variable() {
                self.stack[depth] = self.compute(self.stack[depth], depth);
            }
        }
        self.settled = self.stack.len();
    }

    fn store_all(&mut self) {
        for depth in self.stored..self.stack.len() {
            self.stack[depth] = self.compute(self.stack[depth], depth);
        }
        self.stored = self.stack.len();
    }

    fn pop(&mut self) -> Option<Sum> {
        let top = *self.stack.last()?;
        self.truncate(self.stack.len() - 1);
        Some(top)
    }

    fn truncate(&mut self, depth: usize) {
        self.stack.truncate(depth);
        self.settled = self.settled.min(depth);
        self.stored = self.stored.min(depth);
    }

    /// The temporary that the next push takes.
    fn top(&self) -> Place {
        Place::temporary(self.stack.len())
    }

    fn emit(&mut self, action: Action) {
        self.emit_at(action, self.stack.len());
    }

    fn emit_at(&mut self, action: Action, depth: usize) {
        let (position, depth) = (self.position as u32, depth as u32);
        self.statements.push(Statement { action, position, depth });
    }
}

//! Variables and temporaries in registers.
//!
//! A variable is stored whenever it is assigned. It is loaded when it is read and no register has
//! it, and all are forgotten at a call. A temporary reaches memory only as an argument, or when the
//! unit leaves.
//!
//! In a stretch of code that makes no call, some locals are *deferred*: stored only when the
//! stretch ends or the unit leaves. Meanwhile every computed address must lie below the frames.

use std::cmp::Reverse;
use std::ops::Range;

use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, Type, Value};
use cranelift_frontend::Variable;
use rustc_hash::{FxHashMap, FxHashSet};
use tranqkit_tvm::flat::{Action, Label, Operand, Place};
use tranqkit_tvm::runtime::extension::Operator;
use tranqkit_tvm::{Builtin, Word};

use super::bounds::Bounds;
use super::{Translator, WORD_BYTES};
use crate::plan::Plan;

/// The most variables that are kept at once, and of those, from one turn of a loop to the next.
const MOST_LOADED: usize = 24;
const MOST_CARRIED: usize = 10;
/// More locals than this are zeroed by a call.
const MOST_ZEROED: usize = 32;

/// A word that the code names. Offsets count from the unit's origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    Global(i32),
    Local(i32),
    Temporary(i32),
}

impl Cell {
    pub fn of(place: Place, plan: &Plan) -> Cell {
        match place {
            Place::Global(address) => Cell::Global(address.into()),
            Place::Frame(offset @ 0..) => Cell::Local(plan.fp + offset),
            Place::Frame(offset) => Cell::Temporary(plan.fp + offset),
        }
    }
}

pub struct Variables {
    /// Those that a register has at this point of the code, the oldest first.
    pub loaded: Vec<Cell>,
    /// Those whose words in memory are out of date at this point.
    pub deferred: Vec<Cell>,
    /// The first address after every global that the unit names.
    pub globals_end: Word,
    /// Those that take part in real arithmetic, and so belong in its registers.
    reals: FxHashSet<Cell>,
    registers: FxHashMap<Cell, Variable>,
}

impl Variables {
    pub fn new(plan: &Plan) -> Variables {
        let (mut globals_end, mut reals) = (0, FxHashSet::default());
        for part in plan.parts() {
            for (_, action) in part.actions() {
                for place in action.reads().chain(action.writes()) {
                    if let Place::Global(address) = place {
                        globals_end = globals_end.max(Word::from(address) + 1);
                    }
                }
                if let Action::Extension(_, operator, ..) = action {
                    use Operator::*;
                    let takes = !matches!(operator, ToReal | Quotient | Index);
                    let gives = matches!(operator, RealAdd | RealSub | RealMul | RealDiv | ToReal);
                    let places = action.reads().filter(|_| takes);
                    let places = places.chain(action.writes().filter(|_| gives));
                    reals.extend(places.map(|place| Cell::of(place, part)));
                }
            }
        }
        reals.retain(|cell| !matches!(cell, Cell::Temporary(_)));
        let (loaded, deferred, registers) = Default::default();
        Variables { loaded, deferred, globals_end, reals, registers }
    }

    fn is_only_in_register(&self, cell: Cell) -> bool {
        matches!(cell, Cell::Temporary(_)) || self.deferred.contains(&cell)
    }

    fn type_of(&self, cell: Cell) -> Type {
        if self.reals.contains(&cell) { F64 } else { I64 }
    }
}

/// Sets of one function's temporaries, with a bit for each depth.
#[derive(Default)]
pub struct Temporaries {
    /// Written, and not read by an earlier statement.
    held: u128,
    /// By the statement at hand.
    read: u128,
    written: u128,
}

impl Temporaries {
    pub fn finish_statement(&mut self) {
        let held = self.held & !self.read | self.written;
        *self = Temporaries { held, ..Temporaries::default() };
    }
}

fn bit(place: Place) -> u128 {
    if let Place::Frame(offset @ ..0) = place { 1 << (-1 - offset) } else { 0 }
}

fn below(depth: u32) -> u128 {
    (1 << depth) - 1
}

/// The variables that the loop at `head` reads most, and before it writes them. The loops inside
/// it choose for themselves.
pub fn worth_carrying(plan: &Plan, head: usize, loops: &FxHashMap<Label, usize>) -> Vec<Cell> {
    // A variable that is written first counts as never read.
    let mut reads = Vec::<(Cell, Option<u32>)>::new();
    let mut positions = FxHashMap::default();
    let mut note = |part: &Plan, action: Action| {
        let uses = action.reads().map(|place| (place, Some(0)));
        for (place, first) in uses.chain(action.writes().map(|place| (place, None))) {
            let cell = Cell::of(place, part);
            if let (Cell::Global(_), _) | (Cell::Local(_), true) = (cell, part.fp == plan.fp) {
                let position = *positions.entry(cell).or_insert_with(|| {
                    reads.push((cell, first));
                    reads.len() - 1
                });
                reads[position].1 = reads[position].1.map(|count| count + 1);
            }
        }
    };
    let mut index = head + 1;
    loop {
        match plan.body.code[index].action {
            Action::Repeat(_) => break,
            Action::Label(label) => index = loops.get(&label).copied().unwrap_or(index),
            action => note(plan, action),
        }
        for part in plan.inlined.get(&index).map(Plan::parts).unwrap_or_default() {
            part.actions().for_each(|(_, action)| note(part, action));
        }
        index += 1;
    }
    reads.retain(|(_, count)| count.is_some());
    reads.sort_by_key(|&(_, count)| Reverse(count));
    reads.into_iter().map(|(cell, _)| cell).take(MOST_CARRIED).collect()
}

impl Translator<'_, '_> {
    pub(super) fn operand(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Const(word) => self.constant(word),
            Operand::FrameAddress(offset) => {
                self.stack_address(offset.wrapping_add(self.scope.plan.fp.into()))
            }
            Operand::Place(place) => {
                self.scope.temporaries.read |= bit(place);
                let value = self.read(Cell::of(place, self.scope.plan));
                self.converted(value, I64)
            }
        }
    }

    pub(super) fn assign(&mut self, place: Place, value: Value) {
        self.scope.temporaries.written |= bit(place);
        self.write(Cell::of(place, self.scope.plan), value);
    }

    /// The machine's address of the word at `offset` from the origin.
    pub(super) fn stack_address(&mut self, offset: Word) -> Value {
        let address = self.builder.ins().iadd_imm_s(self.origin, offset);
        self.bounded(address, Bounds { from_origin: true, low: offset, high: offset })
    }

    pub(super) fn write(&mut self, cell: Cell, value: Value) {
        let value = self.converted(value, self.variables.type_of(cell));
        if !self.variables.is_only_in_register(cell) {
            self.store_cell(cell, value);
        }
        self.keep(cell, value);
    }

    pub(super) fn read(&mut self, cell: Cell) -> Value {
        if !self.variables.is_only_in_register(cell) && !self.variables.loaded.contains(&cell) {
            return self.load(cell);
        }
        let register = self.register(cell);
        let value = self.builder.use_var(register);
        self.builder.func.dfg.resolve_aliases(value)
    }

    /// Brings back the variables of the innermost loop, so that they survive where paths meet.
    pub(super) fn load_carried(&mut self) {
        for cell in self.loops.last().map(|open| open.carried.clone()).unwrap_or_default() {
            if !self.variables.loaded.contains(&cell) {
                self.load(cell);
            }
        }
    }

    pub(super) fn zero_locals(&mut self) {
        let (fp, locals) = (self.scope.plan.fp, self.scope.plan.body.size.locals);
        if locals > MOST_ZEROED {
            let arguments = [self.constant(locals as Word), self.stack_address((fp + 1).into())];
            self.run_builtin(Builtin::Clear, &arguments);
        } else {
            let zero = self.constant(0);
            (1..=locals as i32).for_each(|offset| self.write(Cell::Local(fp + offset), zero));
        }
    }

    /// At a label, every temporary of the stack has a value.
    pub(super) fn hold_stack(&mut self) {
        self.scope.temporaries.held = below(self.scope.statement().depth);
    }

    /// Takes over the temporaries that the interpreter holds at the head of a loop.
    pub(super) fn load_temporaries(&mut self) {
        for depth in 0..self.scope.statement().depth {
            self.load(Cell::of(Place::temporary(depth as usize), self.scope.plan));
        }
    }

    /// Puts a call's operands in memory for good: the callee may change them there.
    pub(super) fn pass_in_memory(&mut self, operands: &[Value]) {
        let first = self.scope.statement().depth as usize;
        for (depth, &value) in (first..).zip(operands) {
            self.store_cell(Cell::of(Place::temporary(depth), self.scope.plan), value);
        }
        self.scope.temporaries.finish_statement();
    }

    /// Defers the carried locals that the loop in `statements` assigns, if it is an innermost one.
    pub(super) fn defer_in_loop(&mut self, statements: Range<usize>) {
        let plan = self.scope.plan;
        if self.may_defer && plan.is_straight(statements.clone()) {
            let code = &plan.body.code[statements];
            let assigned = code.iter().filter_map(|statement| statement.action.writes());
            let assigned: Vec<Cell> = assigned.map(|place| Cell::of(place, plan)).collect();
            let carried = self.variables.loaded.iter().copied();
            let locals = carried.filter(|cell| matches!(cell, Cell::Local(_)));
            self.variables.deferred = locals.filter(|cell| assigned.contains(cell)).collect();
        }
    }

    /// Ends the stretch of a loop.
    pub(super) fn store_deferred(&mut self) {
        for cell in std::mem::take(&mut self.variables.deferred) {
            if self.is_reachable {
                let value = self.read(cell);
                self.store_cell(cell, value);
            }
        }
    }

    /// Puts in memory all that the interpreter will need.
    pub(super) fn store_for_leaving(&mut self) {
        let mut cells = self.variables.deferred.clone();
        for scope in self.callers.iter().chain([&self.scope]) {
            let Temporaries { held, read, .. } = scope.temporaries;
            let needed = held & (read | below(scope.statement().depth));
            let places = (0..needed.checked_ilog2().map_or(0, |top| top as usize + 1))
                .map(Place::temporary)
                .filter(|&place| needed & bit(place) != 0);
            cells.extend(places.map(|place| Cell::of(place, scope.plan)));
        }
        for cell in cells {
            let value = self.read(cell);
            self.store_cell(cell, value);
        }
    }

    fn load(&mut self, cell: Cell) -> Value {
        let (base, offset) = self.location(cell);
        let value = self.builder.ins().load(self.variables.type_of(cell), self.flags, base, offset);
        self.keep(cell, value);
        value
    }

    fn store_cell(&mut self, cell: Cell, value: Value) {
        let ((base, offset), value) = (self.location(cell), self.unconverted(value));
        self.builder.ins().store(self.flags, value, base, offset);
    }

    fn keep(&mut self, cell: Cell, value: Value) {
        let register = self.register(cell);
        self.builder.def_var(register, value);
        if self.variables.is_only_in_register(cell) || self.variables.loaded.contains(&cell) {
            return;
        }
        let loaded = &mut self.variables.loaded;
        if loaded.len() == MOST_LOADED {
            let carried = self.loops.last().map_or(&[][..], |open| &open.carried);
            let oldest = loaded.iter().position(|cell| !carried.contains(cell));
            loaded.remove(oldest.expect("not all that are loaded are carried"));
        }
        loaded.push(cell);
    }

    fn register(&mut self, cell: Cell) -> Variable {
        let kind = self.variables.type_of(cell);
        *self.variables.registers.entry(cell).or_insert_with(|| self.builder.declare_var(kind))
    }

    /// The host's address of a cell, as a pointer and an offset in bytes.
    fn location(&mut self, cell: Cell) -> (Value, i32) {
        match cell {
            Cell::Global(address) => (self.memory, address * WORD_BYTES),
            Cell::Local(offset) | Cell::Temporary(offset) => (self.frame, offset * WORD_BYTES),
        }
    }
}

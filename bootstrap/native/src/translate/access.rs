//! Fetches and stores through computed addresses.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use cranelift_frontend::FunctionBuilder;
use tranqkit_tvm::flat::{Address, Operand};
use tranqkit_tvm::{BinaryOp, Word};

use super::bounds::Bounds;
use super::variables::Cell;
use super::{Translator, WORD_BYTES};
use crate::exits::{Guard, Reason};

/// The host's address of the machine's `address`.
pub fn pointer(builder: &mut FunctionBuilder, memory: Value, address: Value) -> Value {
    let bytes = builder.ins().ishl_imm_s(address, Word::from(WORD_BYTES.ilog2()));
    builder.ins().iadd(memory, bytes)
}

impl Translator<'_, '_> {
    pub(super) fn fetch(&mut self, address: Address) -> Value {
        let address = self.address(address);
        if self.variables.deferred.is_empty() {
            self.check_inside_memory(address);
        } else if !self.is_static(self.bounds_of(address)) {
            self.check_below_frames(address, 0);
        }
        let pointer = pointer(self.builder, self.memory, address);
        self.builder.ins().load(I64, self.flags, pointer, 0)
    }

    pub(super) fn store(&mut self, to: Address, value: Operand) {
        let (address, value) = (self.address(to), self.operand(value));
        let bounds = self.bounds_of(address);
        let covers = |offset: &i32| (bounds.low..=bounds.high).contains(&(*offset).into());
        if self.is_in_frames(bounds) && self.variables.deferred.is_empty() {
            self.variables.loaded.retain(|cell| !matches!(cell, Cell::Local(at) if covers(at)));
        } else if self.is_static(bounds) {
            self.variables.loaded.retain(|cell| !matches!(cell, Cell::Global(at) if covers(at)));
        } else {
            self.guard(address, self.guard_for(to));
        }
        let (pointer, value) =
            (pointer(self.builder, self.memory, address), self.unconverted(value));
        self.builder.ins().store(self.flags, value, pointer, 0);
    }

    fn address(&mut self, Address { base, index, offset }: Address) -> Value {
        let mut sum = self.operand(base);
        for term in index.into_iter().chain((offset != 0).then_some(Operand::Const(offset.into())))
        {
            let term = self.operand(term);
            sum = self.binary(BinaryOp::Add, sum, term);
        }
        sum
    }

    fn guard_for(&self, to: Address) -> Guard {
        let learned = self.job.guards.get(&self.scope.plan.function).copied().unwrap_or_default();
        let mut terms = [to.base].into_iter().chain(to.index);
        let is_local = terms.any(|term| matches!(term, Operand::FrameAddress(_)));
        if is_local { learned.max(Guard::Apart) } else { learned }
    }

    /// Makes sure that a store at `address` is inside memory, and outdates no register.
    fn guard(&mut self, address: Value, guard: Guard) {
        if guard == Guard::Heap {
            return self.check_below_frames(address, self.variables.globals_end);
        }
        self.check_inside_memory(address);
        if guard == Guard::Anywhere {
            return self.variables.loaded.clear();
        }
        let (mut locals, mut globals) = (Vec::new(), Vec::new());
        for &cell in &self.variables.loaded {
            match cell {
                Cell::Global(at) => globals.push(Word::from(at)),
                Cell::Local(at) | Cell::Temporary(at) => locals.push(Word::from(at)),
            }
        }
        let missed = Reason::Missed(guard);
        let from_origin = self.builder.ins().isub(address, self.origin);
        for (cells, position) in [(locals, from_origin), (globals, address)] {
            if let Some((low, high)) = cells.iter().min().zip(cells.iter().max()) {
                let offset = self.builder.ins().iadd_imm_s(position, -low);
                self.leave_if(IntCC::UnsignedLessThanOrEqual, offset, high - low, missed);
            }
        }
    }

    /// Checks that an address lies from `start`, which is in static data, up to the lowest floor.
    fn check_below_frames(&mut self, address: Value, start: Word) {
        // The check on entry has shown that the floor is not below the static data's end.
        let room = self.builder.ins().iadd_imm_s(self.origin, -Word::from(self.reach) - start);
        let offset = self.builder.ins().iadd_imm_s(address, -start);
        let misses = self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, offset, room);
        self.leave_when(misses, Reason::Missed(Guard::Heap));
    }

    fn is_static(&self, bounds: Bounds) -> bool {
        bounds.is_within(0..=self.job.tape.static_end as Word - 1)
    }

    fn check_inside_memory(&mut self, address: Value) {
        let (bounds, size) = (self.bounds_of(address), self.job.options.memory as Word);
        if !self.is_in_frames(bounds) && !bounds.is_within(0..=size - 1) {
            self.leave_if(IntCC::UnsignedGreaterThanOrEqual, address, size, Reason::Unusual);
        }
    }

    /// Whether an address lies between the unit's lowest floor and its last parameter.
    fn is_in_frames(&self, bounds: Bounds) -> bool {
        let top = self.job.plan.body.size.parameters as Word;
        bounds.from_origin && bounds.low >= (-self.reach).into() && bounds.high <= top
    }
}

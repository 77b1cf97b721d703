//! Calls and returns. Arguments go through the machine's stack, and results through a register.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, Value};
use tranqkit_tvm::builtins::MAX_PARAMETERS;
use tranqkit_tvm::flat::{Operand, Place};
use tranqkit_tvm::{Builtin, Word};

use super::variables::Cell;
use super::{RETURN, Scope, Translator, WORD_BYTES};
use crate::executor::{LEAVING, Links};
use crate::exits::Reason;
use crate::plan::{Plan, callee_origin};

/// The size of an entry in [`Links::functions`].
const ENTRY_BYTES: Word = 2 * WORD_BYTES as Word;

impl<'a> Translator<'a, '_> {
    pub(super) fn call(&mut self, callee: usize) {
        let arguments = self.operands(self.job.tape.functions[callee].parameters);
        self.step();
        let plan = self.scope.plan;
        if let Some(inlined) = plan.inlined.get(&self.scope.index) {
            return self.inline(inlined, &arguments);
        }
        self.pass_in_memory(&arguments);
        let entry = self.constant(self.job.links.functions + callee as Word * ENTRY_BYTES);
        self.call_entry(entry, arguments.len(), Some(callee));
    }

    pub(super) fn call_indirect(&mut self, arguments: usize) {
        let operands = self.operands(arguments + 1);
        let (index, count) = (operands[arguments], self.job.tape.functions.len() as Word);
        self.leave_if(IntCC::UnsignedGreaterThanOrEqual, index, count, Reason::Unusual);
        let offset = self.builder.ins().imul_imm_s(index, ENTRY_BYTES);
        let entry = self.builder.ins().iadd_imm_s(offset, self.job.links.functions);
        let parameters = self.builder.ins().load(I64, self.flags, entry, WORD_BYTES);
        self.leave_if(IntCC::NotEqual, parameters, arguments as Word, Reason::Unusual);
        self.step();
        self.pass_in_memory(&operands);
        self.call_entry(entry, arguments, None);
    }

    pub(super) fn call_builtin(&mut self, builtin: Builtin, count: usize) {
        let mut arguments = self.operands(count);
        arguments.reverse();
        for parameter in &builtin.parameters()[count..] {
            arguments.push(self.constant(parameter.default.unwrap_or(0)));
        }
        let result = self.run_builtin(builtin, &arguments);
        self.take_result(result, Reason::Unusual);
    }

    /// Calls a built-in, with its arguments from left to right.
    pub(super) fn run_builtin(&mut self, builtin: Builtin, arguments: &[Value]) -> Value {
        let links = self.job.links;
        match builtin {
            Builtin::Alloc => self.call_helper(links.allocate, &[arguments[0], self.origin]),
            Builtin::Free => self.call_helper(links.free, arguments),
            _ => {
                let mut all = [&[self.constant(builtin as Word)], arguments].concat();
                all.resize(1 + MAX_PARAMETERS, self.constant(0));
                self.call_helper(links.builtin, &all)
            }
        }
    }

    pub(super) fn call_helper(&mut self, helper: Word, arguments: &[Value]) -> Value {
        let code = self.builder.ins().iconst(I64, helper);
        self.call_code(code, arguments)
    }

    pub(super) fn return_from(&mut self, result: Value) {
        if self.callers.is_empty() {
            self.builder.ins().return_(&[result]);
            self.is_reachable = false;
        } else {
            self.write(result_cell(self.scope.plan), result);
            self.jump(RETURN);
        }
    }

    /// The first `count` temporaries that the statement at hand takes, in the order of pushing.
    fn operands(&mut self, count: usize) -> Vec<Value> {
        let places = (self.scope.statement().depth as usize..).take(count).map(Place::temporary);
        places.map(|place| self.operand(Operand::Place(place))).collect()
    }

    fn inline(&mut self, callee: &'a Plan, arguments: &[Value]) {
        self.scope.temporaries.finish_statement();
        let call = self.exit(Reason::Call(Some(callee.function)));
        self.callers.push(std::mem::replace(&mut self.scope, Scope::new(callee, Some(call))));
        let top = top(callee);
        if self.may_defer && callee.is_straight(callee.statements.clone()) {
            self.variables.deferred.extend((callee.fp + 1..=top).map(Cell::Local));
        }
        for (below_top, &argument) in (0..).zip(arguments) {
            self.write(Cell::Local(top - below_top), argument);
        }
        self.zero_locals();
        self.statements();
        self.arrive(RETURN);
        self.scope = self.callers.pop().expect("the caller was pushed");
        for cells in [&mut self.variables.loaded, &mut self.variables.deferred] {
            cells.retain(|cell| !matches!(*cell, Cell::Local(at) if at <= top));
        }
        let result = self.read(result_cell(callee));
        self.assign(self.result_place(), result);
    }

    fn call_entry(&mut self, entry: Value, arguments: usize, callee: Option<usize>) {
        let origin = callee_origin(self.scope.plan.fp, self.scope.statement().depth, arguments);
        let origin = self.stack_address(origin.into());
        let code = self.builder.ins().load(I64, self.flags, entry, 0);
        let result = self.call_code(code, &[self.memory, origin]);
        self.take_result(result, Reason::Call(callee));
    }

    /// Calls a C function of words, whose first is the context.
    fn call_code(&mut self, code: Value, arguments: &[Value]) -> Value {
        let arguments = [&[self.context()], arguments].concat();
        let signature = *self.signatures.entry(arguments.len()).or_insert_with(|| {
            self.builder.import_signature(Signature {
                params: vec![AbiParam::new(I64); arguments.len()],
                ..self.builder.func.signature.clone()
            })
        });
        let call = self.builder.ins().call_indirect(signature, code, &arguments);
        self.variables.loaded.clear();
        self.builder.inst_results(call)[0]
    }

    /// Leaves if the callee did, and else keeps its result.
    fn take_result(&mut self, result: Value, reason: Reason) {
        let [doubtful, exit, next] = [(); 3].map(|()| self.builder.create_block());
        let may_be_leaving = self.builder.ins().icmp_imm_s(IntCC::Equal, result, LEAVING);
        self.builder.ins().brif(may_be_leaving, doubtful, &[], next, &[]);
        self.start_cold(doubtful);
        let context = self.context();
        let leaving = self.builder.ins().load(I64, self.flags, context, Links::LEAVING);
        self.builder.ins().brif(leaving, exit, &[], next, &[]);
        self.start_cold(exit);
        self.leave(reason);
        self.start(next);
        self.assign(self.result_place(), result);
    }

    fn result_place(&self) -> Place {
        Place::temporary(self.scope.statement().depth as usize)
    }
}

/// The highest word of a function's frame.
fn top(plan: &Plan) -> i32 {
    plan.fp + (plan.body.size.locals + plan.body.size.parameters) as i32
}

/// The caller's temporary that an inlined function's result goes to.
fn result_cell(plan: &Plan) -> Cell {
    Cell::Temporary(top(plan))
}

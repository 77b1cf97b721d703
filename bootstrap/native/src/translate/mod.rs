//! Writes a unit as Cranelift's IR. This file has its control flow and its ways out.
//!
//! No address leaves the machine's memory. A variable lies between the unit's lowest floor, which
//! is checked on entry, and its parameters, which the caller vouches for. A computed address is
//! checked, unless its `bounds` show that it cannot miss.

mod access;
mod arithmetic;
mod bounds;
mod calls;
mod choices;
mod variables;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, AliasRegionData, Block, InstBuilder, MemFlagsData, SigRef, Value,
};
use cranelift_frontend::FunctionBuilder;
use rustc_hash::FxHashMap;
use tranqkit_tvm::flat::{Action, Label, Place, Statement};
use tranqkit_tvm::{Options, Tape, Word};

use crate::executor::{LEAVING, Links};
use crate::exits::{Exit, ExitId, Exits, Guard, Reason};
use crate::plan::{Plan, UnitId};
use bounds::Bounds;
use variables::{Cell, Temporaries, Variables};

const WORD_BYTES: i32 = size_of::<Word>() as i32;

/// A unit, and all that its code depends on.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub tape: &'a Tape,
    pub options: &'a Options,
    pub links: Links,
    pub guards: &'a FxHashMap<usize, Guard>,
    pub unit: UnitId,
    pub is_loop: bool,
    pub plan: &'a Plan,
}

/// Fills an empty function with a unit, and adds the unit's exits to `exits`.
pub fn translate(job: Job, builder: &mut FunctionBuilder, exits: &mut Exits) {
    builder.func.signature.params = vec![AbiParam::new(I64); 3];
    builder.func.signature.returns = vec![AbiParam::new(I64)];
    let (start, leave) = (builder.create_block(), builder.create_block());
    builder.append_block_params_for_function_params(start);
    builder.switch_to_block(start);
    builder.seal_block(start);
    let &[_, memory, origin] = builder.block_params(start) else { unreachable!() };
    let frame = access::pointer(builder, memory, origin);
    // Cranelift 0.135 removes live stores as dead if they have no alias region, so all share one.
    let region = AliasRegionData { user_id: 0, description: "all".into() };
    let region = builder.func.dfg.alias_regions.insert(region);
    let mut translator = Translator {
        flags: MemFlagsData::trusted().with_alias_region(Some(region)),
        job,
        builder,
        exits,
        memory,
        origin,
        frame,
        leave,
        reach: job.plan.reach(),
        scope: Scope::new(job.plan, None),
        callers: Vec::new(),
        is_reachable: true,
        may_defer: job
            .plan
            .parts()
            .iter()
            .all(|part| !part.takes_addresses() && !job.guards.contains_key(&part.function)),
        variables: Variables::new(job.plan),
        loops: Vec::new(),
        bounds: FxHashMap::default(),
        remainders: FxHashMap::default(),
        signatures: FxHashMap::default(),
    };
    translator.unit();
}

struct Translator<'a, 'f> {
    job: Job<'a>,
    builder: &'a mut FunctionBuilder<'f>,
    exits: &'a mut Exits,
    /// Of every access: it is aligned, and cannot trap.
    flags: MemFlagsData,
    /// The host's address of word 0.
    memory: Value,
    origin: Value,
    /// The host's address of the word at the origin.
    frame: Value,
    /// Where every exit ends, with its number.
    leave: Block,
    reach: i32,
    /// The function being written, and those that it is inlined in, the outermost first.
    scope: Scope<'a>,
    callers: Vec<Scope<'a>>,
    is_reachable: bool,
    /// Whether no computed address is expected to lie in the stack.
    may_defer: bool,
    variables: Variables,
    /// The loops around the statement at hand.
    loops: Vec<Loop>,
    bounds: FxHashMap<Value, Bounds>,
    /// For each remainder by a power of two, its dividend and that power.
    remainders: FxHashMap<Value, (Value, Word)>,
    /// By the number of parameters.
    signatures: FxHashMap<usize, SigRef>,
}

/// How far the writing of one function has come.
struct Scope<'a> {
    plan: &'a Plan,
    /// The statement at hand.
    index: usize,
    temporaries: Temporaries,
    /// The labels ahead that something jumps to.
    targets: FxHashMap<Label, Target>,
    /// For an inlined function, the call that it stands for.
    call: Option<ExitId>,
}

impl<'a> Scope<'a> {
    fn new(plan: &'a Plan, call: Option<ExitId>) -> Self {
        let (temporaries, targets) = Default::default();
        Scope { plan, index: plan.statements.start, temporaries, targets, call }
    }

    fn statement(&self) -> Statement {
        self.plan.body.code[self.index]
    }
}

/// Where an inlined function returns to. No tape is long enough to have this label.
const RETURN: Label = Label::MAX;

struct Target {
    block: Block,
    /// The variables that are in registers on every way there.
    loaded: Vec<Cell>,
}

struct Loop {
    head: Block,
    label: Label,
    /// The label that follows it, unless that belongs to an `if` around it.
    end: Option<Label>,
    /// The variables that stay in registers from turn to turn.
    carried: Vec<Cell>,
}

impl Translator<'_, '_> {
    fn unit(&mut self) {
        self.check_room();
        if self.job.is_loop {
            self.load_temporaries();
        } else {
            self.zero_locals();
        }
        self.statements();
        // A function has returned by now, and a loop has come to the label after it.
        if self.is_reachable {
            self.hold_stack();
            self.leave(Reason::Finished);
        }
        self.builder.switch_to_block(self.leave);
        self.builder.seal_block(self.leave);
        self.builder.set_cold_block(self.leave);
        let exit = self.builder.append_block_param(self.leave, I64);
        let leaving = self.call_helper(self.job.links.leave, &[exit, self.origin]);
        self.builder.ins().return_(&[leaving]);
    }

    /// Declines to start unless both stacks have room. `alloc` keeps clear of the frames of a unit
    /// that has started, so one check serves for all its inlined calls.
    fn check_room(&mut self) {
        let (declined, context) = (self.builder.create_block(), self.context());
        let heap_end = self.builder.ins().load(I64, self.flags, context, Links::HEAP_END);
        let floor = self.builder.ins().iadd_imm_s(self.origin, Word::from(-self.reach));
        let is_full = self.builder.ins().icmp(IntCC::SignedLessThan, floor, heap_end);
        self.branch(is_full, declined);
        if self.job.plan.calls().next().is_some() {
            let limit = self.builder.ins().load(I64, self.flags, context, Links::STACK_LIMIT);
            let pointer = self.builder.ins().get_stack_pointer(I64);
            let is_full = self.builder.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
            self.branch(is_full, declined);
        }
        let next = self.builder.create_block();
        self.builder.ins().jump(next, &[]);
        self.start_cold(declined);
        let leaving = self.constant(LEAVING);
        self.builder.ins().store(self.flags, leaving, context, Links::LEAVING);
        self.builder.ins().return_(&[leaving]);
        self.start(next);
    }

    fn statements(&mut self) {
        let plan = self.scope.plan;
        let loops = plan.loops();
        while self.scope.index < plan.statements.end {
            let action = self.scope.statement().action;
            match action {
                Action::Label(label) if loops.contains_key(&label) => self.head(label, &loops),
                Action::Label(label) => {
                    self.arrive(label);
                    self.hold_stack();
                }
                Action::Repeat(label) => self.repeat(label),
                _ if self.is_reachable => self.statement(action),
                _ => {}
            }
            self.scope.temporaries.finish_statement();
            self.scope.index += 1;
        }
    }

    fn statement(&mut self, action: Action) {
        match action {
            Action::Move(..) | Action::Binary(..) | Action::Extension(..) | Action::Load(..) => {
                let (to, value) = self.compute(action);
                self.assign(to, value);
            }
            Action::Store(address, value) => self.store(address, value),
            Action::Jump(label) => self.jump(label),
            Action::Branch(condition, label) => {
                let (x, y) = (self.operand(condition.left), self.operand(condition.right));
                let holds = self.compare(condition.op, x, y);
                if let Some(done) = self.choose(holds, label) {
                    self.scope.index += done;
                } else {
                    let target = self.target(label);
                    self.branch(holds, target);
                }
            }
            Action::Call(callee) => self.call(callee),
            Action::CallIndirect(arguments) => self.call_indirect(arguments),
            Action::Builtin(builtin, arguments) => self.call_builtin(builtin, arguments),
            Action::Return(result) => {
                let result = self.operand(result);
                self.return_from(result);
            }
            Action::Label(_) | Action::Repeat(_) => unreachable!("the caller handles these"),
        }
    }

    /// The result of a statement that has one, and the place that it goes to.
    fn compute(&mut self, action: Action) -> (Place, Value) {
        match action {
            Action::Move(to, from) => (to, self.operand(from)),
            Action::Binary(to, op, left, right) => {
                let (x, y) = (self.operand(left), self.operand(right));
                (to, self.binary(op, x, y))
            }
            Action::Extension(to, operator, left, right) => {
                let (x, y) = (self.operand(left), self.operand(right));
                (to, self.extension(operator, x, y))
            }
            Action::Load(to, address) => (to, self.fetch(address)),
            _ => unreachable!("the statement has a result"),
        }
    }

    fn head(&mut self, label: Label, loops: &FxHashMap<Label, usize>) {
        if !self.is_reachable {
            return;
        }
        let head = self.builder.create_block();
        let carried = variables::worth_carrying(self.scope.plan, self.scope.index, loops);
        let end = match self.scope.plan.body.code[loops[&label] + 1].action {
            Action::Label(next) if !self.scope.targets.contains_key(&next) => Some(next),
            _ => None,
        };
        self.loops.push(Loop { head, label, end, carried: carried.clone() });
        self.load_carried();
        self.variables.loaded = carried;
        self.defer_in_loop(self.scope.index..loops[&label]);
        self.builder.ins().jump(head, &[]);
        self.builder.switch_to_block(head);
        self.hold_stack();
    }

    fn repeat(&mut self, label: Label) {
        let Some(head) = self.loops.last().filter(|open| open.label == label).map(|open| open.head)
        else {
            return;
        };
        if self.is_reachable {
            self.step();
            self.load_carried();
            self.builder.ins().jump(head, &[]);
            self.is_reachable = false;
        }
        self.builder.seal_block(head);
        if let Some(end) = self.loops.pop().and_then(|closed| closed.end) {
            self.arrive(end);
        }
        self.store_deferred();
    }

    /// The block of a label ahead, for a jump from here.
    fn target(&mut self, label: Label) -> Block {
        self.load_carried();
        let loaded = &self.variables.loaded;
        let target = self.scope.targets.entry(label).or_insert_with(|| Target {
            block: self.builder.create_block(),
            loaded: loaded.clone(),
        });
        target.loaded.retain(|cell| loaded.contains(cell));
        target.block
    }

    fn jump(&mut self, label: Label) {
        let block = self.target(label);
        self.builder.ins().jump(block, &[]);
        self.is_reachable = false;
    }

    /// Goes on at a label that only jumps forward lead to.
    fn arrive(&mut self, label: Label) {
        if self.is_reachable && self.scope.targets.contains_key(&label) {
            self.jump(label);
        }
        if let Some(Target { block, loaded }) = self.scope.targets.remove(&label) {
            self.start(block);
            self.variables.loaded = loaded;
            self.is_reachable = true;
        }
    }

    /// Jumps to `block` if `condition` holds, and else goes on.
    fn branch(&mut self, condition: Value, block: Block) {
        let next = self.builder.create_block();
        self.builder.ins().brif(condition, block, &[], next, &[]);
        self.start(next);
    }

    /// Starts on a block whose predecessors are all known.
    fn start(&mut self, block: Block) {
        self.builder.switch_to_block(block);
        self.builder.seal_block(block);
    }

    fn start_cold(&mut self, block: Block) {
        self.builder.set_cold_block(block);
        self.start(block);
    }

    /// Takes a step, if steps are limited.
    fn step(&mut self) {
        if self.job.options.max_steps.is_some() {
            let context = self.context();
            let left = self.builder.ins().load(I64, self.flags, context, Links::STEPS_LEFT);
            self.leave_if(IntCC::Equal, left, 0, Reason::Unusual);
            let left = self.builder.ins().iadd_imm_s(left, -1);
            self.builder.ins().store(self.flags, left, context, Links::STEPS_LEFT);
        }
    }

    fn leave_if(&mut self, comparison: IntCC, x: Value, y: Word, reason: Reason) {
        let condition = self.builder.ins().icmp_imm_s(comparison, x, y);
        self.leave_when(condition, reason);
    }

    /// If `condition` holds, has the interpreter do the statement at hand. That statement has read
    /// its operands, and changed nothing yet.
    fn leave_when(&mut self, condition: Value, reason: Reason) {
        let (exit, next) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(condition, exit, &[], next, &[]);
        self.start_cold(exit);
        self.leave(reason);
        self.start(next);
    }

    fn leave(&mut self, reason: Reason) {
        self.store_for_leaving();
        let exit = self.exit(reason);
        let exit = self.builder.ins().iconst(I64, Word::from(exit));
        self.builder.ins().jump(self.leave, &[exit.into()]);
    }

    fn exit(&mut self, reason: Reason) -> ExitId {
        let Scope { plan: &Plan { function, fp, .. }, index: statement, call: caller, .. } =
            self.scope;
        self.exits.add(Exit { reason, unit: self.job.unit, function, statement, fp, caller })
    }

    fn context(&mut self) -> Value {
        self.builder.ins().iconst(I64, self.job.links.context)
    }
}

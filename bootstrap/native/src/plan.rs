//! What goes into one piece of machine code, a *unit*: a function or a loop, and the calls that
//! are inlined in it.
//!
//! A unit counts the words of the stack from its *origin*, the word just below its function's
//! parameters. An inlined call has the frame that a real one would have, at a fixed offset.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use tranqkit_tvm::flat::{self, Action, Label, Operand, Shape, Statement};
use tranqkit_tvm::tier::Spot;
use tranqkit_tvm::{FrameSize, Tape};

/// A function's index, or for a loop a number past those.
pub type UnitId = usize;

/// The most statements in a function or loop that is compiled. Cranelift's time grows faster than
/// the code does, so of a longer one only the loops inside are compiled.
pub const LONGEST_UNIT: usize = 3_000;
/// The most temporaries that a compiled function may hold at once.
pub const MOST_TEMPORARIES: usize = 127;
/// The most statements in a function that is inlined. It halves with each level of inlining.
const LONGEST_INLINED: usize = 48;
const MOST_INLINED_VARIABLES: usize = 16;
/// How many statements inlining may add to one unit.
const INLINING_BUDGET: usize = 400;

/// A function as flat code.
pub struct Body {
    pub code: Vec<Statement>,
    pub size: FrameSize,
}

/// The functions that may be compiled. Each is lowered when it is first needed.
pub struct Bodies<'t> {
    tape: &'t Tape,
    /// The number of statements in each, or 0 for one that may not.
    lengths: Vec<usize>,
    lowered: FxHashMap<usize, Rc<Body>>,
}

/// Some statements of one function, and the calls among them that are inlined.
pub struct Plan {
    pub function: usize,
    pub body: Rc<Body>,
    pub statements: Range<usize>,
    /// The function's frame pointer, counted from the origin.
    pub fp: i32,
    /// By the index of the calling statement.
    pub inlined: BTreeMap<usize, Plan>,
}

impl<'t> Bodies<'t> {
    pub fn new(tape: &'t Tape) -> Self {
        Bodies { tape, lengths: vec![0; tape.functions.len()], lowered: FxHashMap::default() }
    }

    /// Notes that the interpreter has flat code of this length for `function`.
    pub fn admit(&mut self, function: usize, length: usize) {
        self.lengths[function] = length;
    }

    /// The whole of a function, if it can be one unit.
    pub fn whole(&self, function: usize) -> Option<Spot> {
        let length = self.lengths[function];
        let spot = Spot { function, statements: 0..length, is_loop: false };
        (1..=LONGEST_UNIT).contains(&length).then_some(spot)
    }

    pub fn plan(&mut self, spot: &Spot) -> Plan {
        let mut budget = INLINING_BUDGET;
        self.plan_at(spot, 0, LONGEST_INLINED, &mut budget)
    }

    fn plan_at(&mut self, spot: &Spot, origin: i32, longest: usize, budget: &mut usize) -> Plan {
        let body = self.body(spot.function);
        let fp = origin - body.size.locals as i32;
        let mut inlined = BTreeMap::new();
        for index in spot.statements.clone() {
            let Statement { action: Action::Call(callee), depth, .. } = body.code[index] else {
                continue;
            };
            if let Some(whole) = self.whole(callee)
                && whole.statements.len() <= longest.min(*budget)
                && self.body(callee).is_worth_inlining()
            {
                *budget -= whole.statements.len();
                let origin = callee_origin(fp, depth, self.tape.functions[callee].parameters);
                inlined.insert(index, self.plan_at(&whole, origin, longest / 2, budget));
            }
        }
        Plan { function: spot.function, body, statements: spot.statements.clone(), fp, inlined }
    }

    pub fn body(&mut self, function: usize) -> Rc<Body> {
        let body = self.lowered.entry(function).or_insert_with(|| {
            let function = &self.tape.functions[function];
            let shape = Shape::of(self.tape, function);
            let code = flat::lower(self.tape, function, &shape).expect("the interpreter did this");
            Rc::new(Body { code, size: shape.size })
        });
        Rc::clone(body)
    }
}

/// The origin of a function whose `arguments` lie above `depth` temporaries of its caller.
pub fn callee_origin(caller_fp: i32, depth: u32, arguments: usize) -> i32 {
    caller_fp - 1 - depth as i32 - arguments as i32
}

impl Body {
    /// Beside a loop, a call costs little.
    fn is_worth_inlining(&self) -> bool {
        self.size.locals + self.size.parameters <= MOST_INLINED_VARIABLES
            && !self.code.iter().any(|statement| matches!(statement.action, Action::Repeat(_)))
    }
}

impl Plan {
    /// This plan and all those inlined in it.
    pub fn parts(&self) -> Vec<&Plan> {
        let mut parts = vec![self];
        self.inlined.values().for_each(|callee| parts.extend(callee.parts()));
        parts
    }

    /// Its own statements, with their indexes.
    pub fn actions(&self) -> impl Iterator<Item = (usize, Action)> {
        self.statements.clone().map(|index| (index, self.body.code[index].action))
    }

    /// How many statements there are to compile.
    pub fn length(&self) -> usize {
        self.parts().iter().map(|part| part.statements.len()).sum()
    }

    /// How many words below the origin the lowest floor of its frames lies.
    pub fn reach(&self) -> i32 {
        let floors = self.parts().into_iter().map(|part| part.body.size.deepest as i32 - part.fp);
        floors.max().unwrap_or(0)
    }

    /// The callee of each call that is not inlined, or `None` for an indirect call.
    pub fn calls(&self) -> impl Iterator<Item = Option<usize>> {
        self.parts().into_iter().flat_map(|part| {
            part.actions().filter_map(|(index, action)| match action {
                Action::Call(callee) if !part.inlined.contains_key(&index) => Some(Some(callee)),
                Action::CallIndirect(_) => Some(None),
                _ => None,
            })
        })
    }

    /// Whether these of its statements have no jump back, and no call but inlined ones.
    pub fn is_straight(&self, mut statements: Range<usize>) -> bool {
        statements.all(|index| match self.body.code[index].action {
            Action::Repeat(_) | Action::Builtin(..) | Action::CallIndirect(_) => false,
            Action::Call(_) => (self.inlined.get(&index))
                .is_some_and(|callee| callee.is_straight(callee.statements.clone())),
            _ => true,
        })
    }

    /// Whether its own statements compute the address of something in their frame.
    pub fn takes_addresses(&self) -> bool {
        let is_address = |operand| matches!(operand, Operand::FrameAddress(_));
        self.actions().any(|(_, action)| match action {
            Action::Move(_, x) => is_address(x),
            Action::Binary(_, _, x, y) => is_address(x) || is_address(y),
            Action::Load(_, at) | Action::Store(at, _) => {
                is_address(at.base) || at.index.is_some_and(is_address)
            }
            _ => false,
        })
    }

    /// The index of each loop's last statement, by the label at its head.
    pub fn loops(&self) -> FxHashMap<Label, usize> {
        let ends = self.actions().filter_map(|(index, action)| match action {
            Action::Repeat(head) => Some((head, index)),
            _ => None,
        });
        ends.collect()
    }

    /// A guess at how many statements one call or turn runs, if each branch goes either way.
    pub fn statements_per_pass(&self) -> f64 {
        /// What a call or a turn costs the interpreter, in statements.
        const OVERHEAD: f64 = 5.0;
        let is_loop = matches!(self.body.code[self.statements.end - 1].action, Action::Repeat(_));
        let mut arriving = FxHashMap::<Label, f64>::default();
        let (mut chance, mut total) = (1.0, OVERHEAD);
        for (index, action) in self.actions() {
            total += chance;
            match action {
                Action::Label(label) => chance += arriving.remove(&label).unwrap_or(0.0),
                // A loop that is hot seldom ends.
                Action::Branch(_, label) if is_loop && self.follows(label) => {}
                Action::Branch(_, label) => {
                    chance /= 2.0;
                    *arriving.entry(label).or_default() += chance;
                }
                Action::Jump(label) => {
                    *arriving.entry(label).or_default() += std::mem::take(&mut chance);
                }
                Action::Repeat(_) => total += std::mem::take(&mut chance) * 8.0 * OVERHEAD,
                Action::Return(_) => chance = 0.0,
                Action::Call(_) | Action::CallIndirect(_) => {
                    let callee = self.inlined.get(&index);
                    total += chance * callee.map_or(2.0 * OVERHEAD, Plan::statements_per_pass);
                }
                _ => {}
            }
        }
        total
    }

    /// Whether `label` comes just after its statements.
    fn follows(&self, label: Label) -> bool {
        let next = self.body.code.get(self.statements.end);
        next.is_some_and(|statement| statement.action == Action::Label(label))
    }
}

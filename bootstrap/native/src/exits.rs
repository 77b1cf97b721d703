//! The places at which machine code may leave, and what each means.

use tranqkit_tvm::tier::Position;

use crate::plan::UnitId;

/// An index into [`Exits`].
pub type ExitId = u32;

/// What a store through a computed address assumes, so that variables can stay in registers. Each
/// function starts with the first, and takes the next when that proves wrong.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guard {
    /// The address lies between the globals and the stack: one comparison.
    #[default]
    Heap,
    /// It lies apart from the variables that are in registers: up to three comparisons.
    Apart,
    /// Nothing. The variables are loaded again after the store.
    Anywhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The loop that was compiled is over.
    Finished,
    /// The statement faults, or needs something that only the interpreter has.
    Unusual,
    /// A computed address is not where it was assumed to be.
    Missed(Guard),
    /// The callee has left, or did not start. It is `None` for an indirect call.
    Call(Option<usize>),
}

#[derive(Clone, Copy, Debug)]
pub struct Exit {
    pub reason: Reason,
    pub unit: UnitId,
    pub function: usize,
    pub statement: usize,
    /// The function's frame pointer, counted from the unit's origin.
    pub fp: i32,
    /// For an inlined function, the call that it stands for.
    pub caller: Option<ExitId>,
}

/// The exits of all the code of one run.
#[derive(Default)]
pub struct Exits(Vec<Exit>);

impl Exits {
    pub fn add(&mut self, exit: Exit) -> ExitId {
        self.0.push(exit);
        (self.0.len() - 1) as ExitId
    }

    pub fn get(&self, id: ExitId) -> Exit {
        self.0[id as usize]
    }

    /// The calls that were in progress in one unit when it left, the innermost first.
    pub fn calls(&self, id: ExitId, origin: usize) -> impl Iterator<Item = Position> {
        let chain = std::iter::successors(Some(self.get(id)), |exit| Some(self.get(exit.caller?)));
        chain.map(move |Exit { function, statement, fp, .. }| Position {
            function,
            statement,
            fp: origin.wrapping_add_signed(fp as isize),
        })
    }
}

//! How the interpreter shares a run with a faster tier, such as machine code.
//!
//! The two meet at statements of [flat code](crate::flat), with all variables and temporaries in
//! memory. The interpreter offers a function at its start, and a loop after the step of its jump
//! back. The tier may hand back anywhere but between a comparison and the branch that it serves.

use std::ops::Range;

use tranqkit_host::Stop;

use crate::flat::Statement;
use crate::{FrameSize, Runtime, Word};

/// A function, or a loop from its label to its jump back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spot {
    /// The index of the function.
    pub function: usize,
    /// Indexes into the function's flat code.
    pub statements: Range<usize>,
    /// Whether it is a loop.
    pub is_loop: bool,
}

/// How far a call has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The index of the function.
    pub function: usize,
    /// An index into its flat code.
    pub statement: usize,
    /// Its frame pointer.
    pub fp: usize,
}

/// What came of offering a spot.
#[derive(Debug)]
pub enum Outcome {
    /// Nothing was run.
    Declined {
        /// How many calls or turns go by before the next offer.
        passes: u32,
    },
    /// The function returned this.
    Returned(Word),
    /// The innermost call has yet to do its statement.
    Suspended,
    /// The innermost call's statement is a built-in, which ended the run.
    Stopped(Stop),
}

/// Something that can run parts of a program in the interpreter's place.
pub trait Tier {
    /// Told of each function that has flat code, and of its loops, before the run. Returns how many
    /// calls or turns go by before the first offer, or `None` for no offers.
    fn watch(&mut self, spot: Spot, code: &[Statement], size: FrameSize) -> Option<u32>;

    /// Offers a spot, by its number among those that are watched. `origin` is the address just
    /// below its function's parameters. If the tier stops midway, it adds to `calls` those that are
    /// in progress, from the innermost out to the one that was offered.
    fn run(
        &mut self,
        spot: usize,
        origin: usize,
        runtime: &mut Runtime,
        calls: &mut Vec<Position>,
    ) -> Outcome;
}

//! The count behind `--max-steps`.

use tranqkit_host::Fault;

use super::Runtime;

pub(crate) struct Steps {
    limit: u64,
    left: u64,
}

impl Runtime<'_> {
    /// How many more steps the run may take.
    #[inline]
    pub fn steps_left(&self) -> u64 {
        self.steps.left
    }

    /// Takes over the count from an engine that has kept it for a while.
    #[inline]
    pub fn set_steps_left(&mut self, left: u64) {
        self.steps.left = left;
    }
}

impl Steps {
    pub(super) fn new(limit: Option<u64>) -> Steps {
        let limit = limit.unwrap_or(u64::MAX);
        Steps { limit, left: limit }
    }

    /// Takes a step. Returns false if none is left.
    #[inline]
    pub(crate) fn take(&mut self) -> bool {
        self.left.checked_sub(1).map(|left| self.left = left).is_some()
    }

    /// The fault of a step past the limit.
    #[cold]
    pub(crate) fn spent(&self) -> Fault {
        Fault::out_of_steps(self.limit)
    }
}

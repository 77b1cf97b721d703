//! Passes the innermost call to a faster tier, and takes over the calls that it hands back.

use tranqkit_host::Stop;

use super::{Frame, Machine};
use crate::Word;
use crate::tier::{Outcome, Position, Tier};

impl Machine<'_> {
    /// Offers a spot of the running `function`.
    pub(super) fn offer(
        &mut self,
        tier: &mut dyn Tier,
        spot: usize,
        function: usize,
    ) -> Result<(), Stop> {
        let size = self.program.size(function);
        let origin = self.floor + size.deepest + size.locals;
        self.handed_back.clear();
        match tier.run(spot, origin, &mut self.runtime, &mut self.handed_back) {
            Outcome::Declined { passes } => self.waits[spot] = passes,
            Outcome::Returned(result) => {
                self.runtime.memory.store((origin + size.parameters) as Word, result)?;
                self.ascend();
            }
            Outcome::Suspended => self.take_over(0),
            Outcome::Stopped(stop) => {
                self.take_over(1);
                return Err(stop);
            }
        }
        Ok(())
    }

    /// Makes the calls that were handed back the interpreter's own. Each goes on after its
    /// statement, but the innermost `skip` statements from its own.
    fn take_over(&mut self, skip: usize) {
        let frame = |call: &Position, skip: usize| {
            let callee = &self.program.functions[call.function];
            let floor = (call.fp - callee.shape.size.deepest) as u32;
            Frame { resume: callee.starts[call.statement + skip], floor }
        };
        let (innermost, callers) = self.handed_back.split_first().expect("a call is in progress");
        self.frames.extend(callers.iter().rev().map(|call| frame(call, 1)));
        let Frame { resume, floor } = frame(innermost, skip);
        (self.pc, self.floor) = (resume, floor as usize);
    }
}

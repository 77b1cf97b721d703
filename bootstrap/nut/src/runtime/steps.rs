//! The count behind `--max-steps`. A step is a call, or the start of a turn of a loop.

use std::sync::atomic::{AtomicBool, Ordering};

use tranqkit_host::Fault;

/// Hands out steps in batches, so that an engine looks for Ctrl-C only now and then.
pub struct Steps<'a> {
    limit: u64,
    left: u64,
    interrupted: Option<&'a AtomicBool>,
}

impl<'a> Steps<'a> {
    pub fn up_to(limit: Option<u64>) -> Self {
        let limit = limit.unwrap_or(u64::MAX);
        Steps { limit, left: limit, interrupted: None }
    }

    pub fn until(interrupted: &'a AtomicBool) -> Self {
        Steps { interrupted: Some(interrupted), ..Steps::up_to(None) }
    }

    pub fn is_limited(&self) -> bool {
        self.limit != u64::MAX
    }

    /// How many more steps may be taken before asking again: at least one.
    pub fn batch(&mut self) -> Result<u32, Fault> {
        const BATCH: u64 = 1 << 14;
        if self.interrupted.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Fault::new("interrupted"));
        }
        if self.left == 0 {
            return Err(Fault::out_of_steps(self.limit));
        }
        let batch = self.left.min(BATCH);
        self.left -= batch;
        Ok(batch as u32)
    }
}

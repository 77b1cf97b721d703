//! The timers that have been set and have not fired.

use std::collections::BTreeMap;

use tranqkit_host::Fault;

use crate::Word;

/// The most timers that may be pending at once.
pub const MAX_TIMERS: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Timers {
    last_id: Word,
    /// Each handler by (due time, identifier), which is the order of firing.
    queue: BTreeMap<(u64, Word), usize>,
    due_by_id: BTreeMap<Word, u64>,
}

impl Timers {
    /// Adds a timer and returns its identifier, counting from 1.
    pub(super) fn start(&mut self, due_ms: u64, function: usize) -> Result<Word, Fault> {
        if self.queue.len() == MAX_TIMERS {
            return Err(Fault::new(format!("too many timers: {MAX_TIMERS} are waiting already")));
        }
        self.last_id += 1;
        self.queue.insert((due_ms, self.last_id), function);
        self.due_by_id.insert(self.last_id, due_ms);
        Ok(self.last_id)
    }

    pub(super) fn stop(&mut self, id: Word) {
        if let Some(due_ms) = self.due_by_id.remove(&id) {
            self.queue.remove(&(due_ms, id));
        }
    }

    /// When the timer that fires next is due.
    pub(super) fn next_due_ms(&self) -> Option<u64> {
        self.queue.first_key_value().map(|(&(due_ms, _), _)| due_ms)
    }

    /// Removes the timer that fires next, and returns its due time and its handler.
    pub(super) fn take_next(&mut self) -> Option<(u64, usize)> {
        let ((due_ms, id), function) = self.queue.pop_first()?;
        self.due_by_id.remove(&id);
        Some((due_ms, function))
    }
}

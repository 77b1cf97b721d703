//! The host of a run that has a page but no browser.

use tranqkit_host::{Fault, Host, Next, PageChange, Random, Stop};

use crate::Page;

/// How many timers may fire at one instant before a new one takes at least a millisecond.
/// Without this, a handler that keeps setting a timer of no delay would hold the clock still for ever.
const INSTANT_TIMERS: u32 = 100;

/// Whoever uses the page.
pub trait Visitor {
    /// What the visitor does next, or `None` to leave. No timer is due now, and the first that is
    /// pending fires in `timer_in_ms`.
    fn act(&mut self, page: &Page, timer_in_ms: Option<u64>) -> Option<Action>;
}

/// One thing that a visitor does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Clicks on a button or a cell, which may have no handler.
    Click { handler: Option<usize>, arguments: [i64; 2] },
    /// Lets this many milliseconds pass.
    Wait(u64),
}

/// Adds a page, a visitor and a virtual clock to another host's input and output.
pub struct PageHost<'a> {
    outer: &'a mut dyn Host,
    page: &'a mut Page,
    visitor: &'a mut dyn Visitor,
    clock_ms: u64,
    /// When the visitor acts again.
    wake_ms: u64,
    instant_timers: u32,
}

impl<'a> PageHost<'a> {
    /// A host whose clock stands at 0.
    pub fn new(outer: &'a mut dyn Host, page: &'a mut Page, visitor: &'a mut dyn Visitor) -> Self {
        PageHost { outer, page, visitor, clock_ms: 0, wake_ms: 0, instant_timers: 0 }
    }

    fn advance(&mut self, time_ms: u64) {
        if time_ms > self.clock_ms {
            (self.clock_ms, self.instant_timers) = (time_ms, 0);
        }
    }
}

impl Host for PageHost<'_> {
    fn change_page(&mut self, change: PageChange) -> Result<i64, Fault> {
        self.page.apply(change)
    }

    fn next(&mut self, timer_due_ms: Option<u64>) -> Next {
        loop {
            if timer_due_ms.is_some_and(|due_ms| due_ms <= self.wake_ms) {
                self.instant_timers = self.instant_timers.saturating_add(1);
                return Next::Timer;
            }
            self.advance(self.wake_ms);
            match self.visitor.act(self.page, timer_due_ms.map(|due_ms| due_ms - self.clock_ms)) {
                None => return Next::End,
                Some(Action::Wait(ms)) => self.wake_ms = self.wake_ms.saturating_add(ms),
                Some(Action::Click { handler: None, .. }) => {}
                Some(Action::Click { handler: Some(handler), arguments }) => {
                    self.instant_timers = 0;
                    return Next::Click { handler, arguments };
                }
            }
        }
    }

    fn due_ms(&mut self, delay_ms: u64) -> u64 {
        let least_ms = u64::from(self.instant_timers > INSTANT_TIMERS);
        self.clock_ms.saturating_add(delay_ms.max(least_ms))
    }

    fn now_ms(&mut self) -> u64 {
        self.clock_ms
    }

    fn sleep_until(&mut self, time_ms: u64) -> Result<(), Stop> {
        self.advance(time_ms);
        Ok(())
    }

    fn write(&mut self, text: &str) -> Result<(), Stop> {
        self.outer.write(text)
    }

    fn read_line(&mut self) -> Result<Option<String>, Stop> {
        self.outer.read_line()
    }

    fn is_interactive(&self) -> bool {
        self.outer.is_interactive()
    }

    fn random(&mut self) -> &mut Random {
        self.outer.random()
    }

    fn warn(&mut self, warning: &Fault) {
        self.outer.warn(warning);
    }

    fn trace(&mut self, line: &str) -> Result<(), Stop> {
        self.outer.trace(line)
    }
}

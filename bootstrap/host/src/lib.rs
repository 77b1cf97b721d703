//! What a running program sees of the world, and how its run ends.
//!
//! No engine of any language touches a file, the terminal or the clock. Each takes a [`Host`]:
//! the commands pass the real one, while tests, `verify` and the grader pass a [`MemoryHost`].

mod fault;
mod memory;
mod page;
mod random;
mod text;

pub use fault::{Call, Fault, Stop};
pub use memory::MemoryHost;
pub use page::{CellPlace, Next, PageChange};
pub use random::Random;
pub use text::{CharReader, UnitDecoder};

/// The world outside a running program.
pub trait Host {
    /// Appends to standard output.
    fn write(&mut self, text: &str) -> Result<(), Stop>;

    /// The next line of standard input, or `None` at its end.
    ///
    /// The line ends in `\n` whatever line end the input had, unless it is the last and had none.
    /// Output written so far is visible before this waits.
    fn read_line(&mut self) -> Result<Option<String>, Stop>;

    /// Whether a person is typing the input, and so can be asked again.
    fn is_interactive(&self) -> bool;

    /// Milliseconds since the run began.
    fn now_ms(&mut self) -> u64;

    /// Returns once [`Host::now_ms`] has reached `time_ms`. Output is visible before this waits.
    fn sleep_until(&mut self, time_ms: u64) -> Result<(), Stop>;

    /// The run's source of random numbers.
    fn random(&mut self) -> &mut Random;

    /// Reports a mistake that the program survives, such as a bad `free`.
    fn warn(&mut self, warning: &Fault);

    /// Shows one line of `--trace`, apart from the program's own output.
    fn trace(&mut self, line: &str) -> Result<(), Stop>;

    /// When a timer that is set now for `delay_ms` is due.
    fn due_ms(&mut self, delay_ms: u64) -> u64 {
        self.now_ms().saturating_add(delay_ms)
    }

    /// Changes the program's page. Returns the identifier of the element that this made, or else 0.
    fn change_page(&mut self, _change: PageChange) -> Result<i64, Fault> {
        Err(Fault::new("the program needs a web page, and this run has none"))
    }

    /// Decides what a program does between handlers, given when its first timer is due.
    fn next(&mut self, _timer_due_ms: Option<u64>) -> Next {
        Next::Timer
    }
}

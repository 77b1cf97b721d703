//! A host made of strings, whose runs are instant and repeatable.

use crate::{Fault, Host, Random, Stop};

/// Reads a string, collects what is printed, and has a clock that moves only when the program waits.
#[derive(Clone, Debug)]
pub struct MemoryHost {
    /// Standard output so far.
    pub output: String,
    /// The warnings so far.
    pub warnings: Vec<Fault>,
    /// The lines of `--trace` so far.
    pub trace: Vec<String>,
    input: String,
    bytes_read: usize,
    output_limit: usize,
    clock_ms: u64,
    random: Random,
}

impl MemoryHost {
    /// A host with this standard input, random seed 0 and no limit on output.
    pub fn new(input: &str) -> Self {
        MemoryHost {
            output: String::new(),
            warnings: Vec::new(),
            trace: Vec::new(),
            input: input.replace("\r\n", "\n"),
            bytes_read: 0,
            output_limit: usize::MAX,
            clock_ms: 0,
            random: Random::from_seed(0),
        }
    }

    /// Stops the run with [`Stop::Host`] rather than let it print more than `bytes`.
    #[must_use]
    pub fn with_output_limit(self, bytes: usize) -> Self {
        MemoryHost { output_limit: bytes, ..self }
    }

    /// Draws the numbers that `--random-seed seed` would.
    #[must_use]
    pub fn with_random_seed(self, seed: u64) -> Self {
        MemoryHost { random: Random::from_seed(seed), ..self }
    }
}

impl Host for MemoryHost {
    fn write(&mut self, text: &str) -> Result<(), Stop> {
        if text.len() > self.output_limit.saturating_sub(self.output.len()) {
            return Err(Stop::Host(format!("it printed more than {} bytes", self.output_limit)));
        }
        self.output.push_str(text);
        Ok(())
    }

    fn read_line(&mut self) -> Result<Option<String>, Stop> {
        let line = self.input[self.bytes_read..].split_inclusive('\n').next();
        self.bytes_read += line.map_or(0, str::len);
        Ok(line.map(str::to_owned))
    }

    fn is_interactive(&self) -> bool {
        false
    }

    fn now_ms(&mut self) -> u64 {
        self.clock_ms
    }

    fn sleep_until(&mut self, time_ms: u64) -> Result<(), Stop> {
        self.clock_ms = self.clock_ms.max(time_ms);
        Ok(())
    }

    fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    fn warn(&mut self, warning: &Fault) {
        // A loop that warns on every turn must not fill the host's memory.
        const MOST_KEPT: usize = 1000;
        if self.warnings.len() < MOST_KEPT {
            self.warnings.push(warning.clone());
        }
    }

    fn trace(&mut self, line: &str) -> Result<(), Stop> {
        self.trace.push(line.to_owned());
        Ok(())
    }
}

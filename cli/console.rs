//! The real [`Host`]: standard input and output, the wall clock and fresh random numbers.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufReader, BufWriter, Cursor, IsTerminal, Read, Write};
use std::time::{Duration, Instant};

use tranqkit_host::{Fault, Host, Random, Stop};
use tranqkit_source::limits::MAX_SOURCE_BYTES;
use tranqkit_source::{decode, decode_unmarked};

use crate::args::MachineArgs;
use crate::failure::{Failure, Outcome};
use crate::terminal;

/// How many of a run's warnings are printed. A loop would otherwise bury the program's output.
const MAX_WARNINGS: usize = 20;

/// Runs a program on the console and reports how it ended. `file` names it in faults.
pub fn run(
    file: &str,
    machine: &MachineArgs,
    program: impl FnOnce(&mut dyn Host) -> Result<(), Stop>,
) -> Outcome {
    let mut console = Console::new(file, machine.random_seed);
    let ended = program(&mut console);
    console.finish(ended)
}

/// The process's own input and output.
pub struct Console {
    file: String,
    input: Option<BufReader<Box<dyn Read>>>,
    output: BufWriter<io::Stdout>,
    output_is_watched: bool,
    trace: BufWriter<io::Stderr>,
    warnings: usize,
    started: Instant,
    random: Random,
}

impl Console {
    /// `file` names the program in warnings and faults.
    pub fn new(file: &str, random_seed: Option<u64>) -> Self {
        let seed = random_seed.unwrap_or_else(|| RandomState::new().hash_one(0));
        Console {
            file: file.to_owned(),
            input: None,
            output: BufWriter::with_capacity(1 << 15, io::stdout()),
            output_is_watched: io::stdout().is_terminal(),
            trace: BufWriter::new(io::stderr()),
            warnings: 0,
            started: Instant::now(),
            random: Random::from_seed(seed),
        }
    }

    /// Shows what is still buffered, and then the fault if the run `ended` in one.
    pub fn finish(&mut self, ended: Result<(), Stop>) -> Outcome {
        let flushed = self.flush();
        match ended.and(flushed) {
            Ok(()) => Ok(()),
            Err(Stop::OutputClosed) => Err(Failure::OutputClosed),
            Err(Stop::Host(message)) => Err(Failure::Usage(message)),
            Err(Stop::Fault(fault)) => {
                terminal::show(&fault.render(&self.file));
                Err(Failure::Faulted)
            }
        }
    }

    /// Makes all that was written visible.
    pub fn flush(&mut self) -> Result<(), Stop> {
        self.trace.flush().and_then(|()| self.output.flush()).map_err(output_failed)
    }

    fn read_bytes_of_line(&mut self) -> io::Result<Vec<u8>> {
        let input = match &mut self.input {
            Some(input) => input,
            unopened => unopened.insert(open_input()?),
        };
        let mut bytes = Vec::new();
        input.take(MAX_SOURCE_BYTES as u64 + 1).read_until(b'\n', &mut bytes)?;
        if bytes.len() > MAX_SOURCE_BYTES {
            return Err(io::Error::other("a line is longer than 16 MB"));
        }
        Ok(bytes)
    }
}

/// Standard input past any byte-order mark. UTF-16, which PowerShell writes, is decoded in one go.
fn open_input() -> io::Result<BufReader<Box<dyn Read>>> {
    let mut stdin = io::stdin().lock();
    match stdin.fill_buf()? {
        [0xef, 0xbb, 0xbf, ..] => stdin.consume(3),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
            let mut bytes = Vec::new();
            stdin.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
            let text = decode(&bytes).map_err(io::Error::other)?.text;
            return Ok(BufReader::new(Box::new(Cursor::new(text))));
        }
        _ => {}
    }
    Ok(BufReader::new(Box::new(io::stdin())))
}

fn output_failed(error: io::Error) -> Stop {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Stop::OutputClosed,
        _ => Stop::Host(format!("cannot write the output: {}", terminal::reason(&error))),
    }
}

impl Host for Console {
    fn write(&mut self, text: &str) -> Result<(), Stop> {
        // A trace and the output may go to one place, so at most one of them is ever held back.
        if !self.trace.buffer().is_empty() {
            self.flush()?;
        }
        self.output.write_all(text.as_bytes()).map_err(output_failed)?;
        if self.output_is_watched { self.flush() } else { Ok(()) }
    }

    fn read_line(&mut self) -> Result<Option<String>, Stop> {
        if !self.input.as_ref().is_some_and(|input| input.buffer().contains(&b'\n')) {
            self.flush()?;
        }
        let mut bytes = self.read_bytes_of_line().map_err(|error| {
            Stop::Host(format!("cannot read the input: {}", terminal::reason(&error)))
        })?;
        if bytes.ends_with(b"\r\n") {
            bytes.remove(bytes.len() - 2);
        }
        Ok((!bytes.is_empty()).then(|| decode_unmarked(&bytes).text))
    }

    fn is_interactive(&self) -> bool {
        io::stdin().is_terminal()
    }

    fn now_ms(&mut self) -> u64 {
        self.started.elapsed().as_millis() as u64
    }

    fn sleep_until(&mut self, time_ms: u64) -> Result<(), Stop> {
        self.flush()?;
        std::thread::sleep(Duration::from_millis(time_ms).saturating_sub(self.started.elapsed()));
        Ok(())
    }

    fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    fn warn(&mut self, warning: &Fault) {
        self.warnings += 1;
        let message = match self.warnings {
            ..=MAX_WARNINGS => &warning.message,
            count if count == MAX_WARNINGS + 1 => "further warnings are not shown",
            _ => return,
        };
        // A failure to flush comes up again at the next write, or at the end.
        let _ = self.flush();
        terminal::say(&format!("{}: warning: {message}", warning.place(&self.file)));
    }

    fn trace(&mut self, line: &str) -> Result<(), Stop> {
        if !self.output.buffer().is_empty() {
            self.flush()?;
        }
        writeln!(self.trace, "{line}").map_err(output_failed)
    }
}

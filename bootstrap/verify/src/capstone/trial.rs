//! Tries a student's compiler on one case, and puts what went wrong into words.

use std::fmt;

use tranqkit_host::Stop;
use tranqkit_tvm::{Builtin, Tape, TapeError};

use super::case::{Case, Expected};
use super::meter::{Metered, TOLL};
use crate::tranquility::TranquilityTools as Tools;
use crate::{Behaviour, Budget, Compiler, Ending, Engine, LineError, Refusal, Toolchain};

/// A compiler's steps grow with the source that it is given. The handout's takes about 40 a byte.
const STEPS_TO_START: u64 = 250_000;
const STEPS_PER_BYTE: u64 = 400;
const MAX_STEPS: u64 = 20_000_000;
/// So do the bytes that it may print.
const OUTPUT_TO_START: usize = 50_000;
const OUTPUT_PER_BYTE: usize = 50;

/// What the tape of a case may use.
const TAPE_BUDGET: Budget = Budget { memory: Tools::DEFAULT_MEMORY, steps: 200_000 };
const TAPE_OUTPUT: usize = 50_000;

/// How much of a compiler's output a message shows.
const SHOWN_LINES: usize = 8;
const SHOWN_COLUMNS: usize = 200;

/// A compiler that is being graded.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    tape: &'a Tape,
}

/// What a compiler did instead of what was expected.
#[derive(Clone, Debug)]
pub enum Miss {
    /// It faulted, or passed a limit.
    Stopped(Stop, Budget),
    /// It reported this error in a valid program.
    WrongError(LineError),
    /// It reported this error in a faulty program, whose mistake is on another line.
    WrongLine(LineError),
    /// Its error is on the right line, but leaves out this unknown name.
    Nameless(LineError, String),
    /// It printed this for a valid program.
    NoTape(String, TapeError),
    /// It printed this tape, which calls a built-in that no program of the course needs.
    WrongBuiltin(String, Builtin),
    /// It printed this for a faulty program.
    NoError(String),
    /// It printed this tape, which behaves so.
    WrongTape(String, Behaviour),
}

/// A case that a compiler fails. It displays as a summary line, and then the details.
pub struct Failure {
    pub case: Case,
    pub miss: Miss,
    /// Whether the case has been cut down from its origin.
    pub is_cut: bool,
}

impl<'a> Candidate<'a> {
    pub fn new(compiler: &'a Metered) -> Self {
        Candidate { tape: compiler.tape() }
    }

    /// The tape that it makes of a valid program, in this many words of memory, as printed and as loaded.
    pub fn make_tape(self, text: &str, memory: usize) -> Result<(String, Tape), Miss> {
        let printed = self.run(text, memory)?;
        let tape = match Tape::load(&printed) {
            Ok(tape) => tape,
            Err(error) => return Err(Miss::NoTape(printed, error)),
        };
        let is_foreign = |builtin: &Builtin| builtin.is_page() || !Builtin::ALL.contains(builtin);
        let foreign = tape.builtin_calls().find(is_foreign);
        match foreign {
            Some(builtin) => Err(Miss::WrongBuiltin(printed, builtin)),
            None => Ok((printed, tape)),
        }
    }

    pub fn try_on(self, case: &Case) -> Result<(), Box<Failure>> {
        let result = match &case.expected {
            Expected::Tape(expected) => self.try_valid(case, expected),
            Expected::Error(expected) => self.try_faulty(case, expected),
        };
        result.map_err(|miss| Box::new(Failure { case: case.clone(), miss, is_cut: false }))
    }

    fn run(self, text: &str, memory: usize) -> Result<String, Miss> {
        let steps = (STEPS_TO_START + STEPS_PER_BYTE * text.len() as u64).min(MAX_STEPS);
        let (budget, output) =
            (Budget { memory, steps }, OUTPUT_TO_START + OUTPUT_PER_BYTE * text.len());
        let printed = Compiler::<Tools>::compiled(self.tape).compile_within(text, budget, output);
        printed.map_err(|refusal| match refusal {
            Refusal::Errors(mut errors) => Miss::WrongError(errors.swap_remove(0)),
            Refusal::Stopped(stop) => Miss::Stopped(stop, budget),
        })
    }

    fn try_valid(self, case: &Case, expected: &Behaviour) -> Result<(), Miss> {
        let (printed, tape) = self.make_tape(&case.text, Tools::DEFAULT_MEMORY)?;
        let found = Behaviour::observe(&case.input, TAPE_OUTPUT, |host| {
            Tools::execute(Metered::new(tape).tape(), Engine::Vm, TAPE_BUDGET, host)
        });
        match expected.difference(&found) {
            None => Ok(()),
            Some(_) => Err(Miss::WrongTape(printed, found)),
        }
    }

    fn try_faulty(self, case: &Case, expected: &LineError) -> Result<(), Miss> {
        match self.run(&case.text, Tools::DEFAULT_MEMORY) {
            Ok(printed) => Err(Miss::NoError(printed)),
            Err(Miss::WrongError(found)) if found.line == expected.line => {
                match expected.message.strip_prefix("unresolved symbol ") {
                    Some(name) if !found.message.contains(name) => {
                        Err(Miss::Nameless(found, name.to_owned()))
                    }
                    _ => Ok(()),
                }
            }
            Err(Miss::WrongError(found)) => Err(Miss::WrongLine(found)),
            Err(miss) => Err(miss),
        }
    }
}

impl Miss {
    /// Whether a run went on to one of its limits, which makes it slow to try again.
    pub fn is_runaway(&self) -> bool {
        match self {
            Miss::Stopped(Stop::Fault(fault), _) => fault.is_out_of_steps(),
            Miss::Stopped(..) => true,
            Miss::WrongTape(_, found) => matches!(found.ending, Ending::CutShort(_)),
            _ => false,
        }
    }

    /// The end of a sentence whose subject is the compiler. It is the same for misses of one kind.
    pub fn summary(&self) -> &'static str {
        match self {
            Miss::Stopped(Stop::Fault(_), _) if self.is_runaway() => "does not finish",
            Miss::Stopped(Stop::Fault(_), _) => "faults",
            Miss::Stopped(..) => "prints too much",
            Miss::WrongError(_) => "reports an error that is not there",
            Miss::WrongLine(_) => "reports an error on the wrong line",
            Miss::Nameless(..) => "does not say which name is unknown",
            Miss::NoTape(printed, _) | Miss::NoError(printed) if printed.trim().is_empty() => {
                "prints nothing"
            }
            Miss::NoTape(..) => "prints something that is not a tape",
            Miss::WrongBuiltin(..) => "makes a tape that calls the wrong built-in",
            Miss::NoError(printed) if is_tape(printed) => "does not notice the mistake",
            Miss::NoError(_) => "prints something other than an error message",
            Miss::WrongTape(_, found) => match found.ending {
                Ending::Finished => "makes a tape that prints the wrong thing",
                Ending::Faulted(_) => "makes a tape that faults",
                Ending::CutShort(_) => "makes a tape that does not finish",
            },
        }
    }

    /// What came, on one line, and then whatever else may help.
    pub fn details(&self) -> String {
        let shown = |printed: &str| format!("\nThe compiler printed:{}", excerpt(printed));
        let error = |error: &LineError| cut(&format!("{}: {}", error.line, error.message));
        match self {
            Miss::Stopped(Stop::Fault(fault), budget) => {
                let own_calls = fault.calls.iter().filter(|call| call.function != TOLL);
                let calls = own_calls.map(|call| match call.line {
                    Some(line) => format!("\n    {}, line {line}", cut(&call.function)),
                    None => format!("\n    {}", cut(&call.function)),
                });
                let what = match fault.is_out_of_steps() {
                    true => format!("it was still running after {} steps", budget.steps),
                    false => without_flags(&fault.message),
                };
                let calls: String = calls.collect();
                format!("{what}\nThe compiler was in these calls, innermost first:{calls}")
            }
            Miss::Stopped(Stop::Host(reason), _) => reason.clone(),
            Miss::Stopped(Stop::OutputClosed, _) => "its output was lost".to_owned(),
            Miss::WrongError(found) | Miss::WrongLine(found) => {
                format!("the message \"{}\"", error(found))
            }
            Miss::Nameless(found, name) => {
                format!("the message \"{}\", without `{name}`", error(found))
            }
            Miss::NoTape(printed, _) | Miss::NoError(printed) if printed.trim().is_empty() => {
                "nothing".to_owned()
            }
            Miss::NoTape(printed, TapeError::NotATape) => format!("no tape{}", shown(printed)),
            Miss::NoTape(printed, error) => {
                format!("{}{}", cut(&error.to_string()), shown(printed))
            }
            Miss::WrongBuiltin(printed, builtin) => {
                let (name, number) = (builtin.name(), builtin.number());
                format!("a tape that calls `{name}`, number {number}{}", shown(printed))
            }
            Miss::NoError(printed) if is_tape(printed) => {
                format!("a tape, as if the program had no mistake{}", shown(printed))
            }
            Miss::NoError(printed) => {
                format!("lines that are not of the form \"LINE: message\"{}", shown(printed))
            }
            Miss::WrongTape(printed, found) => {
                let ending = match &found.ending {
                    Ending::Finished => String::new(),
                    ending => format!(", and then {}", without_flags(&ending.to_string())),
                };
                format!("a tape that prints {}{ending}{}", quoted(&found.output), shown(printed))
            }
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Case { origin, text, input, expected } = &self.case;
        writeln!(f, "On {origin}, the compiler {}.", self.miss.summary())?;
        writeln!(f, "{}", if self.is_cut { "This much of it is enough:" } else { "Here it is:" })?;
        for (number, line) in (1..).zip(text.lines()) {
            writeln!(f, "{number:5} | {line}")?;
        }
        if !input.is_empty() {
            writeln!(f, "Input:    {}", quoted(input))?;
        }
        match expected {
            Expected::Tape(run) => {
                writeln!(f, "Expected: a tape that prints {}", quoted(&run.output))
            }
            Expected::Error(LineError { line, message }) => {
                writeln!(f, "Expected: a message for line {line}, such as \"{line}: {message}\"")
            }
        }?;
        write!(f, "Came:     {}", self.miss.details())
    }
}

/// Whether the text is written as a tape. A missed mistake may well make one that cannot run.
fn is_tape(printed: &str) -> bool {
    matches!(Tape::load(printed), Ok(_) | Err(TapeError::Invalid(_)))
}

/// A fault's message without its advice on `--memory`, which the grader does not take.
fn without_flags(message: &str) -> String {
    message.replace(" (--memory gives more)", "")
}

fn cut(line: &str) -> String {
    match line.char_indices().nth(SHOWN_COLUMNS) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.to_owned(),
    }
}

fn quoted(output: &str) -> String {
    if output.is_empty() { "nothing".to_owned() } else { format!("{:?}", cut(output)) }
}

/// The first few lines, each after a line end.
fn excerpt(text: &str) -> String {
    let mut lines = text.lines().map(|line| format!("\n    {}", cut(line)));
    let shown: String = lines.by_ref().take(SHOWN_LINES).collect();
    if lines.next().is_some() { shown + "\n    …" } else { shown }
}

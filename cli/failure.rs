//! How a command ends, and the exit code of each way.

use std::process::ExitCode;

use crate::{interrupt, terminal};

/// What a command returns.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a command did not succeed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The input has errors or a check failed, and the user has been told. Exit code 1.
    Rejected,
    /// Wrong usage, or a file that cannot be read or written. Exit code 2, with this message.
    Usage(String),
    /// The same, when the user has been told already.
    UsageReported,
    /// The program faulted, and the user has been told. Exit code 3.
    Faulted,
    /// Nobody reads the output any more. That is no mistake, so the exit code is 0.
    OutputClosed,
}

impl Failure {
    /// Wrong usage.
    pub fn usage(message: impl Into<String>) -> Self {
        Failure::Usage(message.into())
    }

    fn exit_code(&self) -> u8 {
        match self {
            Failure::OutputClosed => 0,
            Failure::Rejected => 1,
            Failure::Usage(_) | Failure::UsageReported => 2,
            Failure::Faulted => 3,
        }
    }
}

/// Runs a whole command and gives its exit code.
pub fn conclude(command: &str, body: impl FnOnce() -> Outcome) -> ExitCode {
    let default_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        terminal::say("Tranqkit has met a bug of its own. The mistake is not in your program.");
        default_hook(panic);
    }));
    interrupt::survive_large_files();
    let Err(failure) = body() else { return ExitCode::SUCCESS };
    if let Failure::Usage(message) = &failure {
        terminal::say(&format!("{command}: {message}"));
    }
    ExitCode::from(failure.exit_code())
}

/// Does `work` on each item even after one fails, and ends as the worst of them did.
pub fn for_each<T>(items: &[T], mut work: impl FnMut(&T) -> Outcome) -> Outcome {
    let failures = items.iter().filter_map(|item| match work(item).err()? {
        Failure::Usage(message) => {
            terminal::say(&format!("tranqkit: {message}"));
            Some(Failure::UsageReported)
        }
        other => Some(other),
    });
    failures.max_by_key(Failure::exit_code).map_or(Ok(()), Err)
}

//! What the commands themselves print. Nothing here panics on a closed pipe, as `println!` does.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressStyle};
use tranqkit_source::Diagnostic;
use tranqkit_source::characters::printable;
use tranqkit_source::render::Report;

use crate::failure::{Failure, Outcome};

/// Writes a command's result to standard output, byte for byte.
pub fn print(bytes: impl AsRef<[u8]>) -> Outcome {
    write_out(io::stdout().lock(), bytes.as_ref())
}

/// Writes a report to standard output, with its colours only where they are wanted.
pub fn print_coloured(text: &str) -> Outcome {
    write_out(anstream::stdout().lock(), text.as_bytes())
}

fn write_out(mut stdout: impl Write, bytes: &[u8]) -> Outcome {
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::OutputClosed,
        _ => Failure::usage(format!("cannot write the output: {}", reason(&error))),
    })
}

/// Writes finished lines to standard error. If that fails there is nobody left to tell.
pub fn show(lines: &str) {
    let _ = anstream::stderr().lock().write_all(lines.as_bytes());
}

/// Writes diagnostics to standard error: snippets at a terminal, and the short form elsewhere.
pub fn show_diagnostics(report: &Report<'_>, found: &[Diagnostic]) {
    show(&if is_watched() { report.human(found, has_colour()) } else { report.short(found) });
}

/// Writes one line to standard error. It may quote the user's text, which stays text.
pub fn say(line: &str) {
    show(&format!("{}\n", printable(line)));
}

/// Whether a person is reading standard error.
pub fn is_watched() -> bool {
    io::stderr().is_terminal()
}

/// Whether standard error takes colour: it is a terminal, and `NO_COLOR` is not set.
pub fn has_colour() -> bool {
    AutoStream::choice(&io::stderr()) != ColorChoice::Never
}

/// An I/O error in plain words, without its number.
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
        io::ErrorKind::PermissionDenied => "permission denied".to_owned(),
        io::ErrorKind::StorageFull => "the disk is full".to_owned(),
        io::ErrorKind::ReadOnlyFilesystem => "the folder is read-only".to_owned(),
        io::ErrorKind::FileTooLarge => "the system allows no file that large".to_owned(),
        _ => error.to_string(),
    }
}

/// A spinner that says what is being done. It shows only at a terminal, and goes when dropped.
pub struct Progress(ProgressBar);

impl Progress {
    /// Starts the spinner, unless `quiet`.
    pub fn start(doing: &str, quiet: bool) -> Self {
        if quiet || !is_watched() {
            return Progress(ProgressBar::hidden());
        }
        let bar = ProgressBar::new_spinner().with_style(ProgressStyle::default_spinner());
        bar.enable_steady_tick(Duration::from_millis(100));
        let progress = Progress(bar);
        progress.set(doing);
        progress
    }

    /// Says what is being done now.
    pub fn set(&self, doing: &str) {
        self.0.set_message(printable(doing).into_owned());
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

//! `run` and `repl` for α.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use tranqkit_alpha::{Alpha, Ending, Machine, Reader, Reading, World, read};
use tranqkit_host::Stop;
use tranqkit_source::limits::MAX_DIAGNOSTICS_SHOWN;
use tranqkit_source::{Diagnostic, Frontend, LineIndex};

use super::{Driver, Flag};
use crate::args::RunArgs;
use crate::console::{self, Console};
use crate::failure::Outcome;
use crate::line_editor::{Input, LineEditor};
use crate::source::Source;
use crate::terminal;

pub struct AlphaDriver;

/// The real files, and the flag that Ctrl-C sets.
struct Outside<'a>(&'a AtomicBool);

impl World for Outside<'_> {
    fn load(&self, path: &str) -> Option<String> {
        Source::read(Path::new(path)).ok().map(|source| source.text)
    }

    fn is_interrupted(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl Driver for AlphaDriver {
    fn frontend(&self) -> &'static dyn Frontend {
        &Alpha
    }

    fn run(&self, args: &RunArgs) -> Outcome {
        args.refuse(&[Flag::Seed, Flag::Jit, Flag::Memory, Flag::Trace, Flag::Pages])?;
        let source = Source::read(&args.source.file)?;
        let reading = source.analyze(&Alpha, args.quiet, without_errors)?;
        if !args.quiet && !terminal::is_watched() {
            let surprises: Vec<Diagnostic> = reading.surprises().cloned().collect();
            terminal::show(&source.report().short(&surprises));
        }
        let world = Outside(&AtomicBool::new(false));
        let mut machine = Machine::new(args.machine.max_steps);
        console::run(&source.name, &args.machine, |host| {
            match machine.evaluate(reading.code, &world) {
                Ending::Faulted(fault, at) => {
                    Err(fault.at_line(LineIndex::new(&source.text).line(at)).into())
                }
                _ => machine.print_stack(host, &world),
            }
        })
    }
}

fn without_errors(text: &str) -> Result<Reading, Vec<Diagnostic>> {
    let reading = read(text);
    let errors = reading.diagnostics.iter().filter(|found| found.is_error());
    let errors: Vec<Diagnostic> = errors.cloned().collect();
    if errors.is_empty() { Ok(reading) } else { Err(errors) }
}

/// `tranqkit repl alpha`.
pub fn repl() -> Outcome {
    let mut console = Console::new("repl", None);
    let ended = converse(&mut console);
    console.finish(ended)
}

fn converse(console: &mut Console) -> Result<(), Stop> {
    let mut editor = LineEditor::new();
    let world = Outside(editor.interrupted());
    let (mut machine, mut reader) = (Machine::new(None), Reader::default());
    loop {
        let prompt = if reader.is_complete() { "repl> " } else { "repl+ " };
        match editor.read(console, prompt)? {
            Input::Line(line) => reader.feed(&line),
            Input::End => return Ok(()),
            Input::Abandoned => {
                reader = Reader::default();
                continue;
            }
        }
        if !reader.is_complete() {
            continue;
        }
        let reading = std::mem::take(&mut reader).finish();
        for surprise in reading.surprises().take(MAX_DIAGNOSTICS_SHOWN) {
            terminal::say(&surprise.message);
        }
        match machine.evaluate(reading.code, &world) {
            Ending::Quit => return Ok(()),
            Ending::Finished => machine.print_stack(console, &world)?,
            Ending::Interrupted => terminal::say(" abandoned"),
            Ending::Faulted(fault, _) => terminal::say(&fault.message),
        }
    }
}

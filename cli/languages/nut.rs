//! `run`, `build` and `repl` for Nut.

use std::ops::ControlFlow;

use tranqkit_host::{Host, Stop};
use tranqkit_nut::limits::MAX_MEMORY;
use tranqkit_nut::repl::{Reply, Session};
use tranqkit_nut::{Nut, Object, Options, analyze, compile, evaluator, seed};
use tranqkit_source::Frontend;
use tranqkit_source::render::Report;
use tranqkit_verify::bootstrap;
use tranqkit_verify::nut::NutTools;

use super::{Bootstrap, Driver, Flag};
use crate::args::{BuildArgs, Emit, Engine, RunArgs};
use crate::commands::build;
use crate::console::{self, Console};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Kind};
use crate::line_editor::{Input, LineEditor};
use crate::source::Source;
use crate::{tapes, terminal};

pub struct NutDriver;

impl Driver for NutDriver {
    fn frontend(&self) -> &'static dyn Frontend {
        &Nut
    }

    fn run(&self, args: &RunArgs) -> Outcome {
        args.refuse(&[Flag::Jit, Flag::Trace, Flag::Pages])?;
        let (path, machine) = (&args.source.file, &args.machine);
        let options =
            Options { memory: machine.memory_up_to(MAX_MEMORY)?, max_steps: machine.max_steps };
        if files::has_extension(path, "obj") {
            return run_object_file(args, &options);
        }
        let source = Source::read(path)?;
        let program = source.analyze(&Nut, args.quiet, analyze)?;
        console::run(&source.name, machine, |host| match machine.engine {
            Engine::Seed => seed::run(&program, &options, host),
            _ => evaluator::run(&compile(&program), &options, host),
        })
    }

    fn build(&self, args: &BuildArgs) -> Outcome {
        let emit = args.emit.unwrap_or(Emit::Obj);
        if !matches!(emit, Emit::Obj | Emit::Listing) {
            return Err(args.cannot_emit(emit));
        }
        if args.engine == Engine::Jit {
            return Err(Failure::usage("--engine jit does not apply to Nut"));
        }
        let source = Source::read(&args.source.file)?;
        let (printed, object) = if args.selfhost {
            let (printed, object) = build::selfhosted::<NutTools>(&source, args)?;
            source.warn(&Nut, args.quiet);
            (Some(printed), object)
        } else {
            (None, compile(&source.analyze(&Nut, args.quiet, analyze)?))
        };
        match emit {
            Emit::Listing => args.write_listing(&object.listing()),
            _ => args.write(&printed.unwrap_or_else(|| object.to_string()), "obj", Kind::Plain),
        }
    }

    fn bootstrap(&self) -> Option<Bootstrap> {
        Some(bootstrap::verify::<NutTools>)
    }
}

fn run_object_file(args: &RunArgs, options: &Options) -> Outcome {
    if args.machine.engine == Engine::Seed {
        return Err(Failure::usage("the seed interpreter runs source, not object files"));
    }
    let name = args.source.file.display().to_string();
    let object = Object::load(&tapes::read_text(&args.source.file)?).map_err(|error| {
        terminal::say(&format!("{name}: not a valid Nut object file: {error}"));
        Failure::Rejected
    })?;
    console::run(&name, &args.machine, |host| evaluator::run(&object, options, host))
}

/// What messages call the lines that were typed.
const TRANSCRIPT: &str = "repl";

/// `tranqkit repl nut`.
pub fn repl() -> Outcome {
    let mut console = Console::new(TRANSCRIPT, None);
    let ended = converse(&mut console);
    console.finish(ended)
}

fn converse(console: &mut Console) -> Result<(), Stop> {
    let (mut editor, mut session) = (LineEditor::new(), Session::default());
    loop {
        let prompt = if session.is_complete() { "nut> " } else { "...> " };
        match editor.read(console, prompt)? {
            Input::Line(line) => session.feed(&line),
            Input::Abandoned => session.abandon(),
            Input::End => return answer(&mut session, &editor, console).map(drop),
        }
        if session.is_complete() && answer(&mut session, &editor, console)?.is_break() {
            return Ok(());
        }
    }
}

/// Answers each form that has been typed, up to the first that fails. Breaks if one halts.
fn answer(
    session: &mut Session,
    editor: &LineEditor,
    console: &mut Console,
) -> Result<ControlFlow<()>, Stop> {
    while let Some(reply) = session.next_reply(editor.interrupted(), console)? {
        console.flush()?;
        match reply {
            Reply::Value(value) => console.write(&format!("{value}\n"))?,
            Reply::Defined(sentence) => console.write(&format!("{sentence}\n"))?,
            Reply::Halted => return Ok(ControlFlow::Break(())),
            Reply::Faulted(fault) => terminal::show(&fault.render(TRANSCRIPT)),
            Reply::Errors(errors) => {
                terminal::show_diagnostics(&Report::new(TRANSCRIPT, session.transcript()), &errors);
            }
        }
    }
    Ok(ControlFlow::Continue(()))
}

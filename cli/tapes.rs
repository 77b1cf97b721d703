//! Running and writing tapes, whichever language they were compiled from.

use std::path::Path;

use tranqkit_source::{decode, decode_unmarked};
use tranqkit_tvm::tape::MAX_TAPE_BYTES;
use tranqkit_tvm::{DEFAULT_MEMORY, MAX_MEMORY, Options, Tape};

use crate::args::{BuildArgs, Emit, Language, MachineArgs};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Kind};
use crate::{pages, terminal};

/// The text of a compiled program, which may be larger than a source may be.
pub fn read_text(path: &Path) -> Outcome<String> {
    files::read(path, MAX_TAPE_BYTES).map(text)
}

/// The text in a compiled program's bytes.
pub fn text(bytes: Vec<u8>) -> String {
    decode(&bytes).unwrap_or_else(|_| decode_unmarked(&bytes)).text
}

/// Runs a tape of any of its forms, given the text that was read from `path`.
pub fn run_text(path: &Path, text: &str, machine: &MachineArgs) -> Outcome {
    let name = path.display().to_string();
    match Tape::load(text) {
        Ok(tape) => run(&tape, &name, machine),
        Err(error) => {
            terminal::say(&format!("{name}: {error}"));
            if files::has_extension(path, "t") {
                terminal::say(
                    "a source file is run with `tranqkit run`, or compiled with `tranqc`",
                );
            }
            Err(Failure::Rejected)
        }
    }
}

/// Runs the tape of the file `name`, or leaves it to a browser if it builds a page. Faults name
/// its source if it knows that, and else the file.
pub fn run(tape: &Tape, name: &str, machine: &MachineArgs) -> Outcome {
    let options = Options { memory: machine.memory.unwrap_or(tape.memory()), ..options(machine)? };
    let file = Path::new(name);
    if pages::is_for_browser(tape, machine) {
        return pages::open(tape, file, options, machine);
    }
    let engine = machine.engine.chosen()?;
    let name = tape.lines.as_ref().map_or(name, |lines| &lines.file);
    pages::run(file, name, machine, |host| engine.run_tape(tape, &options, host))
}

/// The machine that the command line asks for.
pub fn options(machine: &MachineArgs) -> Outcome<Options> {
    let memory = machine.memory_up_to(MAX_MEMORY)?.unwrap_or(DEFAULT_MEMORY);
    Ok(Options { memory, max_steps: machine.max_steps, trace: machine.trace })
}

/// Writes a tape in the form that `build` was asked for.
pub fn emit(tape: &Tape, args: &BuildArgs) -> Outcome {
    let (text, extension, kind) = match args.emit.unwrap_or(Emit::Exe) {
        Emit::Exe => (executable(tape)?, "", Kind::Executable),
        Emit::Tape => (tape.to_text(), "tape", Kind::Plain),
        Emit::Html if args.source.language() == Language::Tranquility => {
            return pages::build(tape, &args.source.file, args.output.as_deref());
        }
        other => return Err(args.cannot_emit(other)),
    };
    args.write(&text, extension, kind)
}

/// A file that the shell hands to the `tvm` beside this command.
pub fn executable(tape: &Tape) -> Outcome<String> {
    let this = std::env::current_exe().and_then(|path| path.canonicalize()).map_err(|error| {
        Failure::usage(format!("cannot find where tvm is: {}", terminal::reason(&error)))
    })?;
    let tvm = this.with_file_name(format!("tvm{}", std::env::consts::EXE_SUFFIX));
    let tvm = tvm.to_str().filter(|path| !path.contains(char::is_control)).ok_or_else(|| {
        Failure::usage(format!("a `#!` line cannot name {}; move Tranqkit", tvm.display()))
    })?;
    Ok(tape.to_executable(&shebang(tvm)))
}

/// A `#!` line ends its path at a space, and some systems cut it at 127 bytes. Such a path goes
/// through the shell, in quotes.
fn shebang(tvm: &str) -> String {
    if tvm.len() < 125 && !tvm.contains(' ') {
        return format!("#!{tvm}\n");
    }
    format!("#!/bin/sh\nexec '{}' \"$0\" \"$@\"\n", tvm.replace('\'', r"'\''"))
}

//! The commands `tranqkit`, `tranqc` and `tvm`: arguments, files and the terminal, and nothing else.
//!
//! [`args`] declares the command lines, `commands/` has a file for each command, and `languages/`
//! connects each language's libraries to `run` and `build`.

pub mod args;
mod commands;
mod console;
mod failure;
mod files;
mod interrupt;
mod languages;
mod source;
mod tapes;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::args::{Command, Tranqc, Tranqkit, Tvm};

/// The `tranqkit` command.
pub fn tranqkit() -> ExitCode {
    failure::conclude("tranqkit", || match Tranqkit::parse().command {
        Command::Run(args) => args.source.language().driver().run(&args),
        Command::Build(args) => args.source.language().driver().build(&args),
        Command::Check(args) => commands::check::run(&args),
        Command::Verify(args) => commands::verify::run(&args),
        Command::Fmt(args) => commands::fmt::run(&args),
    })
}

/// The course's compiler command.
pub fn tranqc() -> ExitCode {
    failure::conclude("tranqc", || commands::tranqc::run(&Tranqc::parse()))
}

/// The course's VM command.
pub fn tvm() -> ExitCode {
    failure::conclude("tvm", || {
        let args = Tvm::parse();
        tapes::run_file(&args.file, &args.machine)
    })
}

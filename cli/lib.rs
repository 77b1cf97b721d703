//! The commands `tranqkit`, `tranqc` and `tvm`: arguments, files and the terminal, and nothing else.
//!
//! [`args`] declares the command lines, `commands/` has a file for each command, and `languages/`
//! connects each language's libraries to `run` and `build`.

pub mod args;
mod commands;
mod console;
mod engine;
mod failure;
mod files;
mod interrupt;
mod languages;
mod line_editor;
mod pages;
mod source;
mod tapes;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::args::{Command, ReplLanguage, Tranqc, Tranqkit, Tvm};

/// The `tranqkit` command.
pub fn tranqkit() -> ExitCode {
    failure::conclude("tranqkit", || match Tranqkit::parse().command {
        Command::Run(args) => args.source.language().driver().run(&args),
        Command::Build(args) => args.source.language().driver().build(&args),
        Command::Check(args) => commands::check::run(&args),
        Command::Verify(args) => commands::verify::run(&args),
        Command::Fmt(args) => commands::fmt::run(&args),
        Command::Lsp { stdio: _ } => commands::lsp::run(),
        Command::Repl { language: ReplLanguage::Alpha } => languages::alpha::repl(),
        Command::Repl { language: ReplLanguage::Nut } => languages::nut::repl(),
        Command::Capstone(command) => commands::capstone::run(&command),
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
        tapes::run_text(&args.file, &tapes::read_text(&args.file)?, &args.machine)
    })
}

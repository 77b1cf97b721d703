//! The languages, and for each a [`Driver`] that connects its libraries to the commands.

pub mod alpha;
pub mod nut;
mod tclang;
mod tranquility;
mod tu;

use std::fmt;
use std::path::Path;

use clap::ValueEnum;
use tranqkit_source::Frontend;
use tranqkit_verify::bootstrap::Plan;
use tranqkit_verify::report::Section;

use crate::args::{BuildArgs, Engine, MachineArgs, RunArgs};
use crate::failure::{Failure, Outcome};
use crate::files;

/// A language that the kit knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Tranquility,
    Nut,
    Tu,
    Tclang,
    Alpha,
}

/// Carries out a plan, telling its second argument of each step.
type Bootstrap = fn(&Plan<'_>, &dyn Fn(&str)) -> Section;

/// What the commands need of a language.
pub(crate) trait Driver {
    /// Its front end, for `check`, `fmt` and the editor.
    fn frontend(&self) -> &'static dyn Frontend;

    /// `tranqkit run`.
    fn run(&self, args: &RunArgs) -> Outcome;

    /// `tranqkit build`.
    fn build(&self, args: &BuildArgs) -> Outcome {
        let language = args.source.language();
        Err(Failure::usage(format!("{language} has no compiled form; use `tranqkit run`")))
    }

    /// `tranqkit verify`, if the language has a self-hosted compiler.
    fn bootstrap(&self) -> Option<Bootstrap> {
        None
    }
}

impl Language {
    /// The language that a file's extension stands for; any unknown one is Tranquility.
    pub fn of(path: &Path) -> Self {
        let claims = |language: &&Language| {
            language.extensions().iter().any(|extension| files::has_extension(path, extension))
        };
        Self::value_variants().iter().find(claims).copied().unwrap_or(Language::Tranquility)
    }

    /// The extensions of its files, that of its sources first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Language::Tranquility => &["t"],
            Language::Nut => &["nut", "obj"],
            Language::Tu => &["tu"],
            Language::Tclang => &["tc"],
            Language::Alpha => &["alpha"],
        }
    }

    pub(crate) fn driver(self) -> &'static dyn Driver {
        match self {
            Language::Tranquility => &tranquility::TranquilityDriver,
            Language::Nut => &nut::NutDriver,
            Language::Tu => &tu::TuDriver,
            Language::Tclang => &tclang::TclangDriver,
            Language::Alpha => &alpha::AlphaDriver,
        }
    }

    /// Its front end.
    pub fn frontend(self) -> &'static dyn Frontend {
        self.driver().frontend()
    }
}

/// A flag of `run` that not every language has a use for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flag {
    Seed,
    Jit,
    Memory,
    Trace,
    Pages,
}

impl RunArgs {
    /// Refuses any of the `unusable` flags, rather than run as if it had been obeyed.
    fn refuse(&self, unusable: &[Flag]) -> Outcome {
        let machine = &self.machine;
        let given = [
            (Flag::Seed, "--engine seed", machine.engine == Engine::Seed),
            (Flag::Jit, "--engine jit", machine.engine == Engine::Jit),
            (Flag::Memory, "--memory", machine.memory.is_some()),
            (Flag::Trace, "--trace", machine.trace),
            (Flag::Pages, "--events", machine.events.is_some()),
            (Flag::Pages, "--page", machine.page.is_some()),
        ];
        match given.iter().find(|(flag, _, is_given)| *is_given && unusable.contains(flag)) {
            Some((_, name, _)) => {
                Err(Failure::usage(format!("{name} does not apply to {}", self.source.language())))
            }
            None => Ok(()),
        }
    }
}

impl MachineArgs {
    /// The words that `--memory` asks for, on a machine that can have at most `most`.
    pub(crate) fn memory_up_to(&self, most: usize) -> Outcome<Option<usize>> {
        if self.memory.is_some_and(|words| !(1..=most).contains(&words)) {
            return Err(Failure::usage(format!("--memory takes from 1 to {most} words")));
        }
        Ok(self.memory)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Language::Tranquility => "Tranquility",
            Language::Nut => "Nut",
            Language::Tu => "tu",
            Language::Tclang => "tclang",
            Language::Alpha => "α",
        })
    }
}

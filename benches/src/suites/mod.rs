//! The suites, one to a file. To add one, write its file and list it here.

mod compile;
mod editor;
mod growth;
mod guests;
mod native;
mod nut;
mod page;
mod refusals;
mod startup;
mod verify;
mod vm;

use anyhow::Result;

use crate::bench::Bench;
use crate::table::Table;

pub struct Suite {
    /// What picks it on the command line.
    pub name: &'static str,
    /// The heading of its table.
    pub title: &'static str,
    pub run: fn(&Bench) -> Result<Table>,
}

pub const SUITES: &[Suite] = &[
    vm::SUITE,
    native::SUITE,
    nut::SUITE,
    guests::SUITE,
    page::SUITE,
    compile::SUITE,
    editor::SUITE,
    verify::SUITE,
    startup::SUITE,
    growth::SUITE,
    refusals::SUITE,
];

//! The language server.

use anyhow::{Result, bail};

use super::Suite;
use crate::bench::Bench;
use crate::table::Table;

pub const SUITE: Suite = Suite { name: "editor", title: "The language server", run };

fn run(_bench: &Bench) -> Result<Table> {
    bail!("this build has no such suite")
}

//! tu and tclang beside Lua.

use anyhow::{Result, bail};

use super::Suite;
use crate::bench::Bench;
use crate::table::Table;

pub const SUITE: Suite = Suite { name: "guests", title: "tu and tclang beside Lua", run };

fn run(_bench: &Bench) -> Result<Table> {
    bail!("this build has no such suite")
}

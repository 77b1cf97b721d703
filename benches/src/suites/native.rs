//! Native code beside C and LuaJIT.

use anyhow::{Result, bail};

use super::Suite;
use crate::bench::Bench;
use crate::table::Table;

pub const SUITE: Suite = Suite { name: "native", title: "Native code beside C and LuaJIT", run };

fn run(_bench: &Bench) -> Result<Table> {
    bail!("this build has no such suite")
}

//! The evaluator on each Nut program in `programs/`, beside its twin in Lua.

use super::Suite;
use crate::comparison::{LUA, Peer, compare, tranqkit};

pub const SUITE: Suite = Suite {
    name: "nut",
    title: "Nut beside Lua",
    run: |bench| compare(bench, "nut", &NUT, &[LUA]),
};

const NUT: Peer =
    Peer { name: "Nut", tool: None, command: |bench, program| Ok(tranqkit(bench, "vm", program)) };

//! The interpreter on each program in `programs/`, beside its twins in Lua and C.

use super::Suite;
use crate::comparison::{C, LUA, VM, compare};

pub const SUITE: Suite = Suite {
    name: "vm",
    title: "The interpreter beside Lua and C",
    run: |bench| compare(bench, "t", &VM, &[LUA, C]),
};

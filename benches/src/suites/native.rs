//! The default engine on each program in `programs/`, beside C, LuaJIT and our interpreter.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::Suite;
use crate::bench::Bench;
use crate::comparison::{C, Peer, VM, compare, tranqkit};
use crate::table::Table;

pub const SUITE: Suite = Suite { name: "native", title: "Native code beside C and LuaJIT", run };

const LUAJIT: Peer = Peer { name: "LuaJIT", tool: Some("luajit"), command: luajit };
const AUTO: Peer = Peer {
    name: "`auto`",
    tool: None,
    command: |bench, program| Ok(tranqkit(bench, "auto", program)),
};

fn run(bench: &Bench) -> Result<Table> {
    compare(bench, "t", &AUTO, &[C, LUAJIT, VM])
}

fn luajit(bench: &Bench, program: &Path) -> Result<Command> {
    let twin = without_floor_division(&fs::read_to_string(program.with_extension("lua"))?)?;
    let mut command = Command::new("luajit");
    command.arg(bench.write("twin.lua", &twin)?);
    Ok(command)
}

/// LuaJIT has no `//`. A twin writes it as `(x // y)`, which becomes `math.floor(x / y)`.
fn without_floor_division(source: &str) -> Result<String> {
    let mut source = source.to_owned();
    while let Some(operator) = source.find("//") {
        let mut depth = 0;
        let opening = source[..operator].rfind(|character| {
            depth += i32::from(character == ')') - i32::from(character == '(');
            depth < 0
        });
        source.remove(operator);
        source.insert_str(opening.context("a `//` has no parentheses")?, "math.floor");
    }
    Ok(source)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floor_division_becomes_a_call() {
        let rewritten = without_floor_division("a[((i + j) // 2)] = f(1 + (n // 7))").unwrap();
        assert_eq!(rewritten, "a[math.floor((i + j) / 2)] = f(1 + math.floor(n / 7))");
    }
}

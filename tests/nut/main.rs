//! Nut, from the command line and through `nutc.nut` and `eval.nut`.

#[path = "../support/mod.rs"]
mod support;

mod commands;
mod generated;
mod limits;
mod selfhost;

use std::sync::LazyLock;

use tranqkit_nut::{Object, analyze, compile};
use tranqkit_selfhost::nut::NUTC;
use tranqkit_verify::nut::NutTools;
use tranqkit_verify::{Compiler, Refusal};

fn object_of(text: &str) -> Object {
    compile(&analyze(text).unwrap_or_else(|errors| panic!("{text}\n{errors:?}")))
}

/// What `nutc.nut` makes of `text`.
fn selfhosted(text: &str) -> Result<String, Refusal> {
    static COMPILER: LazyLock<Object> = LazyLock::new(|| object_of(NUTC));
    Compiler::<NutTools>::compiled(&COMPILER).compile(text)
}

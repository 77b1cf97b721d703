//! The page that runs a program: one file with the tape, the tvm and the controls.
//!
//! The tape stands in it as a compiler writes it, so `tvm` can load the page too. What else the
//! browser needs to know is beside it as JSON, which `browser/src/program.js` describes.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tranqkit_tvm::builtins::Builtin;
use tranqkit_tvm::flat::{self, Shape};
use tranqkit_tvm::runtime::MAX_TIMERS;
use tranqkit_tvm::{Function, Instruction, Options, Tape};

use crate::markup::escaped;
use crate::snapshot::PRELUDE;
use crate::{MAX_CELLS, MAX_CHARACTERS, MAX_ELEMENTS, bundle};

const TEMPLATE: &str = include_str!("../browser/template.html");
const STYLE: &str = include_str!("../browser/style.css");

/// What a page is made of.
#[derive(Clone, Debug)]
pub struct LivePage<'a> {
    /// The program, which is valid.
    pub tape: &'a Tape,
    /// Its file's name, for the title and for faults.
    pub name: &'a str,
    /// The machine's memory and its limit on steps. A page has no trace.
    pub options: Options,
    /// The seed of every run, or `None` for a fresh one each time.
    pub random_seed: Option<u64>,
    /// The URL of the folder where images are looked for, if that is not the page's own.
    pub base_url: Option<&'a str>,
}

/// The tape calls this built-in of the extension, which the browser's tvm does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("only Tranquility programs run in a page, and this one calls `{}`, a built-in of tu", .0.name())]
pub struct NoPage(pub Builtin);

impl LivePage<'_> {
    /// The page's text.
    pub fn to_html(&self) -> Result<String, NoPage> {
        let called: BTreeSet<Builtin> = self.tape.builtin_calls().collect();
        if let Some(&builtin) = called.iter().find(|builtin| !Builtin::ALL.contains(builtin)) {
            return Err(NoPage(builtin));
        }
        let base = self.base_url.map(|url| format!("<base href=\"{}\" />", escaped(url)));
        // Holes and the text between them alternate, and what fills a hole is not searched again.
        let fill = |(position, piece): (usize, &str)| match piece {
            _ if position % 2 == 0 => piece.to_owned(),
            "uses-page" => if self.tape.uses_page() { "yes" } else { "no" }.to_owned(),
            "base" => base.clone().unwrap_or_default(),
            "name" => escaped(self.name).into_owned(),
            "style" => STYLE.to_owned(),
            "tape" => inert(&self.tape.to_text()),
            "facts" => inert(&self.facts().to_string()),
            "script" => bundle::script(),
            _ => unreachable!("the template has no hole named {piece}"),
        };
        Ok(TEMPLATE.split("@@").enumerate().map(fill).collect())
    }

    fn facts(&self) -> Value {
        let tape = self.tape;
        let functions = tape.functions.iter().enumerate().map(|(index, function)| {
            let shape = Shape::of(tape, function);
            let lines = tape.lines.as_ref().and_then(|lines| lines.functions.get(index));
            json!({
                "deepest": shape.size.deepest,
                "steady": is_steady(tape, function, &shape),
                "lines": lines.map(|lines| lines.packed()).unwrap_or_default(),
            })
        });
        let builtins = Builtin::ALL.iter().flat_map(|&builtin| {
            let numbers = builtin.old_numbers().iter().copied().chain([builtin.number()]);
            numbers.map(move |number| {
                let count = builtin.arguments_on_tape(number);
                json!({ "number": number, "name": builtin.name(), "count": count })
            })
        });
        // A JavaScript number cannot hold every word, so those that may be large go as text.
        json!({
            "file": self.name,
            "memory": self.options.memory,
            "maxSteps": self.options.max_steps.map(|steps| steps.to_string()),
            "randomSeed": self.random_seed.map(|seed| seed.to_string()),
            "limits": {
                "timers": MAX_TIMERS,
                "cells": MAX_CELLS,
                "elements": MAX_ELEMENTS,
                "characters": MAX_CHARACTERS,
            },
            "prelude": PRELUDE,
            "builtins": builtins.collect::<Value>(),
            "functions": functions.collect::<Value>(),
        })
    }
}

/// Whether the function's stack always stays among its own temporaries, and so needs no checks.
fn is_steady(tape: &Tape, function: &Function, shape: &Shape) -> bool {
    !function.code.contains(&Instruction::CallIndirect)
        && flat::lower(tape, function, shape).is_some()
}

/// Text that cannot end its `<script>`. It has `<` only inside JSON strings, where an escape may
/// stand for it.
fn inert(text: &str) -> String {
    text.replace('<', "\\u003c")
}

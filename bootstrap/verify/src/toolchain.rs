//! What the checks need to know of a self-hosting language.

use std::fmt;

use tranqkit_host::{Host, Stop};
use tranqkit_source::{Diagnostic, LineIndex};

use crate::Engine;
use crate::report::Check;

/// A language's trusted tools, which are written in Rust, and its self-hosted compiler.
pub trait Toolchain: Sized {
    /// The language's name. In lower case it is also its folder in the corpus.
    const LANGUAGE: &'static str;
    /// What its compilers print: "tape".
    const PRODUCT: &'static str;
    /// What runs that: "the VM".
    const MACHINE: &'static str;
    /// What starts a comment.
    const COMMENT: &'static str;
    /// The self-hosted compiler.
    const COMPILER: Sample<'static>;
    /// The words of memory that a run has by default.
    const DEFAULT_MEMORY: usize;
    /// The most that it can have.
    const MAX_MEMORY: usize;

    /// A resolved program.
    type Program;
    /// A loaded and validated product.
    type Code;

    /// The Rust front end.
    fn analyze(text: &str) -> Result<Self::Program, Vec<Diagnostic>>;

    /// The Rust compiler.
    fn compile(program: &Self::Program) -> String;

    /// Reads a product, or says what is wrong with it.
    fn load(product: &str) -> Result<Self::Code, String>;

    /// The seed interpreter.
    fn interpret(program: &Self::Program, budget: Budget, host: &mut dyn Host) -> Result<(), Stop>;

    /// The machine, on any engine but the seed.
    fn execute(
        code: &Self::Code,
        engine: Engine,
        budget: Budget,
        host: &mut dyn Host,
    ) -> Result<(), Stop>;

    /// What a self-hosted compiler is given to read for this source text.
    fn compiler_input(text: &str) -> Result<String, LineError>;

    /// The first place at which two products differ in more than their spelling.
    fn difference(left: &Self::Code, right: &Self::Code) -> Option<Difference>;

    /// Further steps, in which the language's own machine runs the verified `compiler` and itself.
    fn self_execution(_compiler: &str) -> Vec<Check> {
        Vec::new()
    }
}

/// A source text and what to call it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample<'a> {
    /// Its file's name.
    pub name: &'a str,
    /// Its decoded text.
    pub text: &'a str,
}

/// What one run may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// Words of memory.
    pub memory: usize,
    /// Calls and turns of loops.
    pub steps: u64,
}

/// An error as a self-hosted compiler prints it: `LINE: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineError {
    /// Counted from 1.
    pub line: u32,
    /// The rest of the line.
    pub message: String,
}

impl LineError {
    /// Reads one line of a compiler's output.
    pub fn parse(printed: &str) -> Option<Self> {
        let (line, message) = printed.split_once(": ")?;
        Some(LineError { line: line.parse().ok()?, message: message.to_owned() })
    }

    /// The Rust front end's errors in `text`, in the same form.
    pub fn from_diagnostics(text: &str, diagnostics: Vec<Diagnostic>) -> Vec<Self> {
        let lines = LineIndex::new(text);
        let located = |found: Diagnostic| LineError {
            line: lines.line(found.range.start()),
            message: found.message,
        };
        diagnostics.into_iter().map(located).collect()
    }
}

impl fmt::Display for LineError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "line {}: {}", self.line, self.message)
    }
}

/// Where two products first differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// Such as "function parse_if, instruction 12".
    pub place: String,
    /// What the first product has there.
    pub left: String,
    /// What the second has.
    pub right: String,
}

impl Difference {
    /// A difference between two things that can be shown.
    pub fn new(place: impl Into<String>, left: impl ToString, right: impl ToString) -> Self {
        Difference { place: place.into(), left: left.to_string(), right: right.to_string() }
    }

    /// The first line and column at which two texts differ, with a little of what stands there.
    pub fn in_text(left: &str, right: &str) -> Option<Self> {
        let same = left.bytes().zip(right.bytes()).take_while(|(a, b)| a == b).count();
        let at = left.floor_char_boundary(same);
        let line_start = left[..at].rfind('\n').map_or(0, |end| end + 1);
        let from = left.ceil_char_boundary(at.saturating_sub(30).max(line_start));
        let excerpt = |text: &str| {
            let line = text[from..].split_inclusive('\n').next().unwrap_or_default();
            match &line[..line.floor_char_boundary(70)] {
                "" => "nothing more".to_owned(),
                shown => format!("{shown:?}"),
            }
        };
        let line = left[..at].matches('\n').count() + 1;
        let column = left[line_start..at].chars().count() + 1;
        let place = format!("line {line}, column {column}");
        (left != right).then(|| Difference::new(place, excerpt(left), excerpt(right)))
    }

    /// Three lines that show it, given what to call the two sides.
    pub fn describe(&self, left_name: &str, right_name: &str) -> String {
        let width = left_name.len().max(right_name.len()) + 1;
        let (left_name, right_name) = (format!("{left_name}:"), format!("{right_name}:"));
        format!(
            "The first difference is at {}.\n  {left_name:width$} {}\n  {right_name:width$} {}",
            self.place, self.left, self.right
        )
    }
}

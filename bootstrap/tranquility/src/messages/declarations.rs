//! Words and repairs for the warnings about declarations.

use super::{PieceText, quoted};
use crate::lints::Flaw;
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize};

/// What is declared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Global,
    Function,
    Parameter,
    Local,
}

/// A declaration with a flaw.
pub(super) struct Declared {
    pub kind: Kind,
    pub flaw: Flaw,
    /// The name in the declaration that it clashes with.
    pub other: Option<TextRange>,
}

impl Declared {
    /// Words the warning for the name at `range`.
    pub fn describe(&self, range: TextRange, source: &PieceText, with_repair: bool) -> Diagnostic {
        let name = quoted(source.text(range));
        let (code, message) = match self.flaw {
            Flaw::Unused => ("unused-variable", format!("the variable `{name}` is never used")),
            Flaw::NeverSet { .. } => (
                "never-set",
                format!("the variable `{name}` is read but never set, so it is always 0"),
            ),
            Flaw::Repeats(_) => (
                "duplicate-declaration",
                format!("`{name}` is declared twice, and only the first one counts"),
            ),
            Flaw::HidesParameter(_) => (
                "hidden-parameter",
                format!("this local hides the parameter `{name}`, so the argument is lost"),
            ),
        };
        let warning = Diagnostic::warning(code, range, message);
        if with_repair { self.explain(warning, &name, source) } else { warning }
    }

    fn explain(&self, mut warning: Diagnostic, name: &str, source: &PieceText) -> Diagnostic {
        if let Some(other) = self.other {
            let is_hidden = matches!(self.flaw, Flaw::HidesParameter(_));
            warning = warning
                .with_label(other, if is_hidden { "the parameter" } else { "the first one" });
        }
        match self.flaw {
            Flaw::NeverSet { is_used_as_address: true } => warning.with_hint(format!(
                "its value is used as an address: give it room first, as in `{name} : alloc(20)`"
            )),
            Flaw::NeverSet { is_used_as_address: false } => {
                warning.with_hint(format!("store a value first, as in `{name} : 0`"))
            }
            _ if matches!(self.kind, Kind::Function | Kind::Parameter) => {
                warning.with_hint("give one of them another name")
            }
            _ => {
                let edit = Edit::delete(removal(warning.range, source));
                warning.with_fix(format!("Remove this `{name}`"), [edit])
            }
        }
    }
}

/// What goes to take a name out of its `var` line: a comma with it, or else the whole line.
fn removal(name: TextRange, source: &PieceText) -> TextRange {
    let line = source.line(name.start());
    let before = source.text(TextRange::new(line.start(), name.start())).trim_end();
    let after = source.rest_of_line(name.end()).trim_start();
    if let Some(rest) = after.strip_prefix(',') {
        TextRange::new(name.start(), line.end() - TextSize::of(rest.trim_start()))
    } else if let Some(rest) = before.strip_suffix(',') {
        TextRange::new(line.start() + TextSize::of(rest.trim_end()), name.end())
    } else if before.trim_start() == "var" && after.is_empty() {
        source.whole_line(name.start())
    } else {
        let keyword = before.strip_suffix("var").unwrap_or(before);
        TextRange::new(line.start() + TextSize::of(keyword), line.end() - TextSize::of(after))
    }
}

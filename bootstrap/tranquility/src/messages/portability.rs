//! Words and repairs for what fails on the course's own tools.

use super::{PieceText, quoted, tokens};
use crate::lints::Unportable;
use tranqkit_source::{Diagnostic, Edit, Encoding, TextRange, TextSize};
use tranqkit_tvm::Builtin;

/// The warning for a file that is stored in this way, if any.
pub(super) fn encoding(encoding: Encoding) -> Option<Diagnostic> {
    let what = match encoding {
        Encoding::Utf8 | Encoding::Windows1252 => return None,
        Encoding::Utf8Bom => "starts with a byte-order mark (BOM)",
        Encoding::Utf16Le | Encoding::Utf16Be => "is saved as UTF-16",
    };
    let message = format!("the course's compiler cannot read a file that {what}");
    let warning = Diagnostic::warning("unportable-encoding", TextRange::default(), message);
    Some(warning.with_hint("save it as UTF-8, without a byte-order mark"))
}

/// The warning for a text whose last line has no end.
pub(super) fn last_newline(text: &str, newline: &str) -> Option<Diagnostic> {
    let written = text.trim_end_matches([' ', '\t']);
    let last = written.chars().next_back().filter(|last| !matches!(last, '\n' | '\r'))?;
    let range = TextRange::at(TextSize::of(written) - TextSize::of(last), TextSize::of(last));
    let message = "the course's compiler needs a newline at the end of the last line";
    let warning = Diagnostic::warning("missing-last-newline", range, message);
    Some(warning.with_fix("Add the last newline", [Edit::insert(TextSize::of(text), newline)]))
}

/// Words a warning about `range`. It gets a hint and a repair only if `with_repair`.
pub(super) fn describe(
    what: Unportable,
    range: TextRange,
    source: &PieceText,
    with_repair: bool,
) -> Diagnostic {
    let text = source.text(range);
    let (code, message) = match what {
        Unportable::UpperCaseHex => (
            "unportable-hex",
            format!(
                "the course's compiler reads hexadecimal in lower case only: write `{}`",
                quoted(&text.to_lowercase())
            ),
        ),
        Unportable::Character(value) if text == "'#'" => (
            "unportable-character",
            format!("the course's compiler cannot read `'#'`: write {value}"),
        ),
        Unportable::Character(value) => (
            "unportable-character",
            format!(
                "the course's compiler reads `{}` as 92, a backslash: write {value}",
                quoted(text)
            ),
        ),
        Unportable::LastBackslash => (
            "unportable-string",
            "the course's compiler cannot read a string that ends in `\\\\`".into(),
        ),
        Unportable::NonAscii => (
            "unportable-string",
            format!(
                "the course's tools take only ASCII in a string, and {} is not ASCII",
                tokens::first_character(text)
            ),
        ),
        Unportable::HashLine => (
            "unportable-string",
            "the course's compiler cannot read a line that starts with `#` inside a string".into(),
        ),
        Unportable::LeftOutArgument(builtin) => {
            let (name, count) = (builtin.name(), builtin.parameters().len());
            let left_out = builtin.parameters()[count - 1].name;
            (
                "unportable-call",
                format!(
                    "the course's tools need every argument of `{name}`, and this call leaves out `{left_out}`"
                ),
            )
        }
        Unportable::IndirectCall => {
            ("unportable-call", "the course's browser VM cannot make an indirect call".into())
        }
    };
    let warning = Diagnostic::warning(code, range, message);
    if with_repair { explain(warning, what, source) } else { warning }
}

fn explain(warning: Diagnostic, what: Unportable, source: &PieceText) -> Diagnostic {
    let range = warning.range;
    let respell = |warning: Diagnostic, text: String| {
        warning.with_fix(format!("Write `{}`", quoted(&text)), [Edit::replace(range, text)])
    };
    match what {
        Unportable::UpperCaseHex => respell(warning, source.text(range).to_lowercase()),
        Unportable::Character(value) => respell(warning, value.to_string()),
        Unportable::LastBackslash => {
            warning.with_hint("put another character after it, such as a space")
        }
        Unportable::NonAscii => warning.with_hint(
            "use plain letters; in a page's markup, an entity such as `&eacute;` works too",
        ),
        Unportable::HashLine => join_with_line_above(warning, source),
        Unportable::LeftOutArgument(builtin) => supply_argument(warning, builtin, source),
        Unportable::IndirectCall => {
            warning.with_hint("choose the function with `if`, and call it by its name")
        }
    }
}

/// Spells the line end before a `#` as `\n`, which gives the same string.
fn join_with_line_above(warning: Diagnostic, source: &PieceText) -> Diagnostic {
    let before = &source.file[..warning.range.start().into()];
    let above = before.strip_suffix("\r\n").unwrap_or(&before[..before.len() - 1]);
    let backslashes = above.len() - above.trim_end_matches('\\').len();
    let line_end = TextRange::new(TextSize::of(above), warning.range.start());
    let escape = if backslashes % 2 == 1 { "n" } else { "\\n" };
    warning.with_fix("Write the line break as `\\n`", [Edit::replace(line_end, escape)])
}

/// Adds the argument that does what leaving it out does.
fn supply_argument(warning: Diagnostic, builtin: Builtin, source: &PieceText) -> Diagnostic {
    let argument = match builtin {
        Builtin::Iread => "\"Integer input:\"",
        Builtin::Sread => ", \"String input:\"",
        Builtin::Random => "65536",
        Builtin::MakeLabel => "\"\"",
        _ => return warning.with_hint("pass a function that does nothing"),
    };
    let Some(inside) = source.text(warning.range).strip_suffix(')') else { return warning };
    let edit = Edit::insert(warning.range.start() + TextSize::of(inside.trim_end()), argument);
    warning.with_fix(format!("Pass `{}`", argument.trim_start_matches(", ")), [edit])
}

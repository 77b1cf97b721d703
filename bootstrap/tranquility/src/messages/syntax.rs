//! The code and message of every syntax error, in one table.

use super::{PieceText, braces, habits, loops, quoted, tokens};
use crate::syntax::{Expected, MOST_ERRORS, Problem, SyntaxError};
use tranqkit_source::limits::{MAX_CHAIN, MAX_NESTING};
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize};

/// Words an error of the piece `source`. The search for a repair is made only if `with_repair`.
pub(super) fn describe(error: &SyntaxError, source: &PieceText, with_repair: bool) -> Diagnostic {
    let range = error.range + source.piece.start();
    let (code, message) = code_and_message(error.problem, range, source);
    let diagnostic = Diagnostic::error(code, range, message);
    if with_repair { add_repair(diagnostic, error.problem, source) } else { diagnostic }
}

fn code_and_message(
    problem: Problem,
    range: TextRange,
    source: &PieceText,
) -> (&'static str, String) {
    let text = source.text(range);
    let found = quoted(text);
    let start = source.piece.start();
    let brace = |advice: &str| ("brace-placement", format!("Bad brace placement: {advice}"));
    match problem {
        Problem::ForbiddenCharacter => {
            ("forbidden-character", format!("{} cannot stand in a program: delete it", tokens::first_character(text)))
        }
        Problem::StrayCharacter | Problem::OddSpace | Problem::Dash | Problem::CurlyQuotes => tokens::odd_character(text),
        Problem::NonAsciiName => (
            "invalid-name",
            format!("`{found}` cannot be a name: use only the letters a to z and A to Z, digits and `_`"),
        ),
        Problem::InvalidInteger => ("invalid-integer", format!("Invalid integer constant {found}")),
        Problem::InvalidCharacter => ("invalid-character", tokens::invalid_character(text)),
        Problem::UnclosedString => ("unclosed-string", tokens::unclosed_string(text)),

        Problem::BraceOnOwnLine { .. } => brace("this `{` belongs at the end of the line above"),
        Problem::CodeAfterOpeningBrace => {
            brace("`{` must end its line; what follows goes on the next line, and `}` on a line of its own")
        }
        Problem::ClosingBraceSharesLine => brace("this `}` belongs on a line of its own"),
        Problem::ElseAfterClosingBrace => brace("this `}` belongs on a line of its own, with `else` on the next line"),
        Problem::UnclosedBrace { suspect: None } => {
            ("unclosed-brace", "this `{` is never closed: end its block with `}` on a line of its own".into())
        }
        Problem::UnclosedBrace { suspect: Some(_) } => {
            ("unclosed-brace", "this `{` is never closed: a `}` is missing, probably that of a block inside it".into())
        }
        Problem::DoubledBrace => brace(&format!("this line has one `{text}` too many")),
        Problem::UnmatchedBrace => {
            ("unmatched-brace", "this `}` closes nothing: there is one `}` too many, here or above".into())
        }

        Problem::EqualsAssigns => ("foreign-assignment", "Tranquility stores a value with `:`, not `=`".into()),
        Problem::EqualsCompares => ("foreign-operator", "Tranquility compares with `==`, not `=`".into()),
        Problem::Semicolon => ("semicolon", "Tranquility has no `;`: a statement ends where its line ends".into()),
        Problem::ForeignOperator => habits::operator_message(text),
        Problem::ForeignNot => (
            "foreign-operator",
            format!("Tranquility has no `{found}`: to test that a value is false, compare it with `== 0`"),
        ),
        Problem::ForeignComment => (
            "foreign-comment",
            format!("a comment starts with `#` and runs to the end of its line; Tranquility has no `{}`", &text[..2]),
        ),
        Problem::ForeignAssign { operator } => {
            let respelled = quoted(&habits::assignment(range, operator + start, source));
            let operator = source.text(operator + start);
            ("foreign-assignment", format!("Tranquility has no `{operator}`: write `{respelled}`"))
        }
        Problem::ForeignLoop => (
            "foreign-loop",
            format!("Tranquility has no `{found}`: write `loop {{`, and leave it with a line such as `until .i == 10`"),
        ),
        Problem::ForeignElseIf => ("foreign-keyword", format!("Tranquility has no `{found}`: write `else if`")),
        Problem::ForeignVar => ("foreign-keyword", format!("a variable is declared with `var`, not `{found}`")),
        Problem::ForeignFun => ("foreign-keyword", format!("a function starts with `fun`, not `{found}`")),
        Problem::Indexing { bracket, is_target } => {
            let example = if is_target { ".a + .i : value" } else { ".(.a + .i)" };
            let respelled = habits::element(range, bracket + start, is_target, source);
            let respelled = respelled.map_or(example.into(), |text| quoted(&text));
            ("foreign-indexing", format!("Tranquility has no `[ ]`: add the index to the address, as in `{respelled}`"))
        }
        Problem::ArrayDeclaration => (
            "foreign-indexing",
            "Tranquility has no `[ ]`: declare a plain `var a`, then give it room with `a : alloc(10)`".into(),
        ),
        Problem::VarWithValue => (
            "var-with-value",
            "`var` only declares: store the value on a later line, as in `var x` and then `x : 5`".into(),
        ),

        Problem::LateVar { .. } => {
            ("misplaced-var", "`var` after a statement: declare variables at the top of the function".into())
        }
        Problem::VarBetweenFunctions => {
            ("misplaced-var", "`var` between functions: declare globals before the first function".into())
        }
        Problem::NestedFunction => {
            ("nested-function", "a function cannot be inside another: move it below the other's `}`".into())
        }
        Problem::OutsideFunction => (
            "outside-function",
            "this line is outside every function: statements belong inside one, such as `fun init() {`".into(),
        ),
        Problem::ElseWithoutIf => {
            ("else-without-if", "this `else` has no `if`: it must directly follow the `}` that ends one".into())
        }
        Problem::UntilOutsideLoop => {
            ("until-outside-loop", "`until` outside a loop: it belongs between `loop {` and its `}`".into())
        }
        Problem::SplitStatement => {
            ("split-statement", "a statement must be on one line: join this line with the next".into())
        }
        Problem::MissingFun => ("missing-fun", format!("a function starts with `fun`: write `fun {found}(`")),
        Problem::KeywordAsName => {
            ("reserved-word", format!("`{found}` is a reserved word, so it cannot be a name or a value"))
        }
        Problem::Unexpected(expected) => ("unexpected-token", unexpected(expected, text)),

        Problem::TooManyErrors => too_many_errors(),
        Problem::TooDeep => ("too-deep", format!("nesting is too deep: the limit is {MAX_NESTING} levels")),
        Problem::TooManyOperators => {
            ("chain-too-long", format!("this expression is too long: the limit is {MAX_CHAIN} operators in a row"))
        }
        Problem::TooManyBranches => {
            ("chain-too-long", format!("this `if` is too long: the limit is {MAX_CHAIN} `else if` branches"))
        }
    }
}

pub(super) fn too_many_errors() -> (&'static str, String) {
    ("too-many-errors", format!("{MOST_ERRORS} errors so far: the rest of the file is not checked"))
}

fn unexpected(expected: Expected, text: &str) -> String {
    let found = match text {
        "" => "the file ends".into(),
        "\n" | "\r\n" | "\r" => "the line ends".into(),
        _ => format!("found `{}`", quoted(text)),
    };
    let wanted = match expected {
        Expected::OpeningBrace if text.trim().is_empty() => {
            return "expected `{` at the end of this line".into();
        }
        Expected::Statement => "a statement",
        Expected::Value => "a value, such as a number or `.name`",
        Expected::FunctionName => "the function's name after `fun`",
        Expected::VariableName => "a variable's name",
        Expected::Parameters => "`(` after the function's name, as in `fun init() {`",
        Expected::Comma => "`,` between names, which have no types",
        Expected::CommaOrClosingParen => "`,` or `)`",
        Expected::ClosingParen => "`)`",
        Expected::OpeningBrace => "`{`",
        Expected::BraceWithoutCondition => "`{`, since `loop` and `else` take no condition",
        Expected::EndOfLine if text == ")" => return "this `)` closes nothing".into(),
        Expected::EndOfLine => "the end of the statement",
    };
    format!("expected {wanted}, but {found}")
}

fn add_repair(error: Diagnostic, problem: Problem, source: &PieceText) -> Diagnostic {
    let range = error.range;
    let start = source.piece.start();
    match problem {
        Problem::ForbiddenCharacter => {
            error.with_fix("Delete the character", [Edit::delete(range)])
        }
        Problem::StrayCharacter | Problem::OddSpace | Problem::Dash | Problem::CurlyQuotes => {
            tokens::retype(error, source)
        }
        Problem::InvalidInteger => error.with_hint(tokens::integer_hint(source.text(range))),
        Problem::InvalidCharacter => tokens::make_string(error, source),
        Problem::UnclosedString => tokens::close_string(error, source),

        Problem::BraceOnOwnLine { header_end } => {
            braces::move_up(error, header_end + start, source)
        }
        Problem::CodeAfterOpeningBrace
        | Problem::ClosingBraceSharesLine
        | Problem::ElseAfterClosingBrace => braces::spread_line(error, source),
        Problem::UnclosedBrace { suspect } => {
            braces::close(error, suspect.map(|brace| brace + start), source)
        }
        Problem::UnmatchedBrace | Problem::DoubledBrace => {
            error.with_fix("Remove the brace", [Edit::delete(range)])
        }

        Problem::EqualsAssigns => respell(error, ":"),
        Problem::EqualsCompares => respell(error, "=="),
        Problem::Semicolon => habits::remove_semicolon(error, source),
        Problem::ForeignOperator => respell(error, habits::operator(source.text(range))),
        Problem::ForeignNot => habits::compare_with_zero(error, source),
        Problem::ForeignComment => habits::respell_comment(error, source),
        Problem::ForeignAssign { operator } => {
            respell(error, &habits::assignment(range, operator + start, source))
        }
        Problem::ForeignLoop => loops::respell(error, source),
        Problem::ForeignElseIf => respell(error, "else if"),
        Problem::ForeignVar => respell(error, "var"),
        Problem::ForeignFun => respell(error, "fun"),
        Problem::MissingFun => error.with_fix("Add `fun`", [Edit::insert(range.start(), "fun ")]),
        Problem::Indexing { bracket, is_target } => {
            match habits::element(range, bracket + start, is_target, source) {
                Some(respelled) => respell(error, &respelled),
                None => error,
            }
        }

        Problem::LateVar { belongs } => {
            let indent = source.indent(belongs + start);
            move_declaration(error, belongs + start, indent, source)
        }
        Problem::VarBetweenFunctions => move_declaration(error, source.globals_end, "", source),
        Problem::OutsideFunction => {
            error.with_hint("if it should be in the function above, that has one `}` too many")
        }
        Problem::Unexpected(Expected::EndOfLine) => tokens::explain_leftover(error, source),
        _ => error,
    }
}

fn respell(error: Diagnostic, text: &str) -> Diagnostic {
    let edit = Edit::replace(error.range, text);
    error.with_fix(format!("Write `{}`", quoted(text)), [edit])
}

/// Moves a `var` line, with its comment, to the line start `to`.
fn move_declaration(
    error: Diagnostic,
    to: TextSize,
    indent: &str,
    source: &PieceText,
) -> Diagnostic {
    let line = source.whole_line(error.range.start());
    let declaration = source.text(line).trim();
    let comment = declaration.strip_prefix(source.text(error.range)).map(str::trim_start);
    if to > line.start() || !comment.is_some_and(|rest| rest.is_empty() || rest.starts_with('#')) {
        return error;
    }
    let moved = source.insert_lines(to, &[&format!("{indent}{declaration}")]);
    error.with_fix("Move the declaration up", [moved, Edit::delete(line)])
}

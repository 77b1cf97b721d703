//! Errors about tokens, parentheses and the shape of a form. None of them needs to know a name.

use tranqkit_source::characters::{describe, pasted};
use tranqkit_source::collect::{past_limit, too_deep};
use tranqkit_source::limits::MAX_CHAIN;
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize};

use super::{defined_twice, quoted};
use crate::limits::MAX_VARIABLES;
use crate::problem::{Problem, ProblemKind};
use crate::vocabulary::{Reserved, Service};

pub(super) const USE_DO: &str = "to do several things in turn, put them in `(do ...)`";

/// Words a problem in `text`, unless it is one of those that [`super::Names`] words.
pub fn describe_form(problem: &Problem, text: &str) -> Option<Diagnostic> {
    let (range, found) = (problem.range, &text[problem.range]);
    let error = |code, message: &str| Diagnostic::error(code, range, message);
    Some(match problem.kind {
        ProblemKind::UnclosedString => {
            let error = error("unclosed-string", "this string has no closing quote");
            naming_pasted(error, found).with_hint("a string ends on its line; `\\n` is a line end")
        }
        ProblemKind::BadCharacter(character) => {
            let message = format!("{} stands outside a string or comment", describe(character));
            error("bad-character", &message).with_fix("Remove it", [Edit::delete(range)])
        }
        ProblemKind::NumberTooLarge => error(
            "number-too-large",
            "this number does not fit in 32 bits",
        )
        .with_hint(format!("a word goes from {} to {}", i32::MIN, i32::MAX)),
        ProblemKind::MissingParenthesis { opener } => {
            error("missing-parenthesis", "unbalanced parentheses: a `)` seems to be missing here")
                .with_label(opener, "to close this list")
                .with_fix("Add the `)`", [Edit::insert(range.end(), ")")])
        }
        ProblemKind::ExtraParenthesis { unmatched } => {
            let message = "unbalanced parentheses: a `)` here seems to be one too many";
            let error = error("extra-parenthesis", message)
                .with_fix("Remove the `)`", [Edit::delete(range)]);
            match unmatched == range {
                true => error,
                false => error.with_label(unmatched, "so that this one closes nothing"),
            }
        }
        ProblemKind::TooDeep => too_deep(range),
        ProblemKind::TooLong => {
            past_limit(range, format!("this list is too long: the limit is {MAX_CHAIN} operands"))
        }
        ProblemKind::TopLevelExpression => {
            let message = "an expression cannot stand outside a function";
            let error = Diagnostic::error("top-level-expression", first_line(range, text), message);
            naming_pasted(error, found.split('"').next().unwrap_or_default())
                .with_hint("move it into `main`, or try it in `tranqkit repl nut`")
        }
        ProblemKind::NestedDefinition => {
            error("nested-definition", "a definition cannot stand inside a function")
                .with_hint("move it to the top level; a local goes in the list after the formals")
        }
        ProblemKind::Incomplete(word) => {
            let (name, needs) = match word {
                Reserved::Def => ("def", "a name, formals and a body"),
                Reserved::Enum => ("enum", "a number and then names"),
                _ => ("let", "a name"),
            };
            error("malformed-definition", &format!("{name} needs {needs}"))
                .with_hint(format!("write `({name} {})`", word.usage()))
        }
        ProblemKind::SecondBody => {
            let message = "a function has one body, and this is a second";
            Diagnostic::error("malformed-definition", first_line(range, text), message)
                .with_hint(USE_DO)
        }
        ProblemKind::ExpectedLocals => {
            error("malformed-definition", "expected a list of locals before the body")
                .with_hint(USE_DO)
        }
        ProblemKind::ExpectedName => expected_name(first_line(range, text), found),
        ProblemKind::ExpectedOperator => {
            error("expected-operator", "a list must start with an operator or a function's name")
                .with_hint(
                    "the operator comes first, as in `(+ 1 2)`, and parentheses never just group",
                )
        }
        ProblemKind::DuplicateVariable { first } => defined_twice(found, range, first),
        ProblemKind::TooManyVariables => {
            let message = format!("a function has at most {MAX_VARIABLES} formals and locals");
            error("too-many-variables", &message)
        }
        ProblemKind::MainHasFormals => error("main-has-formals", "main takes no formals")
            .with_hint("locals go in a second list: `(def main () (a b) ...)`"),
        ProblemKind::UnknownService => {
            let known = Service::ALL.map(|known| format!("{} {}", known as i32, known.purpose()));
            error("unknown-system-call", "sys needs the number of a system call")
                .with_hint(known.join(", "))
        }
        _ => return None,
    })
}

fn expected_name(range: TextRange, found: &str) -> Diagnostic {
    let (what, hint) = match found.chars().next() {
        Some('(') => {
            ("a list".to_owned(), "to index what a list gives, `set` a variable to it first")
        }
        Some('"') => ("a string".to_owned(), "a name has no quotes"),
        _ if Reserved::from_text(found).is_some() => (
            format!("the reserved word `{found}`"),
            "a reserved word or an operator stands only at the start of a list",
        ),
        _ => ("a number".to_owned(), "a name needs a character that is not a digit"),
    };
    Diagnostic::error("expected-name", range, format!("expected a name, but found {what}"))
        .with_hint(hint)
}

/// Adds to the message that `text` holds a character from a word processor, if it does.
pub(super) fn naming_pasted(mut error: Diagnostic, text: &str) -> Diagnostic {
    let mut characters = text.chars().filter_map(|c| Some((c, pasted(c)?.plain)));
    if let Some((character, plain)) = characters.find(|(_, plain)| !plain.trim().is_empty()) {
        let (character, plain) = (describe(character), quoted(plain));
        error.message += &format!("; it has {character} where `{plain}` may be meant");
    }
    error
}

/// The part of `range` that is on its first line, so that a snippet stays short.
fn first_line(range: TextRange, text: &str) -> TextRange {
    let line = text[range].split(['\n', '\r']).next().unwrap_or_default();
    TextRange::at(range.start(), TextSize::of(line))
}

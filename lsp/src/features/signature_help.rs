//! The function whose arguments are being typed, and the parameter that the cursor is at.

use std::ops::Range;

use tranqkit_source::outline::Symbol;
use tranqkit_source::{TextRange, TextSize};

use crate::document::Analysis;

pub struct SignatureHelp<'a> {
    pub function: &'a Symbol,
    /// Where each parameter is in the function's signature.
    pub parameters: Vec<Range<usize>>,
    /// The number of the argument at the cursor, from 0.
    pub active: usize,
}

pub fn signature_help(analysis: &Analysis, cursor: TextSize) -> Option<SignatureHelp<'_>> {
    let outline = analysis.outline();
    let call = outline.calls.iter().rfind(|call| call.inside.contains_inclusive(cursor))?;
    let function = outline.symbol(call.callee);
    let parameters = parameter_places(function);
    // A call parts its arguments as the signature does its parameters: by commas, or by spaces.
    let takes_commas = match &parameters[..] {
        [first, second, ..] => function.signature[first.end..second.start].contains(','),
        _ => true,
    };
    let is_passed = |argument: &&TextRange| {
        argument.end() < cursor
            && (!takes_commas
                || analysis.text()[argument.end().into()..cursor.into()].contains(','))
    };
    let active = call.arguments.iter().take_while(is_passed).count();
    Some(SignatureHelp { function, parameters, active })
}

fn parameter_places(function: &Symbol) -> Vec<Range<usize>> {
    let signature = &function.signature;
    let mut end = find_word(signature, &function.name, 0).map_or(0, |name| name.end);
    let places = function.parameters.iter().map_while(|parameter| {
        find_word(signature, parameter, end).inspect(|place| end = place.end)
    });
    places.collect()
}

/// The first `word` from `start` on that is not part of a longer one.
fn find_word(text: &str, word: &str, start: usize) -> Option<Range<usize>> {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let mut places = text[start..].match_indices(word).map(|(at, _)| start + at);
    places
        .find(|&at| {
            !text[..at].ends_with(is_letter) && !text[at + word.len()..].starts_with(is_letter)
        })
        .map(|at| at..at + word.len())
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::features::fixture;

    fn check(statement: &str, expected: Expect) {
        let marked = format!("fun f(n, f, u) {{\n}}\nfun g(x) {{\n  {statement}\n}}\n");
        let (analysis, cursor) = fixture::with_cursor(&marked);
        let shown = signature_help(&analysis, cursor).map(|help| {
            let mut signature = help.function.signature.clone();
            if let Some(place) = help.parameters.get(help.active) {
                signature.insert(place.end, '»');
                signature.insert(place.start, '«');
            }
            signature
        });
        expected.assert_eq(shown.as_deref().unwrap_or("nothing"));
    }

    #[test]
    fn commas_move_to_the_next_parameter() {
        check("f($0)", expect!["fun f(«n», f, u)"]);
        check("f(1 + $0", expect!["fun f(«n», f, u)"]);
        check("f(',' $0, 2)", expect!["fun f(«n», f, u)"]);
        check("f(1,$0", expect!["fun f(n, «f», u)"]);
        check("f(1, , $0)", expect!["fun f(n, f, «u»)"]);
        check("f(1, 2, 3, $0)", expect!["fun f(n, f, u)"]);
    }

    #[test]
    fn the_innermost_call_is_the_one_meant() {
        check("f(1, g($0), 3)", expect!["fun g(«x»)"]);
        check("f(1, g(2)$0, 3)", expect!["fun f(n, «f», u)"]);
        check("f(1, 2, 3)$0", expect!["nothing"]);
    }
}

//! Parameters' names, shown before the arguments of a call.

use tranqkit_source::outline::Symbol;
use tranqkit_source::{TextRange, TextSize};

use crate::document::Analysis;

/// Each argument that starts `within`, with its parameter's name where that would tell something.
pub fn hints(analysis: &Analysis, within: TextRange) -> Vec<(TextSize, &str)> {
    let outline = analysis.outline();
    let mut hints = Vec::new();
    for call in outline.calls.iter().filter(|call| call.inside.intersect(within).is_some()) {
        let function = outline.symbol(call.callee);
        if is_plain_enough(function) {
            continue;
        }
        for (&argument, parameter) in call.arguments.iter().zip(&function.parameters) {
            // A parameter may be spelled with its type first.
            let name = parameter.rsplit(' ').next().unwrap_or(parameter);
            let spelled = analysis.text()[argument].trim_start_matches('.');
            if within.contains_inclusive(argument.start()) && !spelled.is_empty() && spelled != name
            {
                hints.push((argument.start(), name));
            }
        }
    }
    hints.sort_unstable();
    hints
}

/// Operators, and built-ins of one parameter, would fill a program with hints that say nothing.
fn is_plain_enough(function: &Symbol) -> bool {
    !function.name.contains(char::is_alphabetic)
        || (function.declaration.is_none() && function.parameters.len() == 1)
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;
    use crate::features::fixture;

    #[test]
    fn an_argument_is_named_unless_it_names_itself() {
        let text = "fun area(w, h) {\n  iprint(area(area(.w, 2), .w))\n  area(, 3, 4)\n}\n";
        let analysis = fixture::analysis(text);
        let hints = hints(&analysis, TextRange::up_to(TextSize::of(text)));
        let notes = hints.into_iter().map(|(at, name)| (TextRange::empty(at), name.to_owned()));
        expect![[r#"
            fun area(w, h) {
              iprint(area(«w»area(.w, «h»2), «h».w))
              area(, «h»3, 4)
            }
        "#]]
        .assert_eq(&fixture::annotated(&analysis, notes));
    }
}

//! From the name at the cursor to what it means and where else it stands: the ground of hover,
//! definition, references and highlights.

use tranqkit_source::outline::{Occurrence, Symbol};
use tranqkit_source::{Outline, TextRange, TextSize};

/// The name at the cursor, and its symbol.
pub fn symbol_at(outline: &Outline, cursor: TextSize) -> Option<(TextRange, &Symbol)> {
    outline.occurrence_at(cursor).map(|found| (found.range, outline.symbol(found.symbol)))
}

/// Where the name at the cursor is declared. A built-in is declared nowhere.
pub fn definition(outline: &Outline, cursor: TextSize) -> Option<TextRange> {
    Some(symbol_at(outline, cursor)?.1.declaration?.name)
}

/// Every name that means what the one at the cursor does, that one included.
pub fn occurrences(outline: &Outline, cursor: TextSize) -> impl Iterator<Item = &Occurrence> {
    let wanted = outline.occurrence_at(cursor).map(|found| found.symbol);
    outline.occurrences.iter().filter(move |found| Some(found.symbol) == wanted)
}

/// Where the program starts, which is the place for a Run link.
pub fn entry(outline: &Outline) -> Option<TextRange> {
    Some(outline.symbol(outline.entry?).declaration?.name)
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::features::fixture;

    fn check(marked: &str, expected: Expect) {
        let (analysis, cursor) = fixture::with_cursor(marked);
        let outline = analysis.outline();
        let notes = occurrences(outline, cursor).map(|found| {
            let is_definition = definition(outline, cursor) == Some(found.range);
            (found.range, format!(" {:?}{}", found.role, if is_definition { "!" } else { "" }))
        });
        expected.assert_eq(&fixture::annotated(&analysis, notes));
    }

    #[test]
    fn a_global_is_not_the_parameter_that_hides_it() {
        check(
            "var n\nfun f(n) {\n  n : 1\n}\nfun init() {\n  n : .n$0 +\n",
            expect![[r#"
                var «n Declare!»
                fun f(n) {
                  n : 1
                }
                fun init() {
                  «n Write» : .«n Read» +
            "#]],
        );
    }

    #[test]
    fn a_built_in_has_uses_and_no_definition() {
        check(
            "fun init() {\n  $0nl()\n  nl() # nl\n}\n",
            expect![[r#"
                fun init() {
                  «nl Read»()
                  «nl Read»() # nl
                }
            "#]],
        );
    }
}

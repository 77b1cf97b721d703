//! Grows a selection through the syntax around it.

use tranqkit_source::{TextRange, TextSize};

use crate::document::Analysis;

/// The steps are sent nested, and some editors give up on deep JSON.
const MOST_STEPS: usize = 64;

/// Ever wider ranges around the cursor, each holding the one before. The last is the whole text.
pub fn widening(analysis: &Analysis, cursor: TextSize) -> Vec<TextRange> {
    let outline = analysis.outline();
    let name = outline.occurrence_at(cursor).map(|found| found.range);
    let tokens = outline.tokens.iter().map(|token| token.range);
    let others = tokens.chain(outline.nodes.iter().copied());
    let mut around: Vec<_> = others.filter(|range| range.contains_inclusive(cursor)).collect();
    // Between two things, the one that follows the cursor is meant, unless the other is a name.
    around.sort_by_key(|range| (name.is_none() && range.end() == cursor, range.len()));

    let mut steps = Vec::from_iter(name);
    let whole = TextRange::up_to(TextSize::of(analysis.text()));
    for range in around {
        let widens = steps.last().is_none_or(|&last| range != last && range.contains_range(last));
        if widens && range != whole && steps.len() < MOST_STEPS {
            steps.push(range);
        }
    }
    steps.push(whole);
    steps
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::features::fixture;

    fn check(statement: &str, expected: Expect) {
        let (analysis, cursor) = fixture::with_cursor(&format!("fun f(a) {{\n{statement}\n}}\n"));
        let steps = widening(&analysis, cursor).into_iter().map(|step| &analysis.text()[step]);
        let on_one_line: Vec<_> = steps.take_while(|step| !step.contains('\n')).collect();
        expected.assert_eq(&on_one_line.join(" | "));
    }

    #[test]
    fn a_selection_grows_by_precedence() {
        check("a : 1 + .a$0*2", expect!["a | .a | .a*2 | 1 + .a*2 | a : 1 + .a*2"]);
        check("a : 1+$023", expect!["23 | 1+23 | a : 1+23"]);
    }

    #[test]
    fn deep_nesting_gives_a_bounded_chain() {
        let deep = format!("fun f() {{\n  f{}$01{}\n}}\n", "(".repeat(500), ")".repeat(500));
        let (analysis, cursor) = fixture::with_cursor(&deep);
        assert_eq!(widening(&analysis, cursor).len(), MOST_STEPS + 1);
    }
}

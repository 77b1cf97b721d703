//! Formatting as small edits, so that the cursor and the marks in the text stay where they are.

use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize};

use super::MOST_ITEMS;
use crate::document::Analysis;

/// The edits that format the text, or the error that prevents it; `None` if there is no formatter.
pub fn format(analysis: &Analysis) -> Option<Result<Vec<Edit>, Diagnostic>> {
    let formatted = analysis.frontend().format(analysis.text())?;
    Some(formatted.map(|formatted| differences(analysis.text(), &formatted)))
}

/// A formatter changes little but white space, so the two texts are read side by side, with an edit
/// for each gap that differs. From where anything else differs, the rest is one edit.
fn differences(old: &str, new: &str) -> Vec<Edit> {
    let whole = TextSize::of(old);
    let (mut old, mut new) = (old, new);
    let mut edits = Vec::new();
    while edits.len() < MOST_ITEMS {
        let ((old_gap, old_rest), (new_gap, new_rest)) = (split_gap(old), split_gap(new));
        let next = old_rest.chars().next();
        let Some(same) = next.filter(|&next| new_rest.starts_with(next)) else { break };
        if old_gap != new_gap {
            let gap = TextRange::at(whole - TextSize::of(old), TextSize::of(old_gap));
            edits.push(Edit::replace(gap, new_gap));
        }
        (old, new) = (&old_rest[same.len_utf8()..], &new_rest[same.len_utf8()..]);
    }
    if old != new {
        edits.push(Edit::replace(TextRange::new(whole - TextSize::of(old), whole), new));
    }
    edits
}

fn split_gap(text: &str) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start().len())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use tranqkit_source::apply_edits;

    use super::*;

    #[test]
    fn only_the_gaps_that_differ_are_touched() {
        let edits = differences("a:b c\r\n{", "a : b c {\r\n");
        let edits: Vec<_> =
            edits.iter().map(|it| format!("{:?} {:?}", it.range, it.text)).collect();
        assert_eq!(edits, [r#"1..1 " ""#, r#"2..2 " ""#, r#"5..7 " ""#, r#"8..8 "\r\n""#]);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_edits_turn_any_text_into_any_other(old in "[aé \r\n]{0,9}", new in "[aé \r\n]{0,9}") {
            prop_assert_eq!(apply_edits(&old, &differences(&old, &new)), new);
        }
    }
}

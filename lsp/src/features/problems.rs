//! The diagnostics that an editor shows, and their fixes.

use tranqkit_source::limits::MAX_DIAGNOSTICS_SHOWN;
use tranqkit_source::{Diagnostic, Edit, Fix, TextRange, line_ending, render, with_lf_line_ends};

use crate::document::Analysis;

/// The same diagnostics that `check` prints.
pub fn shown(analysis: &Analysis) -> impl Iterator<Item = &Diagnostic> {
    render::shown(analysis.diagnostics())
}

/// If some are not shown, a note that counts them, and its place: after the last that is shown.
pub fn count_of_the_rest(analysis: &Analysis) -> Option<(TextRange, String)> {
    let total = analysis.diagnostics().len();
    let more = total.checked_sub(MAX_DIAGNOSTICS_SHOWN).filter(|&more| more > 0)?;
    let place = TextRange::empty(shown(analysis).last()?.range.end());
    Some((place, format!("and {more} more, {total} in all")))
}

/// The diagnostics on the lines of `selection`, those that it touches first.
pub fn near(analysis: &Analysis, selection: TextRange) -> Vec<&Diagnostic> {
    let (text, positions) = (analysis.text(), analysis.positions());
    let line_at = |offset| positions.line_range(text, positions.line(offset));
    let lines = line_at(selection.start()).cover(line_at(selection.end()));
    let mut near: Vec<_> =
        shown(analysis).filter(|found| found.range.intersect(lines).is_some()).collect();
    near.sort_by_key(|found| found.range.intersect(selection).is_none());
    near
}

/// A fix's edits, with the document's own line ends whichever the front end wrote.
pub fn edits(analysis: &Analysis, fix: &Fix) -> Vec<Edit> {
    let newline = line_ending(analysis.text());
    let respelled = |edit: &Edit| with_lf_line_ends(&edit.text).replace('\n', newline);
    fix.edits.iter().map(|edit| Edit::replace(edit.range, respelled(edit))).collect()
}

#[cfg(test)]
mod tests {
    use tranqkit_source::TextSize;

    use super::*;
    use crate::features::fixture;

    #[test]
    fn the_mistake_at_the_cursor_comes_before_the_others_on_its_line() {
        let (analysis, cursor) = fixture::with_cursor("fun init() {\n  a : .b$0\n  c : 1\n}\n");
        let near = near(&analysis, TextRange::empty(cursor));
        let messages: Vec<_> = near.iter().map(|found| &found.message).collect();
        assert_eq!(messages, ["unresolved symbol b", "unresolved symbol a"]);
    }

    #[test]
    fn an_edit_takes_the_line_ends_of_the_document() {
        let insert = |text| vec![Edit::insert(TextSize::new(0), text)];
        let fix = Fix { title: String::new(), edits: insert("a\nb\r\n") };
        assert_eq!(edits(&fixture::analysis("\r\n"), &fix), insert("a\r\nb\r\n"));
    }
}

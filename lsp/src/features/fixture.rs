//! What the features' tests start from: a Tranquility text in which `$0` marks the cursor.

use tranqkit_source::{Edit, TextRange, TextSize, apply_edits};
use tranqkit_tranquility::Tranquility;

use crate::document::{Analysis, Document, Language};
use crate::positions::Unit;

pub fn analysis(text: &str) -> Analysis {
    let language = Language { frontend: &Tranquility, perl_by_default: None };
    Document::new(language, text.to_owned(), 0, Unit::Utf8).analysis()
}

pub fn with_cursor(marked: &str) -> (Analysis, TextSize) {
    let (before, after) = marked.split_once("$0").expect("a cursor");
    (analysis(&format!("{before}{after}")), TextSize::of(before))
}

/// The text with each range shown as `«text»`, and its note before the closing mark.
pub fn annotated(
    analysis: &Analysis,
    notes: impl IntoIterator<Item = (TextRange, String)>,
) -> String {
    let text = analysis.text();
    let mark = |(range, note)| Edit::replace(range, format!("«{}{note}»", &text[range]));
    apply_edits(text, &notes.into_iter().map(mark).collect::<Vec<_>>())
}

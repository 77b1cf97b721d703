//! The lines that can be folded away: blocks, and runs of comment lines.

use tranqkit_source::outline::TokenKind;
use tranqkit_source::{TextRange, TextSize};

use crate::document::Analysis;

/// The lines after `first`, up to and including `last`, can be hidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first: u32,
    pub last: u32,
    pub is_comment: bool,
}

/// The folds in order of position, at most one for each first line.
pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let mut folds = comment_runs(analysis);
    folds.extend(analysis.outline().blocks.iter().map(|&block| fold_of_block(analysis, block)));
    folds.retain(|fold| fold.first < fold.last);
    folds.sort_by_key(|fold| fold.first);
    folds.dedup_by_key(|fold| fold.first);
    folds
}

/// A closing bracket that starts its line stays in sight.
fn fold_of_block(analysis: &Analysis, block: TextRange) -> Fold {
    let line = |offset| analysis.positions().line(offset);
    let inside = analysis.text()[block].strip_suffix([')', ']', '}']);
    let shows_bracket = inside.is_some_and(ends_in_blank_line);
    let last = line(block.end()).saturating_sub(shows_bracket.into());
    Fold { first: line(block.start()), last, is_comment: false }
}

fn comment_runs(analysis: &Analysis) -> Vec<Fold> {
    let line = |offset| analysis.positions().line(offset);
    let starts_line =
        |offset: TextSize| ends_in_blank_line(&analysis.text()[TextRange::up_to(offset)]);
    let mut runs: Vec<Fold> = Vec::new();
    for token in &analysis.outline().tokens {
        if token.kind == TokenKind::Comment && starts_line(token.range.start()) {
            let (first, last) = (line(token.range.start()), line(token.range.end()));
            match runs.last_mut() {
                Some(run) if run.last + 1 == first => run.last = last,
                _ => runs.push(Fold { first, last, is_comment: true }),
            }
        }
    }
    runs
}

fn ends_in_blank_line(text: &str) -> bool {
    matches!(text.trim_end_matches([' ', '\t']).bytes().next_back(), None | Some(b'\n' | b'\r'))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::fixture;

    #[test]
    fn blocks_and_comment_lines_fold() {
        let text =
            "# a\n# b\nfun init() {\n  loop {\n    nl() # c\n    # d\n  }\n  if 1 {\n  }\n}\n";
        let folds = folds(&fixture::analysis(text));
        let folds: Vec<_> = folds.iter().map(|it| (it.first, it.last, it.is_comment)).collect();
        assert_eq!(folds, [(0, 1, true), (2, 8, false), (3, 5, false)]);
    }
}

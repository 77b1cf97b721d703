//! Finds the likely place of a missing or extra `)`.
//!
//! Counting shows such a mistake only at the end of its definition. The place itself is where the
//! parentheses first disagree with the indentation, or with what a reserved word takes.
//! `nutc.nut` follows the same rules.

use tranqkit_source::{TextRange, TextSize};

use super::SyntaxKind;
use super::layout::{Placed, placed};
use crate::problem::{Problem, ProblemKind};
use crate::vocabulary::Reserved;

struct OpenList<'t> {
    opener: Placed<'t>,
    elements: usize,
}

/// What is wrong with the parentheses of a section, whose text is `text` and which starts at `start`.
pub(super) fn diagnose(text: &str, start: TextSize) -> Option<Problem> {
    let mut open: Vec<OpenList<'_>> = Vec::new();
    let (mut missing, mut extra) = (None, None);
    let mut previous = TextRange::default();
    let mut just_closed: Option<Placed<'_>> = None;
    for next in placed(text) {
        let range = next.token.range() + start;
        if let Some(list) = open.last().filter(|list| list.should_end_before(&next)) {
            missing.get_or_insert(list.unclosed_after(previous, start));
        }
        if just_closed.take().is_some_and(|opener| seems_inside(&next, &opener)) {
            extra.get_or_insert(previous);
        }
        if next.token.kind == SyntaxKind::Close {
            let Some(list) = open.pop() else {
                let kind = ProblemKind::ExtraParenthesis { unmatched: range };
                return Some(Problem { range: extra.unwrap_or(range), kind });
            };
            just_closed = Some(list.opener);
        } else if let Some(list) = open.last_mut() {
            list.elements += 1;
        }
        if next.token.kind == SyntaxKind::Open {
            open.push(OpenList { opener: next, elements: 0 });
        }
        previous = range;
    }
    open.last().map(|list| missing.unwrap_or(list.unclosed_after(previous, start)))
}

impl OpenList<'_> {
    fn should_end_before(&self, next: &Placed<'_>) -> bool {
        let (word, starts_line) = (self.opener.opens(), next.line_start.is_some());
        if starts_line && next.indent < self.opener.indent {
            return true;
        }
        if next.token.kind == SyntaxKind::Close {
            return false;
        }
        let is_full = word.is_some_and(|word| self.elements > *word.operands().end());
        let is_else_if = word == Some(Reserved::If) && next.opens() == word;
        is_full || (starts_line && next.indent == self.opener.indent && !is_else_if)
    }

    fn unclosed_after(&self, last: TextRange, start: TextSize) -> Problem {
        let opener = self.opener.token.range() + start;
        Problem { range: last, kind: ProblemKind::MissingParenthesis { opener } }
    }
}

/// Whether `next` is indented as an element of the list that `opener` began.
fn seems_inside(next: &Placed<'_>, opener: &Placed<'_>) -> bool {
    next.line_start.is_some() && opener.line_start.is_some() && next.indent > opener.indent
}

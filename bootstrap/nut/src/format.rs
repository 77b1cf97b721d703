//! The formatter. It keeps the author's line breaks and sets the rest of the layout.
//!
//! A line is indented two spaces for each open list, except that an `if` which is the else of an
//! `if` stands under it, so that a chain of tests reads as a table. A `)` goes on the line of what
//! it follows, each top-level form starts a line, and blank lines come singly.

use tranqkit_source::collect::past_limit;
use tranqkit_source::limits::MAX_SOURCE_BYTES;
use tranqkit_source::stack::with_room;
use tranqkit_source::{Diagnostic, TextRange, line_ending};

use crate::messages::describe_form;
use crate::syntax::{self, SyntaxKind, Term};
use crate::vocabulary::Reserved;

const INDENT: usize = 2;
/// The place of the else among the elements of an `if`.
const ELSE: usize = 3;

/// `text` in the standard layout, or its first syntax error.
pub fn format(text: &str) -> Result<String, Box<Diagnostic>> {
    let parse = syntax::parse(text);
    if let Some(error) = parse.problems.iter().find_map(|problem| describe_form(problem, text)) {
        return Err(error.into());
    }
    let mut writer = Writer { text: String::new(), newline: line_ending(text) };
    writer.contents(parse.root(), 0);
    if !writer.text.is_empty() {
        writer.text.push_str(writer.newline);
    }
    if writer.is_full() {
        let message = "the formatted file would be larger than a source may be";
        return Err(past_limit(TextRange::default(), message.to_owned()).into());
    }
    Ok(writer.text)
}

struct Writer {
    text: String,
    newline: &'static str,
}

impl Writer {
    fn is_full(&self) -> bool {
        self.text.len() > MAX_SOURCE_BYTES
    }

    /// Writes the root, or a list whose own indentation is `indent`.
    fn contents(&mut self, list: Term<'_>, indent: usize) {
        let inner = if list.is_list() { indent + INDENT } else { 0 };
        let (mut previous, mut gap, mut elements) = (None, "", 0);
        for child in list.children() {
            let kind = child.kind();
            if kind == SyntaxKind::Space {
                gap = child.text();
                continue;
            }
            if self.is_full() {
                return;
            }
            let is_else_if = elements == ELSE && is_if(list) && is_if(child);
            let indent = if is_else_if || kind == SyntaxKind::Close { indent } else { inner };
            let breaks = line_breaks(gap);
            match (previous, kind) {
                (None, _) => {}
                (Some(SyntaxKind::Comment), SyntaxKind::Close) => self.break_line(1, indent),
                (_, SyntaxKind::Close) => {}
                // The spaces before a comment are kept, since they line it up with others.
                (_, SyntaxKind::Comment) if breaks == 0 => self.pad(gap.chars().count().max(1)),
                (Some(SyntaxKind::Open), _) if kind != SyntaxKind::Comment => {}
                _ if breaks > 0 || !list.is_list() => self.break_line(breaks, indent),
                _ => self.pad(1),
            }
            match kind {
                SyntaxKind::List => with_room(|| self.contents(child, indent)),
                _ => self.text.push_str(child.text().trim_end_matches([' ', '\t'])),
            }
            elements += usize::from(!matches!(kind, SyntaxKind::Open | SyntaxKind::Comment));
            (previous, gap) = (Some(kind), "");
        }
    }

    fn break_line(&mut self, breaks: usize, indent: usize) {
        self.text.extend(std::iter::repeat_n(self.newline, breaks.clamp(1, 2)));
        self.pad(indent);
    }

    fn pad(&mut self, spaces: usize) {
        self.text.extend(std::iter::repeat_n(' ', spaces));
    }
}

fn is_if(term: Term<'_>) -> bool {
    term.elements().next().and_then(Term::reserved) == Some(Reserved::If)
}

fn line_breaks(space: &str) -> usize {
    space.matches(['\n', '\r']).count() - space.matches("\r\n").count()
}

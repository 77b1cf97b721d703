//! What the lines and their indentation say, which matters only when parentheses do not balance.

use tranqkit_source::pieces::Cut;
use tranqkit_source::{TextRange, TextSize};

use super::{SyntaxKind, Token, tokenize};
use crate::vocabulary::Reserved;

const TAB_WIDTH: usize = 8;

/// A token that is not trivia, and how it stands on its line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placed<'t> {
    pub token: Token<'t>,
    /// Where its line starts, if it is the first token there.
    pub line_start: Option<TextSize>,
    /// The indentation of its line.
    pub indent: usize,
    /// For a `(`, the token that follows it.
    pub head: Option<Token<'t>>,
}

impl Placed<'_> {
    /// The reserved word that heads the list which this token opens.
    pub fn opens(&self) -> Option<Reserved> {
        self.head?.reserved()
    }
}

/// The tokens of `text`, which starts at the start of a line.
pub(super) fn placed(text: &str) -> impl Iterator<Item = Placed<'_>> {
    let (mut line_start, mut indent) = (Some(TextSize::new(0)), 0);
    let tokens = tokenize(text).filter_map(move |token| match token.kind {
        SyntaxKind::Comment => None,
        SyntaxKind::Space => {
            let from = token.text.rfind(['\n', '\r']).map_or(0, |end| end + 1);
            if from > 0 || line_start.is_some() {
                let width = |c| if c == '\t' { TAB_WIDTH } else { 1 };
                indent = token.text[from..].chars().map(width).sum();
                line_start = Some(token.start + TextSize::new(from as u32));
            }
            None
        }
        _ => Some(Placed { token, line_start: line_start.take(), indent, head: None }),
    });
    let mut tokens = tokens.peekable();
    std::iter::from_fn(move || {
        let mut placed = tokens.next()?;
        if placed.token.kind == SyntaxKind::Open {
            placed.head = tokens.peek().map(|next| next.token);
        }
        Some(placed)
    })
}

/// The sections of `text`, in order. There is at least one, and together they are the whole text.
///
/// A section is a definition that starts a line, and all up to the next one. A definition that is
/// indented no further than the last one starts a section even while lists are open, so a missing
/// `)` spoils one definition and not the rest of the file.
pub fn sections(text: &str) -> Vec<Cut<'_>> {
    let mut sections = Vec::new();
    let (mut name, mut start) = ("", TextSize::new(0));
    let (mut depth, mut indent) = (0_usize, 0);
    for placed in placed(text) {
        if let Some(line_start) = placed.line_start
            && placed.opens().is_some_and(Reserved::defines)
            && (depth == 0 || placed.indent <= indent)
        {
            if line_start > start {
                sections.push(Cut { name, range: TextRange::new(start, line_start) });
            }
            (name, start, depth, indent) = ("", line_start, 0, placed.indent);
        }
        match placed.token.kind {
            SyntaxKind::Open => depth += 1,
            SyntaxKind::Close => depth = depth.saturating_sub(1),
            SyntaxKind::Name if name.is_empty() => name = placed.token.text,
            _ => {}
        }
    }
    sections.push(Cut { name, range: TextRange::new(start, TextSize::of(text)) });
    sections
}

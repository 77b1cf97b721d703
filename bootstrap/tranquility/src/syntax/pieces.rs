//! Cuts a file into pieces that parse on their own, so that an edit re-parses only one of them.
//!
//! A piece is a function with the comment above it and whatever follows it, up to the next one.
//! The first piece holds what stands before the first function.

use super::SyntaxKind::*;
use super::lexer::Lexer;
use rowan::{TextRange, TextSize};
use tranqkit_source::pieces::{Cut, joined};

/// The pieces of `text`, in order. There is at least one, and together they are the whole text.
pub fn cut(text: &str) -> Vec<Cut<'_>> {
    let mut cuts = Vec::new();
    let (mut name, mut start) = ("", TextSize::new(0));
    let mut line_start = start;
    // The start of the comment lines directly above this line, or else of this line.
    let mut comment_start = start;
    let (mut line_has_code, mut line_has_comment, mut name_is_next) = (false, false, false);
    let mut open_braces = 0_u32;
    let mut function_indent = TextSize::new(0);

    let mut lexer = Lexer::new(text);
    while let Some(token) = lexer.next() {
        match token.kind {
            Comment => line_has_comment = true,
            kind if kind.is_trivia() => {}
            Newline => {
                line_start = token.range.end();
                if line_has_code || !line_has_comment {
                    comment_start = line_start;
                }
                (line_has_code, line_has_comment, name_is_next) = (false, false, false);
            }
            FunKw if !line_has_code => {
                line_has_code = true;
                // A `fun` indented inside another function stays with it: the parser says why.
                let indent = token.range.start() - line_start;
                if open_braces == 0 || indent <= function_indent {
                    cuts.push(Cut { name, range: TextRange::new(start, comment_start) });
                    (name, start, name_is_next) = ("", comment_start, true);
                    (open_braces, function_indent) = (0, indent);
                }
            }
            kind => {
                match kind {
                    Ident if name_is_next => name = &text[token.range],
                    LBrace => open_braces += 1,
                    RBrace => open_braces = open_braces.saturating_sub(1),
                    _ => {}
                }
                (line_has_code, name_is_next) = (true, false);
                // The whole file is cut after each keystroke, so this is worth a short cut.
                lexer.skip_plain_code();
            }
        }
    }
    cuts.push(Cut { name, range: TextRange::new(start, TextSize::of(text)) });
    joined(cuts)
}

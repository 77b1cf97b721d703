//! Puts a text into the standard layout.
//!
//! The parser only vouches for the text. The layout is then made from the tokens, which go out
//! unchanged and in order: all that is decided here is the gap between one and the next. That is
//! why formatting cannot change a program.

use crate::messages;
use crate::syntax::{self, SyntaxKind, SyntaxKind::*, tokenize};
use std::string::String;
use tranqkit_source::limits::MAX_SOURCE_BYTES;
use tranqkit_source::{Diagnostic, TextRange, line_ending};

const INDENT: usize = 4;

/// `text` in the standard layout, or its first syntax error that is not a misplaced brace.
pub(crate) fn format(text: &str) -> Result<String, Box<Diagnostic>> {
    for piece in syntax::cut(text) {
        let errors = &syntax::parse(&text[piece.range]).errors;
        if let Some(error) = errors.iter().find(|error| !error.problem.is_misplaced_brace()) {
            return Err(messages::syntax_error(error, text, piece.range).into());
        }
    }
    let mut layout = Layout::new(text);
    for token in tokenize(text) {
        layout.take(token.kind, token.range);
        layout.check_size()?;
    }
    layout.take(Eof, TextRange::default());
    layout.check_size()?;
    Ok(layout.out)
}

/// A comment that waits for the next token of code.
struct Remark<'t> {
    text: &'t str,
    /// The line ends between it and what precedes it. With none, it follows code on its line.
    line_ends: usize,
    column: usize,
    /// Whether at most a space parts it from the code. If more does, it keeps its column.
    is_close: bool,
}

struct Layout<'t> {
    text: &'t str,
    newline: &'static str,
    out: String,
    depth: usize,
    /// The latest token of code, and whether it is a prefix operator.
    previous: Option<SyntaxKind>,
    after_prefix: bool,
    /// What has come since then: comments, and line ends after the last of those.
    remarks: Vec<Remark<'t>>,
    line_ends: usize,
}

impl<'t> Layout<'t> {
    fn new(text: &'t str) -> Self {
        Layout {
            text,
            newline: line_ending(text),
            out: String::with_capacity(text.len()),
            depth: 0,
            previous: None,
            after_prefix: false,
            remarks: Vec::new(),
            line_ends: 0,
        }
    }

    /// Indentation can make a deeply nested program thousands of times larger.
    fn check_size(&self) -> Result<(), Box<Diagnostic>> {
        if self.out.len() <= MAX_SOURCE_BYTES {
            return Ok(());
        }
        let message = "once formatted, this file would be larger than a source may be: 16 MB";
        Err(Diagnostic::error("too-large-to-format", TextRange::default(), message).into())
    }

    fn take(&mut self, kind: SyntaxKind, range: TextRange) {
        match kind {
            Whitespace => {}
            Newline => self.line_ends += 1,
            Comment => self.hold(range),
            // It joins its header. Any comments between the two wait, and go into the block.
            LBrace => {
                self.out.push_str(" {");
                (self.previous, self.line_ends) = (Some(LBrace), 0);
                self.depth += 1;
            }
            _ => {
                self.gap_before(kind);
                self.out.push_str(&self.text[range]);
                let follows_operand =
                    self.line_ends == 0 && self.previous.is_some_and(ends_operand);
                self.after_prefix =
                    matches!(kind, Dot | Tilde) || kind == Minus && !follows_operand;
                (self.previous, self.line_ends) = (Some(kind), 0);
            }
        }
    }

    fn hold(&mut self, range: TextRange) {
        let before = &self.text[..range.start().into()];
        let line_ends = std::mem::take(&mut self.line_ends);
        self.remarks.push(Remark {
            text: self.text[range].trim_end_matches([' ', '\t']),
            line_ends: line_ends.max(usize::from(!self.remarks.is_empty())),
            column: column_after(before),
            is_close: !before.strip_suffix(' ').unwrap_or(before).ends_with([' ', '\t']),
        });
    }

    fn gap_before(&mut self, next: SyntaxKind) {
        let starts_line = self.line_ends > 0
            || matches!(self.previous, None | Some(LBrace | RBrace))
            || matches!(next, RBrace | Eof);
        if starts_line {
            return self.lines_before(next);
        }
        let is_call = next == LParen && self.previous.is_some_and(ends_operand);
        let is_tight =
            self.after_prefix || self.previous == Some(LParen) || matches!(next, RParen | Comma);
        if !is_call && !is_tight {
            self.out.push(' ');
        }
    }

    /// Ends this line, writes the waiting comments, and indents for `next`.
    fn lines_before(&mut self, next: SyntaxKind) {
        let most_blank = match next {
            ElseKw => 0,
            _ if self.depth == 0 => 2,
            _ => 1,
        };
        // Functions stand apart from each other, and from the globals.
        let mut least_blank =
            usize::from(next == FunKw || self.depth == 0 && self.previous == Some(RBrace));
        let mut is_first_in_block = self.previous == Some(LBrace);
        let mut blank_lines = |line_ends: usize| {
            let blank =
                line_ends.saturating_sub(1).clamp(std::mem::take(&mut least_blank), most_blank);
            if std::mem::take(&mut is_first_in_block) { 0 } else { blank }
        };

        // The columns, as written and as placed, of a comment beside code that may go on below.
        let mut beside: Option<(usize, usize)> = None;
        for remark in std::mem::take(&mut self.remarks) {
            if self.out.len() > MAX_SOURCE_BYTES {
                return;
            }
            if remark.line_ends == 0 && self.previous.is_some() {
                let code = column_after(&self.out);
                let column = if remark.is_close { code + 1 } else { remark.column.max(code + 1) };
                self.spaces(column - code);
                beside = Some((remark.column, column));
            } else {
                beside = beside
                    .filter(|&(written, _)| written == remark.column && remark.line_ends == 1);
                match beside {
                    Some((_, column)) => self.start_line(0, column),
                    None => self.start_line(blank_lines(remark.line_ends), INDENT * self.depth),
                }
            }
            self.out.push_str(remark.text);
        }
        self.depth = self.depth.saturating_sub(usize::from(next == RBrace));
        let blank = if matches!(next, RBrace | Eof) { 0 } else { blank_lines(self.line_ends) };
        self.start_line(blank, INDENT * self.depth);
    }

    fn start_line(&mut self, blank_lines: usize, indent: usize) {
        if !self.out.is_empty() {
            self.out.extend(std::iter::repeat_n(self.newline, blank_lines + 1));
        }
        self.spaces(indent);
    }

    fn spaces(&mut self, count: usize) {
        self.out.extend(std::iter::repeat_n(' ', count));
    }
}

fn ends_operand(kind: SyntaxKind) -> bool {
    kind.is_literal() || matches!(kind, Ident | RParen)
}

/// The column, from 0, at which `text` ends.
fn column_after(text: &str) -> usize {
    let line = text.rsplit(['\n', '\r']).next().unwrap_or_default();
    line.chars()
        .fold(0, |column, c| if c == '\t' { column + INDENT - column % INDENT } else { column + 1 })
}

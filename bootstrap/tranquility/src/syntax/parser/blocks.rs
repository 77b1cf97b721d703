//! Blocks, the placement of their braces, and recovery when a brace is missing.

use super::{Expected, Parser, Problem, SyntaxKind::*, Token};
use rowan::{TextRange, TextSize};
use std::mem;
use tranqkit_source::stack::with_room;

/// What a block belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Function,
    If,
    Else,
    Loop,
}

/// What the parser knows about the blocks around the cursor.
#[derive(Default)]
pub(super) struct State {
    pub(super) depth: usize,
    pub(super) in_loop: bool,
    /// The start of the line where the function's declarations should go, once they are over.
    pub(super) declarations_end: Option<TextSize>,
    /// The text's `{` less its `}`, not counting those that have been reported missing. It tells
    /// a missing brace from other mistakes that look the same from where the parser stands.
    unclosed: isize,
    /// The first `{` of the function whose `}` was indented less than it should be.
    suspect: Option<TextSize>,
    /// Whether an unclosed string took in a `}`, which then is not reported missing.
    string_took_brace: bool,
}

impl State {
    pub(super) fn new(tokens: &[Token]) -> Self {
        let unclosed = tokens
            .iter()
            .map(|token| isize::from(token.kind == LBrace) - isize::from(token.kind == RBrace));
        State { unclosed: unclosed.sum(), ..State::default() }
    }
}

impl Parser<'_> {
    /// block = "{" NEWLINE { statement } "}" NEWLINE
    pub(super) fn block(&mut self, owner: Owner) {
        self.check_depth(self.blocks.depth);
        let outer = (self.blocks.in_loop, self.blocks.declarations_end);
        match owner {
            Owner::Function => (self.blocks.in_loop, self.blocks.declarations_end) = (false, None),
            Owner::Loop => self.blocks.in_loop = true,
            Owner::If | Owner::Else => {}
        }
        self.blocks.depth += 1;
        with_room(|| self.block_with_or_without_braces(owner));
        self.blocks.depth -= 1;
        (self.blocks.in_loop, self.blocks.declarations_end) = outer;
        if self.blocks.depth == 0 {
            (self.blocks.suspect, self.blocks.string_took_brace) = (None, false);
        }
    }

    fn block_with_or_without_braces(&mut self, owner: Owner) {
        let indent = self.line.indent;
        let brace = self.find_opening_brace(owner);
        let mark = self.mark();
        if let Some(brace) = brace {
            self.bump();
            if self.at(LBrace) && self.blocks.unclosed > 0 {
                self.skip_doubled_brace(-1);
            } else if !self.at_line_end() {
                self.misplaced_brace(Problem::CodeAfterOpeningBrace, brace);
            }
            self.statements_and_closing_brace(owner, brace, indent);
        } else if self.blocks.unclosed < 0 {
            // Only the `{` is missing.
            self.blocks.unclosed += 1;
            self.statements_and_closing_brace(owner, self.range(), indent);
        } else {
            while self.next_line_is_deeper_than(indent) {
                self.skip_line_ends();
                self.statement();
            }
        }
        self.finish(mark, Block);
    }

    /// Moves to the block's `{`, if it has one.
    fn find_opening_brace(&mut self, owner: Owner) -> Option<TextRange> {
        if self.after_line_ends().kind != LBrace {
            let has_condition = matches!(owner, Owner::Loop | Owner::Else)
                && !self.at_line_end()
                && !self.at(Colon);
            self.expected(if has_condition {
                Expected::BraceWithoutCondition
            } else {
                Expected::OpeningBrace
            });
            self.skip_until(|p| matches!(p.kind(), LBrace | RBrace));
        }
        if self.at(Newline) && self.after_line_ends().kind == LBrace {
            let header_end = self.previous_end;
            self.skip_line_ends();
            self.misplaced_brace(Problem::BraceOnOwnLine { header_end }, self.range());
        }
        self.at(LBrace).then(|| self.range())
    }

    fn statements_and_closing_brace(&mut self, owner: Owner, opening: TextRange, indent: usize) {
        loop {
            self.skip_line_ends();
            match self.kind() {
                RBrace => return self.closing_brace(opening, indent),
                ElseKw if owner == Owner::If && self.blocks.unclosed > 0 => {
                    self.blocks.unclosed -= 1;
                    return self
                        .report_even_if_garbled(Problem::UnclosedBrace { suspect: None }, opening);
                }
                FunKw if self.blocks.unclosed > 0 => break,
                Eof => break,
                _ => self.statement(),
            }
        }
        self.blocks.unclosed -= 1;
        if !self.blocks.string_took_brace {
            let suspect = self.blocks.suspect.take();
            self.report_even_if_garbled(Problem::UnclosedBrace { suspect }, opening);
        }
    }

    fn closing_brace(&mut self, opening: TextRange, indent: usize) {
        let brace = self.range();
        if self.line.has_code {
            self.misplaced_brace(Problem::ClosingBraceSharesLine, brace);
        } else if self.line.indent < indent {
            self.blocks.suspect.get_or_insert(opening.start());
        }
        self.bump();
        match self.kind() {
            Newline | Eof => {}
            Semicolon => self.semicolon(),
            RBrace if self.blocks.unclosed < 0 => self.skip_doubled_brace(1),
            ElseKw => self.misplaced_brace(Problem::ElseAfterClosingBrace, brace),
            _ => self.misplaced_brace(Problem::ClosingBraceSharesLine, brace),
        }
    }

    /// Skips the second brace of `{{` or `}}`, which changes the count of unclosed ones by `change`.
    fn skip_doubled_brace(&mut self, change: isize) {
        self.blocks.unclosed += change;
        self.report_here(Problem::DoubledBrace);
        self.leaf(Error);
    }

    /// All the braces of one line are one mistake.
    fn misplaced_brace(&mut self, problem: Problem, brace: TextRange) {
        if !mem::replace(&mut self.line.has_brace_error, true) {
            self.report(problem, brace);
        }
    }

    /// Notes the braces inside the unclosed string under the cursor: they were meant as code.
    pub(super) fn allow_for_braces_in_string(&mut self) {
        self.blocks.string_took_brace |= self.word().trim_end().ends_with('}');
    }

    /// Whether the next line with code is a statement that is indented more than `indent`.
    fn next_line_is_deeper_than(&self, indent: usize) -> bool {
        let last_line_end = self.ahead().take_while(|token| token.kind == Newline).last();
        !matches!(self.after_line_ends().kind, Eof | RBrace | FunKw)
            && last_line_end.is_some_and(|line_end| self.indent_at(line_end.range.end()) > indent)
    }

    /// Whether a `{` follows on this line or starts the next, within a header's plausible length.
    pub(super) fn line_opens_block(&self) -> bool {
        const LONGEST_HEADER: usize = 200;
        let mut rest = self.ahead().take(LONGEST_HEADER).map(|token| token.kind);
        match rest.find(|kind| matches!(kind, LBrace | Newline)) {
            Some(Newline) => rest.next() == Some(LBrace),
            found => found.is_some(),
        }
    }
}

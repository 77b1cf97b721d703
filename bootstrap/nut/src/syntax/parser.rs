//! Tokens to a tree of lists. It does not recurse, and it bounds the depth and length of a list.

use rowan::GreenNodeBuilder;
use tranqkit_source::limits::MAX_CHAIN;
use tranqkit_source::pieces::Garbled;
use tranqkit_source::{TextRange, TextSize};

use super::{Parse, SyntaxKind, Token, balance, sections, tokenize};
use crate::limits::{MAX_DEPTH, MOST_KEPT};
use crate::problem::{Problem, ProblemKind};

/// Parses any text.
pub fn parse(text: &str) -> Parse {
    let mut parser = Parser::default();
    let mut garbled = Garbled::default();
    parser.builder.start_node(SyntaxKind::Root.into());
    for section in sections(text) {
        if !parser.section(&text[section.range], section.range.start()) {
            garbled.0.push(section.range);
        }
    }
    parser.builder.finish_node();
    let Parser { builder, depth, problems, .. } = parser;
    Parse { green: Some(builder.finish()), depth, problems, garbled }
}

#[derive(Default)]
struct Parser {
    builder: GreenNodeBuilder<'static>,
    /// The `(` of each open list, and how many elements it has so far.
    open: Vec<(TextRange, usize)>,
    depth: usize,
    problems: Vec<Problem>,
}

impl Parser {
    /// Adds a section to the tree, and tells whether it is sound.
    fn section(&mut self, text: &str, start: TextSize) -> bool {
        let (mut has_sound_tokens, mut is_balanced) = (true, true);
        for token in tokenize(text) {
            let rest = &text[token.start.into()..];
            let token = Token { start: token.start + start, ..token };
            if let Some(problem) = token.problem() {
                self.report(problem);
                has_sound_tokens = false;
            }
            if let Err(problem) = self.count(&token) {
                self.report(problem);
                self.builder.token(SyntaxKind::Skipped.into(), rest);
                has_sound_tokens = false;
                break;
            }
            is_balanced &= self.add(&token);
        }
        while self.open.pop().is_some() {
            self.builder.finish_node();
            is_balanced = false;
        }
        // An unclosed string swallows parentheses, which is no second mistake.
        if has_sound_tokens
            && !is_balanced
            && let Some(problem) = balance::diagnose(text, start)
        {
            self.report(problem);
        }
        has_sound_tokens && is_balanced
    }

    /// Counts a token against the limits.
    fn count(&mut self, token: &Token<'_>) -> Result<(), Problem> {
        if token.kind.is_trivia() || token.kind == SyntaxKind::Close {
            return Ok(());
        }
        if let Some((opener, elements)) = self.open.last_mut() {
            if *elements > MAX_CHAIN {
                return Err(Problem { range: *opener, kind: ProblemKind::TooLong });
            }
            *elements += 1;
        }
        if token.kind == SyntaxKind::Open && self.open.len() == MAX_DEPTH {
            return Err(Problem { range: token.range(), kind: ProblemKind::TooDeep });
        }
        Ok(())
    }

    /// Adds a token to the tree. Gives false for a `)` that closes nothing.
    fn add(&mut self, token: &Token<'_>) -> bool {
        if token.kind == SyntaxKind::Open {
            self.builder.start_node(SyntaxKind::List.into());
            self.open.push((token.range(), 0));
            self.depth = self.depth.max(self.open.len());
        }
        self.builder.token(token.kind.into(), token.text);
        token.kind != SyntaxKind::Close
            || self.open.pop().inspect(|_| self.builder.finish_node()).is_some()
    }

    fn report(&mut self, problem: Problem) {
        if self.problems.len() < MOST_KEPT {
            self.problems.push(problem);
        }
    }
}

//! A recursive-descent parser. This file is its machinery: the cursor, the tree and the errors.
//! The grammar is in `items`, `blocks`, `statements` and `expressions`.
//!
//! One mistake gives one error, in one of two ways. When the meaning is clear (`=` for `:`, a
//! misplaced brace), the parser `report`s it and reads on as if it were right. Otherwise it
//! `fail`s: the line is garbled, and draws no further error.

mod blocks;
mod expressions;
mod items;
mod sharing;
mod statements;

use super::SyntaxKind::{self, *};
use super::{Expected, MOST_ERRORS, Parse, Problem, SyntaxError, Token, tokenize};
use rowan::{GreenNode, GreenToken, TextRange, TextSize};
use tranqkit_source::limits;
use tranqkit_source::pieces::Garbled;

/// Parses a file or one piece of it.
pub fn parse(text: &str) -> Parse {
    let mut parser = Parser::new(text);
    parser.root();
    parser.into_parse()
}

/// Where a node starts. Any number of nodes may be finished at one mark, each around the last.
#[derive(Clone, Copy)]
struct Mark {
    child: usize,
    offset: TextSize,
}

struct Parser<'t> {
    text: &'t str,
    /// Ends in `Eof`.
    tokens: Vec<Token>,
    /// The current token, which is never trivia.
    position: usize,
    /// The tokens before this one are in the tree. Trivia waits, to stay outside the nodes it borders.
    placed: usize,
    /// The end of the last token that was consumed.
    previous_end: TextSize,
    /// The finished children of all unfinished nodes.
    children: Vec<sharing::Element>,
    recent: sharing::Recent,

    errors: Vec<SyntaxError>,
    garbled: Vec<TextRange>,
    line: Line,
    /// Set past a limit: the cursor then stands at the end, and nothing more is reported.
    gave_up: bool,

    blocks: blocks::State,
    nesting: expressions::Nesting,
    deepest_nesting: usize,
}

/// What is known about the line under the cursor.
#[derive(Clone, Copy, Default)]
struct Line {
    start: TextSize,
    /// How far its first token is indented, with a tab counted as four spaces.
    indent: usize,
    has_code: bool,
    is_garbled: bool,
    has_brace_error: bool,
    has_odd_space: bool,
}

impl<'t> Parser<'t> {
    fn new(text: &'t str) -> Self {
        let mut tokens = Vec::with_capacity(text.len() / 2);
        tokens.extend(tokenize(text));
        tokens.push(Token { kind: Eof, range: TextRange::empty(TextSize::of(text)) });
        let mut parser = Parser {
            text,
            blocks: blocks::State::new(&tokens),
            tokens,
            position: 0,
            placed: 0,
            previous_end: TextSize::new(0),
            children: Vec::new(),
            recent: sharing::Recent::new(),
            errors: Vec::new(),
            garbled: Vec::new(),
            line: Line::default(),
            gave_up: false,
            nesting: expressions::Nesting::default(),
            deepest_nesting: 0,
        };
        parser.start_line();
        parser.skip_trivia();
        parser
    }

    fn into_parse(mut self) -> Parse {
        self.place_up_to(self.position);
        self.end_line(TextSize::of(self.text));
        self.report_forbidden_characters();
        self.errors.sort_by_key(|error| error.range.start());
        // The tree must be the last owner of its nodes: `Parse` knows how to drop deep ones.
        drop(self.recent);
        let green = GreenNode::new(Root.into(), self.children);
        Parse {
            green: Some(green),
            deepest_nesting: self.deepest_nesting,
            errors: self.errors,
            garbled: Garbled(self.garbled),
        }
    }

    // The cursor.

    fn kind(&self) -> SyntaxKind {
        self.tokens[self.position].kind
    }

    fn range(&self) -> TextRange {
        self.tokens[self.position].range
    }

    fn word(&self) -> &'t str {
        &self.text[self.range()]
    }

    fn at(&self, kind: SyntaxKind) -> bool {
        self.kind() == kind
    }

    fn at_line_end(&self) -> bool {
        matches!(self.kind(), Newline | Eof)
    }

    /// The current token and those after it, without trivia.
    fn ahead(&self) -> impl Iterator<Item = Token> {
        self.tokens[self.position..].iter().copied().filter(|token| !token.kind.is_trivia())
    }

    fn nth(&self, n: usize) -> SyntaxKind {
        self.ahead().nth(n).map_or(Eof, |token| token.kind)
    }

    /// The first token from the current one on that is not a line end.
    fn after_line_ends(&self) -> Token {
        self.ahead().find(|token| token.kind != Newline).unwrap_or(self.tokens[self.position])
    }

    fn bump(&mut self) {
        let Token { kind, range } = self.tokens[self.position];
        if kind == Eof {
            return;
        }
        self.position += 1;
        self.place_up_to(self.position);
        self.previous_end = range.end();
        if kind == Newline {
            self.end_line(range.start());
            self.start_line();
        } else {
            self.line.has_code = true;
        }
        self.skip_trivia();
    }

    fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Moves on to the next statement, unless there have been too many errors.
    fn skip_line_ends(&mut self) {
        if self.errors.len() >= MOST_ERRORS && !self.gave_up {
            self.give_up(Problem::TooManyErrors);
        }
        while self.eat(Newline) {}
    }

    fn skip_trivia(&mut self) {
        while self.kind().is_trivia() {
            match self.kind() {
                ForeignComment => self.report_here(Problem::ForeignComment),
                OddSpace if !self.line.has_odd_space => {
                    self.line.has_odd_space = true;
                    self.report_here(Problem::OddSpace);
                }
                _ => {}
            }
            self.position += 1;
        }
    }

    fn start_line(&mut self) {
        let start = self.previous_end;
        self.line = Line { start, indent: self.indent_at(start), ..Line::default() };
    }

    fn end_line(&mut self, end: TextSize) {
        if self.line.is_garbled {
            self.garbled.push(TextRange::new(self.line.start, end));
        }
    }

    fn indent_at(&self, line_start: TextSize) -> usize {
        let line = self.text[usize::from(line_start)..].bytes();
        line.map_while(|byte| (byte == b' ').then_some(1).or((byte == b'\t').then_some(4))).sum()
    }

    // The tree.

    fn place_up_to(&mut self, end: usize) {
        for token in &self.tokens[self.placed..end] {
            self.children.push(self.recent.token(token.kind, &self.text[token.range]).into());
        }
        self.placed = end;
    }

    fn mark(&mut self) -> Mark {
        self.place_up_to(self.position);
        Mark { child: self.children.len(), offset: self.range().start() }
    }

    fn finish(&mut self, mark: Mark, kind: SyntaxKind) {
        let node = self.recent.node(kind, &mut self.children, mark.child);
        self.children.push(node.into());
    }

    /// Makes a node of the current token alone.
    fn leaf(&mut self, kind: SyntaxKind) {
        let mark = self.mark();
        self.bump();
        self.finish(mark, kind);
    }

    /// The text consumed since `mark`.
    fn since(&self, mark: Mark) -> TextRange {
        TextRange::new(mark.offset, self.previous_end.max(mark.offset))
    }

    // Errors.

    fn report(&mut self, problem: Problem, range: TextRange) {
        if !self.line.is_garbled {
            self.report_even_if_garbled(problem, range);
        }
    }

    fn report_even_if_garbled(&mut self, problem: Problem, range: TextRange) {
        if !self.gave_up {
            self.errors.push(SyntaxError { problem, range });
        }
    }

    fn report_here(&mut self, problem: Problem) {
        self.report(problem, self.range());
    }

    fn fail(&mut self, problem: Problem) {
        self.report_here(problem);
        self.line.is_garbled = true;
    }

    /// Fails at a token that the grammar has no place for. A token that is wrong in itself is the
    /// better thing to tell of.
    fn expected(&mut self, expected: Expected) {
        self.fail(match self.kind() {
            Unknown => Problem::StrayCharacter,
            UnclosedString => Problem::UnclosedString,
            _ => Problem::Unexpected(expected),
        });
    }

    /// Puts tokens in an `Error` node up to the end of the line, or up to one that `stops`.
    fn skip_until(&mut self, mut stops: impl FnMut(&Self) -> bool) {
        if self.at_line_end() || stops(self) {
            return;
        }
        let mark = self.mark();
        self.bump();
        while !self.at_line_end() && !stops(self) {
            self.bump();
        }
        self.finish(mark, Error);
    }

    /// Reports a limit and leaves the rest of the text unparsed.
    fn give_up(&mut self, problem: Problem) {
        self.report_even_if_garbled(problem, self.range());
        self.gave_up = true;
        self.line.is_garbled = true;
        let mark = self.mark();
        let rest = &self.text[usize::from(mark.offset)..];
        self.children.push(GreenToken::new(Unknown.into(), rest).into());
        self.finish(mark, Error);
        self.position = self.tokens.len() - 1;
        self.placed = self.position;
    }

    /// Checks the limit on nesting before going to `depth`, where the outermost level is 0.
    fn check_depth(&mut self, depth: usize) {
        self.deepest_nesting = self.deepest_nesting.max(self.blocks.depth + self.nesting.parens);
        if depth > limits::MAX_NESTING {
            self.give_up(Problem::TooDeep);
        }
    }

    /// These characters would end the input of the self-hosted compiler, so not even a string or
    /// a comment may hold them.
    fn report_forbidden_characters(&mut self) {
        let bytes = self.text.as_bytes();
        if !bytes.contains(&0) && !bytes.contains(&4) {
            return;
        }
        let starts_line = |at: usize| at == 0 || matches!(bytes[at - 1], b'\n' | b'\r');
        if let Some(at) =
            (0..bytes.len()).find(|&at| bytes[at] == 0 || (bytes[at] == 4 && starts_line(at)))
        {
            let range = TextRange::at(TextSize::new(at as u32), TextSize::new(1));
            self.errors.retain(|error| error.range != range);
            self.errors.push(SyntaxError { problem: Problem::ForbiddenCharacter, range });
        }
    }
}

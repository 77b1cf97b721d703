//! Nests the lines by their brackets, without recursion.
//!
//! When a file's brackets do not balance, its indentation says where one is missing or too many,
//! so that the lines after the mistake are still read in their right blocks.

use tranqkit_source::collect::{Diagnostics, too_deep};
use tranqkit_source::limits::MAX_NESTING;
use tranqkit_source::{Diagnostic, Edit, TextRange, TextSize};

use super::lexer::{Kind, Lexed, Token, continues_name, is_invisible};
use super::line::{LineParser, Parsed, misplaced_opener, syntax_error, token_error};
use super::statements::no_else;
use super::{Block, Statement, StatementKind, Tree};

const COLON_HINT: &str = "a line that does not start with a colon is a comment, brackets and all";

pub fn parse(text: &str, lexed: &Lexed, diagnostics: &mut Diagnostics) -> Tree {
    let count = |kind: Kind| lexed.tokens.iter().filter(|token| token.kind == kind).count();
    let (openers, closers) = (count(Kind::OpenBracket), count(Kind::CloseBracket));
    let program = Block { range: TextRange::up_to(TextSize::of(text)), statements: Vec::new() };
    let mut parser = Parser {
        text,
        diagnostics,
        tree: Tree { program, expressions: Vec::new(), doubtful_names: Default::default() },
        open: Vec::new(),
        spare_closers: closers.saturating_sub(openers),
        missing_closers: openers.saturating_sub(closers),
        awaits_opener: false,
        closed_indent: 0,
        error: None,
        end: TextSize::new(0),
    };
    for line in &lexed.lines {
        parser.line(&lexed.tokens[line.tokens.clone()], line.indent);
        if parser.diagnostics.gave_up() {
            break;
        }
    }
    while !parser.open.is_empty() {
        parser.abandon();
    }
    if openers == closers {
        check_order(&parser.tree.program, parser.diagnostics);
    }
    if lexed.lines.is_empty() {
        let message = "this program does nothing: a line of code starts with a colon";
        parser.diagnostics.add(Diagnostic::warning("no-code", TextRange::default(), message));
    }
    parser.tree
}

struct Parser<'a> {
    text: &'a str,
    diagnostics: &'a mut Diagnostics,
    tree: Tree,
    /// The blocks in progress. Each belongs to the last statement of the block before it.
    open: Vec<OpenBlock>,
    /// By how many the file's `]` outnumber its `[` or fall short, less the errors given for that.
    spare_closers: usize,
    missing_closers: usize,
    /// Whether the line before lacked its `[`.
    awaits_opener: bool,
    /// The indentation of the statement whose block closed last.
    closed_indent: u32,
    /// The first error of the line at hand.
    error: Option<Diagnostic>,
    /// Where the line before ended.
    end: TextSize,
}

struct OpenBlock {
    block: Block,
    /// The indentation of the statement that it belongs to, and whether its first line has more.
    indent: u32,
    is_indented: Option<bool>,
}

/// Cuts a line before its first bracket that has no partner on the line.
fn split_at_brackets(tokens: &[Token]) -> (&[Token], &[Token]) {
    let (mut depth, mut cut) = (0_usize, tokens.len());
    for (position, token) in tokens.iter().enumerate() {
        match (token.kind, depth) {
            (Kind::CloseBracket, 0) => return tokens.split_at(position),
            (Kind::OpenBracket, 0) => (depth, cut) = (1, position),
            (Kind::CloseBracket, _) => depth -= 1,
            (Kind::OpenBracket, _) => depth += 1,
            _ => {}
        }
    }
    tokens.split_at(if depth == 0 { tokens.len() } else { cut })
}

impl Parser<'_> {
    /// line = statement? "]"* "["?
    fn line(&mut self, tokens: &[Token], indent: u32) {
        self.heed_indentation(tokens[0], indent);
        self.error = tokens.iter().find_map(|&token| token_error(self.text, token));
        let (words, brackets) = split_at_brackets(tokens);
        let awaited_opener = std::mem::take(&mut self.awaits_opener);
        if !words.is_empty() {
            self.statement(words, brackets, indent);
        }
        for (position, &Token { kind, range }) in brackets.iter().enumerate() {
            match kind {
                Kind::CloseBracket => {
                    let is_too_deep = position + words.len() == 0
                        && self.open.last().is_some_and(|open| indent > open.indent);
                    self.closer(range, is_too_deep && brackets.len() == 1);
                }
                Kind::OpenBracket => {
                    if position + 1 < brackets.len() {
                        self.fail(misplaced_opener(range));
                    }
                    let is_attached = position == 0 && (awaited_opener || !words.is_empty());
                    self.opener(range, indent, is_attached, position > 0);
                }
                _ if &self.text[range] == "else" => self.fail(no_else(range)),
                _ => self.fail(syntax_error(range, "only a comment may follow a block's `]`")),
            }
            if self.diagnostics.gave_up() {
                return;
            }
        }
        if let Some(error) = self.error.take() {
            self.doubt_names(tokens);
            self.diagnostics.add(error);
        }
        self.end = tokens[tokens.len() - 1].range.end();
    }

    fn statement(&mut self, words: &[Token], brackets: &[Token], indent: u32) {
        let header = words[0].range.cover(words[words.len() - 1].range);
        let opener = brackets.first().filter(|token| token.kind == Kind::OpenBracket);
        let mut parser = LineParser {
            text: self.text,
            rest: words,
            previous: words[0].range,
            expressions: &mut self.tree.expressions,
            depth: 0,
            operators: 0,
        };
        let parsed = parser.statement();
        let lacks_opener = opener.is_none()
            && parsed.as_ref().map_or(self.starts_header(words), StatementKind::takes_block);
        let kind = match parsed.and_then(|kind| self.with_its_opener(kind, header, opener)) {
            Ok(kind) if self.error.is_none() => kind,
            Ok(_) => StatementKind::Broken,
            Err(error) => {
                self.fail(*error);
                StatementKind::Broken
            }
        };
        self.innermost().statements.push(Statement { kind, header, blocks: Vec::new() });
        if lacks_opener && brackets.is_empty() && self.spare_closers > 0 {
            self.spare_closers -= 1;
            self.open_block(TextRange::empty(header.end()), indent);
        } else {
            self.awaits_opener = lacks_opener;
        }
    }

    fn starts_header(&self, words: &[Token]) -> bool {
        use Kind::*;
        matches!(words[0].kind, If | Select | Option | Do | Doif | Dowhile | Dofor)
            || &self.text[words[0].range] == "F"
    }

    fn with_its_opener(
        &self,
        kind: StatementKind,
        header: TextRange,
        opener: Option<&Token>,
    ) -> Parsed<StatementKind> {
        let error = match (kind.takes_block(), opener) {
            (true, Some(_)) | (false, None) => return Ok(kind),
            (false, Some(opener)) => syntax_error(opener.range, "this statement takes no block"),
            (true, None) if self.text[header.end().into()..].trim_start().starts_with("||") => {
                syntax_error(
                    header,
                    "`|` starts a comment, which hides the `[`; for `||` write `or`",
                )
            }
            (true, None) => syntax_error(header, "this line must end with the `[` of its block")
                .with_fix("Add it", [Edit::insert(header.end(), " [")]),
        };
        Err(error.into())
    }

    fn closer(&mut self, range: TextRange, is_too_deep: bool) {
        if self.open.is_empty() || (is_too_deep && self.spare_closers > 0) {
            self.spare_closers = self.spare_closers.saturating_sub(1);
            let error = Diagnostic::error("stray-bracket", range, "this `]` closes no block");
            self.fail(error.with_hint(COLON_HINT).with_fix("Remove it", [Edit::delete(range)]));
        } else {
            self.close_block(range.end());
        }
    }

    /// A `[` belongs to the statement before it, unless it starts a line of its own.
    fn opener(&mut self, range: TextRange, indent: u32, is_attached: bool, follows_closer: bool) {
        let last = self.innermost().statements.last();
        let is_broken = last.is_some_and(|last| matches!(last.kind, StatementKind::Broken));
        let could_be_second = last.is_some_and(|last| {
            matches!(last.kind, StatementKind::If(_)) && last.blocks.len() == 1
        });
        if !(is_attached || follows_closer && (could_be_second || is_broken)) {
            if follows_closer {
                self.fail(syntax_error(
                    range,
                    "only an `if` can have a second block, and no third",
                ));
            } else if could_be_second {
                let message =
                    "this block always runs; the second block of an `if` starts with `][`";
                self.diagnostics.add(Diagnostic::warning("detached-block", range, message));
            }
            let block = Statement { kind: StatementKind::Block, header: range, blocks: Vec::new() };
            self.innermost().statements.push(block);
        }
        // In `:statement][`, the line is indented as the first block is.
        self.open_block(range, if follows_closer { self.closed_indent } else { indent });
    }

    fn open_block(&mut self, range: TextRange, indent: u32) {
        if self.open.len() >= MAX_NESTING {
            self.diagnostics.add(too_deep(range));
        }
        let block = Block { range, statements: Vec::new() };
        self.open.push(OpenBlock { block, indent, is_indented: None });
    }

    fn close_block(&mut self, end: TextSize) {
        let Some(OpenBlock { mut block, indent, .. }) = self.open.pop() else { return };
        self.closed_indent = indent;
        block.range = block.range.cover_offset(end);
        let owner = self.innermost().statements.last_mut();
        owner.expect("a statement opened the block").blocks.push(block);
    }

    /// While a `]` is missing somewhere, a line that is no longer indented ends its block.
    fn heed_indentation(&mut self, first: Token, indent: u32) {
        while let Some(open) = self.open.last_mut() {
            let is_inside = indent + u32::from(first.kind == Kind::CloseBracket) > open.indent;
            if !*open.is_indented.get_or_insert(is_inside) || is_inside || self.missing_closers == 0
            {
                break;
            }
            self.missing_closers -= 1;
            self.abandon();
        }
    }

    /// Ends the innermost block, which lacks its `]`.
    fn abandon(&mut self) {
        let opener = self.innermost().range;
        if !opener.is_empty() {
            let error =
                Diagnostic::error("unclosed-block", opener, "this block has no closing `]`");
            self.diagnostics.add(error.with_hint(COLON_HINT));
        }
        self.close_block(self.end);
    }

    /// Notes the words of a faulty line, if it may have been meant to declare something.
    fn doubt_names(&mut self, tokens: &[Token]) {
        use Kind::*;
        let second = tokens.get(1).map(|token| token.kind);
        let declares = match tokens[0].kind {
            Name => !matches!(second, Some(Equal | Arrow | OpenParen | OpenBrace)),
            kind => matches!(kind, Int | Rea | Cha | Dofor | Foreign),
        };
        if declares {
            let line = &self.text[tokens[0].range.cover(tokens[tokens.len() - 1].range)];
            let visible = line.replace(is_invisible, "");
            let words = visible.split(|c| !continues_name(c)).map(str::to_owned);
            self.tree.doubtful_names.extend(words);
        }
    }

    fn fail(&mut self, error: Diagnostic) {
        self.error.get_or_insert(error);
    }

    fn innermost(&mut self) -> &mut Block {
        self.open.last_mut().map_or(&mut self.tree.program, |open| &mut open.block)
    }
}

/// Reports the first declaration of each block that stands after a statement.
fn check_order(program: &Block, diagnostics: &mut Diagnostics) {
    let mut blocks = vec![program];
    while let Some(Block { statements, .. }) = blocks.pop() {
        blocks.extend(statements.iter().flat_map(|statement| &statement.blocks));
        let mut sound = statements.iter().filter(|s| !matches!(s.kind, StatementKind::Broken));
        if let Some(first) = sound.find(|statement| !statement.kind.is_declaration())
            && let Some(late) = sound.find(|statement| statement.kind.is_declaration())
        {
            let message = "a declaration must stand before the statements of its block";
            let error = Diagnostic::error("misplaced-declaration", late.header, message);
            diagnostics.add(error.with_label(first.header, "the statements start here"));
        }
    }
}

//! The resolved program: a whole file with no errors, its static data laid out.

use crate::analysis::{self, Body, ExprId, MentionId, SourceMap, StmtId, Symbol};
use std::sync::Arc;
use tranqkit_source::{File, LineIndex, TextRange, TextSize};
use tranqkit_tvm::{Builtin, Word};

/// A valid program: every name is resolved, every call has the right number of arguments, every
/// `until` is in a loop, and no expression is `Invalid`.
#[derive(Clone, Debug)]
pub struct Program {
    text: String,
    /// The globals' names, by address.
    pub(crate) globals: Vec<Box<str>>,
    pub(crate) functions: Vec<Function>,
    /// The index of the function that runs first.
    pub(crate) init: usize,
    /// The first address after the globals and strings.
    pub(crate) static_end: usize,
}

/// One function of a [`Program`].
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub name: Box<str>,
    pub body: Arc<Body>,
    /// The line on which it is declared.
    pub line: u32,
    symbols: Vec<Symbol>,
    string_addresses: Vec<usize>,
    stmt_lines: Vec<u32>,
    expr_lines: Vec<u32>,
    map: Arc<SourceMap>,
    piece_start: TextSize,
}

impl Program {
    /// Gathers the functions of a file that has no errors.
    pub(crate) fn link(db: &dyn salsa::Database, file: File) -> Program {
        let text = file.text(db);
        let scope = analysis::scope(db, file);
        let mut lines = LineFinder::new(text);
        let mut static_end = scope.globals.len();
        let mut functions = Vec::with_capacity(scope.functions.len());
        for (piece, piece_start) in analysis::placed_pieces(db, file) {
            let mut line = |range: &TextRange| lines.line(piece_start + range.start());
            let mut place = |length: usize| {
                let address = static_end;
                static_end += length + 1;
                address
            };
            for (lowered, resolution) in
                analysis::lower(db, piece).functions.iter().zip(analysis::resolve(db, piece))
            {
                let symbols = resolution
                    .symbols
                    .iter()
                    .map(|symbol| symbol.expect("an unresolved name is an error"));
                functions.push(Function {
                    name: lowered.name.clone(),
                    body: Arc::clone(&lowered.body),
                    line: line(&lowered.map.function),
                    symbols: symbols.collect(),
                    string_addresses: lowered
                        .body
                        .strings
                        .iter()
                        .map(|string| place(string.len()))
                        .collect(),
                    stmt_lines: lowered.map.stmts.iter().map(&mut line).collect(),
                    expr_lines: lowered.map.exprs.iter().map(&mut line).collect(),
                    map: Arc::clone(&lowered.map),
                    piece_start,
                });
            }
        }
        let init = scope.init().expect("a missing init is an error") as usize;
        Program {
            text: text.to_owned(),
            globals: scope.globals.clone(),
            functions,
            init,
            static_end,
        }
    }

    /// Each string in source order, as its words with their addresses, the ending zero included.
    pub(crate) fn strings(
        &self,
    ) -> impl DoubleEndedIterator<Item = impl Iterator<Item = (usize, Word)>> {
        let strings = self
            .functions
            .iter()
            .flat_map(|function| function.string_addresses.iter().zip(&function.body.strings));
        strings.map(|(&address, units)| {
            (address..).zip(units.iter().map(|&unit| Word::from(unit)).chain([0]))
        })
    }

    /// An expression of `function` as the source spells it.
    pub(crate) fn spelling(&self, function: &Function, expr: ExprId) -> &str {
        &self.text[function.map[expr] + function.piece_start]
    }
}

impl Function {
    #[inline]
    pub fn symbol(&self, mention: MentionId) -> Symbol {
        self.symbols[mention.0 as usize]
    }

    #[inline]
    pub fn string_address(&self, string: u32) -> Word {
        self.string_addresses[string as usize] as Word
    }

    /// The line on which a statement starts.
    pub fn stmt_line(&self, stmt: StmtId) -> u32 {
        self.stmt_lines[stmt.0 as usize]
    }

    /// The line on which an expression starts. A string can put it below its statement's.
    pub fn expr_line(&self, expr: ExprId) -> u32 {
        self.expr_lines[expr.0 as usize]
    }
}

/// The values that stand for the arguments which a call of `builtin` leaves out, from left to right.
pub(crate) fn left_out_arguments(
    builtin: Builtin,
    given: usize,
) -> impl DoubleEndedIterator<Item = Word> {
    builtin.parameters()[given..].iter().filter_map(|parameter| parameter.default)
}

/// Finds lines quickly when most offsets lie on the same line as the one before.
struct LineFinder {
    index: LineIndex,
    line: u32,
    extent: TextRange,
}

impl LineFinder {
    fn new(text: &str) -> Self {
        LineFinder { index: LineIndex::new(text), line: 0, extent: TextRange::default() }
    }

    fn line(&mut self, offset: TextSize) -> u32 {
        if !self.extent.contains(offset) {
            self.line = self.index.line(offset);
            self.extent = TextRange::new(
                self.index.line_start(self.line),
                self.index.line_start(self.line + 1),
            );
        }
        self.line
    }
}

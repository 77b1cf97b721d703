//! What the editor knows of a file, in terms that fit every language.
//!
//! A front end fills in an [`Outline`]; hover, completion, rename and the other features are
//! written once, over this alone.

use text_size::{TextRange, TextSize};

/// A file's names and structure. Every list is in order of position.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    /// All that can be named here, the language's built-ins included. [`SymbolId`] indexes it.
    pub symbols: Vec<Symbol>,
    /// Each name in the text that means a symbol, declarations included.
    pub occurrences: Vec<Occurrence>,
    /// Each call, also an unfinished one.
    pub calls: Vec<Call>,
    /// Each token that is not a name, punctuation or white space.
    pub tokens: Vec<Token>,
    /// The extent of each syntax node, for growing a selection. They nest properly.
    pub nodes: Vec<TextRange>,
    /// What can be folded, from its opening bracket to its closing one.
    pub blocks: Vec<TextRange>,
    /// The reserved words, for completion.
    pub keywords: &'static [&'static str],
    /// The function at which the program starts.
    pub entry: Option<SymbolId>,
}

/// A place in [`Outline::symbols`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(pub u32);

/// Something that has a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// Its name.
    pub name: String,
    /// What it is.
    pub kind: SymbolKind,
    /// Where this file declares it; `None` for what the language supplies.
    pub declaration: Option<Declaration>,
    /// The function or block that it belongs to.
    pub parent: Option<SymbolId>,
    /// Where it can be named; `None` means everywhere.
    pub scope: Option<TextRange>,
    /// One line of code that shows it, such as `fun square(n)`.
    pub signature: String,
    /// A function's parameters, as `signature` spells them.
    pub parameters: Vec<String>,
    /// Plain text for hover: the comment above it, its address, a built-in's description.
    pub description: String,
}

/// Where a symbol is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declaration {
    /// Its name there.
    pub name: TextRange,
    /// All of it, with a function's body.
    pub whole: TextRange,
}

/// The kinds of symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    /// A function, the program's own or built in.
    Function,
    /// A variable of the whole program.
    Global,
    /// A function's parameter.
    Parameter,
    /// A variable of a function or block.
    Local,
    /// A name for a number.
    Constant,
    /// A place to jump to.
    Label,
}

/// A name in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// The name.
    pub range: TextRange,
    /// What it means.
    pub symbol: SymbolId,
    /// What is done with it.
    pub role: Role,
}

/// What an occurrence does with its symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Declares it.
    Declare,
    /// Reads it, calls it or takes its address.
    Read,
    /// Stores into it.
    Write,
}

/// A call of a function by its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The function.
    pub callee: SymbolId,
    /// Its name in the call.
    pub name: TextRange,
    /// Where the cursor is among the arguments: from just inside the opening bracket (or just after
    /// the name) to just inside the closing one (or as far as an unfinished call goes).
    pub inside: TextRange,
    /// Each argument.
    pub arguments: Vec<TextRange>,
}

/// A token that has a colour of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Its text, which may run over several lines.
    pub range: TextRange,
    /// What it is.
    pub kind: TokenKind,
}

/// The kinds of [`Token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A reserved word.
    Keyword,
    /// A comment.
    Comment,
    /// A string or a character constant.
    String,
    /// A number.
    Number,
    /// An operator.
    Operator,
}

impl Symbol {
    /// A symbol that can be named everywhere, with nothing else known of it yet.
    pub fn new(name: impl Into<String>, kind: SymbolKind) -> Self {
        let name = name.into();
        Symbol {
            signature: name.clone(),
            name,
            kind,
            declaration: None,
            parent: None,
            scope: None,
            parameters: Vec::new(),
            description: String::new(),
        }
    }
}

impl Outline {
    /// Adds a symbol, and the occurrence that declares it.
    pub fn add_symbol(&mut self, symbol: Symbol) -> SymbolId {
        let id = SymbolId(self.symbols.len() as u32);
        if let Some(Declaration { name, .. }) = symbol.declaration {
            self.occurrences.push(Occurrence { range: name, symbol: id, role: Role::Declare });
        }
        self.symbols.push(symbol);
        id
    }

    /// Puts the lists in order of position, so that a front end may fill them in any order.
    #[must_use]
    pub fn sorted(mut self) -> Self {
        self.occurrences.sort_by_key(|occurrence| occurrence.range.start());
        self.calls.sort_by_key(|call| call.name.start());
        self.tokens.sort_by_key(|token| token.range.start());
        for ranges in [&mut self.nodes, &mut self.blocks] {
            ranges.sort_by_key(|range| (range.start(), std::cmp::Reverse(range.end())));
        }
        self
    }

    /// The symbol that `id` stands for.
    pub fn symbol(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.0 as usize]
    }

    /// The name that the cursor is in or just after.
    pub fn occurrence_at(&self, offset: TextSize) -> Option<&Occurrence> {
        let started = self.occurrences.partition_point(|found| found.range.start() <= offset);
        self.occurrences[..started].last().filter(|found| found.range.contains_inclusive(offset))
    }
}

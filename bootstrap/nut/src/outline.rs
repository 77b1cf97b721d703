//! What the editor knows of a Nut file.

use salsa::Database;
use tranqkit_source::outline::{
    Call, Declaration, Occurrence, Symbol, SymbolId, SymbolKind, Token, TokenKind,
};
use tranqkit_source::{File, Outline, TextRange, TextSize, with_lf_line_ends};

use crate::analysis::{self, Function, Item, ItemId, ItemKind, Meaning, Scope};
use crate::syntax::{SyntaxKind, Term};
use crate::vocabulary::{KEYWORDS, Reserved};

/// The outline of a file. Its first symbols are the file's own items, in their order.
pub fn outline(db: &dyn Database, file: File) -> Outline {
    let (text, scope) = (file.text(db), analysis::scope(db, file));
    let outline = Outline { keywords: KEYWORDS, ..Outline::default() };
    let mut builder = Builder { text, scope, outline, symbols: Vec::new() };
    builder.items(analysis::placed_pieces(db, file).flat_map(|(piece, start)| {
        let declarations = analysis::resolve(db, piece).declarations.iter();
        declarations.map(move |it| Declaration { name: it.name + start, whole: it.whole + start })
    }));
    let mut first_item = 0;
    for (piece, start) in analysis::placed_pieces(db, file) {
        let resolved = analysis::resolve(db, piece);
        let first_occurrence = builder.outline.occurrences.len();
        for function in &resolved.functions {
            let id = function.declaration.map(|index| builder.symbols[first_item + index]);
            builder.function(function, id, start);
        }
        builder.tree(analysis::parse(db, piece).root(), start, first_occurrence);
        first_item += resolved.declarations.len();
    }
    builder.outline.entry = scope.main().map(|main| builder.symbols[main.index()]);
    builder.outline.sorted()
}

struct Builder<'a> {
    text: &'a str,
    scope: &'a Scope,
    outline: Outline,
    /// The symbol of each item.
    symbols: Vec<SymbolId>,
}

impl Builder<'_> {
    fn items(&mut self, mut declarations: impl Iterator<Item = Declaration>) {
        // The names of one `let` or `enum` share its comment, but thousands do not each get a copy.
        const SHARING_BYTES: TextSize = TextSize::new(400);
        for (id, item) in (0..).map(ItemId).zip(self.scope.items()) {
            let mut symbol = symbol_of(item);
            if let Some(supplied) = self.scope.supplied(id) {
                if let Some(own) = self.scope.find(&item.name).filter(|&own| own != id) {
                    self.symbols.push(self.symbols[own.index()]);
                    continue;
                }
                symbol.description.clone_from(&supplied.description);
            } else if let Some(declaration) = declarations.next() {
                symbol.declaration = Some(declaration);
                if declaration.name.start() - declaration.whole.start() < SHARING_BYTES {
                    symbol.description = comment_on(self.text, declaration.whole);
                }
            }
            self.symbols.push(self.outline.add_symbol(symbol));
        }
    }

    fn function(&mut self, function: &Function, parent: Option<SymbolId>, start: TextSize) {
        let first_variable = self.outline.symbols.len() as u32;
        for (index, &name) in function.variables.iter().enumerate() {
            let name = name + start;
            let kind =
                if index < function.arity { SymbolKind::Parameter } else { SymbolKind::Local };
            self.outline.add_symbol(Symbol {
                declaration: Some(Declaration { name, whole: name }),
                parent,
                scope: Some(function.whole + start),
                ..Symbol::new(&self.text[name], kind)
            });
        }
        self.outline.occurrences.extend(function.mentions.iter().map(|mention| Occurrence {
            range: mention.range + start,
            symbol: match mention.meaning {
                Meaning::Variable(index) => SymbolId(first_variable + index),
                Meaning::Item(id) => self.symbols[id.index()],
            },
            role: mention.role,
        }));
    }

    /// Adds a piece's tokens, nodes and calls. Its occurrences start at `first_occurrence`.
    fn tree(&mut self, root: Term<'_>, start: TextSize, first_occurrence: usize) {
        let mut unvisited = vec![root];
        while let Some(list) = unvisited.pop() {
            for child in list.children() {
                let range = child.range() + start;
                if child.is_list() {
                    self.outline.nodes.push(range);
                    self.outline.blocks.push(range);
                    self.outline.calls.extend(self.call(child, start, first_occurrence));
                    unvisited.push(child);
                } else if let Some(kind) = token_kind(child) {
                    self.outline.tokens.push(Token { range, kind });
                }
            }
        }
    }

    fn call(&self, list: Term<'_>, start: TextSize, first_occurrence: usize) -> Option<Call> {
        let mut elements = list.elements().map(|element| element.range() + start);
        let name = elements.next()?;
        let occurrences = &self.outline.occurrences[first_occurrence..];
        let at = occurrences.binary_search_by_key(&name.start(), |it| it.range.start()).ok()?;
        let callee = occurrences[at].symbol;
        if self.outline.symbol(callee).kind != SymbolKind::Function {
            return None;
        }
        let closer = list.children().last().filter(|last| last.kind() == SyntaxKind::Close);
        let end = closer.map_or(list.range().end(), |closer| closer.range().start()) + start;
        let inside = TextRange::new(name.end(), end);
        Some(Call { callee, name, inside, arguments: elements.collect() })
    }
}

fn symbol_of(item: &Item) -> Symbol {
    let kind = match item.kind {
        ItemKind::Function(_) => SymbolKind::Function,
        ItemKind::Global => SymbolKind::Global,
        ItemKind::Constant(_) => SymbolKind::Constant,
    };
    let parameters = item.formals().unwrap_or_default().iter().map(|it| it.to_string()).collect();
    Symbol { signature: item.signature(), parameters, ..Symbol::new(&*item.name, kind) }
}

fn token_kind(token: Term<'_>) -> Option<TokenKind> {
    Some(match token.kind() {
        SyntaxKind::Comment => TokenKind::Comment,
        SyntaxKind::Number => TokenKind::Number,
        SyntaxKind::String => TokenKind::String,
        _ => match token.reserved()? {
            Reserved::Operator(_) => TokenKind::Operator,
            _ => TokenKind::Keyword,
        },
    })
}

/// The comment that describes the definition at `whole`: the one after it on its last line, or
/// else the lines directly above it.
pub fn comment_on(text: &str, whole: TextRange) -> String {
    const MOST_BYTES: usize = 1_000;
    fn said(line: &str) -> Option<&str> {
        let line = line.trim();
        let marked = line.starts_with(';') || line.starts_with("//");
        marked.then(|| line.trim_start_matches([';', '/']).trim_start())
    }
    let (start, end) = (usize::from(whole.start()), usize::from(whole.end()));
    let after = &text[end..text.floor_char_boundary(end + MOST_BYTES)];
    if let Some(beside) = after.split(['\n', '\r']).next().and_then(said) {
        return beside.to_owned();
    }
    let before = &text[text.ceil_char_boundary(start.saturating_sub(MOST_BYTES))..start];
    let before = with_lf_line_ends(before);
    let lines = before.trim_end_matches([' ', '\t']).lines().rev();
    let mut above: Vec<&str> = lines.map_while(said).collect();
    above.reverse();
    above.join("\n")
}

//! The outline's symbols, with what hover says of each.

use super::walk::Meaning;
use crate::analysis::{self, Body, LoweredFunction};
use rustc_hash::FxHashMap;
use tranqkit_source::outline::{Declaration, Symbol, SymbolId, SymbolKind};
use tranqkit_source::{File, Outline, TextRange, TextSize};
use tranqkit_tvm::Builtin;

/// Leads from what the analysis says a name means to the outline's symbol for it.
#[derive(Default)]
pub(super) struct Symbols<'db> {
    builtins: FxHashMap<Builtin, SymbolId>,
    globals: Vec<SymbolId>,
    /// By index. A function that has no name yet has no symbol.
    functions: Vec<Option<SymbolId>>,
    /// By their function's index.
    frames: Vec<Frame<'db>>,
}

/// One function's variables. Their symbols follow each other: the parameters, then the locals.
#[derive(Clone, Copy)]
struct Frame<'db> {
    body: &'db Body,
    first: SymbolId,
}

impl Frame<'_> {
    fn variable(self, offset: u32) -> SymbolId {
        let (locals, parameters) = (self.body.locals.len(), self.body.parameters.len());
        let position = (offset as usize - 1 + parameters) % (locals + parameters);
        SymbolId(self.first.0 + position as u32)
    }
}

impl<'db> Symbols<'db> {
    /// Adds every symbol of `file` to `outline`.
    pub fn declare(db: &'db dyn salsa::Database, file: File, outline: &mut Outline) -> Self {
        let mut symbols = Symbols::default();
        let scope = analysis::scope(db, file);
        for &builtin in Builtin::ALL {
            if scope.function(builtin.name()).is_none() {
                symbols.builtins.insert(builtin, outline.add_symbol(builtin_symbol(builtin)));
            }
        }
        for (piece, start) in analysis::placed_pieces(db, file) {
            let lowered = analysis::lower(db, piece);
            for (name, range) in &lowered.globals {
                let address = symbols.globals.len();
                symbols.globals.push(outline.add_symbol(Symbol {
                    description: format!("A global, at address {address}."),
                    ..variable_symbol(name, SymbolKind::Global, *range + start)
                }));
            }
            for function in &lowered.functions {
                symbols.declare_function(function, piece.text(db), start, outline);
            }
        }
        symbols
    }

    fn declare_function(
        &mut self,
        function: &'db LoweredFunction,
        piece: &str,
        start: TextSize,
        outline: &mut Outline,
    ) {
        let LoweredFunction { name, body, map, .. } = function;
        let whole = map.function + start;
        let parent = (!name.is_empty()).then(|| {
            let parameters: Vec<String> = body.parameters.iter().map(|it| it.to_string()).collect();
            outline.add_symbol(Symbol {
                declaration: Some(Declaration { name: map.name + start, whole }),
                signature: format!("fun {name}({})", parameters.join(", ")),
                parameters,
                description: comment_above(&piece[..map.function.start().into()]),
                ..Symbol::new(&**name, SymbolKind::Function)
            })
        });
        self.functions.push(parent);
        let first = SymbolId(outline.symbols.len() as u32);
        self.frames.push(Frame { body, first });

        // In a function that is still being typed, the cursor may be past its last token.
        let rest = &piece[map.function.end().into()..];
        let is_open = !piece[map.function].ends_with('}') && rest.trim_start().is_empty();
        let scope = if is_open { whole.cover_offset(start + TextSize::of(piece)) } else { whole };
        let parameters = (&body.parameters, &map.parameters, 1 + body.locals.len());
        for (kind, noun, (names, ranges, first_offset)) in [
            (SymbolKind::Parameter, "parameter", parameters),
            (SymbolKind::Local, "local", (&body.locals, &map.locals, 1)),
        ] {
            for ((name, &range), offset) in names.iter().zip(ranges).zip(first_offset..) {
                outline.add_symbol(Symbol {
                    parent,
                    scope: Some(scope),
                    description: format!("A {noun}, at frame offset {offset} (`fp+{offset}`)."),
                    ..variable_symbol(name, kind, range + start)
                });
            }
        }
    }

    pub fn function(&self, index: u32) -> Option<SymbolId> {
        self.functions[index as usize]
    }

    /// The symbol for what a name means in a piece whose first function has this index.
    pub fn find(&self, meaning: Meaning, first_function: usize) -> Option<SymbolId> {
        match meaning.symbol {
            analysis::Symbol::Local(offset) => {
                Some(self.frames[first_function + meaning.function as usize].variable(offset))
            }
            analysis::Symbol::Global(address) => Some(self.globals[address as usize]),
            analysis::Symbol::Function(index) => self.function(index),
            analysis::Symbol::Builtin(builtin) => self.builtins.get(&builtin).copied(),
        }
    }
}

fn builtin_symbol(builtin: Builtin) -> Symbol {
    Symbol {
        signature: builtin.signature(),
        parameters: builtin.parameters().iter().map(|it| it.name.to_owned()).collect(),
        description: builtin.description().to_owned(),
        ..Symbol::new(builtin.name(), SymbolKind::Function)
    }
}

fn variable_symbol(name: &str, kind: SymbolKind, range: TextRange) -> Symbol {
    let keyword = if kind == SymbolKind::Parameter { "" } else { "var " };
    Symbol {
        declaration: Some(Declaration { name: range, whole: range }),
        signature: format!("{keyword}{name}"),
        ..Symbol::new(name, kind)
    }
}

/// The text of the comment lines that end `before`, which is all that precedes a function.
fn comment_above(before: &str) -> String {
    let mut rest = before.trim_end_matches([' ', '\t']);
    let mut lines = Vec::new();
    while let Some(above) = rest.strip_suffix("\r\n").or(rest.strip_suffix(['\n', '\r'])) {
        let line;
        (rest, line) = above.split_at(above.rfind(['\n', '\r']).map_or(0, |end| end + 1));
        let Some(comment) = line.trim().strip_prefix('#') else { break };
        let comment = comment.trim_start_matches('#');
        lines.push(comment.strip_prefix(' ').unwrap_or(comment));
    }
    lines.reverse();
    lines.join("\n").trim_matches('\n').to_owned()
}

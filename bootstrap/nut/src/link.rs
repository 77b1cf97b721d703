//! Joins a file's resolved functions and the library's into a [`Program`].

use std::collections::BTreeSet;
use std::num::NonZeroU32;

use rustc_hash::FxHashMap;
use salsa::Database;
use tranqkit_source::{File, LineIndex, TextSize};

use crate::analysis::{self, ItemId, ItemKind};
use crate::library::Supplied;
use crate::program::{Function, Line, Op, Program, Variable};
use crate::syntax::{SyntaxKind, tokenize};

/// The symbol table's earlier entries are the reserved words.
const FIRST_SYMBOL: u32 = 18;

/// The library's functions that a file names and does not define, in the library's order.
pub fn supplied(db: &dyn Database, file: File) -> Vec<(ItemId, &'static Supplied)> {
    let scope = analysis::scope(db, file);
    let pieces = analysis::pieces(db, file).iter();
    let functions = pieces.flat_map(|&piece| &analysis::resolve(db, piece).functions);
    let named = functions.flat_map(analysis::Function::items);
    let used: BTreeSet<u32> =
        named.filter(|&id| scope.supplied(id).is_some()).map(|id| id.0).collect();
    used.into_iter().filter_map(|id| Some((ItemId(id), scope.supplied(ItemId(id))?))).collect()
}

/// The program in a file that has no errors.
pub fn link(db: &dyn Database, file: File) -> Program {
    let (text, scope) = (file.text(db), analysis::scope(db, file));
    let library = supplied(db, file);
    let symbols = symbol_table(std::iter::once(text).chain(library.iter().map(|(_, s)| s.text)));

    // Each function, with its item and the start of its piece.
    let mut sources = Vec::new();
    let mut first_item = 0;
    for (piece, start) in analysis::placed_pieces(db, file) {
        let resolved = analysis::resolve(db, piece);
        sources.extend(resolved.functions.iter().filter_map(|function| {
            Some((first_item + function.declaration?, function, Some(start)))
        }));
        first_item += resolved.declarations.len();
    }
    sources.extend(library.iter().map(|(id, supplied)| (id.index(), &supplied.function, None)));

    let mut data = Vec::new();
    let mut homes = vec![0; scope.items().len()];
    for (home, item) in homes.iter_mut().zip(scope.items()) {
        if item.kind == ItemKind::Global {
            *home = append(&mut data, &[0]);
        }
    }
    for (index, &(item, ..)) in (0..).zip(&sources) {
        homes[item] = index;
    }

    let lines = LineIndex::new(text);
    let functions = sources.into_iter().map(|(item, function, start)| {
        let strings: Vec<u32> = function.strings.iter().map(|s| append(&mut data, s)).collect();
        let line = |offset| NonZeroU32::new(lines.line(start? + offset));
        let name = &*scope.items()[item].name;
        let linked = link_function(name, function, &|id| homes[id.index()], &strings, &line);
        Function { symbol: symbols[name], ..linked }
    });
    let functions = functions.collect();
    let main = scope.main().expect("a program with no errors has a main");
    Program { functions, main: homes[main.index()] as usize, data }
}

/// Links one function. `home` gives a global's address, or a function's place in the program.
pub fn link_function(
    name: &str,
    function: &analysis::Function,
    home: &dyn Fn(ItemId) -> u32,
    strings: &[u32],
    line: &dyn Fn(TextSize) -> Line,
) -> Function {
    let place = |variable| match variable {
        Variable::Global(item) => Variable::Global(home(ItemId(item))),
        local => local,
    };
    let body = function.body.map(&|op, offset| {
        let op = match op {
            Op::String(index) => Op::String(strings[index as usize]),
            Op::Call(item) => Op::Call(home(ItemId(item))),
            Op::Get(variable) => Op::Get(place(variable)),
            Op::Set(variable) => Op::Set(place(variable)),
            Op::Vec(variable) => Op::Vec(place(variable)),
            Op::Setv(variable) => Op::Setv(place(variable)),
            other => other,
        };
        (op, line(offset))
    });
    let (arity, variables) = (function.arity, function.variables.len());
    Function { name: name.to_owned(), symbol: FIRST_SYMBOL, arity, variables, body }
}

/// Adds words to the data segment, and gives their address.
fn append(data: &mut Vec<i32>, words: &[i32]) -> u32 {
    let address = data.len() as u32 + 1;
    data.extend(words);
    address
}

/// Each name takes the next index when it is first met, whatever it names.
fn symbol_table<'t>(texts: impl Iterator<Item = &'t str>) -> FxHashMap<&'t str, u32> {
    let mut symbols = FxHashMap::default();
    for name in texts.flat_map(tokenize).filter(|token| token.kind == SyntaxKind::Name) {
        let next = FIRST_SYMBOL + symbols.len() as u32;
        symbols.entry(name.text).or_insert(next);
    }
    symbols
}

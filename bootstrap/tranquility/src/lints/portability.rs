//! What works here and fails on the course's own compiler or browser VM.

use crate::analysis::{self, Expr, Piece, Symbol};
use tranqkit_source::{TextRange, TextSize};
use tranqkit_tvm::Builtin;

/// A spelling or a call that the course's tools get wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unportable {
    UpperCaseHex,
    /// A character constant of this value.
    Character(u16),
    /// The range is the `\\` that ends a string.
    LastBackslash,
    /// The range is the first such character of a string.
    NonAscii,
    /// The range is a `#` that starts a line inside a string.
    HashLine,
    LeftOutArgument(Builtin),
    IndirectCall,
}

/// Each such thing in a piece, with its place there.
#[salsa::tracked(returns(deref))]
pub(crate) fn unportable<'db>(
    db: &'db dyn salsa::Database,
    piece: Piece<'db>,
) -> Vec<(Unportable, TextRange)> {
    let (text, mut found) = (piece.text(db), Vec::new());
    let functions = analysis::lower(db, piece).functions.iter().zip(analysis::resolve(db, piece));
    for (function, resolution) in functions {
        for (expr, &range) in function.body.exprs.iter().zip(&function.map.exprs) {
            let problem = match *expr {
                Expr::Integer(_) if text[range].bytes().any(|byte| byte.is_ascii_uppercase()) => {
                    Unportable::UpperCaseHex
                }
                Expr::Character(value) if is_misread_character(&text[range]) => {
                    Unportable::Character(value)
                }
                Expr::String(_) => {
                    check_string(&text[range], range.start(), &mut found);
                    continue;
                }
                Expr::Call { callee, ref arguments } => match resolution.symbol(callee) {
                    Some(Symbol::Builtin(builtin))
                        if (builtin.required_arguments()..builtin.parameters().len())
                            .contains(&arguments.len()) =>
                    {
                        Unportable::LeftOutArgument(builtin)
                    }
                    _ => continue,
                },
                Expr::IndirectCall { .. } => Unportable::IndirectCall,
                _ => continue,
            };
            found.push((problem, range));
        }
    }
    found
}

/// The course's compiler takes every escape for a backslash, which is right for one of them.
fn is_misread_character(spelling: &str) -> bool {
    spelling == "'#'" || spelling.starts_with("'\\") && spelling != r"'\\'"
}

fn check_string(spelling: &str, start: TextSize, found: &mut Vec<(Unportable, TextRange)>) {
    let mut add = |problem, at: usize, text: &str| {
        found.push((problem, TextRange::at(start + TextSize::new(at as u32), TextSize::of(text))));
    };
    if let Some((at, text)) = spelling.match_indices(|c: char| !c.is_ascii()).next() {
        add(Unportable::NonAscii, at, text);
    }
    for (at, text) in spelling.match_indices('#') {
        if spelling[..at].ends_with(['\n', '\r']) {
            add(Unportable::HashLine, at, text);
        }
    }
    if let Some(before) = spelling.strip_suffix(r#"\\""#) {
        add(Unportable::LastBackslash, before.len(), r"\\");
    }
}

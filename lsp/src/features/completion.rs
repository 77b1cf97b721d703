//! The names and keywords that can be typed at the cursor.
//!
//! A function completes to its bare name. That is also how it is passed to a timer or a button,
//! where brackets would call it.

use std::collections::HashSet;

use tranqkit_source::outline::{Role, Symbol, SymbolKind, TokenKind};
use tranqkit_source::{Outline, TextRange, TextSize};

use crate::document::Analysis;

/// Past this many, only those that start with what has been typed are offered.
const MOST_OFFERED: usize = 2_000;

pub struct Completions<'a> {
    /// The part of a name that has been typed, which a choice replaces.
    pub typed: TextRange,
    /// Those of the nearest scope first, and the built-ins last.
    pub symbols: Vec<&'a Symbol>,
    pub keywords: &'static [&'static str],
    /// Whether some were left out, so that the editor must ask again after the next key.
    pub is_partial: bool,
}

pub fn completions(analysis: &Analysis, cursor: TextSize) -> Option<Completions<'_>> {
    let outline = analysis.outline();
    let is_new_name = outline.occurrence_at(cursor).is_some_and(|it| it.role == Role::Declare);
    if is_new_name || is_in_literal_or_comment(outline, cursor) {
        return None;
    }
    let typed = name_before(analysis, cursor);
    let mut symbols = visible(outline, cursor);
    let is_partial = symbols.len() > MOST_OFFERED;
    if is_partial {
        symbols.retain(|symbol| symbol.name.starts_with(&analysis.text()[typed]));
        symbols.truncate(MOST_OFFERED);
    }
    Some(Completions { typed, symbols, keywords: outline.keywords, is_partial })
}

fn is_in_literal_or_comment(outline: &Outline, cursor: TextSize) -> bool {
    let started = outline.tokens.partition_point(|token| token.range.start() < cursor);
    outline.tokens[..started].last().is_some_and(|token| {
        cursor <= token.range.end()
            && matches!(token.kind, TokenKind::Comment | TokenKind::String | TokenKind::Number)
    })
}

fn name_before(analysis: &Analysis, cursor: TextSize) -> TextRange {
    let continues_a_name = |c: char| analysis.frontend().is_valid_name(&format!("x{c}"));
    let before = analysis.text()[..cursor.into()].trim_end_matches(continues_a_name);
    TextRange::new(TextSize::of(before), cursor)
}

/// A variable hides an outer variable, but not a function: some languages keep the two apart.
fn visible(outline: &Outline, cursor: TextSize) -> Vec<&Symbol> {
    let in_scope = |symbol: &&Symbol| symbol.scope.is_none_or(|it| it.contains_inclusive(cursor));
    let mut symbols: Vec<&Symbol> = outline.symbols.iter().filter(in_scope).collect();
    symbols.sort_by_key(|symbol| {
        (symbol.scope.map_or(u32::MAX, |scope| scope.len().into()), symbol.declaration.is_none())
    });
    let mut seen = HashSet::new();
    symbols.retain(|&symbol| seen.insert((&symbol.name, symbol.kind == SymbolKind::Function)));
    symbols
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::features::fixture;

    /// Shows what has been typed, and the program's own symbols among those offered.
    fn check(marked: &str, expected: Expect) {
        let (analysis, cursor) = fixture::with_cursor(marked);
        let shown = completions(&analysis, cursor).map(|found| {
            let own = found.symbols.iter().filter(|symbol| symbol.declaration.is_some());
            let own: Vec<_> = own.map(|symbol| symbol.signature.as_str()).collect();
            format!("{}: {}", &analysis.text()[found.typed], own.join("; "))
        });
        expected.assert_eq(shown.as_deref().unwrap_or("nothing"));
    }

    #[test]
    fn the_nearest_scope_comes_first_and_hides_the_outer() {
        check(
            "var g, n\nfun other(p) {\n}\nfun f(n) {\n  var sum\n  g : 1+.su$0\n",
            expect!["su: n; var sum; var g; fun other(p); fun f(n)"],
        );
    }

    #[test]
    fn nothing_is_offered_where_no_known_name_belongs() {
        for line in ["# a$0", "sprint(\"a$0\")", "iprint(0x1$0)", "var n$0"] {
            check(&format!("fun init() {{\n  {line}\n}}\n"), expect!["nothing"]);
        }
    }

    #[test]
    fn a_flood_is_narrowed_by_what_has_been_typed() {
        let globals: String = (0..MOST_OFFERED).map(|n| format!("var g{n}\n")).collect();
        check(&format!("{globals}fun f() {{\n  g1999$0\n}}\n"), expect!["g1999: var g1999"]);
    }
}

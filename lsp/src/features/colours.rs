//! What each name and token is, for the editor to colour.

use tranqkit_source::TextRange;
use tranqkit_source::outline::{Role, Symbol, TokenKind};

use crate::document::Analysis;

#[derive(Clone, Copy)]
pub enum Colour<'a> {
    Name(&'a Symbol, Role),
    Token(TokenKind),
}

/// The coloured stretches that touch `within`, in order. None is empty, overlaps another, or runs
/// over a line end.
pub fn colours(
    analysis: &Analysis,
    within: TextRange,
) -> impl Iterator<Item = (TextRange, Colour<'_>)> {
    let (text, positions, outline) = (analysis.text(), analysis.positions(), analysis.outline());
    let names = (outline.occurrences.iter())
        .map(|name| (name.range, Colour::Name(outline.symbol(name.symbol), name.role)));
    let tokens = outline.tokens.iter().map(|token| (token.range, Colour::Token(token.kind)));
    let mut all: Vec<_> =
        names.chain(tokens).filter(|(range, _)| range.intersect(within).is_some()).collect();
    all.sort_by_key(|(range, _)| range.start());
    all.dedup_by(|(later, _), (earlier, _)| later.start() < earlier.end());

    all.into_iter().flat_map(move |(range, colour)| {
        let lines = positions.line(range.start())..=positions.line(range.end());
        let parts = lines.filter_map(move |line| positions.line_range(text, line).intersect(range));
        parts.filter(|part| !part.is_empty()).map(move |part| (part, colour))
    })
}

#[cfg(test)]
mod tests {
    use expect_test::expect;
    use tranqkit_source::TextSize;

    use super::*;
    use crate::features::fixture;

    #[test]
    fn names_have_the_colour_of_their_meaning_and_long_strings_are_cut_at_line_ends() {
        let analysis =
            fixture::analysis("var g\nfun f(p) { # c\n  g : f(\"a\n\nb\") + .p + q\n}\n");
        let all = colours(&analysis, TextRange::up_to(TextSize::of(analysis.text())));
        let notes = all.map(|(range, colour)| match colour {
            Colour::Name(symbol, _) => (range, format!(" {:?}", symbol.kind)),
            Colour::Token(kind) => (range, format!(" {kind:?}")),
        });
        expect![[r#"
            «var Keyword» «g Global»
            «fun Keyword» «f Function»(«p Parameter») { «# c Comment»
              «g Global» «: Operator» «f Function»(«"a String»

            «b" String») «+ Operator» «. Operator»«p Parameter» «+ Operator» q
            }
        "#]]
        .assert_eq(&fixture::annotated(&analysis, notes));
    }
}

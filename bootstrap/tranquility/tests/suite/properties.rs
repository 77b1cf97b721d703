//! What holds of any text, tried on seeded random ones.

use crate::in_init;
use crate::outlines::outline_of;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use tranqkit_source::{Database, Frontend, apply_edits};
use tranqkit_tranquility::syntax::SyntaxKind::{Newline, Whitespace};
use tranqkit_tranquility::syntax::ast::AstNode;
use tranqkit_tranquility::syntax::{cut, parse, tokenize};
use tranqkit_tranquility::{Tranquility, analyze, compile, listing};

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "fun ", "fun f(a) {\n", "fun init() {\n", "var ", "if ", "else ", "loop ", "until ", "return ",
    "a", "f", "init", "nl", "while ", "elif ", "int ", "not ", " and ", "0", "09", "1.5", "'", "'x'",
    "\"", "\"s\"", "\\", "(", ")", "{", "}", "{\n", "}\n", "[", "]", ",", ":", ";", ".", "-", "+", "*",
    "<", "=", "!", "&", "++", "+=", "#", "//", "/*", "*/", " ", "    ", "\t", "\n", "\n", "\r\n", "\r",
    "“", "”", "‘", "–", "≤", "é", "🌙", "\u{a0}", "\u{200b}", "\0", "\u{4}",
];

const VALID: &str = "var g\n\n# Adds.\nfun f(a) {\n    var b\n    loop {\n        until .b > 3\n        \
    b : .b + f(-1)\n    }\n}\n\nfun init() {\n    if .g {\n        sprint(\"two\nlines\")\n    }\n    \
    else {\n        g : f('x')\n    }\n}\n";

/// Lines that keep a program valid, and change what is known of its variables.
#[rustfmt::skip]
const LINES: &[&str] = &[
    "g : \"s\"", "g : alloc(1)", "g : 1", "g : a", "a : g", "a : .g", ".a : 1", ".g : .a", "sprint(g)",
    "sprint(.a)", "iprint(a)", "iprint(..a)", "f(g)", "f(.g)", "h(a)", "h(.a)", "g : h(1)", "return a",
    "return .a", "timer(1, h)", "timer(1, f(1))", "a + 1 : 0", "(.a)(g)", "a", "iprint(", "var a", "",
];

fn soup(most_fragments: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(FRAGMENTS), 0..most_fragments).prop_map(|parts| parts.concat())
}

/// Where to edit, how many bytes to remove there, and what to put in.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, String)>> {
    prop::collection::vec((any::<Index>(), 0..6_usize, soup(3)), 1..6)
}

fn edit(text: &mut String, (place, removed, inserted): &(Index, usize, String)) {
    let start = text.floor_char_boundary(place.index(text.len() + 1));
    text.replace_range(start..text.floor_char_boundary(start + removed), inserted);
}

fn any_text() -> impl Strategy<Value = String> {
    let damaged = edits().prop_map(|edits| {
        let mut text = VALID.to_owned();
        edits.iter().for_each(|change| edit(&mut text, change));
        text
    });
    let characters = prop::collection::vec(any::<char>(), 0..40).prop_map(String::from_iter);
    prop_oneof![soup(40), soup(12).prop_map(|lines| in_init(&lines)), damaged, characters]
}

fn code_and_comments(text: &str) -> (Vec<&str>, Vec<&str>) {
    let tokens = tokenize(text).filter(|token| !matches!(token.kind, Whitespace | Newline));
    let words = tokens.map(|token| text[token.range].trim_end_matches([' ', '\t']));
    words.partition(|word| !word.starts_with('#'))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(164),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_trees_are_lossless(text in any_text()) {
        let text_of_tree = |text: &str| parse(text).root().syntax().to_string();
        prop_assert_eq!(&text_of_tree(&text), &text);
        let pieces: String = cut(&text).iter().map(|piece| text_of_tree(&text[piece.range])).collect();
        prop_assert_eq!(pieces, text);
    }

    #[test]
    fn a_text_compiles_or_has_errors_that_can_be_shown_and_fixed(text in any_text()) {
        if let Ok(program) = analyze(&text) {
            prop_assert_eq!(compile(&program, "a.t").validate(), Ok(()));
            prop_assert!(listing(&program).contains(" init "));
        }
        for error in Tranquility.check(&text) {
            prop_assert!(text.get(std::ops::Range::from(error.range)).is_some());
            prop_assert!(!error.message.contains(char::is_control), "{:?}", error.message);
            for fix in &error.fixes {
                prop_assert_ne!(&apply_edits(&text, &fix.edits), &text);
            }
        }
    }

    #[test]
    fn an_outline_points_at_its_names_and_its_nodes_nest(text in any_text()) {
        let outline = outline_of(&text);
        for name in &outline.occurrences {
            prop_assert_eq!(&outline.symbol(name.symbol).name, &text[name.range]);
        }
        prop_assert!(outline.occurrences.is_sorted_by(|a, b| a.range.end() <= b.range.start()));
        prop_assert!(outline.nodes.is_sorted_by(|a, b| a.contains_range(*b) || a.end() <= b.start()));
        for call in &outline.calls {
            prop_assert!(text.get(std::ops::Range::from(call.inside)).is_some());
            prop_assert!(call.arguments.iter().all(|&argument| call.inside.contains_range(argument)));
        }
    }

    #[test]
    fn formatting_is_idempotent_and_keeps_every_token(text in any_text()) {
        if let Some(Ok(formatted)) = Tranquility.format(&text) {
            prop_assert_eq!(Tranquility.format(&formatted), Some(Ok(formatted.clone())));
            prop_assert_eq!(code_and_comments(&formatted), code_and_comments(&text));
            prop_assert!(parse(&formatted).errors.is_empty());
        }
    }

    #[test]
    fn after_any_change_of_lines_the_warnings_equal_fresh_ones(
        changes in prop::collection::vec((0..9_usize, select(LINES)), 1..12)
    ) {
        let mut lines = [""; 9];
        let mut db = Database::default();
        let file = db.add_file("");
        for (place, line) in changes {
            lines[place] = line;
            let functions = ["f", "h", "init"].iter().zip(lines.chunks(3));
            let functions = functions.map(|(name, lines)| format!("fun {name}(a) {{\n{}\n}}\n", lines.join("\n")));
            let text = format!("var g\n{}", functions.collect::<String>());
            db.set_text(file, text.clone());
            prop_assert_eq!(Tranquility.diagnostics(&db, file), Tranquility.check(&text));
        }
    }

    #[test]
    fn after_any_edits_the_diagnostics_and_the_outline_equal_fresh_ones(edits in edits()) {
        let mut text = VALID.to_owned();
        let mut db = Database::default();
        let file = db.add_file(&text);
        prop_assert_eq!(Tranquility.diagnostics(&db, file), []);
        for change in &edits {
            edit(&mut text, change);
            db.set_text(file, text.clone());
            prop_assert_eq!(Tranquility.diagnostics(&db, file), Tranquility.check(&text));
            prop_assert_eq!(Tranquility.outline(&db, file), outline_of(&text));
        }
    }
}

//! Formatting never changes a program, and `tranqkit fmt` never loses a source.

mod support;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::Folder;
use tranqkit_generator::tranquility::{Config, program};
use tranqkit_source::{Encoding, Frontend};
use tranqkit_tranquility::syntax::{SyntaxKind, tokenize};
use tranqkit_tranquility::{Tranquility, analyze, compile};
use tranqkit_verify::corpus;

fn format(text: &str) -> String {
    Tranquility.format(text).unwrap().unwrap()
}

fn tape(text: &str) -> String {
    compile(&analyze(text).unwrap(), "a.t").to_text()
}

fn comments(text: &str) -> Vec<&str> {
    let comments = tokenize(text).filter(|token| token.kind == SyntaxKind::Comment);
    comments.map(|comment| text[comment.range].trim_end()).collect()
}

/// The same program with other spaces, more comments, and braces out of place.
fn disarranged(text: &str, choices: &[usize]) -> String {
    let tokens: Vec<_> = tokenize(text).filter(|token| !token.kind.is_trivia()).collect();
    let mut result = String::new();
    for (pair, &choice) in tokens.windows(2).zip(choices.iter().cycle()) {
        let (token, next) = (&text[pair[0].range], pair[1].kind);
        let is_after_brace = result.trim_end_matches([' ', '\t']).ends_with(['{', '}']);
        let options: &[&str] = match pair[0].kind {
            SyntaxKind::Newline if is_after_brace || next == SyntaxKind::RBrace => {
                &["\n", " ", " # c\n"]
            }
            SyntaxKind::Newline => &["\n", "\n\n\n\t", "\t# beside \n", "\n  # above\n   "],
            _ if next == SyntaxKind::LBrace => &["", " ", "\n", " # header\n\n# more\n"],
            kind if kind.is_keyword() => &[" ", "\t "],
            _ => &["", "", " ", "  \t"],
        };
        result += if pair[0].kind == SyntaxKind::Newline { "" } else { token };
        result += options[choice % options.len()];
    }
    result
}

fn assert_keeps_the_program(original: &str, text: &str) {
    let formatted = format(text);
    assert_eq!(tape(&formatted), tape(original));
    assert_eq!(comments(&formatted), comments(text));
    assert_eq!(format(&formatted), formatted);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(164),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_generated_program_keeps_its_tape_and_comments_in_any_layout(
        seed in any::<u64>(),
        choices in prop::collection::vec(0..12_usize, 1..60),
    ) {
        let text = program(seed, &Config::default());
        assert_keeps_the_program(&text, &text);
        assert_keeps_the_program(&text, &disarranged(&text, &choices));
    }
}

#[test]
fn the_corpus_keeps_its_tapes() {
    let valid = corpus::programs("tranquility").into_iter().filter(|it| analyze(it.text).is_ok());
    assert!(valid.map(|it| assert_keeps_the_program(it.text, it.text)).count() > 20);
}

const UNTIDY: &str = "fun init()\r\n{\r\nsprint( \"é\" ) # “so”\r\n}";
const TIDY: &str = "fun init() {\r\n    sprint(\"é\") # “so”\r\n}\r\n";

#[test]
fn a_file_keeps_its_encoding_and_line_ends() {
    use Encoding::*;
    for encoding in [Utf8, Utf8Bom, Utf16Le, Utf16Be, Windows1252] {
        let folder = Folder::with("a.t", encoding.encode(UNTIDY));
        folder.run("tranqkit fmt a.t").success();
        assert_eq!(std::fs::read(folder.path("a.t")).unwrap(), encoding.encode(TIDY));
        assert_eq!(folder.names(), ["a.t"]);
    }
}

#[test]
fn check_names_the_files_that_would_change_and_changes_none() {
    let folder = Folder::with("a.t", UNTIDY);
    folder.write("b.t", TIDY);
    assert_eq!(
        folder.run("tranqkit fmt --check a.t b.t").failure(1),
        "a.t: would be reformatted\n"
    );
    assert_eq!(folder.read("a.t"), UNTIDY);
    folder.run("tranqkit fmt --check b.t").success();
}

#[test]
fn a_file_that_cannot_be_formatted_is_left_alone_with_a_reason() {
    let broken = "fun init() {\nsprint(\"hi)\n}\n";
    let folder = Folder::with("a.t", broken);
    folder.write("b.t", UNTIDY);
    folder.write("empty.t", " \n");
    let said = folder.run("tranqkit fmt a.t empty.t b.t").failure(1);
    assert!(said.starts_with("a.t:2: this string is never closed"), "{said}");
    assert!(said.contains("empty.t:1: the file is empty"), "{said}");
    assert_eq!(["a.t", "empty.t", "b.t"].map(|name| folder.read(name)), [broken, " \n", TIDY]);
}

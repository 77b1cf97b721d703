//! tclang, through the commands and its front end.

mod support;

use expect_test::expect;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use support::{Folder, project};
use tranqkit_host::MemoryHost;
use tranqkit_source::{Database, Frontend, apply_edits};
use tranqkit_tclang::{Options, Tclang, assemble};

const CALLS: &str =
    "# Doubles.\nTWICE\tDUP\n\tADD\n\tRTN\nMAIN\tLDI 4\n\tJAL TWICE\n\tSTA 1F\n\tJAL TWICE\n";

#[test]
fn the_corpus_does_what_its_comments_say() {
    support::run_corpus("tclang", "#", &["auto"]);
}

#[test]
fn the_examples_work() {
    let run = |name: &str, input: &str| {
        let path = project(&format!("examples/tclang/{name}"));
        Folder::new().run_words(&["tranqkit", "run", path.to_str().unwrap()], input).success()
    };
    assert!(run("gcd.tc", "84\n36\n").ends_with("\n12\n"));
    assert_eq!(run("binary.tc", ""), "1\n10\n11\n100\n101\n110\n111\n1000\n");
}

#[test]
fn a_trace_shows_each_step_and_a_fault_its_callers() {
    expect![[r#"
        line 5    LDI 4           [4]
        line 6    JAL TWICE       [4]
        line 2    DUP             [4 4]
        line 3    ADD             [8]
        line 4    RTN             [8]
        line 7    STA 0x1F        []
        line 8    JAL TWICE       []
        a.tc:2: DUP needs a value, and the stack is empty
            in TWICE, line 2
            called from MAIN, line 8
    "#]]
        .assert_eq(&Folder::with("a.tc", CALLS).run("tranqkit run --trace a.tc").failure(3));
}

#[test]
fn max_steps_stops_a_loop_and_other_machines_flags_are_refused() {
    let folder = Folder::with("a.tc", "\nSPIN BRA SPIN\n");
    assert!(folder.run("tranqkit run --max-steps 9 a.tc").failure(3).starts_with("a.tc:2: "));
    assert!(folder.run("tranqkit run --memory 9 a.tc").failure(2).contains("does not apply"));
}

#[test]
fn each_fix_mends_its_error() {
    for text in ["MAIN ldi 1", "MAIN BRA MIAN", "LDI 1", " LDI \u{2212}1", " HLT\u{200b}"] {
        let fixed = apply_edits(text, &Tclang.check(text)[0].fixes[0].edits);
        assert_eq!(Tclang.check(&fixed), [], "{fixed}");
    }
}

#[test]
fn an_unindented_opcode_alone_draws_a_warning_unless_it_is_jumped_to() {
    assert_eq!(Tclang.check(" LDI 1\nOTI\n")[0].code, "opcode-as-label");
    assert_eq!(Tclang.check(" JAL MUL\nMUL\n RTN\n"), []);
}

#[test]
fn the_editor_knows_labels_and_opcodes() {
    let db = Database::default();
    let outline = Tclang.outline(&db, db.add_file(CALLS));
    let at = |word: &str| {
        let offset = CALLS.rfind(word).unwrap() as u32;
        outline.symbol(outline.occurrence_at(offset.into()).unwrap().symbol)
    };
    assert_eq!(at("TWICE").declaration.unwrap().name.start(), 11.into());
    assert_eq!(at("TWICE").description, "Doubles.\n\nA label, on line 2.");
    assert_eq!(at("STA").signature, "STA address");
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::with_cases(1000) })]

    #[test]
    fn no_text_makes_it_panic(
        text in "((A|MAIN|LDI|é)?[ \t\u{a0}](LDI -?[0-9]{1,10}|(STA|LDA) [0-9F]{1,5}|(BRA|BEZ|JAL) A|OTS.{0,3}|DIV|DUP|OCH|RTN|BLS|INI|.{0,5})(\n|\r\n|\r)){0,6}"
    ) {
        let db = Database::default();
        let file = db.add_file(&text);
        let diagnostics = Tclang.diagnostics(&db, file);
        let outline = Tclang.outline(&db, file);
        let ranges = diagnostics.iter().map(|found| found.range);
        for range in ranges.chain(outline.tokens.iter().map(|token| token.range)) {
            prop_assert!(text.get(std::ops::Range::<usize>::from(range)).is_some());
        }
        if let Ok(program) = assemble(&text) {
            let run = |trace: bool| {
                let mut host = MemoryHost::new("7\n");
                (tranqkit_tclang::run(&program, Options { max_steps: Some(50), trace }, &mut host), host.output)
            };
            prop_assert_eq!(run(false), run(true));
        }
    }
}

//! tclang, through the commands and its front end.

mod support;

use expect_test::expect;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use support::{Folder, project};
use tranqkit_host::{MemoryHost, Stop};
use tranqkit_source::{Database, Frontend, apply_edits};
use tranqkit_tclang::{Options, Tclang, assemble};

const CALLS: &str =
    "# Doubles.\nTWICE\tDUP\n\tADD\n\tRTN\nMAIN\tLDI 4\n\tJAL TWICE\n\tSTA 1F\n\tJAL TWICE\n";

/// How a valid program ends, and what it prints. A traced run joins no instructions.
fn run(text: &str, trace: bool) -> (Result<(), Stop>, String) {
    let (mut host, options) = (MemoryHost::new("7\n"), Options { max_steps: Some(50), trace });
    (tranqkit_tclang::run(&assemble(text).unwrap(), options, &mut host), host.output)
}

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

#[test]
fn a_program_may_have_more_numbers_than_memory_has_cells() {
    let adding = |n: i32| format!(" LDI {n}\n LDA 7FFF\n ADD\n STA 7FFF\n");
    let text = (1..=40_000).map(adding).collect::<String>() + " LDA 7FFF\n OTI\n";
    assert_eq!(run(&text, false).1, "800020000");
}

#[test]
fn a_nearly_full_stack_faults_at_the_load_that_does_not_fit() {
    for (filled, line) in [(8190, None), (8191, Some(8196)), (8192, Some(8193))] {
        let text =
            " LDI 0\n".repeat(filled) + " LDA 1\n INC\n STA 1\n LDI 1\n LDI 2\n ADD\n STA 1\n";
        let said = Folder::with("a.tc", text).run("tranqkit run a.tc").stderr;
        let full = |line| format!("a.tc:{line}: the stack is full: it holds 8192 values");
        assert_eq!(said.lines().next().map(str::to_owned), line.map(full));
    }
}

#[test]
fn the_errors_of_a_file_are_bounded() {
    let found = Tclang.check(&" X\n".repeat(120_000));
    assert_eq!((found.len(), found[found.len() - 1].code), (100_000, "limit"));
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
        if assemble(&text).is_ok() {
            prop_assert_eq!(run(&text, false), run(&text, true));
        }
    }

    #[test]
    fn joined_instructions_do_what_they_do_apart(
        statements in prop::collection::vec(
            "( (LDI -?[0-2]|LDA [12])\n){1,2}( (ADD|SUB|MUL|DIV|MOD|XOR|BLS|C(EQ|NE|LT|LE|GT|GE)|INC|DEC|DUP)\n)? (STA [12]|B(EZ|NZ) [AB]|JAL B|OTI)\n",
            1..8,
        ),
        places in any::<[prop::sample::Index; 3]>(),
    ) {
        let mut lines: Vec<&str> = statements.iter().flat_map(|text| text.lines()).collect();
        for (label, place) in ["A", "B", "MAIN"].into_iter().zip(places) {
            lines.insert(place.index(lines.len() + 1), label);
        }
        let text = lines.join("\n") + "\n LDA 1\n OTI\n LDA 2\n OTI\n";
        prop_assert_eq!(run(&text, false), run(&text, true));
    }
}

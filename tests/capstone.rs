//! `tranqkit capstone`: the folder that it writes, the handout, and the grader.
//!
//! `capstone/edition-1.t` is the starter, finished by following the handout. It and
//! `capstone/report-1.json` are stored samples of formats: later releases must keep to them.

mod support;

use support::{Folder, assert_keeps_to};
use tranqkit_selfhost::TRANQC;
use tranqkit_selfhost::capstone::{self, HANDOUT, STARTER};
use tranqkit_verify::capstone::{Grading, MAX_COMPILER_BYTES, STAGES};
use tranqkit_verify::tranquility::TranquilityTools as Tools;
use tranqkit_verify::{Compiler, LineError, Refusal, Sample, Toolchain};

const FINISHED: &str = include_str!("capstone/edition-1.t");

/// For each stage graded, why it failed.
fn grade_with(text: &str, stage: Option<usize>, seed: u64) -> Vec<Option<String>> {
    let grading = Grading::new(Sample { name: "compiler.t", text }, stage, seed).unwrap();
    grading.grade(&|_| {}).checks.into_iter().map(|check| check.failure).collect()
}

fn grade(text: &str) -> Vec<Option<String>> {
    grade_with(text, None, 1)
}

#[track_caller]
fn change(text: &str, original: &str, changed: &str) -> String {
    assert_eq!(text.matches(original).count(), 1, "{original}");
    text.replace(original, changed)
}

fn in_init(body: &str) -> String {
    format!("fun init() {{\n{body}\n}}\n")
}

#[test]
fn new_writes_a_starter_that_is_valid_and_fails_every_stage() {
    let folder = Folder::new();
    folder.run_words(&["tranqkit", "capstone", "new", "my cours/é"], "").success();
    for file in capstone::files() {
        assert_eq!(folder.read(&format!("my cours/é/{}", file.path)), file.text);
    }
    let starter = "my cours/é/compiler.t";
    folder.run_words(&["tranqkit", "check", "--deny-warnings", starter], "").success();
    let run = folder.run_words(&["tranqkit", "capstone", "grade", starter], "");
    assert_eq!((run.code, run.stdout.matches("FAIL").count()), (Some(1), STAGES));
    assert_eq!(run.stdout.matches("Expected:").count(), 1, "{}", run.stdout);
    assert!(run.stdout.contains("has yet to write parse_function"), "{}", run.stdout);
}

#[test]
fn new_never_overwrites_a_file() {
    let folder = Folder::with("mine/compiler.t", "my work");
    let news = folder.run("tranqkit capstone new mine").success();
    assert!(news.contains("Left compiler.t as it was"), "{news}");
    assert_eq!(folder.read("mine/compiler.t"), "my work");
    assert_eq!(folder.read("mine/HANDOUT.md"), HANDOUT.text);

    let complaint = folder.run("tranqkit capstone new mine/compiler.t").failure(2);
    assert!(complaint.contains("compiler.t is a file"), "{complaint}");
    assert_eq!(folder.read("mine/compiler.t"), "my work");
}

#[test]
fn every_sample_in_the_checkout_is_written() {
    let samples = std::fs::read_dir(support::project("selfhost/capstone/samples")).unwrap();
    assert_eq!(samples.count(), capstone::SAMPLES.len());
}

/// The text of the first block of this kind.
fn fenced<'a>(markdown: &'a str, kind: &str) -> Option<&'a str> {
    Some(markdown.split_once(&format!("```{kind}\n"))?.1.split_once("```")?.0)
}

#[test]
fn each_stage_of_the_handout_has_a_true_example_and_its_command() {
    let finished = Tools::analyze(FINISHED).unwrap();
    let stages: Vec<&str> = HANDOUT.text.split("\n## Stage ").skip(1).collect();
    let titles = Grading::new(Sample { name: "", text: "" }, None, 0).unwrap().grade(&|_| {});
    assert_eq!(stages.len(), STAGES);
    for ((number, text), check) in (1..).zip(stages).zip(titles.checks) {
        assert_eq!(format!("Stage {}", text.lines().next().unwrap()), check.title);
        let option = if number < STAGES { format!("--stage {number} ") } else { String::new() };
        assert!(text.contains(&format!("tranqkit capstone grade {option}compiler.t")));

        let source = fenced(text, "tranquility").unwrap();
        let shown = match fenced(text, "tape") {
            Some(tape) => Ok(tape.to_owned()),
            None => Err(vec![LineError::parse(fenced(text, "errors").unwrap().trim()).unwrap()]),
        };
        let trusted = Tools::analyze(source).map(|program| Tools::compile(&program));
        assert_eq!(trusted.map_err(|found| LineError::from_diagnostics(source, found)), shown);
        let students = Compiler::<Tools>::Interpreted(&finished).compile(source);
        assert_eq!(students, shown.map_err(Refusal::Errors));
    }
}

#[test]
fn the_self_hosted_compiler_passes() {
    let folder = Folder::with("tranqc.t", TRANQC);
    let report = folder.run("tranqkit capstone grade tranqc.t").success();
    assert_eq!(report.matches("  ok    Stage ").count(), STAGES, "{report}");
}

#[test]
fn a_finished_folder_passes_with_any_seed_and_with_the_plumbing_of_today() {
    let banner = "# Part 2. The plumbing";
    let (work, _) = FINISHED.split_once(banner).unwrap();
    let (_, plumbing) = STARTER.text.split_once(banner).unwrap();
    for seed in [0, 1, 2, u64::MAX] {
        assert_eq!(grade_with(FINISHED, None, seed), [const { None }; STAGES], "seed {seed}");
    }
    assert_eq!(grade(&[work, banner, plumbing].concat()), [const { None }; STAGES]);
}

#[test]
fn a_compiler_with_its_own_layout_and_instructions_passes() {
    let spare_word =
        change(FINISHED, "    globals : new_table()\n", "globals : new_table()\nadd_data(7)\n");
    let not_by_xor = "emit_op(\"PUSH\")\nemit(-1)\nemit_op(\"XOR\")";
    assert_eq!(
        grade(&change(&spare_word, "emit_op(\"NOT\")", not_by_xor)),
        [const { None }; STAGES]
    );
}

#[test]
fn a_broken_feature_fails_its_own_stage_first() {
    let hexadecimal = "valid : convert_digits(.start + 2, 16, .HALF_WORD)";
    for (stage, original, broken) in [
        (1, "builtin(\"nl\", -105, 0, 0)", "builtin(\"nl\", -105, 1, 0)"),
        (
            2,
            "operator(\"<<\", .OP_LSHIFT, .LEVEL_SHIFT)",
            "operator(\"<<\", .OP_LSHIFT, .LEVEL_SUM)",
        ),
        (2, "parse_binary(.level + 1)", "parse_binary(.level)"),
        (3, "        address : .address + 1\n        symbols :", "symbols :"),
        (4, "generate_block(.(.node + .OTHERWISE))", "generate_block(0)"),
        (5, ".LOCAL, 1 + count(.locals))", ".LOCAL, 1)"),
        (5, "emit(.OP_RETURN)", "emit(.OP_POP)"),
        (6, "return .TAB", "return ' '"),
        (7, "begin_error(.(.name + .LINE), \"unresolved", "begin_error(1, \"unresolved"),
        (7, "if .open_loops == 0 {", "if 0 {"),
        (7, "sprint(spelling(.(.name + .SYMBOL)))\n    sprint(\"\\n\")", "nl()"),
        (8, hexadecimal, "valid : 0"),
    ] {
        let results = grade(&change(TRANQC, original, broken));
        assert_eq!(results.iter().position(Option::is_some), Some(stage - 1), "{results:#?}");
    }
}

#[test]
fn the_first_failure_is_cut_down_and_explained() {
    let results = grade(&change(TRANQC, "OP_XOR : 18", "OP_XOR : 17"));
    let why = results[1].as_ref().unwrap();
    expect_test::expect![[r#"
        On a generated program, the compiler makes a tape that prints the wrong thing.
        This much of it is enough:
            1 | fun init() {
            2 |     iprint(79 ^ 99)
            3 | }
        Expected: a tape that prints "44"
        Came:     a tape that prints "111"
        The compiler printed:
            var tape='[[0,0],[[65535,0]],\
            [0,"init",0,0,[1,79,1,99,17,8,-101,25,1,0]]]'"#]]
    .assert_eq(why);
    assert!(results[2..].iter().flatten().all(|why| why.lines().count() == 1), "{results:#?}");
}

#[test]
fn a_missed_mistake_and_a_wrong_line_are_told_apart() {
    for (original, broken, summary) in [
        ("if .open_loops == 0 {", "if 0 {", "does not notice the mistake"),
        ("error(.(.name + .LINE), \"unresolved", "error(1, \"unresolved", "on the wrong line"),
    ] {
        let why = grade_with(&change(TRANQC, original, broken), Some(7), 1).remove(0).unwrap();
        assert!(why.lines().next().unwrap().contains(summary), "{why}");
    }
}

#[test]
fn a_compiler_that_misbehaves_is_told_how_and_every_stage_is_still_graded() {
    let tape = |code: &str| format!("sprint(\"[[0,0],[],[0,\\\"init\\\",0,0,[{code}]]]\")");
    for (body, summary, detail) in [
        ("loop {\n}", "does not finish", "init, line 2"),
        ("timer(1, init)", "does not finish", "still running after"),
        ("loop {\nsprint(\"again and again\")\n}", "prints too much", "more than"),
        ("init()", "faults", "stack overflow"),
        ("iprint(1 / 0)", "faults", "division by zero"),
        ("", "prints nothing", "Came:     nothing"),
        ("sprint(\"\u{1b}[2J hello\")", "is not a tape", "hello"),
        (&tape("99"), "is not a tape", "expected an opcode"),
        (&tape("5,[]"), "tape that does not finish", "too many steps"),
        (&tape("5,[1,123456789,8,-101,25]"), "tape that does not finish", "printed more than"),
        (&tape("1,-1,2"), "tape that faults", "outside memory"),
        (&tape("1,99999,8,-109"), "tape that faults", "memory of 65536 words\n"),
        (&tape("1,0,8,-204"), "the wrong built-in", "`html`, number -204"),
        (&tape("1,0,1,9999,8,-321"), "the wrong built-in", "`clear`"),
        ("loop {\nfree(alloc(60000))\n}", "does not finish", "first:\n    init, line 3"),
    ] {
        let results = grade(&in_init(body));
        assert_eq!(results.iter().flatten().count(), STAGES);
        let why = results[0].as_ref().unwrap();
        assert!(why.lines().next().unwrap().contains(summary) && why.contains(detail), "{why}");
        assert!(why.len() < 1_000, "{why}");
    }
}

#[test]
fn canned_tapes_for_the_samples_fail() {
    // It tells the samples apart by how many lines they have.
    let mut body = "var n\nloop {\nuntil sread(1000, \"\") < 0\nn : .n + 1\n}\n".to_owned();
    for file in capstone::SAMPLES.iter().filter(|file| file.path.starts_with("samples/1-")) {
        let tape = Tools::compile(&Tools::analyze(file.text).unwrap());
        let tape = tape.replace('\\', "\\\\").replace('"', "\\\"");
        body += &format!("if .n == {} {{\nsprint(\"{tape}\")\n}}\n", file.text.lines().count() + 1);
    }
    let why = grade_with(&in_init(&body), Some(1), 1).remove(0).unwrap();
    assert!(why.starts_with("On a generated program"), "{why}");
}

#[test]
fn the_last_stage_needs_a_fixpoint_that_is_a_compiler() {
    let last_stage = |text: &str| grade_with(text, Some(STAGES), 1).remove(0).unwrap();

    // It compiles 77777 as 77778, so the next generation looks for another number.
    let drifting = change(
        FINISHED,
        "        emit(.token_value)\n",
        "emit(.token_value + (.token_value == 77777))\n",
    );
    assert!(last_stage(&drifting).contains("function parse_primary"), "{}", last_stage(&drifting));

    // It reproduces itself, though it miscompiles an operator that it does not use.
    let why = last_stage(&change(TRANQC, "OP_XOR : 18", "OP_XOR : 17"));
    assert!(why.starts_with("The compiler, once compiled by itself, fails stage 2"), "{why}");
}

#[test]
fn a_stage_graded_alone_gets_the_same_programs() {
    let text = change(TRANQC, "token_low : take_quoted()", "token_low : take_any()");
    let all = grade_with(&text, None, 7);
    assert!(all[5].as_ref().unwrap().starts_with("On a generated program"));
    assert_eq!(grade_with(&text, Some(6), 7), all[5..6]);
}

#[test]
fn what_cannot_be_graded_is_refused() {
    let folder = Folder::with("compiler.t", FINISHED);
    folder.write("large.t", FINISHED.to_owned() + &"\n".repeat(MAX_COMPILER_BYTES));
    folder.write("later.t", change(FINISHED, "edition 1", "edition 2"));
    for (arguments, words) in [
        ("--stage 0 compiler.t", "from 1 to 8"),
        ("--stage 9 compiler.t", "from 1 to 8"),
        ("large.t", "too large"),
        ("later.t", "needs a newer Tranqkit"),
        ("missing.t", "no such file"),
    ] {
        let complaint = folder.run(&format!("tranqkit capstone grade {arguments}")).failure(2);
        assert!(complaint.contains(words), "{complaint}");
    }
}

#[test]
fn a_script_gets_a_report_even_of_a_compiler_with_errors() {
    let folder = Folder::with("a&b.t", in_init("oops"));
    let errors = folder.run("tranqkit capstone grade a&b.t").failure(1);
    assert!(errors.starts_with("a&b.t:2: unresolved symbol oops"), "{errors}");
    let run = folder.run("tranqkit capstone grade --format junit --random-seed 5 a&b.t");
    assert_eq!((run.code, run.stdout.matches("<failure ").count()), (Some(1), STAGES));
    for xml in ["a&amp;b.t:2: unresolved symbol oops", "name=\"random_seed\" value=\"5\""] {
        assert!(run.stdout.contains(xml), "{}", run.stdout);
    }
}

#[test]
fn the_json_report_keeps_to_the_stored_one() {
    let folder = Folder::with("compiler.t", change(FINISHED, "return 13", "return 12"));
    let run = folder.run("tranqkit capstone grade --format json --random-seed 1 compiler.t");
    assert_eq!(run.code, Some(1));
    let stored = serde_json::from_str(include_str!("capstone/report-1.json")).unwrap();
    assert_keeps_to(&serde_json::from_str(&run.stdout).unwrap(), &stored);
}

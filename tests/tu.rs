//! tu, through the commands and its front end.

mod support;

use expect_test::expect;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use support::{Folder, project};
use tranqkit_host::MemoryHost;
use tranqkit_source::limits::{MAX_CHAIN, MAX_NESTING};
use tranqkit_source::{Database, Frontend, apply_edits};
use tranqkit_tu::{Tu, compile};
use tranqkit_tvm::{Options, Tape};

const NESTED: &str = "\
:P twice int, returns int
:V S rea(3) seen | what was seen
Doubles a number.
:F twice int n, returns int m [
    :F divide [
        :m = 4 * n / n * n / 2
    :]
    :divide{}
:]
:seen(0) = twice{0}
";

/// What a valid program prints, when its tape has been written out and read again.
fn output(text: &str) -> String {
    let tape = Tape::load(&compile(text, "a.tu").unwrap().to_text()).unwrap();
    let mut host = MemoryHost::new("");
    let options = Options { memory: tape.memory(), ..Options::default() };
    tranqkit_tvm::run(&tape, &options, &mut host).unwrap();
    host.output
}

#[test]
fn the_corpus_does_what_its_comments_say() {
    support::run_corpus("tu", "|", &["vm", "jit", "auto"]);
}

#[test]
fn the_examples_work() {
    let run = |name: &str, input: &str| {
        let path = project(&format!("examples/tu/{name}"));
        Folder::new().run_words(&["tranqkit", "run", path.to_str().unwrap()], input).success()
    };
    assert!(run("roots.tu", "").contains("of 2 is 1.41421\n"));
    assert!(run("palindrome.tu", "level\n").ends_with("level is a palindrome.\n"));
    assert!(run("palindrome.tu", "stressed\n").ends_with("that is desserts.\n"));
    let queens: Vec<_> =
        run("queens.tu", "").lines().map(|row| row.find('Q').unwrap() / 2).collect();
    assert_eq!(queens, [0, 4, 7, 5, 2, 6, 1, 3]);
}

#[test]
fn a_tape_and_an_executable_bring_the_memory_that_they_need() {
    let text = ":V rea(3000)(3000) grid\n:grid(2999)(2999) = 0.5\n:print grid(2999)(2999)\n";
    let folder = Folder::with("big.tu", text);
    folder.run("tranqkit build --emit tape big.tu").success();
    assert_eq!(folder.run("tvm big.tape").success(), "0.5");
    folder.run("tranqkit build -o built big.tu").success();
    assert_eq!(folder.run("tvm built").success(), "0.5");
    if cfg!(unix) {
        assert_eq!(folder.run("./built").success(), "0.5");
    }
    assert!(folder.run("tranqkit run --memory 99999 big.tu").failure(3).contains("out of memory"));
}

#[test]
fn a_fault_names_its_callers_and_other_languages_flags_are_refused() {
    let folder = Folder::with("a.tu", NESTED);
    expect![[r#"
        a.tu:6: division by zero
            in divide, line 6
            called from twice, line 8
            called from the program, line 10
    "#]]
    .assert_eq(&folder.run("tranqkit run a.tu").failure(3));
    for flags in ["run --engine seed", "build --emit html", "build --selfhost"] {
        assert!(folder.run(&format!("tranqkit {flags} a.tu")).failure(2).contains("tu"));
    }
}

#[test]
fn a_file_runs_as_people_save_it() {
    let clean = "A comment.\n:V cha(9) s\n:readline s\n:if 1 [\n    :printline “é ”, *s]\n";
    let spaced = clean.replace("    ", "\u{200b}\t").replace("1 [", "1\u{a0}[ ");
    let utf16 = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows = clean.chars().map(|c| match c {
        '“' => 0x93,
        '”' => 0x94,
        _ => c as u8,
    });
    let crlf = format!("\u{feff}{}", clean.replace('\n', "\r\n").trim_end());
    for bytes in [spaced.into_bytes(), utf16, windows.collect(), crlf.into_bytes()] {
        let run = Folder::with("A.TU", bytes).feed("tranqkit run A.TU", "\u{feff}yes\r\n");
        assert_eq!(run.success(), "é yes\n");
    }
}

#[test]
fn each_fix_mends_its_error() {
    for text in [
        ":int n",
        ":V int count\n:cuont = 1",
        ":print 1 == 1",
        ":print 1 \u{2212} 1",
        ":prnt 1",
        ":while 0 [\n:]",
        ":do\n  :stop 1\n:]",
        ":NOOP\n:]",
        ":F f returns int x [\n:]",
    ] {
        let fixed = apply_edits(text, &Tu.check(text)[0].fixes[0].edits);
        assert_eq!(Tu.check(&fixed), [], "{fixed}");
    }
}

#[test]
fn likely_mistakes_draw_warnings() {
    for (code, text) in [
        ("no-code", "printline 1"),
        ("bad-index", ":V int(3) a\n:a(3) = 1"),
        ("never-runs", ":select 1 [\n:print 1\n:]"),
        ("detached-block", ":if 1 [\n:]\n:[\n:]"),
        ("dangling-pointer", ":V int ptr p\n:F f int n [\n:p -> n\n:]"),
    ] {
        let found: Vec<_> = Tu.check(text).iter().map(|it| (it.code, it.is_error())).collect();
        assert_eq!(found, [(code, false)]);
    }
}

#[test]
fn nesting_and_chains_work_to_their_limits_and_no_further() {
    fn around(opener: &str, inner: &str, closer: &str, levels: usize) -> String {
        format!("{}{inner}{}", opener.repeat(levels), closer.repeat(levels))
    }
    fn printing(expression: String) -> String {
        format!(
            ":V int x = 1\n:V int(1) a\n:F f int n, returns int m = n [\n:]\n:print {expression}"
        )
    }
    type Shape = fn(usize) -> String;
    let shapes: [(usize, Shape); 11] = [
        (MAX_NESTING, |n| printing(around("(", "x", ")", n))),
        (MAX_NESTING, |n| printing(around("f{", "x", "}", n))),
        (MAX_NESTING, |n| printing(around("a(", "0", ")", n) + " + 1")),
        (MAX_NESTING, |n| printing(around("- ", "x", "", n))),
        (MAX_CHAIN, |n| printing(around("x * ", "x", "", n))),
        (MAX_CHAIN, |n| printing(around("x and ", "x", "", n))),
        (MAX_CHAIN, |n| printing(around("x = ", "x", "", n))),
        (MAX_CHAIN, |n| {
            around(&format!(":if {}1 [\n", "1 and ".repeat(n)), ":print 1\n", ":]\n", 7)
        }),
        (MAX_NESTING, |n| around(":if 0 [\n:][\n", ":print 1\n", ":]\n", n)),
        (MAX_NESTING, |n| around(":do [\n", &format!(":stop {n}\n"), ":]\n", n) + ":print 1"),
        (MAX_NESTING, |n| around(":F f [\n", ":print 1\n", ":]\n:f{}\n", n)),
    ];
    for (limit, shape) in shapes {
        assert_eq!(output(&shape(limit)), "1");
        let codes: Vec<_> = Tu.check(&shape(limit + 1)).iter().map(|found| found.code).collect();
        assert_eq!(codes, ["limit"], "{:.80}", shape(2));
    }
    assert_eq!(Tu.check(":V int(100000)(100000) a")[0].code, "limit");
}

#[test]
fn the_editor_knows_each_name() {
    let db = Database::default();
    let outline = Tu.outline(&db, db.add_file(NESTED));
    let described = outline.symbols.iter().enumerate().map(|(id, symbol)| {
        let uses = outline.occurrences.iter().filter(|found| found.symbol.0 as usize == id).count();
        let parent = symbol.parent.map_or("-", |parent| &outline.symbol(parent).name);
        format!("{} ({parent}, {uses}) {:?}\n", symbol.signature, symbol.description)
    });
    expect![[r#"
        V S rea(3) seen (-, 2) "what was seen"
        F twice int n, returns int m (-, 3) "Doubles a number."
        int n (twice, 4) "A parameter."
        returns int m (twice, 2) "The function returns its last value."
        F divide (twice, 2) ""
    "#]]
    .assert_eq(&described.collect::<String>());
    assert_eq!((outline.calls.len(), outline.blocks.len()), (2, 2));
    assert!(Tu.is_valid_name("total_2") && !Tu.is_valid_name("dofor") && !Tu.is_valid_name("2x"));
}

/// The front end survives `text`, and if that is valid, its tape loads and runs.
fn survives(text: &str) {
    let db = Database::default();
    let file = db.add_file(text);
    let (diagnostics, outline) = (Tu.diagnostics(&db, file), Tu.outline(&db, file));
    let ranges = diagnostics.iter().map(|found| found.range).chain(outline.nodes);
    for range in ranges.chain(outline.tokens.iter().map(|token| token.range)) {
        assert!(text.get(std::ops::Range::<usize>::from(range)).is_some());
    }
    let compiled = compile(text, "a.tu");
    assert_eq!(compiled.is_err(), diagnostics.iter().any(|found| found.is_error()));
    if let Ok(tape) = compiled {
        let tape = Tape::load(&tape.to_text()).unwrap();
        let options = Options { max_steps: Some(200), ..Options::default() };
        // A fault is a proper end too.
        let _ = tranqkit_tvm::run(&tape, &options, &mut MemoryHost::new("1 2\n"));
    }
}

/// A statement of a generated program, whose output the test works out by itself.
#[derive(Clone, Debug)]
enum Flow {
    Print(u8),
    /// Leaves this many blocks, or as many as there are.
    Stop(usize),
    Block(Vec<Flow>),
    If(bool, Vec<Flow>, Vec<Flow>),
    Twice(Vec<Flow>),
    Once(Vec<Flow>),
}

impl Flow {
    fn any() -> impl Strategy<Value = Flow> {
        let simple = prop_oneof![3 => (0..10_u8).prop_map(Flow::Print), 1 => (1..5_usize).prop_map(Flow::Stop)];
        simple.prop_recursive(6, 60, 3, |inner| {
            let block = || prop::collection::vec(inner.clone(), 0..4);
            prop_oneof![
                block().prop_map(Flow::Block),
                (any::<bool>(), block(), block()).prop_map(|(truth, a, b)| Flow::If(truth, a, b)),
                block().prop_map(Flow::Twice),
                block().prop_map(Flow::Once),
            ]
        })
    }

    fn text(block: &[Flow], depth: usize) -> String {
        let inner = |block: &[Flow]| Flow::text(block, depth + 1);
        let line = |flow: &Flow| match flow {
            Flow::Print(digit) => format!(":print {digit}\n"),
            Flow::Stop(count) => format!(":stop {}\n", depth.min(*count)),
            Flow::Block(body) => format!(":[\n{}:]\n", inner(body)),
            Flow::If(truth, a, b) => {
                format!(
                    ":if one and one = {} [\n{}:][\n{}:]\n",
                    u8::from(*truth),
                    inner(a),
                    inner(b)
                )
            }
            Flow::Twice(body) => format!(":dofor i, one, 2, 1 [\n{}:]\n", inner(body)),
            Flow::Once(body) => format!(":dowhile not one [\n{}:]\n", inner(body)),
        };
        block.iter().map(line).collect()
    }

    /// Runs a block `turns` times. An error says how many of the blocks around it are left too.
    fn run(block: &[Flow], turns: usize, printed: &mut String) -> Result<(), usize> {
        let ended = (0..turns).flat_map(|_| block).try_for_each(|flow| match flow {
            Flow::Print(digit) => {
                *printed += &digit.to_string();
                Ok(())
            }
            Flow::Stop(count) => Err(*count),
            Flow::If(false, _, body) | Flow::If(_, body, _) => Flow::run(body, 1, printed),
            Flow::Block(body) | Flow::Once(body) => Flow::run(body, 1, printed),
            Flow::Twice(body) => Flow::run(body, 2, printed),
        });
        ended.or_else(|count| if count == 1 { Ok(()) } else { Err(count - 1) })
    }
}

/// A number near 0 or near an end of the integers, and whether a variable is to hold it.
fn bound() -> impl Strategy<Value = (i64, bool)> {
    (prop_oneof![-4..=4_i64, i64::MIN..i64::MIN + 4, i64::MAX - 4..=i64::MAX], any::<bool>())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::with_cases(1000) })]

    #[test]
    fn stop_leaves_as_many_blocks_as_it_says(program in prop::collection::vec(Flow::any(), 1..4)) {
        let mut printed = String::new();
        // Leaving more blocks than there are stands for leaving the program.
        let _ = Flow::run(&program, 1, &mut printed);
        prop_assert_eq!(output(&format!(":V int one = 1\n{}", Flow::text(&program, 1))), printed);
    }

    #[test]
    fn dofor_counts_as_it_would_with_integers_that_never_wrap(parts in [bound(), bound(), bound()]) {
        let [first, last, step] = parts.map(|(number, _)| i128::from(number));
        prop_assume!(step != 0);
        let values = (0..9).map(|turn| first + turn * step);
        let counted = values.take_while(|value| (last - value) * step.signum() >= 0);
        let [first, last, step] = parts.map(|(number, is_variable)| {
            let constant = if number == i64::MIN { format!("{} - 1", number + 1) } else { number.to_string() };
            if is_variable { constant + " + zero" } else { constant }
        });
        let body = ":print i, ' '\n:turns = turns + 1\n:if turns = 9 [\n:stop 2]]";
        let text = format!(":V int zero, turns\n:dofor i, {first}, {last}, {step} [\n{body}");
        prop_assert_eq!(output(&text), counted.map(|value| format!("{value} ")).collect::<String>());
    }

    #[test]
    fn no_text_makes_it_panic(
        text in r#"(:?((V|F|P|S|int|cha|ptr|returns|if|select|option|do|dofor|stop|print|read|not|and|[xy12]|->|[-*=,|(){}\[\]'"“”]|.) ?){0,7}(\n|\r\n|\r)){0,6}"#
    ) {
        survives(&text);
    }

    #[test]
    fn no_slip_in_a_program_makes_it_panic(
        program in prop::sample::select(tranqkit_verify::corpus::programs("tu")),
        slips in prop::collection::vec(any::<[prop::sample::Index; 2]>(), 1..3),
    ) {
        let mut pieces: Vec<&str> = program.text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for [lost, repeated] in slips {
            let at = lost.index(pieces.len());
            pieces[at] = *repeated.get(&pieces);
        }
        survives(&pieces.concat());
    }
}

//! `selfhost/tranqc.t` against the Rust compiler: odd programs, mistakes, limits, and the
//! constraints of the course's browser VM. The module `tvm` tests `selfhost/tvm.t`.

#[path = "selfhost/browser_vm.rs"]
mod browser_vm;
#[path = "selfhost/tvm.rs"]
mod tvm;

use std::sync::LazyLock;

use tranqkit_selfhost::TRANQC;
use tranqkit_source::limits::{MAX_CHAIN, MAX_NESTING};
use tranqkit_tvm::{DEFAULT_MEMORY, Tape};
use tranqkit_verify::tranquility::TranquilityTools as Tools;
use tranqkit_verify::{Budget, Compiler, Engine, LineError, Refusal, Toolchain, corpus};

static COMPILER_TEXT: LazyLock<String> = LazyLock::new(|| rust(TRANQC).unwrap());
static COMPILER: LazyLock<Tape> = LazyLock::new(|| Tools::load(&COMPILER_TEXT).unwrap());

/// Enough for the deepest nesting and the longest chains, and for lines of 65,536 characters.
const LARGE_MEMORY: usize = 8 * DEFAULT_MEMORY;

fn rust(text: &str) -> Result<String, Vec<LineError>> {
    let program = Tools::analyze(text).map_err(|found| LineError::from_diagnostics(text, found))?;
    Ok(Tools::compile(&program))
}

fn selfhosted(text: &str, memory: usize) -> Result<String, Vec<LineError>> {
    let budget = Budget { memory, steps: 100_000_000 };
    match Compiler::<Tools>::Compiled(&COMPILER, Engine::Vm).compile_within(text, budget, 1 << 26) {
        Ok(tape) => Ok(tape),
        Err(Refusal::Errors(errors)) => Err(errors),
        Err(stopped) => panic!("the compiler {stopped}, on:\n{text}"),
    }
}

/// How far two errors on one line must be alike.
#[derive(Clone, Copy)]
enum Likeness {
    Line,
    /// The Rust compiler's starts with the self-hosted one's words, up to their first colon.
    Words,
}

/// How the compilers disagree on `text`, if they do. They agree when they give the same tape, or
/// when the self-hosted one's first error is like one of the Rust compiler's.
fn disagreement(text: &str, memory: usize, likeness: Likeness) -> Option<String> {
    match (rust(text), selfhosted(text, memory)) {
        (Ok(expected), Ok(tape)) if tape == expected => None,
        (Err(expected), Err(errors)) => {
            let words = match likeness {
                Likeness::Line => "",
                Likeness::Words => errors[0].message.split(": ").next().unwrap(),
            };
            let is_like = |error: &LineError| {
                error.line == errors[0].line && error.message.starts_with(words)
            };
            (!expected.iter().any(is_like)).then(|| format!("{errors:?} is not in {expected:?}"))
        }
        (expected, found) => Some(format!("{found:?} is not {expected:?}")),
    }
}

#[track_caller]
fn check(text: &str, memory: usize, is_valid: bool) {
    let start = &text[..text.floor_char_boundary(300)];
    assert_eq!(rust(text).is_ok(), is_valid, "{start}");
    assert_eq!(disagreement(text, memory, Likeness::Words), None, "{start}");
}

fn in_init(body: &str) -> String {
    format!("fun init() {{\n{body}\n}}\n")
}

#[test]
fn odd_but_valid_programs_get_the_same_tape() {
    for text in [
        "fun init() {\n}",
        "\n\n# nothing yet\nfun init(a, a) {\nvar a, a\na\n}\n\n# the end",
        "var init\nfun init() {\ninit : init()\n}\nfun init() {\n}\n",
        "fun nl(a) {\n}\nfun iread() {\n}\nfun init() {\nnl(nl)\niread()\n}\n",
        "var while, not, int, elif\nfun init() {\nwhile : not\nint\nelif : .not\n}\n",
        "fun init() {\r\nsprint(\"a\r\nb\rc\")\r}\r\n",
    ] {
        check(text, DEFAULT_MEMORY, true);
    }
    for body in [
        "iread() + sread(1) + random() + makelabel() + maketable(1, 2)",
        "''' + '\\'' + '\"' + '#' + '\\\\' + '\t' + '\u{ffff}'",
        "\"a\\\nb\" + \"\\\\\" + \"\n# \n\n\" + \"\u{4}\" + \"\\😀\"",
        "sread(\"a\nb\", \"c\nd\") # \"",
        "00 + 0x0000000000000000001 + 0x100000000 + 0x80000000 + 10000000000000000",
        "5--3 - - -~.-1",
        "(init)() + ((init))(1, \"a\", (2)(\"b\"))",
    ] {
        check(&in_init(body), DEFAULT_MEMORY, true);
    }
}

#[test]
fn a_source_without_init_is_refused() {
    for text in ["", "\n", "# only a comment", "var init\n"] {
        check(text, DEFAULT_MEMORY, false);
    }
}

const SAMPLE: &str = r#"var total, names

fun add(a, b) {
    var sum

    sum : .a + .b * 0x1f
    return .sum
}

fun init() {
    var i, c

    sprint("one: ")
    loop {
        until .i >= 10
        if .i % 2 == 0 & .c != 'x' {
            total : add(.total, -.i)
        }
        else if (.i << 1) > 4 {
            .names + .i : (add)(1, ~2)
        }
        else {
            sprint("two\n")
            return
        }
        i : .i + 1
    }
    sprint(", three")
}
"#;

/// `SAMPLE` with one slip each: a line or a character lost, or something typed in between.
fn slips() -> Vec<String> {
    let typed = "\n { } ( ) , : ; = ! \" ' . - $ 9 x && // /* [0] ++ += “ \u{a0} é";
    let mut texts = Vec::new();
    let splice = |from: usize, to: usize, new: &str| [&SAMPLE[..from], new, &SAMPLE[to..]].concat();
    for (at, character) in SAMPLE.char_indices().filter(|&(_, character)| character != ' ') {
        texts.push(splice(at, at + 1, ""));
        let is_inside_word =
            character.is_alphabetic() && SAMPLE[..at].ends_with(char::is_alphabetic);
        if !is_inside_word {
            // Each place gets a third of them, which keeps the test quick.
            texts.extend(
                typed.split(' ').skip(at % 3).step_by(3).map(|extra| splice(at, at, extra)),
            );
        }
    }
    let lines = ["", "}", "var late", "until 1", "else {\n}", "add(1)", "fun more() {\n}", "{"];
    let mut at = 0;
    for line in SAMPLE.split_inclusive('\n') {
        texts.push(splice(at, at + line.len(), ""));
        texts.extend(lines.map(|extra| splice(at, at, &format!("{extra}\n"))));
        at += line.len();
    }
    texts
}

#[test]
fn the_compilers_agree_on_the_line_of_any_slip() {
    check(SAMPLE, DEFAULT_MEMORY, true);
    let describe = |text: String| {
        let difference = disagreement(&text, DEFAULT_MEMORY, Likeness::Line)?;
        let changed = text.lines().zip(SAMPLE.lines()).find(|(new, old)| new != old);
        Some(format!("{changed:?}: {difference}"))
    };
    let failures: Vec<String> = slips().into_iter().filter_map(describe).collect();
    assert!(failures.is_empty(), "{} disagreements:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn the_compilers_have_the_same_words_for_common_mistakes() {
    for (right, wrong) in [
        ("sum : .a", "sum = .a"),
        ("sum : .a", "sum := .a"),
        ("sum : .a", "sum .a"),
        ("sum : .a", "sum[1] : .a"),
        ("2 == 0", "2 = 0"),
        ("0 & .c", "0 && .c"),
        ("0 & .c", "0 || .c"),
        ("until .i", "until !.i"),
        ("return .sum", "return .sum;"),
        ("return .sum", "return .sum // done"),
        ("return .sum", "/* done */"),
        ("return .sum", "return .sum +"),
        ("return .sum", "return .sum)"),
        ("return .sum", "return (.sum"),
        ("return .sum", "return .loop"),
        ("return .sum", "return $sum"),
        ("return .sum", "until .sum"),
        ("return .sum", "var late"),
        ("return .sum", "else {\n}"),
        ("return .sum", "fun inner() {\n    }"),
        ("return .sum\n}", "return .sum }"),
        ("return .sum\n}", "return .sum"),
        ("return .sum\n}", "return .sum\n}\n}"),
        ("return .sum\n}", "return .sum\n}\nvar late"),
        ("return .sum\n}", "}\nreturn .sum"),
        ("i : .i + 1", "i++"),
        ("i : .i + 1", "i--"),
        ("i : .i + 1", "i += 1"),
        ("i : .i + 1", "i -= 1"),
        ("loop {", "while .i < 10 {"),
        ("loop {", "for (i = 0; i < 10; i++) {"),
        ("loop {", "loop\n{"),
        ("loop {\n", "loop {"),
        ("loop {", "loop"),
        ("else if", "elif"),
        ("}\n        else {", "} else {"),
        ("}\n        else {", "else {"),
        ("var sum", "int sum"),
        ("var sum", "var sum : 0"),
        ("var i, c", "var i c"),
        ("var i, c", "var i, c,"),
        ("var i, c", "var i, c, if"),
        ("fun add", "def add"),
        ("fun add", "int add"),
        ("fun add", "add"),
        ("fun add", "fun"),
        ("return .sum", "{"),
        ("'x'", "'x"),
        ("0x1f", "31."),
        ("fun init()", "fun init"),
        ("fun init", "fun main"),
        ("add(.total, -.i)", "add(.total)"),
        ("add(.total, -.i)", "add(.total,\n-.i)"),
        ("add(.total, -.i)", "add(.total, -.i"),
        ("add(.total", "ad(.total"),
        ("0x1f", "0x"),
        ("0x1f", "3.14"),
        ("0x1f", "09"),
        ("0x1f", "9223372036854775808"),
        ("0x1f", "0x10000000000000000"),
        ("0x1f", "02000000000000000000000"),
        ("'x'", "'xy'"),
        ("'x'", "‘x’"),
        ("var sum", "var\u{a0}sum"),
        ("\"one: \"", "“one: ”"),
        ("\"one: \"", "\"one: "),
        ("\"two\\n\"", "\"two\\n"),
        ("three\"", "three"),
    ] {
        let text = SAMPLE.replacen(right, wrong, 1);
        assert!(rust(&text).is_err(), "{wrong}");
        assert_eq!(disagreement(&text, DEFAULT_MEMORY, Likeness::Words), None, "{wrong}");
    }
}

#[test]
fn every_unresolved_name_is_reported() {
    let text = in_init("a : b(.c)\nif d {\niprint(iprint)\n}");
    let lines = |errors: Vec<LineError>| errors.iter().map(|error| error.line).collect::<Vec<_>>();
    assert_eq!(lines(selfhosted(&text, DEFAULT_MEMORY).unwrap_err()), [2, 2, 2, 3, 4]);
    assert_eq!(lines(rust(&text).unwrap_err()), [2, 2, 2, 3, 4]);
}

#[test]
fn the_compilers_have_the_same_limits() {
    let nested =
        |open: &str, close: &str, n: usize| format!("{}1\n{}", open.repeat(n), close.repeat(n));
    let shapes: [(usize, &dyn Fn(usize) -> String); 6] = [
        (MAX_NESTING, &|n| nested("loop {\n", "}\n", n)),
        (MAX_NESTING, &|n| format!("iprint({}1{})", "(".repeat(n), ")".repeat(n))),
        (MAX_NESTING, &|n| format!("iprint({}1{})", "alloc(".repeat(n), ")".repeat(n))),
        (MAX_CHAIN, &|n| format!("1*1{}<1", "+1".repeat(n))),
        (MAX_CHAIN, &|n| format!("{}0", ".".repeat(n))),
        (MAX_CHAIN, &|n| format!("if 1 {{\n}}\n{}else {{\n}}", "else if 1 {\n}\n".repeat(n))),
    ];
    for (limit, shape) in shapes {
        check(&in_init(&shape(limit)), LARGE_MEMORY, true);
        check(&in_init(&shape(limit + 1)), LARGE_MEMORY, false);
    }
}

/// A program whose line 5 has `length` characters, in the middle of a half-built tree.
fn with_long_line(length: usize) -> String {
    in_init(&format!("nl()\nloop {{\nsread(1 + 2, \"\n{}\n\")\n}}", "x".repeat(length)))
}

#[test]
fn a_line_may_fill_an_eighth_of_memory() {
    for memory in [DEFAULT_MEMORY, LARGE_MEMORY] {
        check(&with_long_line(memory / 8), memory, true);
    }
}

#[test]
fn a_longer_line_is_refused_by_name() {
    for length in [8_193, 8_200, 9_000, 12_000, 40_000, 60_000] {
        let errors = selfhosted(&with_long_line(length), DEFAULT_MEMORY).unwrap_err();
        let [LineError { line: 5, message }] = &errors[..] else { panic!("{errors:?}") };
        assert!(message.starts_with("line too long") && message.contains("8192"), "{message}");
    }
}

fn on_browser_vm(text: &str) -> browser_vm::Run {
    browser_vm::run(&COMPILER_TEXT, &Tools::compiler_input(text).unwrap())
}

#[test]
fn it_compiles_itself_on_the_browser_vm_with_room_to_spare() {
    let run = on_browser_vm(TRANQC);
    assert!(run.output == *COMPILER_TEXT);
    assert!(run.peak_words < DEFAULT_MEMORY * 3 / 4, "it took {} words", run.peak_words);
}

#[test]
fn it_compiles_the_corpus_alike_on_the_browser_vm() {
    for program in corpus::programs("tranquility") {
        let expected = selfhosted(program.text, DEFAULT_MEMORY).unwrap_or_else(|errors| {
            errors.iter().map(|error| format!("{}: {}\n", error.line, error.message)).collect()
        });
        assert_eq!(on_browser_vm(program.text).output, expected, "{}", program.name);
    }
}

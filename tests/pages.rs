//! Page programs from the command line. `bootstrap/page/browser/tests` runs them in a browser.

mod support;

use expect_test::{Expect, expect, expect_file};
use support::{Folder, project};
use tranqkit_verify::{Behaviour, Engine};

const COUNTER: &str = "\
var count
fun up() {
    count : .count + 1
    iprint(.count)
}
fun init() {
    button(\"Add one\", up)
    button(\"<b>Café</b>\", up)
    maketable(2, 2, up)
}
";

fn init(body: &str) -> String {
    format!("fun init() {{\n{body}\n}}\n")
}

fn scripted(program: &str, events: impl AsRef<[u8]>) -> support::Run {
    let folder = Folder::with("p.t", program);
    folder.write("e.txt", events);
    folder.run("tranqkit run p.t --events e.txt")
}

/// The stored pages are also the samples of their format, which graders rely on.
#[test]
fn every_engine_leaves_the_stored_page() {
    for (program, output) in [
        ("examples/pages/stopwatch", ""),
        ("examples/pages/lights", "Solved in 4 moves.\n"),
        ("tests/pages/markup", "</script><!-- <b>text</b> &amp;\n0\n120\n"),
    ] {
        let read = |extension| std::fs::read(project(program).with_extension(extension)).unwrap();
        let folder = Folder::with("p.t", read("t"));
        folder.write("e.txt", read("events"));
        let stored = project("tests/pages").join(project(program).file_name().unwrap());
        for engine in ["seed", "vm", "jit", "auto"] {
            let flags = format!("--engine {engine} --random-seed 3 --events e.txt --page out.html");
            assert_eq!(folder.run(&format!("tranqkit run p.t {flags}")).success(), output);
            expect_file![stored.with_extension("html")].assert_eq(&folder.read("out.html"));
        }
    }
}

#[test]
fn a_page_goes_beside_its_source_unless_there_is_a_public_html() {
    let folder = Folder::with("lab/p.t", COUNTER);
    for command in ["tranqc -h", "tranqc -a", "tranqkit build --emit html"] {
        let printed = folder.run(&format!("{command} lab/p.t")).success();
        assert_eq!(folder.path(printed.trim_end()), folder.path("lab/p.html"));
    }
    assert_eq!(folder.names(), ["lab"]);
    let page = folder.run("tranqkit build --emit html -o - lab/p.t").success();
    assert_eq!(page, folder.read("lab/p.html"));
    assert!(page.contains("<head>") && page.contains(r#"name="tranqkit-page" content="yes""#));

    // Windows finds the home folder by another variable than the one that the tests set.
    if cfg!(unix) {
        std::fs::create_dir(folder.path("public_html")).unwrap();
        let printed = folder.run("tranqc -h lab/p.t").success();
        assert_eq!(printed, format!("{}\n", folder.path("public_html/p.html").display()));
        assert_eq!(folder.read("public_html/p.html"), page);
    }
}

#[test]
fn tvm_runs_the_tape_in_our_own_page() {
    let folder = Folder::with("p.t", init("sprint(\"</script>\")"));
    folder.run("tranqc -h p.t").success();
    assert!(folder.read("p.html").contains(r#"name="tranqkit-page" content="no""#));
    assert_eq!(folder.run("tvm p.html").success(), "</script>");
}

#[test]
fn running_a_page_program_writes_a_page_that_looks_for_images_beside_the_source() {
    let folder = Folder::with("my#lab/p.t", COUNTER);
    folder.run("tranqc my#lab/p.t").success();
    for line in ["tranqkit run my#lab/p.t", "tranqkit run --engine seed my#lab/p.t", "tvm p"] {
        let path = std::path::PathBuf::from(folder.run(line).success().trim_end());
        let page = std::fs::read_to_string(&path).unwrap();
        std::fs::remove_file(&path).unwrap();
        std::fs::remove_dir(path.parent().unwrap()).unwrap();
        assert!(
            page.contains("<base href=\"file://") && page.contains("/my%23lab/\" />"),
            "{line}"
        );
    }
    assert_eq!(folder.names(), ["my#lab", "p"]);
}

#[test]
fn a_page_replaces_neither_the_source_nor_the_script() {
    let folder = Folder::with("p.t", COUNTER);
    folder.write("e.txt", "wait 0");
    for flags in ["--page p.t", "--events e.txt --page p.t", "--events e.txt --page e.txt"] {
        assert!(folder.run(&format!("tranqkit run p.t {flags}")).failure(2).contains("another"));
    }
    assert_eq!([folder.read("p.t"), folder.read("e.txt")], [COUNTER, "wait 0"]);
}

#[test]
fn a_tape_that_uses_the_extension_gets_no_page() {
    let folder = Folder::with("p.json", r#"[[0,0],[],[0,"main",0,0,[1,65,8,-315]]]"#);
    let message = folder.run("tvm p.json --page p.html").failure(2);
    assert!(message.contains("only Tranquility programs run in a page"), "{message}");
    assert_eq!(folder.names(), ["p.json"]);
}

#[test]
fn a_script_is_read_as_people_save_it() {
    let text = "# two\r\n\tclick\u{a0}Add  one \r\nclick \u{201c}Café\u{201d}";
    let utf16 = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes);
    let windows = b"click Add one\rclick \x93Caf\xe9\x94\r".to_vec();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16.collect(), windows] {
        assert_eq!(scripted(COUNTER, bytes).success(), "12");
    }
    assert!(scripted(COUNTER, "").failure(1).contains("the file is empty"));
    assert!(
        scripted(COUNTER, b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01")
            .failure(2)
            .contains("cannot read e.txt")
    );
}

#[test]
fn a_comment_may_follow_a_label_that_has_a_hash() {
    let program =
        COUNTER.replace("Add one", "Door #1").replace("<b>Café</b>\", up", "Door\", init");
    let script = "click Door #1\nclick Door #1 # again\nclick \"Door #1\" # and # again\n";
    assert_eq!(scripted(&program, script).success(), "123");
}

#[test]
fn a_bad_event_is_an_error_that_lists_the_buttons() {
    let events = ["click Add", "clik Add one", "wait -1", "cell 0 2 0", "cell 1 0 0", "jump"];
    let errors = events.map(|event| scripted(COUNTER, format!("wait 1\n{event}")).failure(1));
    expect![[r#"
        e.txt:2: no button has the label `Add`; the buttons are `Add one` (but0), `Café` (but1)
        e.txt:2: `clik Add one` is not an event: write `click LABEL`; the buttons are `Add one` (but0), `Café` (but1)
        e.txt:2: `wait -1` is not an event: write `wait MS`; the buttons are `Add one` (but0), `Café` (but1)
        e.txt:2: table 0 has no cell in row 2, column 0: it is 2 by 2, and both count from 0; the buttons are `Add one` (but0), `Café` (but1)
        e.txt:2: there is no table 1: the page has only table 0; the buttons are `Add one` (but0), `Café` (but1)
        e.txt:2: `jump` is not an event: write `click LABEL` or `cell TABLE ROW COLUMN` or `wait MS`; the buttons are `Add one` (but0), `Café` (but1)
    "#]].assert_eq(&errors.concat());
}

#[test]
fn the_run_ends_with_the_script_whatever_timers_are_pending() {
    let program = |delay| {
        let tick = format!("fun tick() {{\ntimer({delay}, tick)\nsprint(\".\")\n}}\n");
        tick + &init("tick()")
    };
    assert_eq!(scripted(&program(1000), "wait 2999").success(), "...");
    assert_eq!(scripted(&program(1000), "wait 2999\nwait 1").success(), "....");
    assert_eq!(scripted(&program(0), "wait 0").success().len(), 102);
}

#[test]
fn a_fault_keeps_the_page_so_far() {
    let folder = Folder::with("p.t", init("html(\"so far\")\nsetlabel(0, \"\")"));
    folder.write("e.txt", "wait 0");
    let fault = folder.run("tranqkit run p.t --events e.txt --page out.html").failure(3);
    assert!(fault.starts_with("p.t:3: there is no label 0: the page has no labels"), "{fault}");
    assert!(folder.read("out.html").ends_with("<body>\nso far"));
}

#[test]
fn a_page_has_limits() {
    let check = |body: &str, expected: Expect| {
        expected.assert_eq(scripted(&init(body), "wait 0").failure(3).lines().next().unwrap());
    };
    assert_eq!(scripted(&init("iprint(maketable(500, 500))"), "wait 0").success(), "0");
    check(
        "maketable(500, 501)",
        expect!["p.t:2: the page is full: it may have 250000 table cells"],
    );
    check(
        "maketable(1 << 62, 0)",
        expect!["p.t:2: the page is full: it may have 250000 table cells"],
    );
    check("maketable(-1, 3)", expect!["p.t:2: a table cannot be -1 by 3"]);
    check(
        "loop {\nmakeimg()\n}",
        expect!["p.t:3: the page is full: it may have 50000 buttons, labels, images and tables"],
    );
    check(
        &format!("loop {{\nhtml(\"{}\")\n}}", "x".repeat(999)),
        expect!["p.t:3: the page is full: it may have 8000000 characters"],
    );
}

#[test]
fn verify_tells_programs_apart_by_what_their_clicks_do_to_the_page() {
    let observe = |color: &str| {
        let paint = format!("fun paint(r, c) {{\nsetcellcolor(0, .r, .c, \"{color}\")\n}}\n");
        let source = paint + &init("maketable(1, 1, paint)");
        let program = tranqkit_tranquility::analyze(&source).unwrap();
        Behaviour::observe("", 100, |host| Engine::Vm.run(&program, &Default::default(), host))
    };
    assert_eq!(observe("red").difference(&observe("red")), None);
    let difference = observe("red").difference(&observe("tan")).unwrap();
    assert!(difference.place.ends_with("of the page"), "{difference:?}");
}

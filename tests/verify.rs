//! `tranqkit verify`: it passes the real compiler, and each of its checks catches a planted fault.

#[path = "verify/committed.rs"]
mod committed;
mod support;

use serde_json::Value;
use support::Folder;
use tranqkit_selfhost::TRANQC;

/// A copy of the compiler in which the one `original` has become `planted`.
fn plant(original: &str, planted: &str) -> Folder {
    assert_eq!(TRANQC.matches(original).count(), 1, "{original}");
    Folder::with("mine.t", TRANQC.replace(original, planted))
}

/// The name and message of each check that failed.
fn failures(folder: &Folder, options: &str) -> Vec<(String, String)> {
    let run = folder.run(&format!("tranqkit verify --format json {options}"));
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let checks = report["sections"][0]["checks"].as_array().unwrap().iter();
    let failed: Vec<_> = checks
        .filter_map(|check| {
            Some((check["name"].as_str()?.into(), check["failure"].as_str()?.into()))
        })
        .collect();
    assert_eq!(run.code, Some(i32::from(!failed.is_empty())));
    failed
}

fn names(failures: &[(String, String)]) -> Vec<&str> {
    failures.iter().map(|(name, _)| name.as_str()).collect()
}

#[test]
fn the_built_in_compiler_verifies_with_three_equal_hashes() {
    let folder = Folder::with("a.t", "fun init() {\n    iprint(iread(\"\"))  # in: 4\n}\n");
    let report = folder.run("tranqkit verify --lang tranquility a.t").success();
    let hashes: Vec<_> = report.lines().filter(|line| line.contains("SHA-256")).collect();
    assert_eq!(hashes[..3], [hashes[0]; 3]);
    assert!(report.contains("ok    a.t: both compilers"), "{report}");
    assert!(report.lines().last().unwrap().starts_with("The bootstrap is verified"), "{report}");
}

#[test]
fn a_compiler_that_prints_no_tape_fails_stage_1() {
    let failed =
        failures(&plant("    close_list()\n    sprint(\"'\\n\")", ""), "--compiler mine.t");
    assert_eq!(names(&failed), ["stage-1"]);
    assert!(failed[0].1.contains("no valid tape"), "{failed:?}");
}

#[test]
fn a_compiler_that_never_ends_fails_stage_1() {
    let folder = Folder::with("mine.t", "fun init() {\n    loop {\n    }\n}\n");
    let failed = failures(&folder, "--compiler mine.t");
    assert!(failed[0].1.contains("in init on line 2: the program is still running"), "{failed:?}");
}

#[test]
fn a_fault_that_changes_the_compiler_itself_fails_stage_2_at_an_instruction() {
    // Each generation adds one to the constants that the one before it compared with.
    let emit = "emit_halves(.(.node + .HIGH), .(.node + .LOW))";
    let planted = "emit_halves(.(.node + .HIGH), .(.node + .LOW) + (.(.node + .LOW) == 15))";
    let failed = failures(&plant(emit, planted), "--compiler mine.t");
    assert_eq!(failed[0].0, "stage-2");
    assert!(
        failed[0].1.contains("function ") && failed[0].1.contains(", instruction "),
        "{failed:?}"
    );
}

#[test]
fn a_miscompiled_operator_passes_the_fixpoint_and_fails_the_corpus() {
    let failed = failures(&plant("OP_XOR : 18", "OP_XOR : 17"), "--compiler mine.t");
    assert_eq!(names(&failed), ["corpus-behaviour"]);
    for words in ["of the output", "function ", "XOR", " OR"] {
        assert!(failed[0].1.contains(words), "{failed:?}");
    }
}

#[test]
fn other_correct_bytes_pass_unless_they_must_be_exact() {
    let folder =
        plant("        emit(.OP_STORE)\n", "emit(.OP_STORE)\nemit_push(0)\nemit(.OP_POP)\n");
    assert_eq!(failures(&folder, "--compiler mine.t"), []);
    let failed = failures(&folder, "--compiler mine.t --exact");
    assert_eq!(names(&failed), ["rust-compiler", "corpus-bytes"]);
    assert!(failed[0].1.contains(", instruction "), "{failed:?}");
}

#[test]
fn an_error_on_the_wrong_line_fails_the_exact_check() {
    let folder =
        plant("begin_error(.(.name + .LINE), \"unresolved", "begin_error(99, \"unresolved");
    assert_eq!(names(&failures(&folder, "--compiler mine.t --exact")), ["corpus-errors"]);
}

#[test]
fn a_named_file_catches_what_the_corpus_misses() {
    let emit = "emit_halves(.(.node + .HIGH), .(.node + .LOW))";
    let planted =
        "emit_halves(.(.node + .HIGH), .(.node + .LOW) + (.(.node + .LOW) - 4000 == 321))";
    let folder = plant(emit, planted);
    folder.write("rare.t", "fun init() {\n    iprint(4321)\n}\n");
    folder.write("broken.t", "fun init() {\n    oops\n}\n");
    let failed = failures(&folder, "--compiler mine.t rare.t broken.t");
    assert_eq!(names(&failed), ["file:rare.t", "file:broken.t"]);
    assert!(failed[0].1.contains("function init, instruction 1"), "{failed:?}");
    assert!(failed[1].1.contains("broken.t:2: unresolved symbol oops"), "{failed:?}");
}

#[test]
fn a_shipped_compiler_passes_in_each_of_its_forms() {
    let folder = Folder::with("tranqc.t", TRANQC);
    folder.run("tranqkit build --emit tape tranqc.t").success();
    folder.run("tranqkit build -o program tranqc.t").success();
    folder.write("windows.tape", folder.read("tranqc.tape").replace('\n', "\r\n"));
    for shipped in ["tranqc.tape", "program", "windows.tape"] {
        assert_eq!(failures(&folder, &format!("--tape {shipped}")), [], "{shipped}");
    }
}

#[test]
fn a_shipped_compiler_from_another_source_fails_in_the_function_that_differs() {
    for (original, planted, function) in [
        ("return .BACKSPACE", "return .TAB", "function take_quoted,"),
        ("this `)` closes nothing", "no", "function end_line,"),
        ("fun first(list)", "fun extra() {\n}\nfun first(list)", "function extra."),
    ] {
        let folder = plant(original, planted);
        folder.run("tranqkit build --emit tape mine.t").success();
        let failed = failures(&folder, "--tape mine.tape");
        assert_eq!(names(&failed), ["shipped"]);
        assert!(failed[0].1.contains(function) && !failed[0].1.contains("fixpoint"), "{failed:?}");
        let against_its_own_source = failures(&folder, "--tape mine.tape --compiler mine.t");
        assert!(!names(&against_its_own_source).contains(&"shipped"));
    }
}

#[test]
fn a_shipped_file_that_is_no_tape_fails() {
    let failed = failures(&Folder::with("half.tape", "var tape='[[0,0],"), "--tape half.tape");
    assert!(failed[0].0 == "shipped" && failed[0].1.contains("damaged at line 1"), "{failed:?}");
}

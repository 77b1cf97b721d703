//! `tranqc`, `tvm` and `tranqkit run|build|check`, as a student types them.

mod support;

use std::io::Read;

use expect_test::expect;
use support::Folder;

const HELLO: &str = "fun init() {\n    sprint(\"hi\\n\")\n}\n";
const MISTAKEN: &str = "fun init() {\n    var v\n    b : .v\n}\n";
const DIVIDES: &str =
    "fun half(n) {\n    return 1 / .n\n}\n\nfun init() {\n    iprint(7)\n    half(0)\n}\n";

#[cfg(unix)]
#[test]
fn tranqc_makes_an_executable_whose_faults_give_source_lines() {
    let folder = Folder::with("src/half.t", DIVIDES);
    assert_eq!(folder.run("tranqc src/half.t").success(), "");
    let run = folder.run("./half");
    assert_eq!(run.stdout, "7");
    expect![[r#"
        src/half.t:2: division by zero
            in half, line 2
            called from init, line 7
    "#]]
    .assert_eq(&run.failure(3));
}

#[cfg(unix)]
#[test]
fn executables_find_a_tvm_whose_path_has_spaces_and_quotes() {
    let folder = Folder::with("hello.t", HELLO);
    let bin =
        tempfile::Builder::new().prefix("Zoë's $kit ").tempdir_in(env!("CARGO_TARGET_TMPDIR"));
    let bin = bin.unwrap();
    for name in ["tranqc", "tvm"] {
        std::fs::hard_link(support::binary(name), bin.path().join(name)).unwrap();
    }
    folder.run_words(&[bin.path().join("tranqc").to_str().unwrap(), "hello.t"], "").success();
    assert_eq!(folder.run("./hello").success(), "hi\n");
    assert_eq!(folder.run("tvm hello").success(), "hi\n");
}

#[test]
fn a_source_is_never_overwritten() {
    let folder = Folder::with("hello", HELLO);
    assert!(folder.run("tranqc hello").stderr.contains("hello.out"));
    assert_eq!(folder.run("tvm hello.out").success(), "hi\n");
    assert!(folder.run("tranqkit build hello -o ./hello").failure(2).contains("is the source"));
    assert_eq!(folder.read("hello"), HELLO);
}

#[test]
fn an_error_leaves_no_file_and_spares_the_old_one() {
    let folder = Folder::with("prog.t", MISTAKEN);
    folder.write("prog", "old");
    assert_eq!(folder.run("tranqc prog.t").failure(1), "prog.t:3: unresolved symbol b\n");
    assert_eq!(folder.run("tranqkit build prog.t").failure(1), "prog.t:3: unresolved symbol b\n");
    assert_eq!(
        folder.run("tranqkit build --selfhost prog.t").failure(1),
        "prog.t:3: unresolved symbol b\n"
    );
    assert_eq!(
        (folder.names(), folder.read("prog")),
        (vec!["prog".into(), "prog.t".into()], "old".into())
    );
}

#[test]
fn a_tape_runs_and_names_the_function_of_a_fault() {
    let folder = Folder::with("half.t", DIVIDES);
    folder.run("tranqkit build --emit tape half.t").success();
    for line in ["tvm half.tape", "tranqkit run half.tape"] {
        assert!(folder.run(line).failure(3).starts_with("half.tape: in half: division by zero"));
    }
    folder.write("cut.tape", &folder.read("half.tape")[..60]);
    assert!(folder.run("tvm cut.tape").failure(1).starts_with("cut.tape: "));
}

#[test]
fn the_self_hosted_compiler_runs_on_each_engine() {
    let folder = Folder::with("hello.t", HELLO);
    let tape = folder.run("tranqkit build --emit tape -o - hello.t").success();
    for engine in ["seed", "vm", "auto"] {
        let line = format!("tranqkit build --emit tape -o - --selfhost --engine {engine} hello.t");
        assert_eq!(folder.run(&line).success(), tape);
    }
}

#[test]
fn check_goes_through_every_file_and_ends_as_the_worst_did() {
    let folder = Folder::with("bad.t", MISTAKEN);
    folder.write("good.t", HELLO);
    assert_eq!(folder.run("tranqkit check good.t").stderr, "");
    assert!(
        folder.run("tranqkit check --format human bad.t").failure(1).contains("3 |     b : .v")
    );
    let run = folder.run("tranqkit check --format json gone.t bad.t good.t");
    let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(run.code, Some(2));
    assert_eq!(
        report["files"][0]["unreadable"],
        "cannot read gone.t: there is no such file or folder"
    );
    assert_eq!(report["files"][1]["errors"], 1);
    assert_eq!(report["files"][2]["errors"], 0);
}

#[test]
fn what_is_no_program_is_named() {
    let folder = Folder::with("empty.t", "");
    folder.write("photo.t", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01");
    folder.write("work.t/a", "");
    folder.write("work.tape/a", "");
    for command in ["tranqc", "tranqkit run", "tranqkit check", "tranqkit build --selfhost"] {
        let said = |file: &str, code: i32| folder.run(&format!("{command} {file}")).failure(code);
        assert!(said("empty.t", 1).contains("the file is empty"), "{command}");
        assert!(said("photo.t", 2).contains("binary file"), "{command}");
        assert!(said("work.t", 2).contains("it is a folder"), "{command}");
        assert!(said("work.tape", 2).contains("it is a folder"), "{command}");
        for gone in ["gone.t", "gone.tape", "gone.obj"] {
            assert!(said(gone, 2).contains("no such file"), "{command} {gone}");
        }
    }
}

#[test]
fn a_compiled_program_is_no_source() {
    let folder = Folder::with("hello.t", HELLO);
    folder.write("one.nut", "(def main () () (print 1))\n");
    for line in ["hello.t", "--emit tape hello.t", "one.nut"] {
        folder.run(&format!("tranqkit build {line}")).success();
    }
    for file in ["hello", "hello.tape", "one.obj"] {
        let before = folder.read(file);
        for command in ["tranqc", "tranqkit fmt", "tranqkit check", "tranqkit build"] {
            let complaint = folder.run(&format!("{command} {file}")).failure(2);
            assert!(complaint.contains("is a compiled program"), "{complaint}");
        }
        assert_eq!(folder.read(file), before);
        folder.run(&format!("tranqkit run {file}")).success();
    }
}

#[cfg(unix)]
#[test]
fn a_piped_executable_is_told_from_a_piped_source() {
    let folder = Folder::with("hello.t", HELLO);
    folder.run("tranqc hello.t").success();
    let executable = folder.read("hello");
    for piped in [HELLO, &executable, &(executable.clone() + &" ".repeat(17 << 20))] {
        assert_eq!(folder.feed("tranqkit run /dev/stdin", piped).success(), "hi\n");
    }
    let complaint = folder.feed("tranqkit check /dev/stdin", executable).failure(2);
    assert!(complaint.contains("is a compiled program"), "{complaint}");
}

#[test]
fn an_executable_may_be_larger_than_a_source() {
    let folder = Folder::with("hello.t", HELLO);
    folder.run("tranqc hello.t").success();
    folder.write("hello", folder.read("hello") + &" ".repeat(17 << 20));
    assert_eq!(folder.run("tranqkit run hello").success(), "hi\n");
}

#[cfg(unix)]
#[test]
fn a_trace_and_the_output_keep_their_order_in_one_file() {
    let folder = Folder::with("a.tc", "        OTS first\n        OTS second\n");
    let tranqkit = support::binary("tranqkit");
    let script = r#"exec "$0" run --trace a.tc 2>&1"#;
    let both =
        folder.run_words(&["/bin/sh", "-c", script, tranqkit.to_str().unwrap()], "").success();
    let starts: Vec<_> = both.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(starts, ["first", "line", "second", "line"]);
}

#[test]
fn piped_input_may_be_saved_in_any_way() {
    let folder = Folder::with(
        "echo.t",
        "fun init() {\n var s\n s : alloc(9)\n iprint(iread(\"\"))\n sread(.s, \"\")\n sprint(.s)\n}\n",
    );
    let utf16: Vec<u8> = "\u{feff}12\r\né\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in ["12\né".as_bytes(), "\u{feff}12\r\né\r\n".as_bytes(), b"12\r\n\xe9\r\n", &utf16]
    {
        assert_eq!(folder.feed("tranqkit run echo.t", input).success(), "12é");
    }
}

#[test]
fn the_machine_takes_its_options() {
    let folder =
        Folder::with("a.t", "fun init() {\n var x\n iprint(x)\n nl()\n iprint(random(1000))\n}\n");
    assert_eq!(folder.run("tranqkit run --memory 500 --random-seed 0 a.t").success(), "499\n883");
    assert!(folder.run("tranqkit run --memory 0 a.t").failure(2).contains("--memory"));
    assert!(folder.run("tranqkit run --trace a.t").stderr.contains("FPPLUS"));
    folder.write("b.t", "fun init() {\n loop {\n }\n}\n");
    assert!(folder.run("tranqkit run --max-steps 99 b.t").failure(3).starts_with("b.t:2: "));
}

#[test]
fn a_closed_pipe_ends_a_run_quietly() {
    let folder = Folder::with("yes.t", "fun init() {\n loop {\n  sprint(\"y\\n\")\n }\n}\n");
    let mut child = folder.command(&["tranqkit", "run", "yes.t"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), vec![]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_no_success() {
    let folder = Folder::with("hello.t", HELLO);
    assert!(folder.run("tranqkit build hello.t -o /dev/full").failure(2).contains("disk is full"));
    let mut run = folder.command(&["tranqkit", "run", "hello.t"]);
    let ended = run.stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
    assert_eq!(ended.status.code(), Some(2));
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_nothing_and_loses_nothing() {
    let unformatted = format!("fun init() {{\n{}}}\n", "nl()\n".repeat(2_000));
    let folder = Folder::with("a.t", &unformatted);
    let tranqkit = support::binary("tranqkit");
    for command in ["fmt", "build"] {
        let script = r#"ulimit -f 4; exec "$0" "$1" a.t"#;
        let run =
            folder.run_words(&["/bin/sh", "-c", script, tranqkit.to_str().unwrap(), command], "");
        assert!(run.failure(2).contains("no file that large"));
        assert_eq!((folder.names(), folder.read("a.t")), (vec!["a.t".into()], unformatted.clone()));
    }
}

#[test]
fn the_self_hosted_compiler_is_given_room_for_a_very_long_line() {
    for length in [8_170, 8_200, 70_000] {
        let folder = Folder::with("a.t", HELLO.replace("hi", &"x".repeat(length)));
        let tape = folder.run("tranqkit build --emit tape -o - a.t").success();
        assert!(folder.run("tranqkit build --emit tape -o - --selfhost a.t").success() == tape);
    }
}

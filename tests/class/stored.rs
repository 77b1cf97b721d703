//! What users stored with a release opens in every later one.
//!
//! The files in `tests/stored` were made by the first release, and are never made again.
//! `docs/formats.md` says where the samples of the other formats are.

use serde_json::Value;

use crate::support::{Folder, project};

fn folder_with(names: &[&str]) -> Folder {
    let folder = Folder::new();
    for name in names {
        folder.write(name, std::fs::read(project("tests/stored").join(name)).unwrap());
    }
    folder
}

#[test]
fn executables_and_tapes_still_run_on_every_engine() {
    let folder = folder_with(&["greet", "greet.tape", "mean"]);
    for engine in ["vm", "jit", "auto"] {
        let run = |file: &str| folder.run(&format!("tvm --engine {engine} {file}"));
        for (file, fault) in [
            ("greet", "greet.t:7: division by zero\n"),
            ("greet.tape", "greet.tape: in mix: division by zero\n"),
        ] {
            assert_eq!(run(file).stdout, "Hello, é\n0\n2\n0\n");
            assert!(run(file).failure(3).starts_with(fault), "{:#?}", run(file));
        }
        assert_eq!(run("mean").success(), "mean 7.5\n");
    }
}

#[test]
fn the_json_reports_keep_their_fields() {
    let folder = folder_with(&["mistakes.t", "check.json", "verify.json"]);
    for (line, sample) in [
        ("tranqkit check --format json mistakes.t gone.t", "check.json"),
        ("tranqkit verify --format json", "verify.json"),
    ] {
        let [report, stored] = [folder.run(line).stdout, folder.read(sample)]
            .map(|text| serde_json::from_str::<Value>(&text).unwrap());
        crate::support::assert_keeps_to(&report, &stored);
    }
}

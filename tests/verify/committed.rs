//! What is committed though it is made from the compilers' sources: the stages' hashes, and the
//! lesson's tape. `UPDATE_EXPECT=1 cargo test --test verify committed` renews both.

use std::fs;

use expect_test::expect_file;
use serde_json::Value;
use tranqkit_selfhost::TRANQC;

use crate::support::{Folder, project};
use crate::{failures, names};

/// A line for each step of `verify` that makes something.
fn hashes(folder: &Folder, environment: &[(&str, &str)]) -> String {
    let mut command = folder.command(&["tranqkit", "verify", "--format", "json"]);
    let output = command.envs(environment.iter().copied()).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["passed"], true, "{report:#}");
    let mut lines = String::new();
    for section in report["sections"].as_array().unwrap() {
        for check in section["checks"].as_array().unwrap() {
            if let [Some(hash), Some(language), Some(step)] =
                [&check["sha256"], &section["name"], &check["name"]].map(Value::as_str)
            {
                lines += &format!("{hash}  {language}/{step}\n");
            }
        }
    }
    lines
}

#[test]
fn the_hashes_are_up_to_date_in_any_folder_locale_and_time_zone() {
    let here = hashes(&Folder::new(), &[("LC_ALL", "C"), ("TZ", "UTC")]);
    expect_file![project("selfhost/hashes.txt")].assert_eq(&here);
    let decoy = Folder::with("tranqc.t", "fun init() {\n}\n");
    assert_eq!(hashes(&decoy, &[("LC_ALL", "tr_TR.UTF-8"), ("TZ", "Pacific/Chatham")]), here);
}

#[test]
fn the_crooked_tape_changes_a_greeting_and_survives_recompiling_but_not_verifying() {
    let lesson = |name: &str| project(&format!("examples/trusting-trust/{name}"));
    let folder = Folder::with("plant.t", fs::read(lesson("plant.t")).unwrap());
    folder.write("crooked.t", folder.feed("tranqkit run plant.t", TRANQC).success());
    folder.run("tranqkit build --emit tape crooked.t").success();
    let crooked = folder.read("crooked.tape");
    expect_file![lesson("crooked.tape")].assert_eq(&crooked);

    let greeting = fs::read_to_string(lesson("greeting.t")).unwrap();
    folder.write("greeting.t", &greeting);
    assert_eq!(folder.run("tranqkit run greeting.t").success(), "Hello, class\n");
    folder.write("greeting.tape", folder.feed("tvm crooked.tape", &greeting).success());
    assert_eq!(folder.run("tvm greeting.tape").success(), "Howdy, class\n");

    assert!(!TRANQC.contains("Howdy"));
    assert!(folder.feed("tvm crooked.tape", TRANQC).success() == crooked, "it is no fixpoint");

    let failed = failures(&folder, "--tape crooked.tape");
    assert_eq!(names(&failed), ["shipped"]);
    for words in ["function read_line", "a fixpoint check alone would pass it"] {
        assert!(failed[0].1.contains(words), "{failed:?}");
    }

    // It changes nothing else: as a compiler it gives the corpus the Rust compiler's very tapes.
    let failed = failures(&folder, "--exact --compiler crooked.t");
    assert!(!names(&failed).iter().any(|name| name.starts_with("corpus")), "{failed:?}");
}

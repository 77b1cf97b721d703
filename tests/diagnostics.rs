//! `docs/diagnostics.md` is true and complete, and the project's own programs draw no warning.

mod support;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use support::{Folder, project};
use tranqkit_source::{Database, Encoding, File, Frontend};
use tranqkit_tranquility::Tranquility;

/// The code and the text of each entry of the page.
fn entries() -> Vec<(String, String)> {
    let page = fs::read_to_string(project("docs/diagnostics.md")).unwrap();
    let entries = page.split("\n### ").skip(1).map(|entry| entry.split_once('\n').unwrap());
    entries.map(|(code, text)| (code.to_owned(), text.to_owned())).collect()
}

/// An entry's `wrong` or `right` example, as a whole program.
fn example(entry: &str, verdict: &str) -> Option<String> {
    let (_, rest) = entry.split_once(&format!("```tranquility {verdict}\n"))?;
    let (code, _) = rest.split_once("```")?;
    Some(if code.contains("fun ") { code.to_owned() } else { in_init(code) })
}

fn in_init(lines: &str) -> String {
    let indented: String = lines.lines().map(|line| format!("    {line}\n")).collect();
    format!("fun init() {{\n{indented}}}\n")
}

/// The errors of `text` if it has any, and else its warnings.
fn codes(text: &str, encoding: Encoding) -> Vec<&'static str> {
    let db = Database::default();
    let found = Tranquility.diagnostics(&db, File::new(&db, text.to_owned(), encoding));
    let worst = found.iter().map(|it| it.severity).min();
    found.iter().filter(|it| Some(it.severity) == worst).map(|it| it.code).collect()
}

/// The code that is drawn by a wrong example which the page can only describe.
fn code_of_described_example(code: &str) -> Option<&'static str> {
    let last = |text: &str| codes(text, Encoding::Utf8).pop();
    match code {
        "missing-last-newline" => last("fun init() {\n}"),
        "unportable-encoding" => codes(&in_init(""), Encoding::Utf8Bom).pop(),
        "forbidden-character" => last(&in_init("# \0")),
        "too-deep" => last(&in_init(&format!("{}1{}", "(".repeat(2000), ")".repeat(2000)))),
        "chain-too-long" => last(&in_init(&format!("1{}", " + 1".repeat(20_000)))),
        "too-many-errors" => last(&"fun f() {\nx\ny\nz\n$\n}\n".repeat(26_000)),
        "too-large-to-format" => {
            let lines = ["if 1 {\n".repeat(900), "nl()\n".repeat(5000), "}\n".repeat(900)];
            Tranquility.format(&in_init(&lines.concat()))?.err().map(|error| error.code)
        }
        _ => None,
    }
}

fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths
        .flat_map(|path| if path.is_dir() { files_under(&path, extension) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

#[test]
fn each_wrong_example_draws_its_code_and_each_right_one_nothing() {
    for (code, entry) in entries() {
        let Some(wrong) = example(&entry, "wrong") else {
            assert_eq!(code_of_described_example(&code), Some(&*code));
            continue;
        };
        assert_eq!(codes(&wrong, Encoding::Utf8), [&code], "{wrong}");
        assert_eq!(Tranquility.check(&example(&entry, "right").unwrap()), [], "{code}");
    }
}

/// A code is a string in the source of the messages that starts a tuple or a diagnostic.
#[test]
fn every_code_has_an_entry() {
    let mut in_source = BTreeSet::new();
    let messages = files_under(&project("bootstrap/tranquility/src/messages"), "rs");
    for path in messages.into_iter().chain([project("bootstrap/tranquility/src/formatter.rs")]) {
        let source: String = fs::read_to_string(path).unwrap().split_whitespace().collect();
        for (at, opening) in source.match_indices("(\"") {
            let before = &source[..at];
            let is_call = before.ends_with(|c: char| c.is_alphanumeric() || c == '!')
                && !["::error", "::warning", "return"].iter().any(|word| before.ends_with(word));
            let rest = &source[at + opening.len()..];
            let after = rest.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '-');
            if !is_call && after.starts_with("\",") && after.len() < rest.len() {
                in_source.insert(rest[..rest.len() - after.len()].to_owned());
            }
        }
    }
    assert_eq!(in_source, entries().into_iter().map(|(code, _)| code).collect());
}

#[test]
fn the_projects_own_programs_draw_no_warning() {
    let folders = ["examples", "benches/programs", "selfhost"];
    let programs: Vec<_> = folders.iter().flat_map(|it| files_under(&project(it), "t")).collect();
    assert!(programs.len() > 10);
    let mut command = vec!["tranqkit", "check"];
    command.extend(programs.iter().map(|path| path.to_str().unwrap()));
    let run = Folder::new().run_words(&command, "");
    assert_eq!((run.code, &*run.stderr), (Some(0), ""));
}

#[test]
fn check_shows_warnings_and_tranqc_does_not() {
    let folder = Folder::with("a.t", "fun init() {\n    var n\n    n : 1\n    iprint(n)\n}\n");
    let run = folder.run("tranqkit check a.t");
    assert_eq!(run.code, Some(0));
    assert!(run.stderr.starts_with("a.t:4: warning: probably a missing dot"), "{run:?}");
    folder.run("tranqkit check --deny-warnings a.t").failure(1);
    let run = folder.run("tranqc a.t");
    assert_eq!((run.code, &*run.stderr), (Some(0), ""));
}

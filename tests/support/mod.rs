//! Runs the built commands in a scratch folder, as a user would.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tranqkit_verify::corpus::{self, Expectations};

pub struct Folder(tempfile::TempDir);

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn binary(name: &str) -> PathBuf {
    Path::new(env!("CARGO_BIN_EXE_tranqkit"))
        .with_file_name(format!("{name}{}", std::env::consts::EXE_SUFFIX))
}

/// A path in the checkout.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

impl Folder {
    pub fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let folder = Folder::new();
        folder.write(name, contents);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The first word is one of our commands, or a path in this folder. The folder is also home.
    pub fn command(&self, words: &[&str]) -> Command {
        let program = if words[0].contains('/') { self.path(words[0]) } else { binary(words[0]) };
        let mut command = Command::new(program);
        command.args(&words[1..]).current_dir(self.0.path()).env("HOME", self.0.path());
        command.env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs a command line whose words have no spaces.
    pub fn run(&self, line: &str) -> Run {
        self.feed(line, "")
    }

    pub fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        self.run_words(&line.split(' ').collect::<Vec<_>>(), input)
    }

    pub fn run_words(&self, words: &[&str], input: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(words).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // A program need not read all of its input.
        std::thread::spawn(move || stdin.write_all(&input));
        let output = child.wait_with_output().unwrap();
        Run {
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    /// Standard output, after checking that the command succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, Some(0), "{self:#?}");
        self.stdout
    }

    /// Standard error, after checking the exit code.
    #[track_caller]
    pub fn failure(self, code: i32) -> String {
        assert_eq!(self.code, Some(code), "{self:#?}");
        self.stderr
    }

    /// The line and message of each error or fault in `file`.
    fn located(&self, file: &str) -> Vec<(u32, &str)> {
        let lines = self.stderr.lines().filter_map(|line| {
            let (number, message) = line.strip_prefix(file)?.strip_prefix(':')?.split_once(": ")?;
            Some((number.parse().ok()?, message))
        });
        lines.filter(|(_, message)| !message.starts_with("warning: ")).collect()
    }
}

/// Runs each program in `tests/corpus/LANGUAGE` on each engine, and holds it to its comments.
pub fn run_corpus(language: &str, comment: &str, engines: &[&str]) {
    let programs = corpus::programs(language);
    assert!(!programs.is_empty());
    for program in programs {
        let (name, folder) = (program.name, Folder::with(program.name, program.text));
        let expected = Expectations::parse(program.text, comment);
        if !expected.errors.is_empty() {
            let run = folder.run(&format!("tranqkit check {name}"));
            let found = run.located(name);
            assert_eq!((run.code, found.len()), (Some(1), expected.errors.len()), "{run:#?}");
            for ((line, message), error) in found.iter().zip(&expected.errors) {
                assert!(*line == error.line && message.starts_with(&error.message), "{run:#?}");
            }
            continue;
        }
        assert_ne!(expected, Expectations::default(), "{name} expects nothing");
        for engine in engines {
            let line = format!("tranqkit run --random-seed 0 --engine {engine} {name}");
            let run = folder.feed(&line, &expected.input);
            assert_eq!(run.stdout, expected.output, "{line}: {}", run.stderr);
            assert_eq!(
                run.code,
                Some(if expected.fault.is_some() { 3 } else { 0 }),
                "{line}: {run:#?}"
            );
            if let Some(fault) = &expected.fault {
                let (number, message) = run.located(name)[0];
                assert!(
                    number == fault.line && message.contains(&fault.message),
                    "{line}: {run:#?}"
                );
            }
        }
    }
}

/// Holds a JSON report to one that was stored. Fields and named items may be added, and sentences
/// and hashes may change. All else must still be there.
#[track_caller]
pub fn assert_keeps_to(report: &Value, stored: &Value) {
    const FREE: [&str; 6] = ["title", "failure", "message", "hint", "unreadable", "sha256"];
    match (report, stored) {
        (_, Value::Object(fields)) => {
            for (name, value) in fields {
                let found = report.get(name).unwrap_or_else(|| panic!("no {name} in {report}"));
                if !(FREE.contains(&name.as_str()) && value.is_string() && found.is_string()) {
                    assert_keeps_to(found, value);
                }
            }
        }
        (Value::Array(found), Value::Array(items)) => {
            let mut rest = found.iter();
            for item in items {
                let same = rest.find(|other| other["name"] == item["name"]);
                assert_keeps_to(same.unwrap_or_else(|| panic!("{item} is gone")), item);
            }
        }
        _ => assert_eq!(report, stored),
    }
}

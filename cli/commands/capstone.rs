//! `tranqkit capstone`.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use tranqkit_selfhost::capstone::{self, HANDOUT, STARTER};
use tranqkit_source::characters::printable;
use tranqkit_tranquility::{Tranquility, analyze};
use tranqkit_verify::capstone::Grading;
use tranqkit_verify::report::Report;

use super::verify::conclude;
use crate::args::{CapstoneCommand, GradeArgs, ReportFormat};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Kind};
use crate::source::Source;
use crate::terminal::{self, Progress};

/// A fresh seed is below this, so that it is easy to type and exact in any reader of JSON.
const FRESH_SEEDS: u64 = 1_000_000_000;

pub fn run(command: &CapstoneCommand) -> Outcome {
    match command {
        CapstoneCommand::New { dir } => new(dir),
        CapstoneCommand::Grade(args) => grade(args),
    }
}

/// Writes the files that `folder` lacks, so it also brings back one that was deleted.
fn new(folder: &Path) -> Outcome {
    let (mut written, mut kept) = (0, Vec::new());
    for file in capstone::files() {
        let path = file.path.split('/').fold(folder.to_owned(), |path, part| path.join(part));
        // A link that leads nowhere is someone's file too.
        if path.symlink_metadata().is_ok() {
            kept.push(file.path);
            continue;
        }
        make_folder(path.parent().unwrap_or(folder))?;
        files::write(&path, file.text.as_bytes(), Kind::Plain)?;
        written += 1;
    }
    let name = folder.display().to_string();
    let (name, handout, starter) = (printable(&name), HANDOUT.path, STARTER.path);
    let files = if written == 1 { "file" } else { "files" };
    let mut news = format!("Wrote {written} {files} in {name}.\n");
    news += &match kept[..] {
        [] => String::new(),
        [one] => format!("Left {one} as it was.\n"),
        _ => format!("Left the {} files that were already there as they were.\n", kept.len()),
    };
    news += &format!(
        "Go into that folder, read {handout}, and write your compiler in {starter}. To check it:\n  \
         tranqkit capstone grade {starter}\n"
    );
    terminal::print(news)
}

fn make_folder(path: &Path) -> Outcome {
    fs::create_dir_all(path).map_err(|error| {
        let reason = match path.ancestors().find(|above| above.is_file()) {
            Some(file) => format!("{} is a file", file.display()),
            None => terminal::reason(&error),
        };
        Failure::usage(format!("cannot make the folder {}: {reason}", path.display()))
    })
}

fn grade(args: &GradeArgs) -> Outcome {
    let source = Source::read(&args.file)?;
    let random_seed =
        args.random_seed.unwrap_or_else(|| RandomState::new().hash_one(0) % FRESH_SEEDS);
    let grading = Grading::new(source.sample(), args.stage, random_seed).map_err(Failure::usage)?;
    // A person gets the compiler's own errors and warnings in full. A script always gets a report.
    if args.format == ReportFormat::Human {
        source.analyze(&Tranquility, false, analyze)?;
    }
    let progress = Progress::start("grading", false);
    let report = Report { sections: vec![grading.grade(&|stage| progress.set(stage))] };
    drop(progress);
    conclude(&report, args.format, "The compiler passes", "The compiler does not pass yet")
}

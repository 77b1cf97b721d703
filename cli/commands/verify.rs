//! `tranqkit verify`.

use std::path::Path;

use clap::ValueEnum;
use tranqkit_verify::Sample;
use tranqkit_verify::bootstrap::Plan;
use tranqkit_verify::report::Report;

use crate::args::{Language, ReportFormat, VerifyArgs};
use crate::failure::{Failure, Outcome};
use crate::source::Source;
use crate::tapes;
use crate::terminal::{self, Progress};

pub fn run(args: &VerifyArgs) -> Outcome {
    let language_of = |path: &Path| args.lang.unwrap_or_else(|| Language::of(path));
    let languages: Vec<Language> =
        match args.compiler.as_deref().or(args.tape.as_deref()).map(language_of).or(args.lang) {
            Some(language) => vec![language],
            None => Language::value_variants()
                .iter()
                .copied()
                .filter(|language| language.driver().bootstrap().is_some())
                .collect(),
        };
    let mut files: Vec<(Language, Source)> = Vec::new();
    for path in &args.files {
        let language = language_of(path);
        if !languages.contains(&language) {
            let path = path.display();
            return Err(Failure::usage(format!(
                "{path}: no {language} compiler is being verified"
            )));
        }
        files.push((language, Source::read(path)?));
    }
    let compiler = args.compiler.as_deref().map(Source::read).transpose()?;
    let shipped = match &args.tape {
        Some(path) => Some((path.display().to_string(), tapes::read_text(path)?)),
        None => None,
    };

    let progress = Progress::start("verifying", false);
    let mut report = Report::default();
    for language in languages {
        let bootstrap = language.driver().bootstrap().ok_or_else(|| {
            Failure::usage(format!("{language} has no self-hosted compiler to verify"))
        })?;
        let its_files = files.iter().filter(|(its, _)| *its == language);
        let programs: Vec<Sample<'_>> = its_files.map(|(_, source)| source.sample()).collect();
        let plan = Plan {
            compiler: compiler.as_ref().map(Source::sample),
            exact: args.exact,
            shipped: shipped.as_ref().map(|(name, text)| Sample { name, text }),
            programs: &programs,
        };
        report.sections.push(bootstrap(&plan, &|step| progress.set(step)));
    }
    drop(progress);
    conclude(&report, args.format, "The bootstrap is verified", "The bootstrap is NOT verified")
}

/// Prints a report, and fails if one of its checks did, whether or not anyone read that far.
pub fn conclude(
    report: &Report,
    format: ReportFormat,
    if_passed: &str,
    if_failed: &str,
) -> Outcome {
    let printed = match format {
        ReportFormat::Human => terminal::print_coloured(&report.to_human(if_passed, if_failed)),
        ReportFormat::Json => terminal::print(report.to_json()),
        ReportFormat::Junit => terminal::print(report.to_junit()),
    };
    match printed {
        Ok(()) | Err(Failure::OutputClosed) if report.failures() > 0 => Err(Failure::Rejected),
        printed => printed,
    }
}

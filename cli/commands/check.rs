//! `tranqkit check`.

use serde_json::{Value, json};
use tranqkit_source::Diagnostic;

use crate::args::{CheckArgs, DiagnosticFormat, Language};
use crate::failure::{self, Failure, Outcome};
use crate::source::Source;
use crate::terminal::{self, Progress};

/// The version of the JSON report. It rises only when a field goes or changes its meaning.
const JSON_VERSION: u32 = 1;

pub fn run(args: &CheckArgs) -> Outcome {
    let by_default =
        if terminal::is_watched() { DiagnosticFormat::Human } else { DiagnosticFormat::Short };
    let format = args.format.unwrap_or(by_default);
    let mut entries: Vec<Value> = Vec::new();
    let outcome = failure::for_each(&args.files, |path| {
        let source = Source::read(path).inspect_err(|failure| {
            if let Failure::Usage(message) = failure {
                entries.push(json!({ "file": path.display().to_string(), "unreadable": message }));
            }
        })?;
        let language = args.lang.unwrap_or_else(|| Language::of(path));
        let progress = Progress::start(&format!("checking {}", source.name), source.is_small());
        let found = source.diagnose(language.frontend());
        drop(progress);
        let report = source.report();
        match format {
            DiagnosticFormat::Human => {
                terminal::show(&report.human(&found, terminal::has_colour()))
            }
            DiagnosticFormat::Short => terminal::show(&report.short(&found)),
            DiagnosticFormat::Json => entries.push(report.json(&found)),
        }
        let fails = |diagnostic: &Diagnostic| diagnostic.is_error() || args.deny_warnings;
        if found.iter().any(fails) { Err(Failure::Rejected) } else { Ok(()) }
    });
    if format != DiagnosticFormat::Json {
        return outcome;
    }
    let report = json!({ "version": JSON_VERSION, "files": entries });
    outcome.and(terminal::print(format!("{report:#}\n")))
}

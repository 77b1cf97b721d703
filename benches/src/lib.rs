//! Measures the kit beside its peers in one run, and prints Markdown tables.
//!
//! Each file in `suites/` is one measurement. It gets a [`Bench`], times commands with
//! [`measure`], and returns a [`table::Table`].

mod bench;
mod comparison;
mod measure;
mod suites;
mod table;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use bench::Bench;
use suites::SUITES;

/// Measures the kit beside its peers, and prints Markdown tables.
#[derive(Parser)]
#[command(version, after_help = "Example: cargo bench -p tranqkit-benches -- vm startup")]
struct Arguments {
    /// The suites to run [default: all]
    #[arg(value_name = "SUITE", value_parser = PossibleValuesParser::new(SUITES.iter().map(|s| s.name)))]
    suites: Vec<String>,
    /// A large Tranquility source to compile [default: a generated one of 11,138 lines]
    #[arg(long, value_name = "PATH")]
    large: Option<PathBuf>,
    /// `cargo bench` passes this.
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}

/// Runs the suites that the command line names.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let bench = match Bench::prepare(arguments.large.as_deref()) {
        Ok(bench) => bench,
        Err(error) => {
            eprintln!("error: {error:#}");
            return ExitCode::FAILURE;
        }
    };
    let mut status = ExitCode::SUCCESS;
    for suite in SUITES {
        if !arguments.suites.is_empty() && !arguments.suites.iter().any(|name| name == suite.name) {
            continue;
        }
        eprintln!("Measuring {}", suite.name);
        match (suite.run)(&bench) {
            Ok(table) => println!("### {}\n\n{table}", suite.title),
            Err(error) => {
                eprintln!("error: {}: {error:#}", suite.name);
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

//! The three command lines. The doc comments here are their `--help` and their man pages.

use std::path::PathBuf;

use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum};

pub use crate::languages::Language;

/// Runs, checks and compiles Tranquility and other teaching languages, and verifies their bootstraps
#[derive(Debug, Parser)]
#[command(
    name = "tranqkit",
    version,
    propagate_version = true,
    after_help = "\
Examples:
  tranqkit run hello.t
  tranqkit verify

Exit codes: 0 success; 1 errors in the source, or a failed check; 2 wrong usage, or a file that \
cannot be read or written; 3 a run-time fault."
)]
pub struct Tranqkit {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Run a program
    #[command(after_help = "Example:\n  tranqkit run --trace hello.t")]
    Run(RunArgs),
    /// Report errors and warnings without running anything
    #[command(after_help = "Example:\n  tranqkit check --deny-warnings *.t")]
    Check(CheckArgs),
    /// Compile a program
    #[command(after_help = "Example:\n  tranqkit build --emit tape -o - hello.t")]
    Build(BuildArgs),
    /// Check that the self-hosted compilers reproduce themselves and compile correctly
    #[command(after_help = "Examples:\n  tranqkit verify\n  tranqkit verify --compiler mine.t")]
    Verify(VerifyArgs),
    /// Lay source files out in the standard way
    #[command(after_help = "Example:\n  tranqkit fmt hello.t")]
    Fmt(FmtArgs),
    /// Serve an editor over the language server protocol
    #[command(after_help = "Example:\n  tranqkit lsp --stdio")]
    Lsp {
        /// Talk over standard input and output, which is the only way there is
        #[arg(long)]
        stdio: bool,
    },
    /// Evaluate what you type, a line at a time
    #[command(after_help = "Example:\n  tranqkit repl nut")]
    Repl { language: ReplLanguage },
    /// Write your own self-hosted compiler, stage by stage
    #[command(subcommand, after_help = "Example:\n  tranqkit capstone new mine")]
    Capstone(CapstoneCommand),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ReplLanguage {
    Alpha,
    Nut,
}

#[derive(Debug, Subcommand)]
pub enum CapstoneCommand {
    /// Write the handout, the sample programs and a starter compiler into a folder
    #[command(after_help = "Example:\n  tranqkit capstone new mine")]
    New {
        /// The folder; no file in it is overwritten
        dir: PathBuf,
    },
    /// Try a compiler on each stage's programs
    #[command(after_help = "Example:\n  tranqkit capstone grade --stage 1 compiler.t")]
    Grade(GradeArgs),
}

#[derive(Debug, Args)]
pub struct GradeArgs {
    /// The compiler, written in Tranquility
    pub file: PathBuf,
    /// Grade this stage alone
    #[arg(long, value_name = "N")]
    pub stage: Option<usize>,
    /// Generate the same programs as the grading that printed this seed [default: a fresh one]
    #[arg(long, value_name = "N")]
    pub random_seed: Option<u64>,
    /// How to print the report
    #[arg(long, value_enum, default_value_t)]
    pub format: ReportFormat,
}

/// One source file and its language.
#[derive(Debug, Args)]
pub struct SourceArgs {
    /// The program
    pub file: PathBuf,
    /// Its language [default: by the file's extension, else tranquility]
    #[arg(long)]
    pub lang: Option<Language>,
}

impl SourceArgs {
    pub fn language(&self) -> Language {
        self.lang.unwrap_or_else(|| Language::of(&self.file))
    }
}

#[derive(Debug, Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub source: SourceArgs,
    #[command(flatten)]
    pub machine: MachineArgs,
    /// Print no warnings
    #[arg(short, long)]
    pub quiet: bool,
}

/// How a program is run, by `tranqkit run` and `tvm` alike.
#[derive(Debug, Args)]
pub struct MachineArgs {
    /// What runs the program
    #[arg(long, value_enum, default_value_t)]
    pub engine: Engine,
    /// The size of the machine's memory [default for Tranquility: 65536]
    #[arg(long, value_name = "WORDS")]
    pub memory: Option<usize>,
    /// Stop with a fault after N steps; a step is a call or one turn of a loop
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Draw the same random numbers on every run
    #[arg(long, value_name = "N")]
    pub random_seed: Option<u64>,
    /// Show each instruction and the stack on standard error
    #[arg(long)]
    pub trace: bool,
    /// Run a page program with no browser, on the clicks and waits in this script
    #[arg(long, value_name = "FILE")]
    pub events: Option<PathBuf>,
    /// Where to write a page program's page; with --events, the page as the script leaves it
    #[arg(long, value_name = "PATH")]
    pub page: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Engine {
    /// The interpreter at first, and machine code for what runs often
    #[default]
    Auto,
    /// The seed interpreter, which walks the source and compiles nothing
    Seed,
    /// The virtual machine's interpreter
    Vm,
    /// Machine code from the start
    Jit,
}

#[derive(Debug, Args)]
pub struct CheckArgs {
    /// The programs
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Their language [default: by each file's extension, else tranquility]
    #[arg(long)]
    pub lang: Option<Language>,
    /// How to print [default: human at a terminal, else short]
    #[arg(long)]
    pub format: Option<DiagnosticFormat>,
    /// Exit with 1 on warnings too
    #[arg(long)]
    pub deny_warnings: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum DiagnosticFormat {
    /// With the source line and a hint
    Human,
    /// One line each, as FILE:LINE: message
    Short,
    /// One JSON document on standard output
    Json,
}

#[derive(Debug, Args)]
pub struct BuildArgs {
    #[command(flatten)]
    pub source: SourceArgs,
    /// What to make [default: exe, and obj for Nut]
    #[arg(long)]
    pub emit: Option<Emit>,
    /// Where to write it; - is standard output [default: named after the program]
    #[arg(short, long, value_name = "PATH|-")]
    pub output: Option<PathBuf>,
    /// Use the compiler that is written in the program's own language
    #[arg(long)]
    pub selfhost: bool,
    /// What runs that compiler
    #[arg(long, value_enum, default_value_t)]
    pub engine: Engine,
    /// Print no warnings and no progress
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// A file that the shell can run
    Exe,
    /// The tvm's code, as the course compiler writes it
    Tape,
    /// A page that runs the program in a browser
    Html,
    /// The compiler's view of the program, for reading
    Listing,
    /// A Nut object file
    Obj,
}

#[derive(Debug, Args)]
pub struct VerifyArgs {
    /// Programs to try, besides the built-in corpus
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Verify this compiler instead of the built-in ones
    #[arg(long, value_name = "FILE")]
    pub compiler: Option<PathBuf>,
    /// Require that compiler to print the Rust compiler's very bytes
    #[arg(long)]
    pub exact: bool,
    /// Check that this compiled compiler comes from the compiler's source
    #[arg(long, value_name = "FILE")]
    pub tape: Option<PathBuf>,
    /// Verify this language alone
    #[arg(long)]
    pub lang: Option<Language>,
    /// How to print the report
    #[arg(long, value_enum, default_value_t)]
    pub format: ReportFormat,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    /// Step by step, in words
    #[default]
    Human,
    /// One JSON document
    Json,
    /// JUnit XML, which CI systems display
    Junit,
}

#[derive(Debug, Args)]
pub struct FmtArgs {
    /// The files to rewrite
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Their language [default: by each file's extension, else tranquility]
    #[arg(long)]
    pub lang: Option<Language>,
    /// Change nothing; name the files that would change, and exit with 1 if there are any
    #[arg(long)]
    pub check: bool,
}

/// Compiles a Tranquility program to an executable in the current folder
#[derive(Debug, Parser)]
#[command(name = "tranqc", version, disable_help_flag = true)]
#[command(after_help = "Example:\n  tranqc hello.t\n  ./hello")]
pub struct Tranqc {
    /// The program
    pub file: PathBuf,
    /// Also print the compiler's view of the program
    #[arg(short = 'v')]
    pub listing: bool,
    /// Make a web page instead, in ~/public_html if that exists and else beside the program
    #[arg(short = 'h', visible_short_alias = 'a')]
    pub html: bool,
    /// Print help
    #[arg(long, action = ArgAction::Help)]
    pub help: Option<bool>,
}

/// Runs a compiled Tranquility program: an executable, a tape, or a page from the course compiler
#[derive(Debug, Parser)]
#[command(name = "tvm", version, after_help = "Example:\n  tranqc hello.t\n  tvm hello")]
pub struct Tvm {
    /// The compiled program
    pub file: PathBuf,
    #[command(flatten)]
    pub machine: MachineArgs,
}

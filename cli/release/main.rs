//! `cargo archive`: builds the release archive of this system in `dist/`.
//!
//! It is an example and not a binary, so that `cargo install` does not install it.

mod generated;

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");
const COMMANDS: [&str; 3] = ["tranqkit", "tranqc", "tvm"];

/// Builds the release archive: the commands, the .vsix, shell completions, man pages and the docs
#[derive(Parser)]
#[command(name = "cargo archive", version, after_help = "Example:\n  cargo archive")]
struct Arguments {
    /// The folder to put it in [default: dist in the checkout]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

fn main() -> ExitCode {
    let output = Arguments::parse().output.unwrap_or_else(|| Path::new(CHECKOUT).join("dist"));
    match build(&output) {
        Ok(archive) => {
            println!("{}", archive.display());
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("cargo archive: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn build(output: &Path) -> Result<PathBuf> {
    require("node", "the .vsix needs Node.js 20 or later, with npm")?;
    require("tar", "it packs the archive")?;
    fs::create_dir_all(output).with_context(|| format!("cannot make {}", output.display()))?;
    let scratch = tempfile::tempdir_in(std::path::absolute(output)?)?;
    let name = format!("tranqkit-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let root = scratch.path().join(&name);

    add_commands(&root.join("bin"))?;
    add_extension(&root)?;
    generated::add_completions(&root.join("completions"))?;
    generated::add_man_pages(&root.join("share/man/man1"))?;
    for entry in ["README.md", "CONTRIBUTING.md", "LICENSE", "docs", "examples"] {
        copy(&Path::new(CHECKOUT).join(entry), &root.join(entry))?;
    }

    let file = format!("{name}.tar.gz");
    run(Command::new("tar").args(["-czf", &file, &name]).current_dir(scratch.path()))?;
    let archive = output.join(&file);
    fs::rename(scratch.path().join(&file), &archive)?;
    Ok(archive)
}

fn add_commands(bin: &Path) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    run(cargo.args(["build", "--locked", "--release"]).current_dir(CHECKOUT))?;
    // This program is `examples/archive` in the folder of the release build.
    let this = std::env::current_exe()?;
    let built = this.ancestors().nth(2).filter(|folder| folder.ends_with("release"));
    let built = built.context("run this as `cargo archive`")?;
    fs::create_dir_all(bin)?;
    COMMANDS.iter().try_for_each(|command| {
        let file = format!("{command}{EXE_SUFFIX}");
        copy(&built.join(&file), &bin.join(&file))
    })
}

fn add_extension(root: &Path) -> Result<()> {
    let mut node = Command::new("node");
    node.arg(Path::new(CHECKOUT).join("vscode-extension/scripts/package.mjs"));
    run(node.arg("--binaries").arg(root.join("bin")).arg("--out").arg(root.join("tranqkit.vsix")))
}

fn require(tool: &str, why: &str) -> Result<()> {
    match Command::new(tool).arg("--version").output() {
        Err(error) if error.kind() == ErrorKind::NotFound => bail!("{tool} is missing: {why}"),
        result => result.map(drop).with_context(|| format!("cannot run {tool}")),
    }
}

fn run(command: &mut Command) -> Result<()> {
    // Standard output is kept for the archive's path.
    let status = command.stdout(std::io::stderr()).status();
    ensure!(
        status.with_context(|| format!("cannot run {command:?}"))?.success(),
        "{command:?} failed"
    );
    Ok(())
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    if !from.is_dir() {
        return fs::copy(from, to)
            .map(drop)
            .with_context(|| format!("cannot copy {}", from.display()));
    }
    fs::create_dir_all(to)?;
    fs::read_dir(from)?.try_for_each(|entry| {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))
    })
}

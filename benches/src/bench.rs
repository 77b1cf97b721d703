//! What every suite starts from: the release binaries, the large source and a scratch folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use tempfile::TempDir;

/// The length of the generated large source.
const LARGE_LINES: usize = 11_138;

pub struct Bench {
    /// A large Tranquility source.
    pub large: String,
    binaries: PathBuf,
    scratch: TempDir,
}

impl Bench {
    /// Builds the release binaries, and reads or generates the large source.
    pub fn prepare(large: Option<&Path>) -> Result<Bench> {
        let large = match large {
            Some(path) => fs::read_to_string(path)
                .with_context(|| format!("cannot read {}", path.display()))?,
            None => generate(LARGE_LINES),
        };
        Ok(Bench { large, binaries: build()?, scratch: TempDir::new()? })
    }

    /// The path of `tranqkit`, `tranqc` or `tvm`.
    pub fn binary(&self, name: &str) -> PathBuf {
        self.binaries.join(name).with_extension(std::env::consts::EXE_EXTENSION)
    }

    /// A path in a folder that is removed after the run.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// Writes a file in that folder.
    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.scratch(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    }
}

/// The `benches` folder.
pub fn home() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Builds the kit, and returns the folder in which Cargo says that it put the binaries.
fn build() -> Result<PathBuf> {
    let output = Command::new(env!("CARGO"))
        .args(["build", "--release", "-p", "tranqkit", "--message-format=json-render-diagnostics"])
        .current_dir(home())
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "the kit does not build");
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let mut folders = messages.map_while(Result::ok).filter_map(|message| {
        Some(Path::new(message["executable"].as_str()?).parent()?.to_owned())
    });
    folders.next().context("cargo built no binary")
}

/// A valid program of exactly `lines` lines, in small functions that are dense with expressions.
fn generate(lines: usize) -> String {
    const INIT: &str = "fun init() {\n    cells : alloc(8)\n    iprint(f0(1, 2))\n}\n";
    let mut source = String::from("var cells, total\n");
    let mut left = lines - 1 - INIT.lines().count();
    for n in 0.. {
        let (earlier, k) = (n / 2, n * 37 % 101 + 2);
        let function = format!(
            "# Function {n}.
fun f{n}(a, b) {{
    var x, turn
    loop {{
        until .turn > {k} | .a < 0
        x : (.(.cells + (.turn & 7)) * {k} + (~.a << 1) - .b / -7 ^ 0x2f) % 1009
        if (.x >= 'q') & (.total % {k} != 017) {{
            .cells + ((.x < -.b) & 7) : (f{earlier}(-1, (.b <= .x - (.a & 63)) % 1009) + {n}) % 1009
        }}
        else {{
            sprint(\"turn of f{n}\\n\")
        }}
        total : (.total + (.x >> 2) * (.a == .turn) - (.(.cells + (.b & 7)) > {k})) % 1009
        turn : .turn + 1
    }}
    return ((.x + .a * 3 < .b) + .total / {k}) % 1009
}}

"
        );
        let Some(rest) = left.checked_sub(function.lines().count()) else { break };
        source += &function;
        left = rest;
    }
    source + &"\n".repeat(left) + INIT
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_generated_source_has_the_stated_length() {
        assert_eq!(generate(LARGE_LINES).lines().count(), LARGE_LINES);
    }
}

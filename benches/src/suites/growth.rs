//! What ten times the source costs `check`, `build` and `fmt`, in each language.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::Suite;
use crate::bench::Bench;
use crate::measure::{Cost, best_of};
use crate::table::{Table, megabytes, milliseconds};

pub const SUITE: Suite = Suite { name: "growth", title: "Ten times the size", run };

const RUNS: usize = 5;

/// The smaller source has this many bytes, so the larger is just inside the limit.
const BYTES: usize = 1_600_000;

struct Language {
    name: &'static str,
    extension: &'static str,
    commands: &'static [&'static str],
    /// Repeated, with a number for each `@`.
    part: &'static str,
    ending: &'static str,
}

const LANGUAGES: [Language; 5] = [
    Language {
        name: "Tranquility",
        extension: "t",
        commands: &["check", "build", "fmt"],
        part: "# Adds up a row.\nfun sum@(row, n) {\n    var i, total\n    i : 0\n    total : 0\n    \
               loop {\n        until .i >= .n\n        total : .total + .(.row + .i) * @\n        \
               i : .i + 1\n    }\n    if .total < 0 {\n        sprint(\"negative\\n\")\n    }\n    \
               return .total\n}\n\n",
        ending: "fun init() {\n    iprint(sum0(alloc(3), 3))\n}\n",
    },
    Language {
        name: "Nut",
        extension: "nut",
        commands: &["check", "build", "fmt"],
        part: "; Adds up a row.\n(def sum@ (row n) (i total)\n  (do\n    (while (< i n)\n      (do\n        \
               (set total (+ total (* (vec row i) @)))\n        (set i (+ i 1))))\n    total))\n\n",
        ending: "(def main () () (print (sum0 (new 3) 3)))\n",
    },
    Language {
        name: "tu",
        extension: "tu",
        commands: &["check", "build"],
        part: "Adds up a series.\n:F sum@ int n, returns rea total [\n    :dofor i, 1, n, 1 [\n        \
               :total = total + i * @\n    :]\n:]\n\n",
        ending: ":printline sum0{3}\n",
    },
    Language {
        name: "tclang",
        extension: "tc",
        commands: &["check"],
        part: "# Counts down.\nL@ LDA 10\n        DEC\n        DUP\n        STA 10\n        BNZ L@\n",
        ending: "        HLT\n",
    },
    Language {
        name: "α",
        extension: "alpha",
        commands: &["check"],
        part: "scale@ { n exc bind pop n @ mul \"scaled\" pop } bind pop\n",
        ending: "3 scale0 apply\n",
    },
];

fn run(bench: &Bench) -> Result<Table> {
    let mut table =
        Table::new(["Language", "Command", "Time at 16 MB", "Growth", "Memory at 16 MB", "Growth"]);
    for language in &LANGUAGES {
        let write = |bytes: usize| {
            bench.write(&format!("growth{bytes}.{}", language.extension), &language.source(bytes))
        };
        let (small, large) = (write(BYTES)?, write(BYTES * 10)?);
        for &command in language.commands {
            let cost = |source: &Path| -> Result<Cost> {
                let mut tranqkit = Command::new(bench.binary("tranqkit"));
                best_of(RUNS, tranqkit.arg(command).arg(source).current_dir(bench.scratch("")))
            };
            let (small, large) = (cost(&small)?, cost(&large)?);
            table.row([
                language.name.to_owned(),
                format!("`{command}`"),
                milliseconds(large.cpu),
                format!("× {:.1}", large.cpu / small.cpu),
                megabytes(large.peak_bytes),
                format!("× {:.1}", large.peak_bytes as f64 / small.peak_bytes as f64),
            ]);
        }
    }
    table.note(format!(
        "Processor time, the best of {RUNS} runs. Growth is from 1.6 MB of the same small functions."
    ));
    Ok(table)
}

impl Language {
    fn source(&self, bytes: usize) -> String {
        let mut text = String::new();
        let mut parts = (0..).map(|number: usize| self.part.replace('@', &number.to_string()));
        while text.len() < bytes {
            text.extend(parts.next());
        }
        text + self.ending
    }
}

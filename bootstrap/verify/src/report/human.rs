//! A report for a person.

use anstyle::{AnsiColor, Style};
use tranqkit_source::characters::printable;

use super::{Check, Report};

const HEADING: Style = Style::new().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const FAINT: Style = Style::new().dimmed();

impl Report {
    /// Each step on a line, and a verdict that starts with `if_passed` or `if_failed`.
    /// The text has ANSI colours, which the caller strips where they are not wanted.
    pub fn to_human(&self, if_passed: &str, if_failed: &str) -> String {
        let mut text = String::new();
        for section in &self.sections {
            text += &format!("{HEADING}{}{HEADING:#}\n", printable(&section.title));
            text.extend(section.checks.iter().map(describe));
            text.push('\n');
        }
        let total = self.checks().count();
        text + &match self.failures() {
            0 => format!("{GOOD}{if_passed}{GOOD:#}: {total} of {total} checks passed.\n"),
            failed => format!("{BAD}{if_failed}{BAD:#}: {failed} of {total} checks failed.\n"),
        }
    }
}

fn describe(check: &Check) -> String {
    let (style, verdict) = if check.failure.is_some() { (BAD, "FAIL") } else { (GOOD, "ok") };
    let mut text = format!("  {style}{verdict:4}{style:#}  {}\n", printable(&check.title));
    if let Some(hash) = &check.sha256 {
        text += &format!("        {FAINT}SHA-256 {hash}{FAINT:#}\n");
    }
    for line in check.failure.iter().flat_map(|why| why.lines()) {
        text += format!("        {}", printable(line)).trim_end();
        text.push('\n');
    }
    text
}

//! A suite's result: a Markdown table and the notes beneath it.

use std::fmt;

use crate::measure::is_installed;

pub struct Table {
    rows: Vec<Vec<String>>,
    notes: Vec<String>,
}

impl Table {
    /// A table with these headings and no rows yet.
    pub fn new(headings: impl IntoIterator<Item = impl ToString>) -> Table {
        let mut table = Table { rows: Vec::new(), notes: Vec::new() };
        table.row(headings);
        table.row(vec!["---"; table.rows[0].len()]);
        table
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        self.rows.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// Whether `tool` is installed. If not, a note says so.
    pub fn can_use(&mut self, tool: &str) -> bool {
        let installed = is_installed(tool);
        if !installed {
            self.note(format!("`{tool}` is not installed, so its figures are missing."));
        }
        installed
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.iter().try_for_each(|row| writeln!(f, "| {} |", row.join(" | ")))?;
        self.notes.iter().try_for_each(|note| writeln!(f, "\n{note}"))
    }
}

/// Seconds as milliseconds, with a decimal when there are few.
pub fn milliseconds(seconds: f64) -> String {
    let decimals = usize::from(seconds < 0.1);
    format!("{:.decimals$} ms", seconds * 1e3)
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

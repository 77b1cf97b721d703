//! A report as the JSON that `docs/formats.md` describes.

use serde_json::{Value, json};

use super::{Check, Report, Section};

/// It rises only when a field goes or changes its meaning.
const VERSION: u32 = 1;

impl Report {
    /// One JSON document.
    pub fn to_json(&self) -> String {
        let sections: Vec<Value> = self.sections.iter().map(section).collect();
        let report =
            json!({ "version": VERSION, "passed": self.failures() == 0, "sections": sections });
        format!("{report:#}\n")
    }
}

fn section(section: &Section) -> Value {
    let checks: Vec<Value> = section.checks.iter().map(check).collect();
    json!({
        "name": section.name,
        "title": section.title,
        "random_seed": section.random_seed,
        "checks": checks,
    })
}

fn check(check: &Check) -> Value {
    json!({
        "name": check.name,
        "title": check.title,
        "passed": check.failure.is_none(),
        "sha256": check.sha256,
        "failure": check.failure,
    })
}

//! The outcome of a series of checks, and its three forms: for a person, as JSON and as JUnit XML.

mod human;
mod json;
mod junit;

use sha2::{Digest, Sha256};

/// All that one command checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    /// One for each language, say.
    pub sections: Vec<Section>,
}

/// Checks that belong together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    /// A stable name for scripts.
    pub name: String,
    /// A heading for people.
    pub title: String,
    /// What its programs were generated from, if any were.
    pub random_seed: Option<u64>,
    /// In the order in which they ran.
    pub checks: Vec<Check>,
}

/// One claim, and whether it held.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    /// A stable name for scripts.
    pub name: String,
    /// The claim, as a sentence.
    pub title: String,
    /// The SHA-256 of what this step made, in hex.
    pub sha256: Option<String>,
    /// Why the claim did not hold, in one or more lines.
    pub failure: Option<String>,
}

impl Report {
    /// Every check of every section.
    pub fn checks(&self) -> impl Iterator<Item = &Check> {
        self.sections.iter().flat_map(|section| &section.checks)
    }

    /// How many checks failed.
    pub fn failures(&self) -> usize {
        self.sections.iter().map(Section::failures).sum()
    }
}

impl Section {
    /// A section with no checks yet.
    pub fn new(name: impl Into<String>, title: impl Into<String>) -> Self {
        Section { name: name.into(), title: title.into(), random_seed: None, checks: Vec::new() }
    }

    /// How many of its checks failed.
    pub fn failures(&self) -> usize {
        self.checks.iter().filter(|check| check.failure.is_some()).count()
    }
}

impl Check {
    /// A claim that holds until a failure is noted.
    pub fn new(name: impl Into<String>, title: impl Into<String>) -> Self {
        Check { name: name.into(), title: title.into(), sha256: None, failure: None }
    }

    /// Notes that the claim did not hold.
    #[must_use]
    pub fn failed(self, why: impl Into<String>) -> Self {
        self.unless(Some(why.into()))
    }

    /// Notes the failure, if there is one.
    #[must_use]
    pub fn unless(self, failure: Option<String>) -> Self {
        Check { failure, ..self }
    }

    /// Adds to a failure whatever may help to find its cause.
    #[must_use]
    pub fn with_lead(mut self, lead: impl FnOnce() -> Option<String>) -> Self {
        if let Some(why) = &mut self.failure
            && let Some(lead) = lead()
        {
            why.extend(["\n", &lead]);
        }
        self
    }

    /// Notes what the step made.
    #[must_use]
    pub fn with_hash_of(self, product: &str) -> Self {
        Check { sha256: Some(format!("{:x}", Sha256::digest(product))), ..self }
    }
}

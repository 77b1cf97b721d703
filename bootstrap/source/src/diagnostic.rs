//! One shape for every message: what is wrong, where, what to do, and edits that do it.

use text_size::{TextRange, TextSize};

/// Whether a diagnostic stops the program from being compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The program is not valid.
    Error,
    /// The program is valid, and probably not what was meant.
    Warning,
}

/// A mistake in a source file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// A stable kebab-case name, under which the docs explain it.
    pub code: &'static str,
    /// One line that is enough on its own, since the short form shows nothing else.
    pub message: String,
    /// The text at fault. The short form reports the line on which it starts.
    pub range: TextRange,
    /// Other places that help to explain it.
    pub labels: Vec<Label>,
    /// What to type instead, or why it matters.
    pub hint: Option<String>,
    /// Repairs that an editor can apply, the likeliest first.
    pub fixes: Vec<Fix>,
}

/// A remark on a place other than the diagnostic's own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// The place.
    pub range: TextRange,
    /// The remark.
    pub message: String,
}

/// A repair.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fix {
    /// What it does, as a menu would say it: "Add the dot".
    pub title: String,
    /// Edits to the unchanged text. They do not overlap.
    pub edits: Vec<Edit>,
}

/// A change to a text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    /// What goes.
    pub range: TextRange,
    /// What comes in its place.
    pub text: String,
}

impl Diagnostic {
    /// An error.
    pub fn error(code: &'static str, range: TextRange, message: impl Into<String>) -> Self {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            range,
            labels: Vec::new(),
            hint: None,
            fixes: Vec::new(),
        }
    }

    /// A warning.
    pub fn warning(code: &'static str, range: TextRange, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, range, message) }
    }

    /// Adds a remark on another place.
    #[must_use]
    pub fn with_label(mut self, range: TextRange, message: impl Into<String>) -> Self {
        self.labels.push(Label { range, message: message.into() });
        self
    }

    /// Sets the hint.
    #[must_use]
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Diagnostic { hint: Some(hint.into()), ..self }
    }

    /// Adds a repair.
    #[must_use]
    pub fn with_fix(
        mut self,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: edits.into_iter().collect() });
        self
    }

    /// Moves every position on by `offset`: from one piece of a file into the whole file.
    #[must_use]
    pub fn shifted(mut self, offset: TextSize) -> Self {
        self.range += offset;
        for label in &mut self.labels {
            label.range += offset;
        }
        for edit in self.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.range += offset;
        }
        self
    }

    /// Whether this is an error and not a warning.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl Edit {
    /// Puts `text` in place of `range`.
    pub fn replace(range: TextRange, text: impl Into<String>) -> Self {
        Edit { range, text: text.into() }
    }

    /// Puts `text` at `offset`.
    pub fn insert(offset: TextSize, text: impl Into<String>) -> Self {
        Edit::replace(TextRange::empty(offset), text)
    }

    /// Removes `range`.
    pub fn delete(range: TextRange) -> Self {
        Edit::replace(range, "")
    }
}

/// `text` after `edits`, which must not overlap. Insertions at one place keep their order.
pub fn apply_edits(text: &str, edits: &[Edit]) -> String {
    let mut in_order: Vec<&Edit> = edits.iter().collect();
    in_order.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in in_order {
        result.push_str(&text[copied..edit.range.start().into()]);
        result.push_str(&edit.text);
        copied = edit.range.end().into();
    }
    result + &text[copied..]
}

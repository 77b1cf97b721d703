//! Diagnostics as text: the course's one-line form, snippets for a terminal, and JSON for scripts.

use std::borrow::Cow;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use serde_json::{Value, json};
use text_size::{TextRange, TextSize};

use crate::characters::{printable, shortened};
use crate::limits::{LONGEST_MESSAGE, MAX_DIAGNOSTICS_SHOWN};
use crate::{Diagnostic, LineIndex, Severity};

/// How many bytes of a very long line a snippet keeps on each side of the mistake.
const SNIPPET_REACH: usize = 200;

/// A file that diagnostics are printed for.
pub struct Report<'a> {
    name: &'a str,
    text: &'a str,
    lines: LineIndex,
}

impl<'a> Report<'a> {
    /// `name` is the file's path as the user gave it.
    pub fn new(name: &'a str, text: &'a str) -> Self {
        Report { name, text, lines: LineIndex::new(text) }
    }

    /// `prog.t:6: unresolved symbol b`, a line each.
    pub fn short(&self, diagnostics: &[Diagnostic]) -> String {
        self.each_shown(diagnostics, |diagnostic| {
            let line = self.lines.line(diagnostic.range.start());
            let kind = if diagnostic.is_error() { "" } else { "warning: " };
            format!("{}:{line}: {kind}{}\n", printable(self.name), tidy(&diagnostic.message))
        })
    }

    /// Each diagnostic with its source line, its labels and its hint.
    pub fn human(&self, diagnostics: &[Diagnostic], colour: bool) -> String {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        self.each_shown(diagnostics, |diagnostic| {
            format!("{}\n\n", renderer.render(&[self.group(diagnostic)]))
        })
    }

    /// The file's entry in the JSON report that `docs/formats.md` describes.
    pub fn json(&self, diagnostics: &[Diagnostic]) -> Value {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let shown: Vec<Value> = shown(diagnostics).map(|found| self.entry(found)).collect();
        json!({
            "file": self.name,
            "errors": errors,
            "warnings": diagnostics.len() - errors,
            "diagnostics": shown,
        })
    }

    /// The line that follows the first hundred of `total` diagnostics, if there are more.
    pub fn count_of_the_rest(&self, total: usize) -> String {
        match total.saturating_sub(MAX_DIAGNOSTICS_SHOWN) {
            0 => String::new(),
            more => format!("{}: and {more} more, {total} in all\n", printable(self.name)),
        }
    }

    fn each_shown(&self, all: &[Diagnostic], render: impl Fn(&Diagnostic) -> String) -> String {
        shown(all).map(render).chain([self.count_of_the_rest(all.len())]).collect()
    }

    fn group(&self, diagnostic: &'a Diagnostic) -> Group<'a> {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(tidy(&diagnostic.message)).id(diagnostic.code);
        let (snippet, span) = self.excerpt(diagnostic.range);
        let mut group = title.element(snippet.annotation(AnnotationKind::Primary.span(span)));
        for label in &diagnostic.labels {
            let (snippet, span) = self.excerpt(label.range);
            let remark = AnnotationKind::Context.span(span).label(tidy(&label.message));
            group = group.element(snippet.annotation(remark));
        }
        group.elements(diagnostic.hint.iter().map(|hint| Level::HELP.message(tidy(hint))))
    }

    /// The line on which `range` starts, cut if it is very long, and the range's place in it.
    fn excerpt<T: Clone>(&self, range: TextRange) -> (Snippet<'a, T>, Range<usize>) {
        let line = self.lines.line(range.start());
        let whole: Range<usize> = self.lines.line_range(self.text, line).into();
        let start = usize::from(range.start()).min(whole.end);
        let from =
            self.text.ceil_char_boundary(start.saturating_sub(SNIPPET_REACH).max(whole.start));
        let to = self.text.floor_char_boundary((start + SNIPPET_REACH).min(whole.end));
        let before = if from > whole.start { "..." } else { "" };
        let after = if to < whole.end { "..." } else { "" };
        let snippet = Snippet::source(format!("{before}{}{after}", &self.text[from..to]))
            .path(printable(self.name))
            .line_start(line as usize);
        let place = |offset: usize| offset - from + before.len();
        (snippet, place(start)..place(usize::from(range.end()).min(to)))
    }

    fn entry(&self, diagnostic: &Diagnostic) -> Value {
        let (line, column) = self.position(diagnostic.range.start());
        let (end_line, end_column) = self.position(diagnostic.range.end());
        json!({
            "severity": match diagnostic.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
            },
            "code": diagnostic.code,
            "message": shortened(&diagnostic.message, LONGEST_MESSAGE),
            "line": line,
            "column": column,
            "end_line": end_line,
            "end_column": end_column,
            "hint": diagnostic.hint.as_deref().map(|hint| shortened(hint, LONGEST_MESSAGE)),
        })
    }

    /// Line and column, both from 1; a column counts characters.
    fn position(&self, offset: TextSize) -> (u32, usize) {
        let line = self.lines.line(offset);
        let before = &self.text[TextRange::new(self.lines.line_start(line), offset)];
        (line, before.chars().count() + 1)
    }
}

/// The first hundred, except that warnings never crowd out an error.
pub fn shown(all: &[Diagnostic]) -> impl Iterator<Item = &Diagnostic> {
    let errors = all.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let mut room_for_warnings = MAX_DIAGNOSTICS_SHOWN.saturating_sub(errors);
    let fits = move |diagnostic: &&Diagnostic| {
        let fits = diagnostic.is_error() || room_for_warnings > 0;
        room_for_warnings = room_for_warnings.saturating_sub(usize::from(!diagnostic.is_error()));
        fits
    };
    all.iter().filter(fits).take(MAX_DIAGNOSTICS_SHOWN)
}

fn tidy(message: &str) -> Cow<'_, str> {
    match shortened(message, LONGEST_MESSAGE) {
        Cow::Borrowed(message) => printable(message),
        Cow::Owned(message) => Cow::Owned(printable(&message).into_owned()),
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    fn unresolved(at: u32) -> Diagnostic {
        let range = TextRange::at(at.into(), 1.into());
        Diagnostic::error("unresolved-symbol", range, "unresolved symbol b")
    }

    #[test]
    fn the_three_forms_agree_on_the_place() {
        let report = Report::new("prog.t", "var v\r\n\"é\" b\r\n");
        let found = [unresolved(12).with_hint("did you mean `v`?")];
        assert_eq!(report.short(&found), "prog.t:2: unresolved symbol b\n");
        expect![[r#"
            error[unresolved-symbol]: unresolved symbol b
             --> prog.t:2:5
              |
            2 | "é" b
              |     ^
              |
              = help: did you mean `v`?

        "#]]
        .assert_eq(&report.human(&found, false));
        let entry = &report.json(&found)["diagnostics"][0];
        assert_eq!((&entry["line"], &entry["column"]), (&json!(2), &json!(5)));
    }

    #[test]
    fn a_flood_is_counted_and_keeps_its_errors() {
        let warning = Diagnostic::warning("w", TextRange::default(), "hm");
        let mut found = vec![warning; 150];
        found.push(unresolved(0));
        let text = Report::new("a.t", "b").short(&found);
        assert_eq!(text.lines().count(), 101);
        assert!(text.ends_with("a.t:1: unresolved symbol b\na.t: and 51 more, 151 in all\n"));
    }

    #[test]
    fn a_very_long_line_is_cut() {
        let text = format!("{0}b{0}", "é".repeat(100_000));
        let rendered = Report::new("a.t", &text).human(&[unresolved(200_000)], false);
        assert!(rendered.contains("ébé") && rendered.len() < 1000, "{rendered}");
    }
}

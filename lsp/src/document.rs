//! An open file, the edits to it, and what is known of each revision.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use salsa::{Database as _, Setter};
use tranqkit_source::limits::MAX_SOURCE_BYTES;
use tranqkit_source::{
    Database, DecodeError, Diagnostic, Edit, Encoding, File, Frontend, Outline, TextRange,
    TextSize, apply_edits,
};

use crate::perl::is_perl;
use crate::positions::{Position, Positions, Unit};

/// An open file. It has a database to itself, so an edit cancels no work on another file, and
/// closing it frees all that was known of it.
pub struct Document {
    language: Language,
    latest: Analysis,
}

/// What a document was opened as.
#[derive(Clone, Copy)]
pub struct Language {
    pub frontend: &'static dyn Frontend,
    /// For a file that may be Perl's, whether it is when its text does not show.
    pub perl_by_default: Option<bool>,
}

/// New text for part of a document, or for all of it.
pub struct Change {
    pub range: Option<Range<Position>>,
    pub text: String,
}

/// One revision of a document, which the features read.
///
/// The next edit cancels work on this, and then waits until it is dropped. So it belongs on a worker
/// thread, and must never be held across an `.await`.
#[derive(Clone)]
pub struct Analysis {
    db: Database,
    file: File,
    revision: Arc<Revision>,
}

struct Revision {
    version: i32,
    frontend: &'static dyn Frontend,
    positions: Positions,
    diagnostics: OnceLock<Vec<Diagnostic>>,
    outline: OnceLock<Outline>,
}

impl Document {
    pub fn new(language: Language, text: String, version: i32, unit: Unit) -> Self {
        let revision = Revision::new(language, &text, version, unit);
        let db = Database::default();
        let file = File::new(&db, text, Encoding::default());
        Document { language, latest: Analysis { db, file, revision } }
    }

    pub fn analysis(&self) -> Analysis {
        self.latest.clone()
    }

    /// Applies `changes`, each to the text that the one before it left.
    pub fn change(&mut self, changes: Vec<Change>, version: i32) {
        let text = changed(self.latest.text(), self.latest.positions(), changes);
        let revision = Revision::new(self.language, &text, version, self.latest.positions().unit());
        self.latest.db.set_text(self.latest.file, text);
        self.latest.revision = revision;
    }

    /// Notes how the file is stored, and tells whether that is news.
    pub fn set_encoding(&mut self, encoding: Encoding) -> bool {
        let Analysis { db, file, revision } = &mut self.latest;
        let is_news = file.encoding(db) != encoding;
        if is_news {
            file.set_encoding(db).to(encoding);
            let unit = revision.positions.unit();
            *revision = Revision::new(self.language, file.text(db), revision.version, unit);
        }
        is_news
    }
}

/// An editor lists the changes of a rename or of many cursors from the last to the first. Such a run
/// leaves the positions before it as they were, so it is applied in one pass.
fn changed(text: &str, positions: &Positions, changes: Vec<Change>) -> String {
    let mut changes = changes.into_iter().peekable();
    let mut apply_run = |text: &str, positions: &Positions| {
        let mut run: Vec<Edit> = Vec::new();
        while let Some(change) = changes.peek_mut() {
            let range =
                change.range.as_ref().map_or(TextRange::up_to(TextSize::of(text)), |range| {
                    let ends = [range.start, range.end].map(|end| positions.offset(text, end));
                    TextRange::empty(ends[0]).cover_offset(ends[1])
                });
            if run.last().is_some_and(|last| range.end() >= last.range.start()) {
                return (apply_edits(text, &run), false);
            }
            run.push(Edit::replace(range, std::mem::take(&mut change.text)));
            changes.next();
        }
        (apply_edits(text, &run), true)
    };
    let (mut text, mut is_done) = apply_run(text, positions);
    while !is_done {
        (text, is_done) = apply_run(&text, &Positions::new(&text, positions.unit()));
    }
    text
}

impl Revision {
    fn new(language: Language, text: &str, version: i32, unit: Unit) -> Arc<Self> {
        let frontend: &dyn Frontend = match language.perl_by_default {
            Some(by_default) if is_perl(text).unwrap_or(by_default) => &Unread(None),
            _ if text.len() > MAX_SOURCE_BYTES => &Unread(Some(DecodeError::TooLarge)),
            _ => language.frontend,
        };
        Arc::new(Revision {
            version,
            frontend,
            positions: Positions::new(text, unit),
            diagnostics: OnceLock::new(),
            outline: OnceLock::new(),
        })
    }
}

/// Stands in for the front end of a text that is not to be read, and gives the reason if any is due.
struct Unread(Option<DecodeError>);

impl Frontend for Unread {
    fn diagnostics(&self, _db: &dyn salsa::Database, _file: File) -> Vec<Diagnostic> {
        let error = |reason: &DecodeError| {
            Diagnostic::error("file-too-large", TextRange::default(), reason.to_string())
        };
        self.0.iter().map(error).collect()
    }
}

impl Analysis {
    pub fn text(&self) -> &str {
        self.file.text(&self.db)
    }

    /// The editor's number for this revision.
    pub fn version(&self) -> i32 {
        self.revision.version
    }

    pub fn frontend(&self) -> &'static dyn Frontend {
        self.revision.frontend
    }

    pub fn positions(&self) -> &Positions {
        &self.revision.positions
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.revision.diagnostics.get_or_init(|| self.frontend().diagnostics(&self.db, self.file))
    }

    pub fn outline(&self) -> &Outline {
        self.revision.outline.get_or_init(|| self.frontend().outline(&self.db, self.file))
    }

    /// What stops the work on this one copy, from another thread.
    pub fn cancellation_token(&self) -> salsa::CancellationToken {
        self.db.cancellation_token()
    }
}

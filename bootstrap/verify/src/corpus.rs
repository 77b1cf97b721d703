//! The programs of `tests/corpus`, embedded, and the expectations that they carry in comments.
//!
//! | Comment | Meaning |
//! | --- | --- |
//! | `out: TEXT` | The next line of standard output |
//! | `out-no-newline: TEXT` | Output with no line end after it |
//! | `in: TEXT` | The next line of standard input |
//! | `fault: WORDS` | The run faults on this line, with these words in the message |
//! | `error: WORDS` | This line has an error whose message starts with these words |
//!
//! `fault 7: …` and `error 7: …` name another line than the comment's own.

use include_dir::{Dir, include_dir};

use crate::{LineError, Sample};

static CORPUS: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/../../tests/corpus");

/// The programs in one language's folder, in order of name.
pub fn programs(folder: &str) -> Vec<Sample<'static>> {
    let files = CORPUS.get_dir(folder).into_iter().flat_map(Dir::files);
    let mut programs: Vec<Sample<'static>> = files
        .filter_map(|file| {
            Some(Sample { name: file.path().file_name()?.to_str()?, text: file.contents_utf8()? })
        })
        .collect();
    programs.sort_by_key(|program| program.name);
    programs
}

/// What a program says of itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Expectations {
    /// Its standard input.
    pub input: String,
    /// Its standard output.
    pub output: String,
    /// The fault that ends it.
    pub fault: Option<LineError>,
    /// Its errors, if it is not valid.
    pub errors: Vec<LineError>,
}

impl Expectations {
    /// Reads the comments of `text`, which start with `comment`.
    pub fn parse(text: &str, comment: &str) -> Self {
        let mut expectations = Expectations::default();
        for (line, code) in (1..).zip(text.lines()) {
            // The marker may also stand in a string, so each one on the line is tried.
            let mut comments =
                code.match_indices(comment).map(|(at, _)| &code[at + comment.len()..]);
            comments.find_map(|comment| expectations.note(line, comment));
        }
        expectations
    }

    fn note(&mut self, own_line: u32, comment: &str) -> Option<()> {
        let (head, text) = comment.strip_prefix(' ')?.split_once(':')?;
        let text = text.strip_prefix(' ').unwrap_or(text);
        let (key, line) = match head.split_once(' ') {
            Some((key, line)) => (key, line.parse().ok()?),
            None => (head, own_line),
        };
        match key {
            "out" => self.output.extend([text, "\n"]),
            "out-no-newline" => self.output.push_str(text),
            "in" => self.input.extend([text, "\n"]),
            "fault" => self.fault = Some(LineError { line, message: text.to_owned() }),
            "error" => self.errors.push(LineError { line, message: text.to_owned() }),
            _ => return None,
        }
        Some(())
    }
}

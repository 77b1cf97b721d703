//! Reads an object file. No count in it is trusted further than the text bears it out.

use std::str::{FromStr, SplitAsciiWhitespace};

use tranqkit_source::characters::{printable, shortened};

use super::{Address, Cell, Entry, FUNCTION_KIND, Object, Opcode, validate};
use crate::limits::MAX_OBJECT_BYTES;

/// Why a text is no object file that can be run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ObjectError {
    #[error("the file is empty")]
    Empty,
    #[error("the file is larger than {} MB", MAX_OBJECT_BYTES >> 20)]
    TooLarge,
    #[error("the file ends where {0} should be")]
    CutShort(&'static str),
    #[error("line {line} has `{found}` where {expected} should be")]
    Unexpected { line: usize, found: String, expected: &'static str },
    #[error("cell {0} {1}")]
    BadCell(Address, String),
}

impl Object {
    /// Reads and validates an object file.
    pub fn load(text: &str) -> Result<Object, ObjectError> {
        if text.len() > MAX_OBJECT_BYTES {
            return Err(ObjectError::TooLarge);
        }
        if text.trim_ascii().is_empty() {
            return Err(ObjectError::Empty);
        }
        let object = Reader { text, words: text.split_ascii_whitespace() }.object()?;
        validate::validate(&object)?;
        Ok(object)
    }
}

struct Reader<'t> {
    text: &'t str,
    words: SplitAsciiWhitespace<'t>,
}

impl Reader<'_> {
    fn object(&mut self) -> Result<Object, ObjectError> {
        let main = self.any("the cell of main")?;
        let last =
            self.read("the last cell", |last: Address| last.is_multiple_of(2).then_some(last))?;
        let cells = (1..=last / 2).map(|count| self.cell(2 * count)).collect::<Result<_, _>>()?;
        let length: u32 = self.any("the length of the data")?;
        let data = (0..length).map(|_| self.any("a word of data")).collect::<Result<_, _>>()?;
        let count: u32 = self.any("the count of functions")?;
        let mut functions = (0..count).map(|_| self.entry()).collect::<Result<Vec<_>, _>>()?;
        functions.sort_by_key(|function| function.cell);
        match self.words.next() {
            Some(word) => Err(self.unexpected(word, "the end of the file")),
            None => Ok(Object { main, cells, data, functions, lines: Vec::new() }),
        }
    }

    /// `ADDRESS IS_ATOM OP ARG NEXT`
    fn cell(&mut self, address: Address) -> Result<Cell, ObjectError> {
        self.read("the address of the next cell", |found: Address| {
            (found == address).then_some(())
        })?;
        let is_atom =
            self.read("1 for an atom or else 0", |flag: u8| (flag < 2).then_some(flag == 1))?;
        let opcode = match is_atom {
            true => Some(self.read("an opcode", Opcode::from_number)?),
            false => {
                self.read("a pointer's opcode 0", |number: u8| (number == 0).then_some(None))?
            }
        };
        Ok(Cell { opcode, argument: self.any("an argument")?, next: self.any("a cell's next")? })
    }

    /// `INDEX NAME 3 CELL ARITY V`
    fn entry(&mut self) -> Result<Entry, ObjectError> {
        let symbol = self.any("a function's index")?;
        let is_plain = |name: &String| !name.contains(char::is_control);
        let name = self.read("a function's name", |name| Some(name).filter(is_plain))?;
        self.read("a function's kind 3", |kind: i32| (kind == FUNCTION_KIND).then_some(()))?;
        let (cell, arity) = (self.any("a function's cell")?, self.any("an arity")?);
        let variables = self.read("a count of variables", |v: u8| (v >= arity).then_some(v))?;
        Ok(Entry { symbol, name, cell, arity, variables })
    }

    fn any<T: FromStr>(&mut self, expected: &'static str) -> Result<T, ObjectError> {
        self.read(expected, Some)
    }

    fn read<T: FromStr, U>(
        &mut self,
        expected: &'static str,
        accept: impl FnOnce(T) -> Option<U>,
    ) -> Result<U, ObjectError> {
        let word = self.words.next().ok_or(ObjectError::CutShort(expected))?;
        word.parse().ok().and_then(accept).ok_or_else(|| self.unexpected(word, expected))
    }

    /// `word` is a part of the text.
    fn unexpected(&self, word: &str, expected: &'static str) -> ObjectError {
        let before = &self.text[..word.as_ptr().addr() - self.text.as_ptr().addr()];
        let found = printable(&shortened(word, 20)).into_owned();
        ObjectError::Unexpected { line: before.matches('\n').count() + 1, found, expected }
    }
}

//! The table that gives each instruction its source line, and its text in an executable.

use serde::{Deserialize, Serialize};

use super::{Function, TapeError};

/// What opens the table's text.
pub(super) const OPENING: &str = "var lines=";
const VERSION: u32 = 1;

/// Where a tape's code came from. Lines count from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LineTable {
    /// The source file's name, as faults show it.
    pub file: String,
    /// One entry for each function of the tape.
    pub functions: Vec<FunctionLines>,
}

/// The source lines of one function.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FunctionLines {
    /// The line on which the function is declared.
    pub header: u32,
    /// A line for each entry of [`Function::code`]. Those of `Else` and `End` are never shown.
    pub code: Vec<u32>,
}

#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    file: String,
    /// Each function's [`FunctionLines::packed`].
    functions: Vec<Vec<u32>>,
}

impl FunctionLines {
    /// The header's line, and then pairs of a count of instructions and their line.
    pub fn packed(&self) -> Vec<u32> {
        let runs = self.code.chunk_by(|a, b| a == b);
        let pairs = runs.flat_map(|run| [run.len() as u32, run[0]]);
        [self.header].into_iter().chain(pairs).collect()
    }
}

impl LineTable {
    pub(super) fn to_text(&self) -> String {
        let functions = self.functions.iter().map(FunctionLines::packed).collect();
        let stored = Stored { version: VERSION, file: self.file.clone(), functions };
        let json = serde_json::to_string(&stored).expect("strings and numbers always serialise");
        format!("{OPENING}{json}\n")
    }

    /// Reads the JSON after [`OPENING`]. A table of another version is skipped, since the program
    /// runs as well without it.
    pub(super) fn read(json: &str, functions: &[Function]) -> Result<Option<Self>, TapeError> {
        let damaged = |_| TapeError::LineTable;
        if serde_json::from_str::<Versioned>(json).map_err(damaged)?.version != VERSION {
            return Ok(None);
        }
        let stored: Stored = serde_json::from_str(json).map_err(damaged)?;
        if stored.functions.len() != functions.len() {
            return Err(TapeError::LineTable);
        }
        let rows = stored.functions.iter().zip(functions);
        let functions = rows.map(|(row, function)| expand(row, function.code.len()));
        let functions = functions.collect::<Option<_>>().ok_or(TapeError::LineTable)?;
        Ok(Some(LineTable { file: stored.file, functions }))
    }
}

fn expand(row: &[u32], length: usize) -> Option<FunctionLines> {
    let (&header, pairs) = row.split_first()?;
    let (runs, []) = pairs.as_chunks::<2>() else { return None };
    if runs.iter().map(|&[count, _]| u64::from(count)).sum::<u64>() != length as u64 {
        return None;
    }
    let code = runs.iter().flat_map(|&[count, line]| std::iter::repeat_n(line, count as usize));
    Some(FunctionLines { header, code: code.collect() })
}

//! The last stage: a compiler compiles itself, and what comes out does the same.

use super::meter::Metered;
use super::trial::{Candidate, Miss};
use crate::tranquility::TranquilityTools as Tools;
use crate::{Difference, Sample, Toolchain};

/// A compiler's own source is far longer than any case, so it gets more memory.
const MEMORY: usize = 1 << 20;

/// The tape that `compiler` makes of its `source`, if that tape makes the same again.
pub fn reach(compiler: Candidate<'_>, source: Sample<'_>) -> Result<Metered, String> {
    let explain = |who: &str, miss: Miss| {
        let (name, summary, details) = (source.name, miss.summary(), miss.details());
        let line = match &miss {
            Miss::WrongError(error) => quote_line(source.text, error.line).unwrap_or_default(),
            _ => String::new(),
        };
        format!("On {name}, {who} {summary}.\n{line}Expected: a tape\nCame:     {details}")
    };
    let (first_text, first) =
        compiler.make_tape(source.text, MEMORY).map_err(|miss| explain("the compiler", miss))?;
    let metered = Metered::new(first.clone());
    let (second_text, second) = Candidate::new(&metered)
        .make_tape(source.text, MEMORY)
        .map_err(|miss| explain("the compiler, once compiled by itself,", miss))?;
    let Some(in_text) = Difference::in_text(&first_text, &second_text) else { return Ok(metered) };
    let difference = Tools::difference(&first, &second).unwrap_or(in_text);
    Err(format!(
        "The compiler, once compiled by itself, makes another tape of {} than before.\n{}",
        source.name,
        difference.describe("first tape", "second tape")
    ))
}

fn quote_line(text: &str, number: u32) -> Option<String> {
    let line = text.lines().nth(number.checked_sub(1)? as usize)?;
    Some(format!("{number:5} | {line:.200}\n"))
}

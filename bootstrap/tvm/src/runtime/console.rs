//! The built-ins that print and read.

use tranqkit_host::{Fault, Stop};

use super::Runtime;
use crate::Word;
use crate::builtins::OMITTED;

impl Runtime<'_> {
    /// Prints text of our own. It goes through the decoder, which may hold half a pair.
    pub(super) fn print(&mut self, ascii: &str) -> Result<(), Stop> {
        self.scratch.clear();
        ascii.bytes().for_each(|byte| self.output.push(byte.into(), &mut self.scratch));
        self.host.write(&self.scratch)
    }

    pub(super) fn print_string(&mut self, address: Word) -> Result<(), Stop> {
        self.scratch.clear();
        self.memory.string(address)?.for_each(|unit| self.output.push(unit, &mut self.scratch));
        self.host.write(&self.scratch)
    }

    /// `iread`
    pub(super) fn read_number(&mut self, prompt: Word) -> Result<Word, Stop> {
        loop {
            let Some(line) = self.ask(prompt, "Integer input:")? else {
                return Err(Fault::new("iread needs a number, but the input has ended").into());
            };
            if let Some(number) = leading_number(&line) {
                return Ok(number);
            }
            if !self.host.is_interactive() {
                let message =
                    format!("iread needs a number, but the line is \"{}\"", excerpt(&line));
                return Err(Fault::new(message).into());
            }
        }
    }

    /// `sread`
    pub(super) fn read_string(&mut self, address: Word, prompt: Word) -> Result<Word, Stop> {
        let line = self.ask(prompt, "String input:")?;
        self.memory.store_string(address, line.as_deref().unwrap_or(""))?;
        Ok(if line.is_some() { 0 } else { -1 })
    }

    /// Shows a prompt and reads a line without its end.
    fn ask(&mut self, prompt: Word, default_prompt: &str) -> Result<Option<String>, Stop> {
        match prompt {
            OMITTED => self.print(default_prompt)?,
            address => self.print_string(address)?,
        }
        let mut line = self.host.read_line()?;
        if let Some(line) = line.as_mut().filter(|line| line.ends_with('\n')) {
            line.pop();
        }
        Ok(line)
    }
}

/// As much of some input as a fault quotes.
pub(super) fn excerpt(input: &str) -> String {
    const CHARACTERS: usize = 60;
    let cut = if input.chars().count() > CHARACTERS { "…" } else { "" };
    format!("{input:.CHARACTERS$}{cut}")
}

/// Reads spaces, a sign and digits. A number too large for a word wraps, as arithmetic does.
fn leading_number(line: &str) -> Option<Word> {
    let signed = line.trim_start();
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let digits = unsigned.bytes().take_while(u8::is_ascii_digit).map(|d| Word::from(d - b'0'));
    let size = digits.reduce(|number, digit| number.wrapping_mul(10).wrapping_add(digit))?;
    Some(if signed.starts_with('-') { size.wrapping_neg() } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_spaces_a_sign_and_digits() {
        let lines = ["7", " \t-12 cats", "+0.9", "-9223372036854775808", "", "- 1", "x1"];
        let numbers = [Some(7), Some(-12), Some(0), Some(Word::MIN), None, None, None];
        assert_eq!(lines.map(leading_number), numbers);
    }
}

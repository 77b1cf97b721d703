//! The built-ins of our extension that print, read and fault for tu.

use std::str::FromStr;

use tranqkit_host::{Fault, Stop};

use super::Runtime;
use super::console::excerpt;
use crate::{Builtin, Word};

/// The significant digits that `%g` prints.
const PRECISION: i32 = 6;

/// What these built-ins keep between calls: the line of input that `read` has begun.
#[derive(Default)]
pub struct State {
    line: String,
    /// How many of its bytes are used up.
    used: usize,
}

impl State {
    /// Moves past white space, and gives what is then left of the line.
    fn rest(&mut self) -> &str {
        self.used = self.line.len() - self.line[self.used..].trim_start().len();
        &self.line[self.used..]
    }
}

impl Runtime<'_> {
    pub(super) fn call_tu(&mut self, builtin: Builtin, arguments: &[Word]) -> Result<Word, Stop> {
        let [first, second] = [0, 1].map(|position| arguments.get(position).copied().unwrap_or(0));
        match builtin {
            Builtin::PrintReal => self.print(&general_format(f64::from_bits(first as u64)))?,
            Builtin::PrintCharacter => {
                self.host.write(character(first).encode_utf8(&mut [0; 4]))?
            }
            Builtin::PrintText => self.print_text(second, first)?,
            Builtin::ReadInteger => return self.read_word("a whole number", |_: &Word| true),
            Builtin::ReadReal => {
                return Ok(self.read_word("a number", |x: &f64| x.is_finite())?.to_bits() as Word);
            }
            Builtin::ReadCharacter => {
                let character = self.unread("a character")?.chars().next().unwrap_or_default();
                self.tu.used += character.len_utf8();
                return Ok(character as Word);
            }
            Builtin::ReadText => self.read_text(second, first)?,
            Builtin::Clear => {
                for offset in 0..first {
                    self.memory.store(second.wrapping_add(offset), 0)?;
                }
            }
            Builtin::CopyText => {
                for offset in 0..=self.memory.fetch(first)? {
                    let word = self.memory.fetch(first + offset)?;
                    self.memory.store(second.wrapping_add(offset), word)?;
                }
            }
            Builtin::NoTarget => {
                let message = "this pointer points nowhere: first give it a variable, with `->`";
                return Err(Fault::new(message).into());
            }
            Builtin::ZeroStep => {
                return Err(Fault::new("the step of this dofor is 0, so it would never end").into());
            }
            _ => unreachable!("{} is not one of tu's built-ins", builtin.name()),
        }
        Ok(0)
    }

    fn print_text(&mut self, address: Word, room: Word) -> Result<(), Stop> {
        let length = self.memory.fetch(address)?;
        if !(0..=room).contains(&length) {
            return Err(Stop::Fault(Fault::new(format!(
                "element 0 gives this string a length of {length}, and it has room for {room} \
                 characters"
            ))));
        }
        self.scratch.clear();
        for offset in 1..=length {
            self.scratch.push(character(self.memory.fetch(address + offset)?));
        }
        self.host.write(&self.scratch)
    }

    /// Reads the rest of the line that `read` has begun, or the next line if that rest is blank.
    fn read_text(&mut self, address: Word, room: Word) -> Result<(), Stop> {
        let line = match self.tu.rest() {
            "" => self.host.read_line()?.unwrap_or_default(),
            rest => rest.to_owned(),
        };
        self.tu = State::default();
        let mut length = 0;
        for (offset, character) in (1..=room).zip(line.trim_end_matches('\n').chars()) {
            self.memory.store(address.wrapping_add(offset), character as Word)?;
            length = offset;
        }
        Ok(self.memory.store(address, length)?)
    }

    fn read_word<T: FromStr>(&mut self, wanted: &str, fits: fn(&T) -> bool) -> Result<T, Stop> {
        let word = self.unread(wanted)?.split_whitespace().next().unwrap_or_default();
        let Some(value) = word.parse().ok().filter(fits) else {
            let quoted = excerpt(word);
            return Err(Fault::new(format!("read needs {wanted}, but found {quoted:?}")).into());
        };
        self.tu.used += word.len();
        Ok(value)
    }

    /// The input from its next character that is not white space to the end of that line.
    fn unread(&mut self, wanted: &str) -> Result<&str, Stop> {
        while self.tu.rest().is_empty() {
            let ended = || Fault::new(format!("read needs {wanted}, but the input has ended"));
            self.tu = State { line: self.host.read_line()?.ok_or_else(ended)?, used: 0 };
        }
        Ok(self.tu.rest())
    }
}

fn character(code: Word) -> char {
    u32::try_from(code).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// `x` as C's `%g` prints it. The sign of a NaN differs between processors, so it is left out.
fn general_format(x: f64) -> String {
    fn trimmed(digits: &str) -> &str {
        if digits.contains('.') {
            digits.trim_end_matches('0').trim_end_matches('.')
        } else {
            digits
        }
    }
    let scientific = format!("{x:.*e}", PRECISION as usize - 1);
    let Some((digits, exponent)) = scientific.split_once('e') else {
        return scientific.to_lowercase();
    };
    let exponent: i32 = exponent.parse().expect("an exponent is a small integer");
    if (-4..PRECISION).contains(&exponent) {
        trimmed(&format!("{x:.*}", (PRECISION - 1 - exponent) as usize)).to_owned()
    } else {
        format!("{}e{exponent:+03}", trimmed(digits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reals_print_as_in_c() {
        for (x, text) in [
            (0.0, "0"),
            (-0.0, "-0"),
            (100000.0, "100000"),
            (999999.5, "1e+06"),
            (1234567.0, "1.23457e+06"),
            (0.0001, "0.0001"),
            (-0.00001234, "-1.234e-05"),
            (2.0 / 3.0, "0.666667"),
            (1e100, "1e+100"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ] {
            assert_eq!(general_format(x), text);
        }
    }
}

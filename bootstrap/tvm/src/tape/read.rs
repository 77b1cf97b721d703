//! Reads a tape from its text: bare JSON, or `var tape='…'` alone, in an executable or in a page.
//!
//! A general JSON parser would recurse once for each nested list, so this one is our own.

use super::validate::within;
use super::{
    Function, Instruction, LineTable, MAX_INSTRUCTIONS, MAX_NESTING, MAX_TAPE_BYTES, Tape,
    TapeError, lines,
};
use crate::{BinaryOp, Word};

type Result<T> = std::result::Result<T, TapeError>;

impl Tape {
    /// Reads and validates a tape in any of its forms.
    pub fn load(text: &str) -> Result<Tape> {
        within(text.len(), MAX_TAPE_BYTES, "bytes")?;
        let text = text.trim_start_matches('\u{feff}');
        let mut reader = Reader { text, at: 0, instructions: 0 };
        reader.skip_shebang();
        let in_page = reader.peek() == Some(b'<');
        let quote = reader.find_tape()?;
        let mut tape = reader.tape()?;
        if let Some(quote) = quote {
            reader.expect(quote)?;
        }
        reader.eat(b';');
        reader.skip_space();
        if let Some(json) = reader.rest().strip_prefix(lines::OPENING).filter(|_| !in_page) {
            tape.lines = LineTable::read(json, &tape.functions)?;
        } else if !in_page && reader.peek().is_some() {
            return Err(reader.expected("nothing more"));
        }
        tape.validate()?;
        Ok(tape)
    }
}

struct Reader<'a> {
    text: &'a str,
    /// Always on a character boundary.
    at: usize,
    instructions: usize,
}

impl<'a> Reader<'a> {
    fn skip_shebang(&mut self) {
        if self.text.starts_with("#!") {
            self.skip_line();
            if self.rest().starts_with("exec ") {
                self.skip_line();
            }
        }
    }

    /// Moves to the tape's first bracket, and returns the quote before it if there is one.
    fn find_tape(&mut self) -> Result<Option<u8>> {
        match self.peek() {
            None => return Err(TapeError::Empty),
            Some(b'[') => return Ok(None),
            Some(_) => {}
        }
        while let Some(offset) = self.rest().find("tape") {
            self.at += offset + "tape".len();
            if self.eat(b'=') {
                let quote = [b'\'', b'`'].into_iter().find(|&quote| self.eat(quote));
                if quote.is_some() || self.peek() == Some(b'[') {
                    return Ok(quote);
                }
            }
        }
        Err(TapeError::NotATape)
    }

    /// tape = "[" pair "," "[" pair,* "]" ("," function)* "]"
    fn tape(&mut self) -> Result<Tape> {
        self.expect(b'[')?;
        let (init, static_end) = self.pair(Self::count)?;
        self.expect(b',')?;
        self.expect(b'[')?;
        let mut data = Vec::new();
        while !self.eat(b']') {
            if !data.is_empty() {
                self.expect(b',')?;
            }
            data.push(self.pair(Self::word)?);
        }
        if data.first() == Some(&(65535, 0)) {
            data.remove(0);
        }
        let mut functions = Vec::new();
        while !self.eat(b']') {
            self.expect(b',')?;
            functions.push(self.function(functions.len())?);
        }
        Ok(Tape { init, static_end, data, functions, lines: None })
    }

    /// pair = "[" count "," second "]"
    fn pair<T>(&mut self, second: fn(&mut Self) -> Result<T>) -> Result<(usize, T)> {
        self.expect(b'[')?;
        let first = self.count()?;
        self.expect(b',')?;
        let second = second(self)?;
        self.expect(b']')?;
        Ok((first, second))
    }

    /// function = "[" index "," name "," parameters "," locals "," code "]"
    fn function(&mut self, index: usize) -> Result<Function> {
        self.expect(b'[')?;
        self.number("the functions' indexes to count up from 0", |n| {
            (n == index as Word).then_some(())
        })?;
        self.expect(b',')?;
        let name = self.name()?;
        self.expect(b',')?;
        let parameters = self.count()?;
        self.expect(b',')?;
        let locals = self.count()?;
        self.expect(b',')?;
        let code = self.code()?;
        self.expect(b']')?;
        Ok(Function { name, parameters, locals, code })
    }

    /// code = "[" instruction,* "]", where `IF` is followed by two codes and `LOOP` by one
    fn code(&mut self) -> Result<Vec<Instruction>> {
        use Instruction::{Else, End, If, Loop};
        self.expect(b'[')?;
        let mut code = Vec::new();
        let mut open = Vec::new();
        loop {
            let instruction = if self.eat(b']') {
                match open.pop() {
                    None => return Ok(code),
                    Some(If) => Else,
                    Some(_) => End,
                }
            } else {
                if !matches!(code.last(), None | Some(If | Else | Loop)) {
                    self.expect(b',')?;
                }
                self.instruction()?
            };
            if matches!(instruction, If | Else | Loop) {
                self.expect(b',')?;
                self.expect(b'[')?;
                open.push(instruction);
                within(open.len(), MAX_NESTING, "levels of nesting")?;
            }
            code.push(instruction);
            self.instructions += 1;
            within(self.instructions, MAX_INSTRUCTIONS, "instructions")?;
        }
    }

    fn instruction(&mut self) -> Result<Instruction> {
        use Instruction::*;
        let mut instruction = self.number("an opcode from 1 to 28", |opcode| {
            [
                Push(0),
                Fetch,
                FpPlus,
                Store,
                If,
                Loop,
                Break,
                Return,
                Call(0),
                Not,
                Pop,
                CallIndirect,
            ]
            .into_iter()
            .find(|instruction| instruction.opcode().map(Word::from) == Some(opcode))
            .or_else(|| BinaryOp::from_opcode(opcode).map(Binary))
        })?;
        if let Push(operand) | Call(operand) = &mut instruction {
            self.expect(b',')?;
            *operand = self.word()?;
        }
        Ok(instruction)
    }

    fn name(&mut self) -> Result<String> {
        self.skip_space();
        let mut strings = serde_json::Deserializer::from_str(self.rest()).into_iter();
        let Some(Ok(name)) = strings.next() else {
            return Err(self.expected("a function's name in double quotes"));
        };
        self.at += strings.byte_offset();
        Ok(name)
    }

    fn word(&mut self) -> Result<Word> {
        self.number("a whole number of 64 bits", Some)
    }

    fn count(&mut self) -> Result<usize> {
        self.number("a number that is not negative", |n| usize::try_from(n).ok())
    }

    /// Reads a number that `accept` takes, or else says that `what` was expected.
    fn number<T>(&mut self, what: &str, accept: impl FnOnce(Word) -> Option<T>) -> Result<T> {
        self.skip_space();
        let digits = self.digits();
        let value = digits.parse().ok().and_then(accept).ok_or_else(|| self.expected(what))?;
        self.at += digits.len();
        Ok(value)
    }

    fn digits(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.bytes().take_while(|byte| matches!(byte, b'-' | b'0'..=b'9')).count()]
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip_line(&mut self) {
        self.at += self.rest().find('\n').map_or(self.rest().len(), |end| end + 1);
    }

    /// A backslash at the end of a line continues a JavaScript string, so it is space too.
    fn skip_space(&mut self) {
        while let [b' ' | b'\t' | b'\r' | b'\n', ..] | [b'\\', b'\r' | b'\n' | b' ', ..] =
            self.text.as_bytes()[self.at..]
        {
            self.at += 1;
        }
    }

    fn peek(&mut self) -> Option<u8> {
        self.skip_space();
        self.text.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, byte: u8) -> Result<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(&format!("`{}`", byte as char))) }
    }

    #[cold]
    fn expected(&self, what: &str) -> TapeError {
        let before = &self.text[..self.at];
        let found = match (self.digits(), self.rest().chars().next()) {
            (_, None) => "the end of the text".to_owned(),
            ("", Some(other)) => format!("`{}`", other.escape_debug()),
            (digits, _) => format!("`{digits:.24}`"),
        };
        TapeError::Syntax {
            line: before.matches('\n').count() + 1,
            column: self.at - before.rfind('\n').map_or(0, |end| end + 1) + 1,
            expected: what.to_owned(),
            found,
        }
    }
}

//! The machine's words, and the strings that lie in them.

use std::cell::Cell;
use std::ops::Range;

use tranqkit_host::Fault;

use super::Runtime;
use crate::Word;

/// How many words the interpreter sees at once. That many spare words follow the machine's last
/// one, so that such a window may start at any address.
pub(crate) const WINDOW: usize = 1 << 16;

/// The machine's data memory, zero at the start.
pub struct Memory {
    words: Vec<Word>,
    size: usize,
}

/// The fault of a fetch or a store that misses memory.
#[cold]
pub fn outside_memory(address: Word) -> Fault {
    Fault::new(format!("address {address} is outside memory"))
}

impl Runtime<'_> {
    /// Does what `free` does, or returns false where that would warn.
    #[inline]
    pub fn try_free(&mut self, address: Word) -> bool {
        usize::try_from(address).is_ok_and(|address| self.heap.free(address))
    }
}

impl Memory {
    pub(super) fn new(size: usize) -> Memory {
        Memory { words: vec![0; size + WINDOW], size }
    }

    /// How many words there are.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Where word 0 lies, for machine code. The words never move.
    #[inline]
    pub fn as_mut_ptr(&mut self) -> *mut Word {
        self.words.as_mut_ptr()
    }

    /// The word at `address`.
    #[inline]
    pub fn fetch(&self, address: Word) -> Result<Word, Fault> {
        Ok(self.words[self.index(address)?])
    }

    /// Replaces the word at `address`.
    #[inline]
    pub fn store(&mut self, address: Word, value: Word) -> Result<(), Fault> {
        let index = self.index(address)?;
        self.words[index] = value;
        Ok(())
    }

    /// The words and the spare ones after them, as cells so that views of them may overlap.
    pub(crate) fn cells(&mut self) -> &[Cell<Word>] {
        Cell::from_mut(self.words.as_mut_slice()).as_slice_of_cells()
    }

    #[inline]
    fn index(&self, address: Word) -> Result<usize, Fault> {
        if (address as u64) < self.size as u64 {
            Ok(address as usize)
        } else {
            Err(outside_memory(address))
        }
    }

    #[inline]
    pub(crate) fn zero(&mut self, addresses: Range<usize>) {
        self.words[addresses].fill(0);
    }

    /// The UTF-16 code units of the string at `address`: the low 16 bits of each word up to a 0.
    pub(super) fn string(&self, address: Word) -> Result<impl Iterator<Item = u16>, Fault> {
        let rest = &self.words[self.index(address)?..self.size];
        let length = rest.iter().position(|&word| word == 0);
        let length = length.ok_or_else(|| outside_memory(self.size as Word))?;
        Ok(rest[..length].iter().map(|&word| word as u16))
    }

    /// Stores `text` and a 0 at `address`, and returns the text's length in words.
    pub(super) fn store_string(&mut self, address: Word, text: &str) -> Result<Word, Fault> {
        let mut end = address;
        for unit in text.encode_utf16() {
            self.store(end, unit.into())?;
            end += 1;
        }
        self.store(end, 0)?;
        Ok(end - address)
    }
}

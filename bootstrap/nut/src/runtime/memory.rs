//! The words that a program can address: the data segment from address 1, and then the heap.

use tranqkit_host::Fault;

pub struct Memory {
    /// The words from address 1 to as far as any has been touched. The rest are 0.
    words: Vec<i32>,
    /// The last address.
    size: usize,
    /// How many words have been given out.
    taken: usize,
}

/// Where an address lies in [`Memory::touched`]. One that is below 1 lies past any memory.
#[inline]
pub fn offset(address: i32) -> usize {
    address.wrapping_sub(1) as u32 as usize
}

impl Memory {
    pub fn new(size: usize) -> Self {
        Memory { words: Vec::new(), size, taken: 0 }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// The address that the next array will have.
    pub fn heap_pointer(&self) -> i32 {
        self.taken as i32 + 1
    }

    /// The words that can be used with no further check.
    pub fn touched(&mut self) -> &mut [i32] {
        &mut self.words
    }

    /// The word at `address`, which is touched from now on.
    #[inline]
    pub fn word(&mut self, address: i32) -> Result<&mut i32, Fault> {
        let offset = offset(address);
        if offset >= self.words.len() {
            self.reach(address)?;
        }
        Ok(&mut self.words[offset])
    }

    #[cold]
    fn reach(&mut self, address: i32) -> Result<(), Fault> {
        if offset(address) >= self.size {
            let hint = if address == 0 { "; an array must first be made with `new`" } else { "" };
            return Err(Fault::new(format!("address {address} is outside memory{hint}")));
        }
        self.words.resize((offset(address) + 1024).min(self.size), 0);
        Ok(())
    }

    /// `(new count)`.
    pub fn allocate(&mut self, count: i32) -> Result<i32, Fault> {
        let Ok(count) = usize::try_from(count) else {
            return Err(Fault::new(format!("new cannot make an array of {count} words")));
        };
        let (address, free) = (self.heap_pointer(), self.size - self.taken);
        if count > free {
            return Err(Fault::new(format!(
                "out of memory: {count} words are needed and {free} are left (--memory)"
            )));
        }
        // A program may have stored past the heap pointer.
        self.words.iter_mut().skip(self.taken).take(count).for_each(|word| *word = 0);
        self.taken += count;
        Ok(address)
    }

    /// Makes an array that holds `words`.
    pub fn place(&mut self, words: &[i32]) -> Result<i32, Fault> {
        let address = self.allocate(i32::try_from(words.len()).unwrap_or(i32::MAX))?;
        for (address, &word) in (address..).zip(words) {
            *self.word(address)? = word;
        }
        Ok(address)
    }
}

//! The allocator behind `alloc` and `free`.
//!
//! Its records lie outside the machine's memory: blocks have no header, and no store can damage
//! them. Programs print addresses, so the policy is part of the language. A block takes the start
//! of the smallest hole that fits, the lowest such hole, and otherwise the words at the heap's end.
//! Neighbouring holes merge, and a hole at the end shortens the heap.

use std::collections::{BTreeMap, BTreeSet};

/// Marks the size of a hole, in the records of its first and last words.
const HOLE: u32 = 1 << 31;
/// Marks a hole that is in `holes_by_size`.
const SORTED: u32 = 1 << 30;
const SIZE: u32 = SORTED - 1;

pub(super) struct Heap {
    start: usize,
    end: usize,
    /// For each word from `start` on: the size of the live block that starts there, the size of the
    /// hole that starts or ends there, or 0.
    records: Vec<u32>,
    /// How many live blocks of no words have each address.
    empty_blocks: BTreeMap<usize, u64>,
    /// Holes as (size, address).
    holes_by_size: BTreeSet<(u32, u32)>,
    /// The holes made since the last allocation. Most merge before the next, and need no sorting.
    new_holes: Vec<(u32, u32)>,
}

impl Heap {
    /// An empty heap that starts at `start` in a memory of `memory` words.
    pub(super) fn new(start: usize, memory: usize) -> Heap {
        Heap {
            start,
            end: start,
            records: vec![0; memory - start],
            empty_blocks: BTreeMap::new(),
            holes_by_size: BTreeSet::new(),
            new_holes: Vec::new(),
        }
    }

    /// The first address above every block.
    pub(super) fn end(&self) -> usize {
        self.end
    }

    /// Reserves `size` words below `limit`, which is inside memory.
    pub(super) fn allocate(&mut self, size: usize, limit: usize) -> Option<usize> {
        if size == 0 {
            *self.empty_blocks.entry(self.end).or_default() += 1;
            return Some(self.end);
        }
        let address = match self.smallest_hole(size.try_into().ok()?) {
            Some(address) => {
                let room = self.remove_hole(address);
                if room > size {
                    self.add_hole(address + size, room - size);
                }
                address
            }
            None if size <= limit.saturating_sub(self.end) => {
                self.end += size;
                self.end - size
            }
            None => return None,
        };
        self.records[address - self.start] = size as u32;
        Some(address)
    }

    /// Frees the block at `address`. Returns false if no live block starts there.
    pub(super) fn free(&mut self, mut address: usize) -> bool {
        // An empty block shares its address with the next one. Freeing it first never frees
        // words that are still in use.
        if let Some(count) = self.empty_blocks.get_mut(&address).filter(|count| **count > 0) {
            *count -= 1;
            return true;
        }
        let size @ 1..HOLE = self.record(address) else { return false };
        self.records[address - self.start] = 0;
        let mut end = address + size as usize;
        if let before @ HOLE.. = self.record(address.wrapping_sub(1)) {
            address -= (before & SIZE) as usize;
            self.remove_hole(address);
        }
        if self.record(end) >= HOLE {
            end += self.remove_hole(end);
        }
        if end == self.end {
            self.end = address;
        } else {
            self.add_hole(address, end - address);
        }
        true
    }

    fn record(&self, address: usize) -> u32 {
        self.records.get(address.wrapping_sub(self.start)).copied().unwrap_or(0)
    }

    /// The address of the smallest hole of at least `size` words.
    fn smallest_hole(&mut self, size: u32) -> Option<usize> {
        while let Some((room, address)) = self.new_holes.pop() {
            let first = address as usize - self.start;
            // Between allocations a hole only grows, so one that has merged has another record.
            if self.records[first] == HOLE | room {
                self.records[first] |= SORTED;
                self.holes_by_size.insert((room, address));
            }
        }
        self.holes_by_size.range((size, 0)..).next().map(|&(_, address)| address as usize)
    }

    fn add_hole(&mut self, address: usize, size: usize) {
        for word in [address, address + size - 1] {
            self.records[word - self.start] = HOLE | size as u32;
        }
        self.new_holes.push((size as u32, address as u32));
    }

    /// Removes the hole that starts at `address`, and returns its size.
    fn remove_hole(&mut self, address: usize) -> usize {
        let record = self.record(address);
        if record & SORTED != 0 {
            self.holes_by_size.remove(&(record & SIZE, address as u32));
        }
        let size = (record & SIZE) as usize;
        for word in [address, address + size - 1] {
            self.records[word - self.start] = 0;
        }
        size
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn holes_are_reused_merged_and_given_back() {
        let mut heap = Heap::new(10, 100);
        let blocks = [5, 5, 5, 5].map(|size| heap.allocate(size, 90).unwrap());
        assert_eq!(blocks, [10, 15, 20, 25]);
        assert!(heap.free(10) && heap.free(20) && heap.free(15));
        assert_eq!(heap.allocate(12, 90), Some(10));
        assert_eq!(heap.allocate(4, 90), Some(30));
        assert!(heap.free(25) && heap.free(30));
        assert_eq!(heap.end(), 22);
        assert_eq!((heap.allocate(69, 90), heap.allocate(68, 90)), (None, Some(22)));
    }

    #[test]
    fn only_a_live_block_can_be_freed() {
        let mut heap = Heap::new(10, 100);
        assert_eq!((heap.allocate(0, 90), heap.allocate(3, 90)), (Some(10), Some(10)));
        assert!(!heap.free(11) && !heap.free(0) && !heap.free(1000));
        assert!(heap.free(10));
        assert_eq!(heap.end(), 13);
        assert!(heap.free(10) && !heap.free(10));
    }
}

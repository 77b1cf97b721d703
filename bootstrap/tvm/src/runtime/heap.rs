//! The allocator behind `alloc` and `free`.
//!
//! Its records lie outside the machine's memory: blocks have no header, and no store can damage
//! them. Programs print addresses, so the policy is part of the language. A block takes the start
//! of the smallest hole that fits, the lowest such hole, and otherwise the words at the heap's end.
//! Neighbouring holes merge, and a hole at the end shortens the heap.

use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Heap {
    start: usize,
    end: usize,
    /// For each word from `start` on, the size of the live block that starts there, or 0.
    sizes: Vec<u32>,
    /// How many live blocks of no words have each address.
    empty_blocks: BTreeMap<usize, u64>,
    /// Each hole's size by its address.
    holes: BTreeMap<usize, usize>,
    /// The same holes, as (size, address).
    holes_by_size: BTreeSet<(usize, usize)>,
}

impl Heap {
    /// An empty heap that starts at `start` in a memory of `memory` words.
    pub(super) fn new(start: usize, memory: usize) -> Heap {
        Heap {
            start,
            end: start,
            sizes: vec![0; memory - start],
            empty_blocks: BTreeMap::new(),
            holes: BTreeMap::new(),
            holes_by_size: BTreeSet::new(),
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
        let address = match self.holes_by_size.range((size, 0)..).next() {
            Some(&(room, address)) => {
                self.remove_hole(address, room);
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
        self.sizes[address - self.start] = size as u32;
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
        let record = address.checked_sub(self.start).and_then(|i| self.sizes.get_mut(i));
        let Some(size @ 1..) = record.map(std::mem::take) else { return false };
        let mut end = address + size as usize;
        if let Some((&before, &room)) = self.holes.range(..address).next_back()
            && before + room == address
        {
            self.remove_hole(before, room);
            address = before;
        }
        if let Some(&room) = self.holes.get(&end) {
            self.remove_hole(end, room);
            end += room;
        }
        if end == self.end {
            self.end = address;
        } else {
            self.add_hole(address, end - address);
        }
        true
    }

    fn add_hole(&mut self, address: usize, size: usize) {
        self.holes.insert(address, size);
        self.holes_by_size.insert((size, address));
    }

    fn remove_hole(&mut self, address: usize, size: usize) {
        self.holes.remove(&address);
        self.holes_by_size.remove(&(size, address));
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

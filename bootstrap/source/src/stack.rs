//! Room on the host's stack for the passes that recurse over a program's nesting.

/// Runs one level of a recursive pass, on a fresh stack segment if this one is nearly spent.
///
/// Every such pass calls this once a level, so the deepest program that a parser accepts works on
/// a thread of any size.
pub fn with_room<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(256 << 10, 4 << 20, level)
}

/// Runs `work` with `bytes` of stack, for recursion that cannot call [`with_room`] as it goes.
pub fn with_room_for(bytes: usize, work: impl FnOnce()) {
    stacker::maybe_grow(bytes, bytes, work);
}

//! Room on the host's stack for the passes that recurse over a program's nesting.

/// Runs one level of a recursive pass, on a fresh stack segment if this one is nearly spent.
pub(crate) fn with_room<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 2 << 20, level)
}

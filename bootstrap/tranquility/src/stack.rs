//! Room on the host's stack for the passes that recurse over a program's nesting.

/// Runs `step`, first moving to a fresh stack segment if this one is nearly spent.
///
/// Every recursive pass calls this once a level, so the deepest program that the parser accepts
/// works on a thread of any size.
pub(crate) fn with_room<R>(step: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 2 << 20, step)
}

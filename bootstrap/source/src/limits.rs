//! The limits that hold for source text in every language. `docs/limits.md` lists them all.

/// The size of a source file, in bytes.
pub const MAX_SOURCE_BYTES: usize = 16 * 1024 * 1024;

/// How deeply brackets and blocks may nest.
pub const MAX_NESTING: usize = 1_000;

/// How many operators one expression may chain, and how many `else if` branches one `if` may have.
pub const MAX_CHAIN: usize = 10_000;

/// How many of a file's diagnostics are shown; the rest are counted.
pub const MAX_DIAGNOSTICS_SHOWN: usize = 100;

/// How many of a file's errors, or warnings, are kept. Millions of them would take gigabytes.
pub const MOST_KEPT: usize = 100_000;

/// How many names are read for one suggestion, in a file that may declare millions.
pub const MOST_CANDIDATES: usize = 10_000;

/// How many characters of a message are shown. It may quote a name that is megabytes long.
pub const LONGEST_MESSAGE: usize = 400;

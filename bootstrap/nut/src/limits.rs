//! Nut's own limits. `docs/limits.md` lists them with the others.

use tranqkit_source::limits::MAX_NESTING;
pub(crate) use tranqkit_source::limits::MOST_KEPT;

/// How many lists may be open at once. The margin is for the `def` and the few forms that stand
/// around an expression of the greatest nesting.
pub const MAX_DEPTH: usize = MAX_NESTING + 10;

/// How many formals and locals a function may have together. N-code has a byte for the count.
pub const MAX_VARIABLES: usize = 255;

/// The size of an object file. The largest source compiles to less.
pub const MAX_OBJECT_BYTES: usize = 320 << 20;

/// The words of memory that a run has by default. The stack has as many again.
pub const DEFAULT_MEMORY: usize = 1 << 22;

/// The most words of memory that a run can have.
pub const MAX_MEMORY: usize = 1 << 27;

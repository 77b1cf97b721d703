//! A function for each request: it calls a feature, and puts what that found in the protocol's terms.

mod calls;
mod editing;
mod names;
mod structure;

pub use calls::*;
pub use editing::*;
pub use names::*;
pub use structure::*;

/// What a request is answered with. `None` is the protocol's null.
type Answer<T> = tower_lsp::jsonrpc::Result<Option<T>>;

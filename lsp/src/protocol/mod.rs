//! The language server protocol.
//!
//! `framing` reads and writes messages, and `connection` hands them in order to tower-lsp, which
//! routes them to `server`. That keeps the `documents`, and runs each of the `requests` on a worker
//! thread, where a `context` puts what a feature found into the terms that the `client` knows.

mod client;
mod connection;
mod context;
mod diagnostics;
mod documents;
mod framing;
mod markdown;
mod requests;
mod semantic_tokens;
mod server;
#[cfg(test)]
mod tests;

pub use connection::{Ending, serve};

//! The editor's features and the language server.
//!
//! ```text
//! protocol → document → Frontend → diagnostics, outline → features → protocol
//! ```
//!
//! An open file is a `document`, with a salsa database of its own. Each of the `features` is a
//! plain function of one revision of it, in byte offsets, and knows no language: it reads only what
//! a [`Frontend`] gives. `protocol` alone knows the language server protocol.

mod document;
mod features;
mod perl;
mod positions;
mod protocol;

use std::path::Path;

use tranqkit_source::{Encoding, Frontend};

pub use protocol::{Ending, serve};

/// What the server needs of the program that runs it.
pub trait Host: Sync {
    /// The front end for a document, by the editor's name for its language or else by its path.
    fn frontend(&self, language_id: &str, path: &Path) -> &'static dyn Frontend;

    /// How a file is stored, which editors do not tell.
    fn encoding(&self, path: &Path) -> Encoding;
}

//! What every language's front end shares: from bytes to text, and from mistakes to messages.
//!
//! A file is [`decode`]d once and becomes a [`File`] in the salsa [`Database`]. A language answers
//! questions about it through [`Frontend`]: its [`Diagnostic`]s, which [`render`] prints, and its
//! [`Outline`], from which the editor's features are worked out. Positions are byte offsets into
//! the decoded text, which keeps the file's own line ends.

pub mod characters;
pub mod collect;
mod database;
mod decode;
mod diagnostic;
mod frontend;
pub mod limits;
mod lines;
pub mod outline;
pub mod pieces;
pub mod render;
pub mod stack;
mod suggest;

pub use database::{Database, File};
pub use decode::{DecodeError, Decoded, Encoding, decode, decode_unmarked};
pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity, apply_edits};
pub use frontend::Frontend;
pub use lines::{LineIndex, line_ending, with_lf_line_ends};
pub use outline::Outline;
pub use suggest::nearest;
pub use text_size::{TextRange, TextSize};

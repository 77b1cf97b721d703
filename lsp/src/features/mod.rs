//! The editor's features. Each is written once, for every language, as a function of an
//! [`Analysis`](crate::document::Analysis) or of its outline alone.

pub mod call_hierarchy;
pub mod colours;
pub mod completion;
#[cfg(test)]
mod fixture;
pub mod folding;
pub mod formatting;
pub mod inlay_hints;
pub mod navigation;
pub mod problems;
pub mod rename;
pub mod selection;
pub mod signature_help;
pub mod symbols;

/// The longest list in one answer. No editor shows more, and each item costs a kilobyte to send.
pub const MOST_ITEMS: usize = 50_000;

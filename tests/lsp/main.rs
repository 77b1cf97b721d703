//! `tranqkit lsp`, through the real protocol.

mod capabilities;
mod diagnostics;
mod editor;
mod features;
mod languages;
mod lifetime;
mod limits;
#[path = "../support/mod.rs"]
mod support;
mod sync;

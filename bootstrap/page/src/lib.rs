//! The web pages that Tranquility programs build, in a browser or without one.
//!
//! [`LivePage`] is one HTML file that holds a tape and the tvm of `browser/`, which runs it.
//!
//! Without a browser, any engine runs on a [`PageHost`]. That keeps the [`Page`] and a virtual
//! clock, and has a [`Visitor`] do the clicking: a grader's [`Script`], or the [`Tour`] by which
//! `verify` compares programs. [`Page::snapshot`] is the result as static HTML.
//!
//! `model.rs` and `browser/src/page.js` are the same page, with the same faults and limits.

mod bundle;
mod live;
mod markup;
mod model;
mod script;
mod snapshot;
mod tour;
mod visit;

pub use live::{LivePage, NoPage};
pub use model::{MAX_CELLS, MAX_CHARACTERS, MAX_ELEMENTS, Page};
pub use script::{Script, ScriptError};
pub use tour::Tour;
pub use visit::{Action, PageHost, Visitor};

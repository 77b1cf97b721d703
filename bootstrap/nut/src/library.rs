//! The functions that a program may call without defining them. They are written in Nut.

use std::sync::LazyLock;

use crate::analysis::{self, Function, Item, Scope};
use crate::syntax;

/// The library's source.
pub const SOURCE: &str = include_str!("library.nut");

/// One function of the library.
pub struct Supplied {
    pub item: Item,
    pub function: Function,
    /// Its `def`.
    pub text: &'static str,
    /// The comment above it.
    pub description: String,
}

/// The library's functions, in the order in which they are appended to a program.
pub fn functions() -> &'static [Supplied] {
    static FUNCTIONS: LazyLock<Vec<Supplied>> = LazyLock::new(|| {
        let parse = syntax::parse(SOURCE);
        let resolved = analysis::Resolved::new(&parse, &Scope::default());
        let both = analysis::items_of(&parse).into_iter().zip(resolved.functions);
        both.map(|(item, function)| Supplied {
            item,
            text: &SOURCE[function.whole],
            description: crate::outline::comment_on(SOURCE, function.whole),
            function,
        })
        .collect()
    });
    &FUNCTIONS
}

//! From text to a tree. Parsing never fails, and a line gets at most one error.
//!
//! `lexer` cuts the text into lines of tokens, and `blocks` nests the lines by their brackets. What
//! stands before the brackets on a line is read by `statements` and `expressions`.

mod blocks;
mod expressions;
mod lexer;
mod line;
mod statements;
mod tree;

pub use blocks::parse;
pub use lexer::{KEYWORDS, Kind, Lexed, is_name, lex, unquoted};
pub use tree::*;

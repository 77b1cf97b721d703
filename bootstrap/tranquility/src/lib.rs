//! Tranquility's front end, seed interpreter and compiler.

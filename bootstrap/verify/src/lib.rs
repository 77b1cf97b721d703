//! The bootstrap checks.

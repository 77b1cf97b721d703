//! Decoding, lines, diagnostics and outlines, shared by every language.

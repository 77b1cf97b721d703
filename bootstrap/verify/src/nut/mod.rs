//! Nut's tools, as the checks see them.

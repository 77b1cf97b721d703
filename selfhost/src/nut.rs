//! The programs written in Nut.

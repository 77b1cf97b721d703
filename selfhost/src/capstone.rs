//! The VM in Tranquility, and what `tranqkit capstone new` writes.

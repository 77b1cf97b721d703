//! What a running program sees of the world, and how its run ends.

//! Nut's front end, seed interpreter, compiler and evaluator.

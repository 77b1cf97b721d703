//! The tests of Nut's front end and object files. The engines are tested on the corpus.

mod editor;
mod messages;
mod objects;

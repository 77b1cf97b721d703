//! Adding a file to the corpus must embed it, though no Rust source has changed.

fn main() {
    println!("cargo::rerun-if-changed=../../tests/corpus");
}

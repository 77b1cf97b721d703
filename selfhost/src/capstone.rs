//! What `tranqkit capstone new` writes.

/// One file of a capstone folder.
#[derive(Clone, Copy, Debug)]
pub struct File {
    /// Its path within the folder, with `/` between the parts.
    pub path: &'static str,
    /// Its contents.
    pub text: &'static str,
}

/// The course itself.
pub const HANDOUT: File = File { path: "HANDOUT.md", text: include_str!("../capstone/HANDOUT.md") };

/// The compiler that a student starts from.
pub const STARTER: File = File { path: "compiler.t", text: include_str!("../capstone/compiler.t") };

macro_rules! sample {
    ($name:literal, $extension:literal) => {
        File {
            path: concat!("samples/", $name, ".t"),
            text: include_str!(concat!("../capstone/samples/", $name, ".", $extension)),
        }
    };
}

/// The sample programs, whose names start with their stages. Those with a mistake in them are kept
/// here as `.txt`, so that every `.t` file of this crate is a valid program.
pub const SAMPLES: &[File] = &[
    sample!("1-constant", "t"),
    sample!("1-lines", "t"),
    sample!("2-arithmetic", "t"),
    sample!("2-bits", "t"),
    sample!("2-comparisons", "t"),
    sample!("2-levels", "t"),
    sample!("2-unary", "t"),
    sample!("3-globals", "t"),
    sample!("3-pointers", "t"),
    sample!("4-else-if", "t"),
    sample!("4-if", "t"),
    sample!("4-loops", "t"),
    sample!("5-calls", "t"),
    sample!("5-locals", "t"),
    sample!("5-order", "t"),
    sample!("6-characters", "t"),
    sample!("6-input", "t"),
    sample!("6-strings", "t"),
    sample!("7-arguments", "txt"),
    sample!("7-missing-value", "txt"),
    sample!("7-no-init", "txt"),
    sample!("7-open-string", "txt"),
    sample!("7-unknown-function", "txt"),
    sample!("7-unknown-variable", "txt"),
    sample!("7-until", "txt"),
];

/// Every file of a new folder.
pub fn files() -> impl Iterator<Item = File> {
    [HANDOUT, STARTER].into_iter().chain(SAMPLES.iter().copied())
}

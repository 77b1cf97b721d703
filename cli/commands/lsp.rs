//! `tranqkit lsp`.

use crate::failure::{Failure, Outcome};

pub fn run() -> Outcome {
    Err(Failure::usage("this build has no language server"))
}

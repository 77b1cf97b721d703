//! What must hold for any input. Each public function is a fuzz target, and panics on a finding.
//!
//! `tests/fuzz/run` runs them under cargo-fuzz. Their `main`s are in the hidden folder `.targets`,
//! where `cargo install --git` does not look: it refuses a repository with binaries in two packages.

mod engines;
mod loaders;
mod protocol;
mod sources;

pub use engines::engines;
pub use loaders::{decoding, events, object, tape};
pub use protocol::protocol;
pub use sources::{alpha, nut, tclang, tranquility, tu};

use tranqkit_host::{Host, MemoryHost, Stop};

/// Enough to reach every branch of a small program, and few enough to try thousands a second.
const STEPS: u64 = 500;

/// What a run prints, and how it ends.
fn observe(run: impl FnOnce(&mut dyn Host) -> Result<(), Stop>) -> (String, Result<(), Stop>) {
    let mut host = MemoryHost::new("12\nsome words\n-3.5\n").with_output_limit(1 << 16);
    let ending = run(&mut host);
    (host.output, ending)
}

#[cfg(test)]
mod tests {
    use tranqkit_verify::corpus;

    use super::*;

    /// The fuzzer starts from these, so a target that refused them would find nothing.
    #[test]
    fn the_targets_accept_their_seeds() {
        let languages = [
            ("tranquility", tranquility as fn(&str)),
            ("nut", nut),
            ("tu", tu),
            ("tclang", tclang),
            ("alpha", alpha),
        ];
        for (language, target) in languages {
            let programs = corpus::programs(language);
            assert!(!programs.is_empty(), "{language}");
            programs.iter().for_each(|program| target(program.text));
        }
        decoding(b"\xff\xfea\0");
        tape(include_str!("../../stored/greet.tape"));
        object(include_str!("../../nut/every-opcode.obj"));
        events(include_str!("../../pages/markup.events"));
        protocol(include_bytes!("../seeds/conversation.jsonl"));
        engines(b"any bytes are a seed");
    }
}

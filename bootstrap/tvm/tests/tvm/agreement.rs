//! Fused code must do what the tape does, on seeded random tapes.

use crate::{agreed_outcome, outcome, random_tapes};

#[test]
fn fused_code_agrees_with_the_tape() {
    let mut finished = 0;
    for (tape, options) in (0..3000).map(random_tapes::well_behaved) {
        finished += usize::from(!agreed_outcome(&tape, &options, "").contains("a:"));
    }
    assert!((1500..2900).contains(&finished), "{finished} runs ended without a fault");
}

#[test]
fn any_valid_tape_runs_to_its_end_or_a_fault() {
    for (tape, options) in random_tapes::senseless().take(10_000) {
        outcome(&tape, &options, "5\nsome text\n");
    }
}

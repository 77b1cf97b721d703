//! The stages, and the cases of each.

use tranqkit_host::Random;
use tranqkit_selfhost::capstone::SAMPLES;

use super::case::{Case, Expected};
use super::generate;
use crate::Toolchain;
use crate::corpus::Expectations;
use crate::tranquility::TranquilityTools as Tools;

/// As the handout has them.
pub const TITLES: [&str; 8] = [
    "printing a constant",
    "expressions",
    "variables",
    "control flow",
    "functions",
    "strings",
    "error messages",
    "compiling itself",
];

pub const EXPRESSIONS: usize = 2;
pub const VARIABLES: usize = 3;
pub const CONTROL_FLOW: usize = 4;
pub const FUNCTIONS: usize = 5;
pub const STRINGS: usize = 6;
pub const ERRORS: usize = 7;
pub const FIXPOINT: usize = 8;

/// How many programs are generated for each stage.
const GENERATED: usize = 10;

/// The cases of a stage before the last, shortest first.
pub fn cases(stage: usize, random_seed: u64) -> Vec<Case> {
    // Each stage draws its own numbers, so that it gets the same programs when graded alone.
    let mut random = Random::from_seed(Random::from_seed(random_seed).next_bits() ^ stage as u64);
    let mut cases: Vec<Case> = samples(stage).collect();
    for number in 0..GENERATED {
        let drafts = std::iter::repeat_with(|| match stage {
            ERRORS => generate::with_mistake(&mut random, number),
            _ => generate::program(&mut random, stage, number),
        });
        // A draft may divide by zero, or run for too long.
        let mut fair = drafts.filter_map(|text| Case::new("a generated program", text, ""));
        cases.extend(fair.next());
    }
    debug_assert!(
        cases.iter().all(|case| matches!(case.expected, Expected::Error(_)) == (stage == ERRORS))
    );
    cases.sort_by_key(|case| case.text.len());
    cases
}

fn samples(stage: usize) -> impl Iterator<Item = Case> {
    let prefix = format!("samples/{stage}-");
    SAMPLES.iter().filter(move |file| file.path.starts_with(&prefix)).filter_map(|file| {
        let input = Expectations::parse(file.text, Tools::COMMENT).input;
        Case::new(file.path, file.text.to_owned(), &input)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_sample_is_a_case() {
        for file in SAMPLES {
            assert!(
                (1..FIXPOINT).flat_map(samples).any(|case| case.origin == file.path),
                "{file:?}"
            );
        }
    }

    #[test]
    fn no_case_depends_on_where_things_lie_in_memory() {
        for (stage, seed) in (1..FIXPOINT).flat_map(|stage| (0..10).map(move |seed| (stage, seed)))
        {
            for case in cases(stage, seed) {
                assert!(case.ignores_layout(), "{}", case.text);
            }
        }
        let unfair = "var x\nfun init() {\n    iprint(x)\n}\n";
        assert!(!Case::new("", unfair.to_owned(), "").unwrap().ignores_layout());
    }

    #[test]
    fn the_seed_decides_what_a_stage_expects() {
        let expected = |stage, seed| -> Vec<Expected> {
            cases(stage, seed).into_iter().map(|case| case.expected).collect()
        };
        for stage in 1..FIXPOINT {
            assert_eq!(expected(stage, 1), expected(stage, 1));
            assert_ne!(expected(stage, 1), expected(stage, 2));
        }
    }
}

//! The capstone's grader.
//!
//! `stages` gives each stage its [`Case`]s: the samples, and programs from `generate`. `trial` tries
//! a student's compiler on one case, `fixpoint` on its own source, and `shrink` cuts down the first
//! case that fails. Every run is bounded in steps and output, so the same compiler and seed always
//! get the same report, and `meter` sees to it that no step takes long.

mod case;
mod fixpoint;
mod generate;
mod meter;
mod shrink;
mod stages;
mod trial;

use std::cell::OnceCell;

use tranqkit_tranquility::compile;

use crate::Sample;
use crate::bootstrap::analyze;
use crate::report::{Check, Section};
use crate::tranquility::TranquilityTools;
use case::Case;
use meter::Metered;
use stages::{FIXPOINT, TITLES};
use trial::Candidate;

/// How many stages there are.
pub const STAGES: usize = TITLES.len();

/// The largest compiler that is graded. It is loaded afresh for each case.
pub const MAX_COMPILER_BYTES: usize = 256 << 10;

/// A starter's first line names the edition of the course, which fixes what each stage asks for.
/// A compiler without that line is of edition 1.
const EDITION_MARK: &str = "# Tranqkit capstone, edition ";
const EDITION: u32 = 1;

/// What to grade.
#[derive(Clone, Copy, Debug)]
pub struct Grading<'a> {
    compiler: Sample<'a>,
    stage: Option<usize>,
    random_seed: u64,
}

impl<'a> Grading<'a> {
    /// The grading of a student's compiler on one stage, counted from 1, or on all. The programs
    /// are generated from `random_seed`. An error says why this cannot be graded at all.
    pub fn new(
        compiler: Sample<'a>,
        stage: Option<usize>,
        random_seed: u64,
    ) -> Result<Self, String> {
        let Sample { name, text } = compiler;
        if stage.is_some_and(|stage| !(1..=STAGES).contains(&stage)) {
            return Err(format!("--stage takes a number from 1 to {STAGES}"));
        }
        if text.len() > MAX_COMPILER_BYTES {
            let limit = MAX_COMPILER_BYTES >> 10;
            return Err(format!("{name} is too large to grade: the limit is {limit} KB"));
        }
        let first_line = text.split(['\n', '\r']).next().unwrap_or_default();
        match first_line.strip_prefix(EDITION_MARK).map(|rest| rest.trim().parse::<u32>()) {
            Some(Ok(edition)) if edition > EDITION => Err(format!(
                "{name} is from edition {edition} of the capstone, which needs a newer Tranqkit"
            )),
            _ => Ok(Grading { compiler, stage, random_seed }),
        }
    }

    /// A check for each stage. `progress` is told of each as it starts.
    pub fn grade(&self, progress: &dyn Fn(&str)) -> Section {
        let (name, seed) = (self.compiler.name, self.random_seed);
        let mut section = Section::new("capstone", format!("{name}, with --random-seed {seed}"));
        section.random_seed = Some(seed);
        let tape = analyze::<TranquilityTools>(self.compiler)
            .map(|valid| Metered::new(compile(&valid, name)));
        let course = Course { random_seed: seed, cases: Default::default() };

        for stage in self.stage.map_or(1..=STAGES, |stage| stage..=stage) {
            let title = format!("Stage {stage}: {}", TITLES[stage - 1]);
            progress(&title);
            // Only the first failure is shrunk and shown in full.
            let in_detail = section.failures() == 0;
            let failure = match &tape {
                Ok(_) if stage == FIXPOINT && !in_detail => {
                    Some("The stages before this one must pass first.".to_owned())
                }
                Ok(tape) if stage == FIXPOINT => {
                    course.grade_fixpoint(Candidate::new(tape), self.compiler)
                }
                Ok(tape) => course.grade(Candidate::new(tape), stage, in_detail),
                Err(errors) => Some(errors.clone()),
            };
            let failure = failure.map(|why| if in_detail { why } else { first_line(&why) });
            section.checks.push(Check::new(format!("stage-{stage}"), title).unless(failure));
        }
        section
    }
}

/// The cases of one grading. The last stage uses those of the others again.
struct Course {
    random_seed: u64,
    cases: [OnceCell<Vec<Case>>; FIXPOINT - 1],
}

impl Course {
    /// Why the compiler fails the shortest case that it fails. The first line is a summary.
    fn grade(&self, compiler: Candidate<'_>, stage: usize, in_detail: bool) -> Option<String> {
        let cases = self.cases[stage - 1].get_or_init(|| stages::cases(stage, self.random_seed));
        let mut failure = cases.iter().find_map(|case| compiler.try_on(case).err())?;
        if in_detail {
            failure = shrink::smallest(compiler, failure);
        }
        Some(failure.to_string())
    }

    /// A tape that only ever prints itself is a fixpoint too, so it must also be a compiler.
    fn grade_fixpoint(&self, compiler: Candidate<'_>, source: Sample<'_>) -> Option<String> {
        match fixpoint::reach(compiler, source) {
            Err(why) => Some(why),
            Ok(tape) => (1..FIXPOINT).find_map(|stage| {
                let why = self.grade(Candidate::new(&tape), stage, true)?;
                Some(format!("The compiler, once compiled by itself, fails stage {stage}.\n{why}"))
            }),
        }
    }
}

fn first_line(text: &str) -> String {
    text.lines().next().unwrap_or_default().to_owned()
}

//! One program, and what the trusted tools say that a compiler must make of it.

use crate::tranquility::TranquilityTools as Tools;
use crate::{Behaviour, Budget, Ending, LineError, Toolchain};

/// A case takes no more than this on the seed interpreter. A student's tape gets many times more.
const SEED_BUDGET: Budget = Budget { memory: Tools::DEFAULT_MEMORY, steps: 5_000 };
const SEED_OUTPUT: usize = 4_000;

#[derive(Clone, Debug)]
pub struct Case {
    /// What to call it: a sample's path, or "a generated program".
    pub origin: &'static str,
    pub text: String,
    /// What the compiled program is given to read.
    pub input: String,
    pub expected: Expected,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expected {
    /// A tape that behaves so.
    Tape(Behaviour),
    /// A message for this line, whatever its words.
    Error(LineError),
}

impl Case {
    /// The case of this program, if it is a fair one: it has exactly one mistake, or it has none
    /// and soon finishes.
    pub fn new(origin: &'static str, text: String, input: &str) -> Option<Case> {
        let expected = expect(&text, input, SEED_BUDGET)?;
        Some(Case { origin, text, input: input.to_owned(), expected })
    }

    /// Whether it behaves the same with its globals, strings, heap and stack at other addresses.
    /// If not, a correct compiler that lays memory out in its own way could fail it.
    pub fn ignores_layout(&self) -> bool {
        let Expected::Tape(_) = self.expected else { return true };
        let moved = format!("var spare_1, spare_2, spare_3\n{}", self.text);
        let budget = Budget { memory: SEED_BUDGET.memory - 7, ..SEED_BUDGET };
        expect(&moved, &self.input, budget).as_ref() == Some(&self.expected)
    }
}

fn expect(text: &str, input: &str, budget: Budget) -> Option<Expected> {
    match Tools::analyze(text) {
        Ok(program) => {
            let behaviour = Behaviour::observe(input, SEED_OUTPUT, |host| {
                Tools::interpret(&program, budget, host)
            });
            (behaviour.ending == Ending::Finished).then_some(Expected::Tape(behaviour))
        }
        Err(diagnostics) => {
            let [error] = LineError::from_diagnostics(text, diagnostics).try_into().ok()?;
            Some(Expected::Error(error))
        }
    }
}

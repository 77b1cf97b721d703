//! What a run is judged by: what it prints, the page that it builds, and how it ends.

use std::fmt;

use tranqkit_host::{Host, MemoryHost, Stop};
use tranqkit_page::{Page, PageHost, Tour};

use crate::Difference;

/// All that can be seen of a run from outside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Behaviour {
    /// Standard output.
    pub output: String,
    /// Its web page at the end, as static HTML.
    pub page: String,
    /// How it ended.
    pub ending: Ending,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// By itself, with exit status 0.
    Finished,
    /// In a fault, with exit status 3.
    Faulted(String),
    /// At our limit on steps or output, so there is no saying how it would have ended.
    CutShort(String),
}

impl Behaviour {
    /// Watches a run on this input, with a virtual clock and a fixed random seed. A page gets
    /// the clicks of a [`Tour`].
    pub fn observe(
        input: &str,
        output_limit: usize,
        run: impl FnOnce(&mut dyn Host) -> Result<(), Stop>,
    ) -> Self {
        let mut host = MemoryHost::new(input).with_output_limit(output_limit);
        let mut page = Page::default();
        let ending = match run(&mut PageHost::new(&mut host, &mut page, &mut Tour::default())) {
            Ok(()) | Err(Stop::OutputClosed) => Ending::Finished,
            Err(Stop::Fault(fault)) if fault.is_out_of_steps() => {
                Ending::CutShort("it took too many steps".to_owned())
            }
            Err(Stop::Fault(fault)) => Ending::Faulted(fault.message),
            Err(Stop::Host(reason)) => Ending::CutShort(reason),
        };
        Behaviour { output: host.output, page: page.snapshot(), ending }
    }

    /// How `other` differs from this. The words of a fault do not count, and two runs that were
    /// both cut short need only print the same as far as both went.
    pub fn difference(&self, other: &Behaviour) -> Option<Difference> {
        let (mut left, mut right) = (self.output.as_str(), other.output.as_str());
        let cut_short =
            matches!((&self.ending, &other.ending), (Ending::CutShort(_), Ending::CutShort(_)));
        if cut_short {
            let shared = left.len().min(right.len());
            left = &left[..left.floor_char_boundary(shared)];
            right = &right[..right.floor_char_boundary(shared)];
        }
        if std::mem::discriminant(&self.ending) != std::mem::discriminant(&other.ending) {
            return Some(Difference::new("the end of the run", &self.ending, &other.ending));
        }
        let (whole, difference) = match Difference::in_text(left, right) {
            Some(difference) => ("output", difference),
            None if cut_short => return None,
            None => ("page", Difference::in_text(&self.page, &other.page)?),
        };
        Some(Difference { place: format!("{} of the {whole}", difference.place), ..difference })
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Ending::Finished => formatter.write_str("it finished"),
            Ending::Faulted(message) => write!(formatter, "it faulted: {message}"),
            Ending::CutShort(reason) => write!(formatter, "it was stopped: {reason}"),
        }
    }
}

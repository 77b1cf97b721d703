//! The ways in which a run ends early, in one shape for every language and engine.

use std::fmt::Write as _;

const STEPS_FLAG: &str = "(--max-steps)";

/// Why a run ended before its program did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The program did something that has no meaning.
    Fault(Fault),
    /// Nobody reads the output any more, so the run ends quietly.
    OutputClosed,
    /// The host could not go on: a full disk, say, or a limit on output.
    Host(String),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Stop::Fault(fault)
    }
}

/// A mistake found while running.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fault {
    /// What went wrong, such as `division by zero`.
    pub message: String,
    /// The source line, counted from 1, when the running code knows its lines.
    pub line: Option<u32>,
    /// The innermost calls in progress, at most [`Fault::MAX_CALLS`]; the first is where it happened.
    pub calls: Vec<Call>,
    /// How many outer calls `calls` leaves out.
    pub more_calls: usize,
}

/// One call in progress.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The function that is running.
    pub function: String,
    /// The line that it has reached.
    pub line: Option<u32>,
}

impl Fault {
    /// The length of a call trace.
    pub const MAX_CALLS: usize = 8;

    /// A fault with no place yet.
    pub fn new(message: impl Into<String>) -> Self {
        Fault { message: message.into(), ..Fault::default() }
    }

    /// The fault of the step after the `limit` that `--max-steps` set.
    pub fn out_of_steps(limit: u64) -> Self {
        Fault::new(format!("the program is still running after {limit} steps {STEPS_FLAG}"))
    }

    /// Whether this is [`Fault::out_of_steps`], which says nothing against the program.
    pub fn is_out_of_steps(&self) -> bool {
        self.message.ends_with(STEPS_FLAG)
    }

    /// Places the fault on a line, for a language that has no calls to show.
    #[must_use]
    pub fn at_line(self, line: u32) -> Self {
        Fault { line: Some(line), ..self }
    }

    /// Places the fault in the first of `calls`, which go from the innermost outward.
    /// `depth` counts all the calls in progress; only the first few are taken from `calls`.
    #[must_use]
    pub fn in_calls(self, calls: impl IntoIterator<Item = Call>, depth: usize) -> Self {
        let calls: Vec<Call> = calls.into_iter().take(Self::MAX_CALLS).collect();
        let line = calls.first().and_then(|call| call.line);
        Fault { line, more_calls: depth.saturating_sub(calls.len()), calls, ..self }
    }

    /// `FILE:LINE`, or the file and the function when there is no line.
    pub fn place(&self, file: &str) -> String {
        match (self.line, self.calls.first()) {
            (Some(line), _) => format!("{file}:{line}"),
            (None, Some(call)) => format!("{file}: in {}", call.function),
            (None, None) => file.to_owned(),
        }
    }

    /// `FILE:LINE: message` and the call trace, a line each.
    pub fn render(&self, file: &str) -> String {
        let mut text = format!("{}: {}\n", self.place(file), self.message);
        for (index, call) in self.calls.iter().enumerate() {
            let verb = if index == 0 { "in" } else { "called from" };
            let line = call.line.map(|line| format!(", line {line}")).unwrap_or_default();
            let _ = writeln!(text, "    {verb} {}{line}", call.function);
        }
        match self.more_calls {
            0 => {}
            1 => text.push_str("    and 1 more call\n"),
            more => text.push_str(&format!("    and {more} more calls\n")),
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn call(function: &str, line: Option<u32>) -> Call {
        Call { function: function.to_owned(), line }
    }

    #[test]
    fn a_fault_shows_its_line_and_its_callers() {
        let fault = Fault::new("division by zero")
            .in_calls([call("share", Some(2)), call("init", Some(7))], 2);
        assert_eq!(
            fault.render("a.t"),
            "a.t:2: division by zero\n    in share, line 2\n    called from init, line 7\n"
        );
    }

    #[test]
    fn without_lines_it_names_the_function_and_a_deep_trace_is_cut() {
        let fault = Fault::new("stack overflow").in_calls(std::iter::repeat(call("f", None)), 108);
        let text = fault.render("a.json");
        assert!(text.starts_with("a.json: in f: stack overflow\n"), "{text}");
        assert!(text.ends_with("    called from f\n    and 100 more calls\n"), "{text}");
    }
}

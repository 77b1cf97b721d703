//! Cuts a failing program down, for as long as it still fails in the same way.
//!
//! Cuts only take things away, so what is left uses nothing from a later stage. They rely on the
//! layout of our own programs: a statement on each line, and a space on each side of an operator.

use std::ops::Range;

use super::case::{Case, Expected};
use super::trial::{Candidate, Failure};

/// What shrinking may spend, and what each thing costs.
const EFFORT: usize = 3_000;
const TO_ANALYZE: usize = 1;
const TO_COMPILE: usize = 15;
const TO_RUN_AWAY: usize = 200;

/// The smallest failure like this one that can be found with a bounded effort.
pub fn smallest(compiler: Candidate<'_>, mut best: Box<Failure>) -> Box<Failure> {
    let mut spent = 0;
    // After a cut that worked, the search goes on from the same place instead of starting again.
    let (mut next, mut in_vain) = (0, 0);
    let mut texts = smaller_texts(&best.case.text);
    while in_vain < texts.len() && spent < EFFORT {
        next %= texts.len();
        spent += TO_ANALYZE;
        let case = Case::new(best.case.origin, texts[next].clone(), &best.case.input);
        if let Some(case) = case.filter(|case| is_alike(case, &best.case) && case.ignores_layout())
        {
            let failure = compiler.try_on(&case).err();
            let ran_away = failure.as_ref().is_some_and(|failure| failure.miss.is_runaway());
            spent += if ran_away { TO_RUN_AWAY } else { TO_COMPILE };
            if let Some(failure) = failure.filter(|new| new.miss.summary() == best.miss.summary()) {
                best = failure;
                best.is_cut = true;
                (texts, in_vain) = (smaller_texts(&best.case.text), 0);
                continue;
            }
        }
        (next, in_vain) = (next + 1, in_vain + 1);
    }
    best
}

/// Whether both are valid, or both have the same mistake.
fn is_alike(smaller: &Case, larger: &Case) -> bool {
    match (&smaller.expected, &larger.expected) {
        (Expected::Tape(_), Expected::Tape(_)) => true,
        (Expected::Error(a), Expected::Error(b)) => a.message == b.message,
        _ => false,
    }
}

/// The texts that one cut makes. Blocks come before lines and lines before their parts, and later
/// lines first, since they use what the earlier ones set up.
fn smaller_texts(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let replacing = |range: Range<usize>, new: &str| {
        [&lines[..range.start].concat(), new, &lines[range.end..].concat()].concat()
    };
    let (mut blocks, mut whole_lines, mut parts) = (Vec::new(), Vec::new(), Vec::new());
    for (at, line) in lines.iter().enumerate().rev() {
        if let Some(end) = end_of_block(&lines, at) {
            blocks.push(replacing(at..end + 1, ""));
            let inside = lines[at + 1..end].iter();
            let inside: String = inside.map(|l| l.strip_prefix("    ").unwrap_or(l)).collect();
            whole_lines.push(replacing(at..end + 1, &inside));
        } else if line.trim() != "}" {
            whole_lines.push(replacing(at..at + 1, ""));
        }
        parts.extend(shorter_lines(line).iter().map(|shorter| replacing(at..at + 1, shorter)));
    }
    [blocks, whole_lines, parts].concat().into_iter().filter(|text| text.contains("fun ")).collect()
}

/// The line of the `}` for the `{` that ends line `at`.
fn end_of_block(lines: &[&str], at: usize) -> Option<usize> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    lines[at].ends_with("{\n").then_some(())?;
    (at..lines.len())
        .find(|&end| lines[end].trim() == "}" && indent(lines[end]) == indent(lines[at]))
}

/// The line without one of its operands, signs, pairs of parentheses, or declared names.
fn shorter_lines(line: &str) -> Vec<String> {
    let without = |range: Range<usize>| [&line[..range.start], &line[range.end..]].concat();
    let code = outside_quotes(line);
    if code.contains(&b'#') {
        return Vec::new();
    }
    let is_operator = |byte: &u8| b"+-*/%<>=!&|^".contains(byte);
    let mut shorter = Vec::new();
    for at in 1..code.len() {
        let operator_end = at + code[at..].iter().take_while(|byte| is_operator(byte)).count();
        let before = code[at - 1];
        match code[at] {
            _ if before == b' ' && operator_end > at && code.get(operator_end) == Some(&b' ') => {
                shorter.push(without(at - 1..operand_end(&code, operator_end + 1)));
                shorter.push(without(operand_start(&code, at - 1)..operator_end + 1));
            }
            b',' if line.trim_start().starts_with("var ") => {
                shorter.push(without(at..operand_end(&code, at + 2)));
                shorter.push(without(operand_start(&code, at)..at + 2));
            }
            b'-' | b'~' => shorter.push(without(at..at + 1)),
            b'(' if !before.is_ascii_alphanumeric() && !b"_.".contains(&before) => {
                let end = operand_end(&code, at);
                if code[end - 1] == b')' {
                    shorter.push([&line[..at], &line[at + 1..end - 1], &line[end..]].concat());
                }
            }
            _ => {}
        }
    }
    shorter
}

/// The line's bytes, with letters in place of its strings and character constants.
fn outside_quotes(line: &str) -> Vec<u8> {
    let (mut quote, mut is_escaped) = (None, false);
    let hide = |byte: u8| {
        let was_quoted = quote.is_some();
        match quote {
            None => quote = b"\"'".contains(&byte).then_some(byte),
            Some(open) if byte == open && !is_escaped => quote = None,
            Some(_) => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
        if was_quoted || quote.is_some() { b'x' } else { byte }
    };
    line.bytes().map(hide).collect()
}

fn operand_end(code: &[u8], start: usize) -> usize {
    start + operand_length(code[start..].iter(), b'(', b')')
}

fn operand_start(code: &[u8], end: usize) -> usize {
    end - operand_length(code[..end].iter().rev(), b')', b'(')
}

/// How many bytes come before a space, a comma or a parenthesis that is not the operand's own.
fn operand_length<'a>(bytes: impl Iterator<Item = &'a u8>, open: u8, close: u8) -> usize {
    let mut depth = 0;
    let is_inside = |&&byte: &&u8| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth > 0 || (depth == 0 && !b" ,\n".contains(&byte))
    };
    bytes.take_while(is_inside).count()
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    #[test]
    fn a_line_loses_one_part_at_a_time_and_its_quotes_stay_whole() {
        let lines = ["x : f(1, -(2 <= ' ')) * .(.row)\n", "var a, b\n", "sprint(\"\\\" - 1\")\n"];
        expect![[r#"
            x : f(1, (2 <= ' ')) * .(.row)
            x : f(1, -2 <= ' ') * .(.row)
            x : f(1, -(2)) * .(.row)
            x : f(1, -(' ')) * .(.row)
            x : f(1, -(2 <= ' '))
            x : .(.row)
            var a
            var b
        "#]]
        .assert_eq(&lines.map(shorter_lines).concat().concat());
    }
}

//! Tells Tranquility from Perl and Raku, whose tests also end in `.t`.

const LINES_READ: usize = 200;

/// Whether `text` is Perl or Raku, by the first line that shows a language, if any does.
/// Later lines do not count: a string in one language may hold a program in another.
pub fn is_perl(text: &str) -> Option<bool> {
    text.lines().take(LINES_READ).find_map(|line| {
        if shows_perl(line) { Some(true) } else { shows_tranquility(line).then_some(false) }
    })
}

fn shows_perl(line: &str) -> bool {
    if line.starts_with("#!") {
        return line.contains("perl") || line.contains("raku");
    }
    let (word, rest) = first_word(line);
    match word {
        "" => ["=pod", "=head", "=begin", "=encoding"].iter().any(|pod| line.starts_with(pod)),
        "use" | "require" | "package" | "unit" => rest.starts_with(char::is_alphanumeric),
        "my" | "our" | "local" => rest.trim_start_matches(['(', ' ']).starts_with(['$', '@', '%']),
        "BEGIN" => rest.starts_with('{'),
        "print" => rest.starts_with("\"1..") || rest.starts_with("'1.."),
        _ => false,
    }
}

fn shows_tranquility(line: &str) -> bool {
    let (word, rest) = first_word(line);
    matches!(word, "fun" | "var") && !first_word(rest).0.is_empty()
}

fn first_word(line: &str) -> (&str, &str) {
    let line = line.trim_start();
    let end = line.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(line.len());
    (&line[..end], line[end..].trim_start())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_telling_line_decides() {
        for (text, expected) in [
            ("#!/usr/bin/env perl\nfun init() {\n", Some(true)),
            ("# A test.\r\n\r\nuse Test::More;\r\n", Some(true)),
            ("use v6;\n", Some(true)),
            ("my ($a, $b) = (1, 2);\n", Some(true)),
            ("=head1 NAME\n", Some(true)),
            ("print \"1..2\\n\";\n", Some(true)),
            ("fun init() {\n    sprint(\"\nuse strict;\n\")\n}\n", Some(false)),
            ("# use strict;\nvar my\n", Some(false)),
            ("use : 1\nmy : 2\nprint(3)\n", None),
        ] {
            assert_eq!(is_perl(text), expected, "{text}");
        }
    }
}

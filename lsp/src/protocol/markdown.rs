//! Markdown that shows a user's text as it was written: a comment makes no link, picture or heading.

/// `code` as a block, in a fence that nothing in it can close.
pub fn code_block(language: &str, code: &str) -> String {
    let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    let language = if language.chars().all(char::is_alphanumeric) { language } else { "" };
    format!("{fence}{language}\n{code}\n{fence}")
}

/// `text` with its line breaks. Only `code between backticks` is left to mean something.
pub fn prose(text: &str) -> String {
    text.split(['\n', '\r']).map(line).collect::<Vec<_>>().join("  \n")
}

fn line(text: &str) -> String {
    let text = text.trim();
    let has_spans = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    let mut markdown = String::from(if text.starts_with(['-', '+', '=']) { "\\" } else { "" });
    let mut is_code = false;
    for c in text.chars() {
        if c == '`' && has_spans {
            is_code = !is_code;
        } else if !is_code && "\\`*_[]<>&~|#".contains(c) {
            markdown.push('\\');
        }
        markdown.push(c);
    }
    markdown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(prose("![a](b) <i> `a*b`\n---"), "!\\[a\\](b) \\<i\\> `a*b`  \n\\---");
        assert_eq!(prose("``[a](b)` `"), "\\`\\`\\[a\\](b)\\` \\`");
        assert_eq!(code_block("nut", "(def a```b"), "````nut\n(def a```b\n````");
    }
}

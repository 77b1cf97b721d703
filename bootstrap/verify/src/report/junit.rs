//! A report as JUnit XML: a suite for each section, and a case for each check.

use super::{Check, Report};

impl Report {
    /// One XML document.
    pub fn to_junit(&self) -> String {
        let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        let (tests, failures) = (self.checks().count(), self.failures());
        xml +=
            &format!("<testsuites name=\"tranqkit\" tests=\"{tests}\" failures=\"{failures}\">\n");
        for section in &self.sections {
            let name = escape(&section.name);
            let (tests, failures) = (section.checks.len(), section.failures());
            xml += &format!(
                "  <testsuite name=\"{name}\" tests=\"{tests}\" failures=\"{failures}\">\n"
            );
            if let Some(seed) = section.random_seed {
                let property = format!("<property name=\"random_seed\" value=\"{seed}\"/>");
                xml += &format!("    <properties>{property}</properties>\n");
            }
            xml.extend(section.checks.iter().map(|check| case(&name, check)));
            xml += "  </testsuite>\n";
        }
        xml + "</testsuites>\n"
    }
}

fn case(suite: &str, check: &Check) -> String {
    let mut xml =
        format!("    <testcase classname=\"{suite}\" name=\"{}\">\n", escape(&check.name));
    if let Some(why) = &check.failure {
        let summary = escape(why.lines().next().unwrap_or_default());
        xml += &format!("      <failure message=\"{summary}\">{}</failure>\n", escape(why));
    }
    let hash = check.sha256.as_ref().map(|hash| format!("\nSHA-256 {hash}")).unwrap_or_default();
    xml + &format!(
        "      <system-out>{}{hash}</system-out>\n    </testcase>\n",
        escape(&check.title)
    )
}

/// XML has no way at all to hold most control characters, so they are spelled out.
fn escape(text: &str) -> String {
    let mut xml = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '&' => xml.push_str("&amp;"),
            '"' => xml.push_str("&quot;"),
            '\n' | '\t' => xml.push(character),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => xml.extend(character.escape_default()),
            _ => xml.push(character),
        }
    }
    xml
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;
    use crate::report::Section;

    #[test]
    fn names_and_messages_stay_text() {
        let mut section = Section::new("tranquility", "");
        section.checks.push(Check::new("file:\"a&b\".t", "<b>").failed("]]></failure>\n\u{1b}[2J"));
        expect![[r#"
            <?xml version="1.0" encoding="UTF-8"?>
            <testsuites name="tranqkit" tests="1" failures="1">
              <testsuite name="tranquility" tests="1" failures="1">
                <testcase classname="tranquility" name="file:&quot;a&amp;b&quot;.t">
                  <failure message="]]&gt;&lt;/failure&gt;">]]&gt;&lt;/failure&gt;
            \u{1b}[2J</failure>
                  <system-out>&lt;b&gt;</system-out>
                </testcase>
              </testsuite>
            </testsuites>
        "#]]
        .assert_eq(&Report { sections: vec![section] }.to_junit());
    }
}

//! A page as static HTML. Graders store and compare this text, so its form is fixed.

use crate::markup::{escaped, push_contained};
use crate::model::{Page, Part, Table};

/// What stands before the program's markup, here and in a live page. The old doctype has a browser
/// forgive what it forgives in the course's pop-up window, such as a width with no unit.
pub(crate) const PRELUDE: &str = "\
<!DOCTYPE HTML PUBLIC \"-//W3C//DTD HTML 4.01 Transitional//EN\">
<meta charset=\"utf-8\">
<body>
";

impl Page {
    /// The page as it stands. Nothing in it depends on the program's name, the engine or the time.
    pub fn snapshot(&self) -> String {
        let mut html = String::from(PRELUDE);
        for part in &self.parts {
            match *part {
                Part::Markup(ref markup) => html.push_str(markup),
                Part::Image(id) => html.push_str(&match self.images[id].as_str() {
                    "" => format!("<img id=img{id} />\n"),
                    source => format!("<img id=img{id} src=\"{}\" />\n", escaped(source)),
                }),
                Part::Button(id) => {
                    html.push_str(&format!("<button id=but{id}>"));
                    push_contained(&mut html, &self.buttons[id].markup);
                    html.push_str("</button>\n");
                }
                Part::Label(id) => {
                    html.push_str(&format!("<label id=lab{id}>"));
                    push_contained(&mut html, &self.labels[id]);
                    html.push_str("</label>\n");
                }
                Part::Table(id) => push_table(&mut html, id, &self.tables[id]),
            }
        }
        html
    }
}

fn push_table(html: &mut String, id: usize, table: &Table) {
    html.push_str(&format!("<table id=tab{id}>\n"));
    for row in 0..table.rows {
        html.push_str("<tr>");
        for cell in &table.cells[row * table.columns..][..table.columns] {
            if may_be_color(&cell.color) {
                html.extend(["<td style=\"background-color: ", &cell.color, "\">"]);
            } else {
                html.push_str("<td>");
            }
            push_contained(html, &cell.markup);
            html.push_str("</td>");
        }
        html.push_str("</tr>\n");
    }
    html.push_str("</table>\n");
}

/// No colour has other characters than these, and these can end neither a declaration nor an
/// attribute.
fn may_be_color(text: &str) -> bool {
    let is_harmless = |c: char| c.is_ascii_alphanumeric() || " \t\n#(),.%/+-".contains(c);
    !text.is_empty() && text.chars().all(is_harmless)
}

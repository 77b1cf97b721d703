//! Event scripts: a grader's clicks and waits, one to a line.
//!
//! A line is read when its turn comes, since what it may name depends on the page by then.

use std::collections::VecDeque;

use tranqkit_host::CellPlace;
use tranqkit_source::characters::{pasted, quoted};
use tranqkit_source::{nearest, with_lf_line_ends};

use crate::markup::visible_text;
use crate::{Action, Page, Visitor};

const FORMS: [(&str, &str); 3] =
    [("click", "click LABEL"), ("cell", "cell TABLE ROW COLUMN"), ("wait", "wait MS")];
const BUTTONS_LISTED: usize = 50;

/// A visitor who follows a script, and leaves at its end or at its first bad line.
#[derive(Clone, Debug)]
pub struct Script {
    /// The events still to come, each with its line's number and as [`plain`] text.
    events: VecDeque<(usize, String)>,
    error: Option<ScriptError>,
}

/// A line that is no event, or that names something which the page does not have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScriptError {
    /// Its number, from 1.
    pub line: usize,
    /// What is wrong, and which buttons there are.
    pub message: String,
}

impl Script {
    /// A script of this decoded text.
    pub fn new(text: &str) -> Script {
        let text = with_lf_line_ends(text);
        let lines = (1..).zip(text.lines().map(plain));
        let events = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        Script { events: events.collect(), error: None }
    }

    /// The bad line that ended the run, if one did.
    pub fn error(&self) -> Option<&ScriptError> {
        self.error.as_ref()
    }
}

impl Visitor for Script {
    fn act(&mut self, page: &Page, _timer_in_ms: Option<u64>) -> Option<Action> {
        let (line, event) = self.events.pop_front()?;
        let explain = |problem| {
            self.error =
                Some(ScriptError { line, message: format!("{problem}; {}", buttons(page)) });
        };
        action(&event, page).map_err(explain).ok()
    }
}

fn action(event: &str, page: &Page) -> Result<Action, String> {
    let (verb, rest) = event.split_once(' ').unwrap_or((event, ""));
    let words: Vec<&str> = rest.split(' ').take_while(|word| !word.starts_with('#')).collect();
    let name = verb.to_ascii_lowercase();
    let action = match (name.as_str(), words.as_slice()) {
        ("click", _) if !rest.is_empty() => return click(rest, page),
        ("wait", [ms]) => ms.parse().ok().map(Action::Wait),
        ("cell", [table, row, column]) => {
            match [table.strip_prefix("tab").unwrap_or(table), row, column].map(str::parse) {
                [Ok(table), Ok(row), Ok(column)] => {
                    return click_cell(CellPlace { table, row, column }, page);
                }
                _ => None,
            }
        }
        _ => None,
    };
    action.ok_or_else(|| {
        let event = quoted(event);
        let meant = nearest(&name, FORMS.map(|(verb, _)| verb)).unwrap_or(&name);
        let forms = match FORMS.iter().find(|(verb, _)| *verb == meant) {
            Some((_, form)) => format!("`{form}`"),
            None => FORMS.map(|(_, form)| format!("`{form}`")).join(" or "),
        };
        format!("`{event}` is not an event: write {forms}")
    })
}

fn click_cell(place: CellPlace, page: &Page) -> Result<Action, String> {
    let (table, _) = page.locate(place).map_err(|fault| fault.message)?;
    Ok(Action::Click { handler: page.tables[table].handler, arguments: [place.row, place.column] })
}

/// A label may itself have quotes or a `#`, so the longest reading that fits is taken.
fn click(text: &str, page: &Page) -> Result<Action, String> {
    const MOST_HASHES: usize = 8;
    let hashes = text.match_indices(" #").take(MOST_HASHES);
    let labels: Vec<&str> = hashes.map(|(at, _)| &text[..at]).chain([text]).collect();
    let mut names = labels.iter().rev().flat_map(|&label| [label, unquoted(label)]);
    let button = names
        .find_map(|name| find_button(name, page))
        .ok_or_else(|| format!("no button has the label `{}`", quoted(labels[0])))?;
    Ok(Action::Click { handler: page.buttons[button].handler, arguments: [0; 2] })
}

fn unquoted(text: &str) -> &str {
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).map_or(text, str::trim)
}

/// The first button with this label, as it is shown or as its markup; else the one with this id.
fn find_button(name: &str, page: &Page) -> Option<usize> {
    let mut labels = page.buttons.iter().map(|button| &button.markup);
    let by_id = || name.strip_prefix("but")?.parse().ok().filter(|&id| id < page.buttons.len());
    labels
        .position(|label| plain(&visible_text(label)) == name || plain(label) == name)
        .or_else(by_id)
}

fn buttons(page: &Page) -> String {
    let describe = |(id, label): (usize, &str)| {
        format!("`{}` (but{id})", quoted(&plain(&visible_text(label))))
    };
    let labels = page.buttons.iter().map(|button| button.markup.as_str());
    let listed: Vec<String> = labels.enumerate().take(BUTTONS_LISTED).map(describe).collect();
    match page.buttons.len() - listed.len() {
        _ if listed.is_empty() => "the page has no buttons".to_owned(),
        0 => format!("the buttons are {}", listed.join(", ")),
        more => format!("the buttons are {} and {more} more", listed.join(", ")),
    }
}

/// Text with plain characters for pasted ones, and one space between words.
fn plain(text: &str) -> String {
    let mut typed = String::new();
    for character in text.chars() {
        match pasted(character) {
            Some(pasted) => typed.push_str(pasted.plain),
            None => typed.push(character),
        }
    }
    typed.split_whitespace().collect::<Vec<_>>().join(" ")
}

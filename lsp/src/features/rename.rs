//! Renames a symbol, unless that would change what the program means.
//!
//! No language's rules of scope are repeated here. The rename is tried on a copy, in which every
//! name must still lead to the declaration that it led to, and no error may be new.

use tranqkit_source::characters::{self, shortened};
use tranqkit_source::outline::{Occurrence, Symbol};
use tranqkit_source::{Database, Diagnostic, Edit, Outline, TextRange, TextSize, apply_edits};

use super::{MOST_ITEMS, navigation};
use crate::document::Analysis;

/// Why a rename is refused, in words for the user.
pub type Refusal = String;

/// The name at the cursor and its symbol, if that can be renamed.
pub fn target(outline: &Outline, cursor: TextSize) -> Result<(TextRange, &Symbol), Refusal> {
    match navigation::symbol_at(outline, cursor) {
        None => Err("there is no declared name here to rename".to_owned()),
        Some((_, Symbol { name, declaration: None, .. })) => {
            Err(format!("{} is built in, so it cannot be renamed", quoted(name)))
        }
        Some(found) => Ok(found),
    }
}

pub fn rename(analysis: &Analysis, cursor: TextSize, name: &str) -> Result<Vec<Edit>, Refusal> {
    let outline = analysis.outline();
    let (_, symbol) = target(outline, cursor)?;
    if name == symbol.name {
        return Ok(Vec::new());
    }
    if !analysis.frontend().is_valid_name(name) {
        return Err(format!(
            "{} cannot be a name: it is reserved or not well formed",
            quoted(name)
        ));
    }
    let is_neighbour = |other: &&Symbol| other.name == name && other.scope == symbol.scope;
    if let Some(neighbour) = outline.symbols.iter().find(is_neighbour) {
        return Err(clash(analysis, neighbour));
    }
    let places = navigation::occurrences(outline, cursor);
    let edits: Vec<Edit> = places.map(|place| Edit::replace(place.range, name)).collect();
    if edits.len() > MOST_ITEMS {
        return Err(format!("a rename can change at most {MOST_ITEMS} places"));
    }
    try_out(analysis, &edits, name).map(|()| edits)
}

fn try_out(analysis: &Analysis, edits: &[Edit], name: &str) -> Result<(), Refusal> {
    let db = Database::default();
    let copy = db.add_file(&apply_edits(analysis.text(), edits));
    let (before, after) = (analysis.outline(), analysis.frontend().outline(&db, copy));

    // All the names that are replaced have one length.
    let moved = |offset: TextSize| {
        let earlier = edits.partition_point(|edit| edit.range.start() < offset) as u32;
        let times = |length: TextSize| TextSize::new(u32::from(length) * earlier);
        offset - times(edits[0].range.len()) + times(TextSize::of(name))
    };
    let declared_at = |symbol: &Symbol| symbol.declaration.map(|it| it.name.start());
    let has_strayed = |old: &&Occurrence| {
        let new = navigation::symbol_at(&after, moved(old.range.start()));
        new.map(|(_, new)| declared_at(new))
            != Some(declared_at(before.symbol(old.symbol)).map(moved))
    };
    if let Some(stray) = before.occurrences.iter().find(has_strayed) {
        let line = analysis.positions().line(stray.range.start()) + 1;
        let old = quoted(&analysis.text()[stray.range]);
        let new = quoted(name);
        return Err(format!("{new} is taken: the {old} on line {line} would change its meaning"));
    }

    let old_errors = || analysis.diagnostics().iter().filter(|found| found.is_error());
    let mut errors = analysis.frontend().diagnostics(&db, copy);
    errors.retain(Diagnostic::is_error);
    if errors.len() <= old_errors().count() {
        return Ok(());
    }
    let mut old_messages = old_errors().map(|error| &error.message);
    let first_new = errors.iter().find(|error| old_messages.next() != Some(&error.message));
    let message = shortened(first_new.map_or("", |error| &error.message), 200);
    Err(format!("that would cause an error: {message}"))
}

fn clash(analysis: &Analysis, other: &Symbol) -> Refusal {
    let name = quoted(&other.name);
    match other.declaration {
        Some(declaration) => {
            let line = analysis.positions().line(declaration.name.start()) + 1;
            format!("{name} is taken: it is declared on line {line}")
        }
        None => format!("{name} is taken: it is built in"),
    }
}

fn quoted(name: &str) -> String {
    format!("`{}`", characters::quoted(name))
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::features::fixture;

    const TEXT: &str = "var total, spare\nfun add(n) {\n  var old\n  old : .total\n  \
                        total : .old + .n\n}\nfun init() {\n  iprint(add(1)) # add\n}\n";

    /// Renames the first `old` of [`TEXT`].
    fn check(old: &str, new: &str, expected: Expect) {
        let (analysis, cursor) = fixture::with_cursor(&TEXT.replacen(old, &format!("$0{old}"), 1));
        let renamed = rename(&analysis, cursor, new).map(|edits| apply_edits(TEXT, &edits));
        expected.assert_eq(&renamed.unwrap_or_else(|refusal| refusal));
    }

    #[test]
    fn every_use_follows_and_comments_stay() {
        check(
            "add",
            "increase",
            expect![[r#"
                var total, spare
                fun increase(n) {
                  var old
                  old : .total
                  total : .old + .n
                }
                fun init() {
                  iprint(increase(1)) # add
                }
            "#]],
        );
    }

    #[test]
    fn a_local_may_hide_a_global_that_its_function_does_not_use() {
        let (analysis, cursor) = fixture::with_cursor(&TEXT.replacen("old", "$0old", 1));
        assert_eq!(rename(&analysis, cursor, "spare").map(|edits| edits.len()), Ok(3));
    }

    #[test]
    fn a_clash_is_refused() {
        check("old", "n", expect!["`n` is taken: it is declared on line 2"]);
        check("total", "spare", expect!["`spare` is taken: it is declared on line 1"]);
        check("add", "nl", expect!["`nl` is taken: it is built in"]);
        check(
            "old",
            "total",
            expect!["`total` is taken: the `total` on line 4 would change its meaning"],
        );
        check(
            "total",
            "n",
            expect!["`n` is taken: the `total` on line 4 would change its meaning"],
        );
    }

    #[test]
    fn what_would_break_the_program_is_refused() {
        check(
            "init",
            "main",
            expect![
                "that would cause an error: No init function found: a program starts at `fun init() {`"
            ],
        );
        check("iprint", "show", expect!["`iprint` is built in, so it cannot be renamed"]);
        check("old", "loop", expect!["`loop` cannot be a name: it is reserved or not well formed"]);
        check("old", "a b", expect!["`a b` cannot be a name: it is reserved or not well formed"]);
        check("var", "x", expect!["there is no declared name here to rename"]);
    }
}

//! Which queries run again after an edit, as salsa's events tell it.

use std::sync::{Arc, Mutex};
use tranqkit_source::{Database, Frontend};
use tranqkit_tranquility::Tranquility;

const TEXT: &str = "var g\n\nfun first() {\n    g : 1\n}\n\nfun second(n) {\n    first()\n}\n\n\
                    fun init() {\n    second(.missing)\n}\n";

/// The queries that run, in alphabetical order, when `old` in the text becomes `new`.
fn queries_after(old: &str, new: &str) -> String {
    let executed = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&executed);
    let mut db = Database::with_observer(move |event| {
        if let salsa::EventKind::WillExecute { database_key } = event.kind {
            log.lock().unwrap().push(database_key.ingredient_index());
        }
    });
    let file = db.add_file(TEXT);
    Tranquility.diagnostics(&db, file);
    executed.lock().unwrap().clear();

    let edited = TEXT.replace(old, new);
    db.set_text(file, edited.clone());
    assert_eq!(Tranquility.diagnostics(&db, file), Tranquility.check(&edited));
    let executed = executed.lock().unwrap();
    let mut names: Vec<_> =
        executed.iter().map(|&query| salsa::Database::ingredient_debug_name(&db, query)).collect();
    names.sort();
    names.join(" ")
}

#[test]
fn an_edit_in_a_body_resolves_that_body_alone_though_it_shifts_lines() {
    assert_eq!(
        queries_after("g : 1", "g : 1\n    g : 2"),
        "bodies declarations lower parse pieces resolve"
    );
}

#[test]
fn an_edit_to_the_layout_resolves_nothing() {
    assert_eq!(
        queries_after("g : 1", "\n    g  :  1 # one"),
        "bodies declarations lower parse pieces"
    );
}

#[test]
fn a_new_function_is_the_only_one_parsed() {
    assert_eq!(
        queries_after("fun second", "fun missing() {\n}\n\nfun second"),
        "bodies declarations lower parse pieces resolve resolve resolve resolve resolve scope"
    );
}

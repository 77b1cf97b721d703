//! Which queries run again after an edit, as salsa's events tell it.

use crate::outlines::outline_of;
use expect_test::expect;
use std::sync::{Arc, Mutex};
use tranqkit_source::{Database, Frontend};
use tranqkit_tranquility::Tranquility;

const TEXT: &str = "var g\n\nfun first() {\n    g : 1\n}\n\nfun second(n) {\n    first()\n    sprint(g)\n}\n\n\
                    fun init() {\n    second(.missing)\n}\n";

/// The queries that run when `old` in the text becomes `new`, with a count if it is not 1.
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
    Tranquility.outline(&db, file);
    executed.lock().unwrap().clear();

    let edited = TEXT.replace(old, new);
    db.set_text(file, edited.clone());
    assert_eq!(Tranquility.diagnostics(&db, file), Tranquility.check(&edited));
    assert_eq!(Tranquility.outline(&db, file), outline_of(&edited));
    let executed = executed.lock().unwrap();
    let mut names: Vec<_> =
        executed.iter().map(|&query| salsa::Database::ingredient_debug_name(&db, query)).collect();
    names.sort();
    let counted = names.chunk_by(|a, b| a == b).map(|runs| match runs.len() {
        1 => runs[0].to_string(),
        count => format!("{}×{count}", runs[0]),
    });
    counted.collect::<Vec<_>>().join(" ")
}

#[test]
fn an_edit_in_a_body_resolves_and_lints_that_body_alone_though_it_shifts_lines() {
    expect![
        "bodies declarations doubts_in lint lower parse pieces resolve unportable usage walk_piece"
    ]
    .assert_eq(&queries_after("g : 1", "g : 1\n    g : 2"));
}

#[test]
fn a_new_local_is_inferred_and_still_lints_one_body() {
    expect!["bodies declarations doubts_in file_flaws infer known×4 lint lower parse pieces resolve unportable usage walk_piece"].assert_eq(&queries_after("g : 1", "var x\n    x : 2\n    g : .x"));
}

#[test]
fn a_half_typed_line_lints_one_body() {
    expect![
        "bodies declarations doubts_in infer known lint lower parse pieces resolve unportable usage walk_piece"
    ]
    .assert_eq(&queries_after("g : 1", "g : 1\n    iprint("));
}

#[test]
fn an_edit_to_the_layout_resolves_and_lints_nothing() {
    expect!["bodies declarations doubts_in lower parse pieces unportable walk_piece"]
        .assert_eq(&queries_after("g : 1", "\n    g  :  1 # one"));
}

#[test]
fn news_of_a_global_lints_the_functions_that_name_it() {
    expect!["bodies declarations doubts_in file_flaws infer known×4 lint×2 lower parse pieces resolve unportable usage walk_piece"].assert_eq(&queries_after("g : 1", "g : \"one\""));
}

#[test]
fn a_new_function_is_the_only_one_parsed() {
    expect!["bodies declarations doubts_in file_flaws infer known×5 lint×2 lower parse pieces resolve×5 scope unportable×2 usage×2 walk_piece×5"].assert_eq(&queries_after("fun second", "fun missing() {\n}\n\nfun second"));
}

//! The outline, the formatter and incremental analysis.

use std::fmt::Write as _;
use std::sync::{Arc, Mutex};

use expect_test::expect;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tranqkit_nut::Nut;
use tranqkit_source::{Database, Frontend};

#[test]
fn the_outline_has_each_name_with_its_meaning() {
    let text = "(let n)  ; The count.\n(enum 4 FOUR)\n; Adds\n; one.\n(def up n (t) (set t (+ n 1)))\n\
                (def main () (print (up (set n FOUR)) ";
    let db = Database::default();
    let outline = Nut.outline(&db, db.add_file(text));
    let mut shown = String::new();
    for found in &outline.occurrences {
        let symbol = outline.symbol(found.symbol);
        let (role, kind, about) = (found.role, symbol.kind, &symbol.description);
        assert_eq!(text[found.range], symbol.name);
        writeln!(shown, "{role:?} {kind:?} {} {about:?}", symbol.signature).unwrap();
    }
    for call in &outline.calls {
        let (name, inside) = (&text[call.name], &text[call.inside]);
        writeln!(shown, "call of {name} with {} in {inside:?}", call.arguments.len()).unwrap();
    }
    expect![[r#"
        Declare Global (let n) "The count."
        Declare Constant (enum 4 FOUR) ""
        Declare Function (def up (n)) "Adds\none."
        Declare Parameter n ""
        Declare Local t ""
        Write Local t ""
        Read Parameter n ""
        Declare Function (def main ()) ""
        Read Function (def print (number)) "Prints a number."
        Read Function (def up (n)) "Adds\none."
        Write Global (let n) "The count."
        Read Constant (enum 4 FOUR) ""
        call of print with 1 in " (up (set n FOUR)) "
        call of up with 1 in " (set n FOUR)"
    "#]]
    .assert_eq(&shown);
    assert_eq!(outline.symbol(outline.entry.unwrap()).name, "main");
}

#[test]
fn a_comment_describes_its_definition_whatever_the_line_ends() {
    let text = "(let n) ; The count.\n\n; Does\n; nothing.\n(def main () 0)\n; The end.\n";
    for line_end in ["\n", "\r\n", "\r"] {
        let db = Database::default();
        let outline = Nut.outline(&db, db.add_file(&text.replace('\n', line_end)));
        let described = [0, 1].map(|index| outline.symbols[index].description.as_str());
        assert_eq!(described, ["The count.", "Does\nnothing."], "{line_end:?}");
    }
}

#[test]
fn a_valid_name_is_one_name_token() {
    for name in ["a", "1+", "str=", "größe", "a//b", "--"] {
        assert!(Nut.is_valid_name(name), "{name}");
    }
    for name in ["", "if", "+", "-5", "a b", "a)", "//a", "a;", "\"a\"", "a\u{200b}"] {
        assert!(!Nut.is_valid_name(name), "{name}");
    }
}

#[test]
fn the_formatter_keeps_line_breaks_and_sets_the_rest() {
    let text = "\n\n(let a)(let b)\t; two\n\n\n\n( def f(x)()\n(if x 1\n(if (and a\nb) 2 ; why  \n\
                3\n)\n)\n; last\n)";
    let formatted = Nut.format(text).unwrap().unwrap();
    expect![[r#"
        (let a)
        (let b) ; two

        (def f (x) ()
          (if x 1
          (if (and a
              b) 2 ; why
            3))
          ; last
        )
    "#]]
    .assert_eq(&formatted);
    let crlf = |text: &str| text.replace('\n', "\r\n");
    assert_eq!(Nut.format(&crlf(text)), Some(Ok(crlf(&formatted))));
    assert_eq!(Nut.format("(a").unwrap().unwrap_err().code, "missing-parenthesis");
}

#[test]
fn an_edit_in_one_body_resolves_that_body_alone() {
    let ran = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&ran);
    let mut db = Database::with_observer(move |event| {
        if let salsa::EventKind::WillExecute { database_key } = event.kind {
            log.lock().unwrap().push(format!("{database_key:?}"));
        }
    });
    let text = "(def f (x) x)\n(def g () (f 1))\n(def main () (g))\n";
    let file = db.add_file(text);
    let mut resolved_after = |text: String| {
        db.set_text(file, text);
        Nut.diagnostics(&db, file);
        ran.lock().unwrap().drain(..).filter(|query| query.starts_with("resolve")).count()
    };
    assert_eq!(resolved_after(text.to_owned()), 3);
    assert_eq!(resolved_after(text.replace("(x) x", "(x)\n\n (+ x 1)")), 1);
    assert_eq!(resolved_after(text.replace("(x) x", "(x y) x")), 3);
}

fn soup() -> impl Strategy<Value = String> {
    const SCRAPS: &[&str] = &[
        "(", "(", ")", ")", " ", "\n", "\r", "\t", "\n(def ", "(let ", "(enum ", "(if ", "(set ",
        "(sys ", "main ", "x ", "print ", "1 ", "\"", "\\", "; c", "//", "é", "\u{a0}", "\u{200b}",
    ];
    prop::collection::vec(prop::sample::select(SCRAPS), 0..30).prop_map(|scraps| scraps.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_has_diagnostics_an_outline_and_a_stable_layout(text in soup(), closers in 0..4_usize) {
        let text = text + &")".repeat(closers);
        let db = Database::default();
        let file = db.add_file(&text);
        for found in Nut.diagnostics(&db, file) {
            prop_assert!(text.get(std::ops::Range::from(found.range)).is_some());
        }
        let outline = Nut.outline(&db, file);
        for found in &outline.occurrences {
            prop_assert_eq!(&text[found.range], &outline.symbol(found.symbol).name);
        }
        if let Some(Ok(formatted)) = Nut.format(&text) {
            let ink = |text: &str| text.split_whitespace().collect::<String>();
            prop_assert_eq!(ink(&formatted), ink(&text));
            prop_assert_eq!(Nut.format(&formatted), Some(Ok(formatted.clone())));
        }
    }
}

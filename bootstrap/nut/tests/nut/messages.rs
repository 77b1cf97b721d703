//! What the diagnostics say, and that their repairs repair.

use expect_test::{Expect, expect};
use tranqkit_nut::Nut;
use tranqkit_source::render::Report;
use tranqkit_source::{Frontend, apply_edits};

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&Report::new("a.nut", text).human(&Nut.check(text), false));
}

#[track_caller]
fn repaired(text: &str) -> String {
    let found = Nut.check(text);
    assert_eq!(found.len(), 1, "{found:?}");
    apply_edits(text, &found[0].fixes[0].edits)
}

const SOUND: &str = "\
(def sign (n) ()
  (if (< n 0) -1
  (if (> n 0) 1
    0)))

(def main () (i)
  (do
    (while (< i 3)
      (do
        (print (sign i))
        (set i (+ i 1))))
    (if (= i 3)
      (prstr \"done\"))
    (nl)))
";

#[test]
fn a_parenthesis_missing_at_the_end_of_any_line_is_put_back_there() {
    for (at, _) in SOUND.match_indices(")\n").filter(|&(at, _)| !SOUND[..at].ends_with(['(', 'i']))
    {
        assert_eq!(repaired(&[&SOUND[..at], &SOUND[at + 1..]].concat()), SOUND);
    }
}

#[test]
fn a_parenthesis_too_many_at_the_end_of_any_line_is_taken_from_there() {
    for (at, _) in SOUND.match_indices(")\n") {
        assert_eq!(repaired(&[&SOUND[..at], ")", &SOUND[at..]].concat()), SOUND);
    }
}

#[test]
fn slips_and_habits_are_repaired() {
    for (wrong, right) in
        [("sign i", "sing i"), ("while", "whlie"), ("(= i", "(== i"), ("-1", "–1")]
            .map(|(right, wrong)| (SOUND.replace(right, wrong), SOUND))
    {
        assert_eq!(repaired(&wrong), right);
    }
    assert_eq!(repaired(&SOUND.replace("(i)", "(spare i)")), SOUND);
    assert_eq!(repaired(&SOUND.replace("print", "pri\u{200b}nt")), SOUND);
}

#[test]
fn a_missing_parenthesis_spoils_one_definition_alone() {
    check("(def f (a) ()\n  (+ a (g 1)\n\n(def main () ()\n  (f 1 2))\n", expect![[""]]);
}

#[test]
fn pasted_characters_are_named() {
    check("(def main () ()\n  (prstr “hi”))\n", expect![[""]]);
}

#[test]
fn a_local_that_is_never_read_draws_a_warning() {
    check("(def main () (a b c)\n  (set b c))\n", expect![[""]]);
}

#[test]
fn several_forms_in_place_of_one_get_a_hint() {
    check("(def f () (print 1) (nl))\n(def main () ()\n  (while 1 (f) (f)))\n", expect![[""]]);
}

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
    check(
        "(def f (a) ()\n  (+ a (g 1)\n\n(def main () ()\n  (f 1 2))\n",
        expect![[r#"
        error[missing-parenthesis]: unbalanced parentheses: a `)` seems to be missing here
         --> a.nut:2:12
          |
        2 |   (+ a (g 1)
          |            ^
          |
         ::: a.nut:2:3
          |
        2 |   (+ a (g 1)
          |   - to close this list

        error[argument-count]: wrong number of arguments: `f` takes 1, but this call gives 2
         --> a.nut:5:4
          |
        5 |   (f 1 2))
          |    ^
          |
          = help: it is defined as `(def f (a))`

    "#]],
    );
}

#[test]
fn pasted_characters_are_named() {
    check(
        "(def main () ()\n  (prstr “hi”))\n",
        expect![[r#"
        error[unresolved-symbol]: unresolved symbol “hi”; it has a curly double quote (U+201C) where `"` may be meant
         --> a.nut:2:10
          |
        2 |   (prstr “hi”))
          |          ^^^^
          |
          = help: did you mean `"hi"`?

    "#]],
    );
}

#[test]
fn a_local_that_is_never_read_draws_a_warning() {
    check(
        "(def main () (a b c)\n  (set b c))\n",
        expect![[r#"
        warning[unused-local]: the local a is never used
         --> a.nut:1:15
          |
        1 | (def main () (a b c)
          |               ^

        warning[unused-local]: the local b is set but never read
         --> a.nut:1:17
          |
        1 | (def main () (a b c)
          |                 ^

    "#]],
    );
}

#[test]
fn several_forms_in_place_of_one_get_a_hint() {
    check(
        "(def f () (print 1) (nl))\n(def main () ()\n  (while 1 (f) (f)))\n",
        expect![[r#"
        error[malformed-definition]: expected a list of locals before the body
         --> a.nut:1:18
          |
        1 | (def f () (print 1) (nl))
          |                  ^
          |
          = help: to do several things in turn, put them in `(do ...)`

        error[argument-count]: wrong number of arguments: `while` takes 2, but this call gives 3
         --> a.nut:3:4
          |
        3 |   (while 1 (f) (f)))
          |    ^^^^^
          |
          = help: write `(while TEST BODY)`; to do several things in turn, put them in `(do ...)`

    "#]],
    );
}

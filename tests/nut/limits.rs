//! Up to a limit everything works, and past it each compiler has one short message.

use tranqkit_host::{MemoryHost, Stop};
use tranqkit_nut::{Nut, Object, Options, analyze, compile, evaluator, seed};
use tranqkit_source::limits::{MAX_CHAIN, MAX_NESTING};
use tranqkit_source::{Database, Frontend};
use tranqkit_verify::Refusal;

use crate::selfhosted;

fn nested(before: &str, after: &str, levels: usize) -> String {
    let (before, after) = (before.repeat(levels), after.repeat(levels));
    format!("(def f (a) a)\n(def main () (x) (print {before}1{after}))")
}

fn names(count: usize) -> String {
    (0..count).map(|n| format!("v{n} ")).collect()
}

#[track_caller]
fn works(text: &str, output: &str) {
    let program = analyze(text).unwrap();
    let file = compile(&program).to_string();
    assert!(selfhosted(text) == Ok(file.clone()));
    let (object, mut host) = (Object::load(&file).unwrap(), MemoryHost::new(""));
    seed::run(&program, &Options::default(), &mut host).unwrap();
    evaluator::run(&object, &Options::default(), &mut host).unwrap();
    assert_eq!(host.output, output.repeat(2));
    let db = Database::default();
    assert!(Nut.outline(&db, db.add_file(text)).entry.is_some());
    assert!(Nut.format(text).unwrap().is_ok() && object.listing().contains("main"));
}

#[track_caller]
fn is_refused(text: &str, message: &str) {
    let errors: Vec<String> = Nut.check(text).into_iter().map(|error| error.message).collect();
    assert_eq!(errors, [message]);
    let Err(Refusal::Errors(found)) = selfhosted(text) else { panic!("nutc.nut has no error") };
    assert_eq!((found.len(), &*found[0].message), (1, message));
}

#[test]
fn the_deepest_nesting_works_on_a_small_stack() {
    let attempt = || {
        works(&nested("(+ 1 ", ")", MAX_NESTING), "1001");
        works(&nested("(if x 0 ", ")", MAX_NESTING), "1");
        works(&nested("(if (= ", " 0) 0 1)", MAX_NESTING / 2), "1");
        works(&nested("(f ", ")", MAX_NESTING), "1");
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(attempt).unwrap().join().unwrap();
}

#[test]
fn the_widest_frame_works() {
    let (opening, last) = (format!("(wide {}", "0 ".repeat(254)), "(do (sys 9) (+ v254 1))");
    let text = format!("(def wide ({}) {last}) {}", names(255), nested(&opening, ")", MAX_NESTING));
    works(&text, "1001");
}

#[test]
fn the_longest_list_works() {
    works(
        &format!("(def main () (x) (print (do {})))", "(set x (+ x 1))".repeat(MAX_CHAIN)),
        "10000",
    );
}

#[test]
fn past_a_limit_there_is_one_message() {
    let too_deep = "nesting is too deep: the limit is 1000 levels";
    is_refused(&nested("(", ")", 200_000), too_deep);
    is_refused(&"(".repeat(200_000), too_deep);
    let long = format!("(def main () (do {}))", "1 ".repeat(MAX_CHAIN + 1));
    is_refused(&long, "this list is too long: the limit is 10000 operands");
    let wide = format!("(def main () ({}) 0)", names(256));
    is_refused(&wide, "a function has at most 255 formals and locals");
}

#[test]
fn both_engines_overflow_the_stack_at_the_same_call() {
    let text = "(def down (n) (a b)
                  (do (print n) (if (<= n -1) 0 (+ 1 (while 1 (setv a (hop (+ n 1)) b))))))
                (def hop (n) (p q r s t) (down n))
                (def main () (down 0))";
    let program = analyze(text).unwrap();
    for memory in 1..120 {
        let options = Options { memory: Some(memory), max_steps: None };
        let (mut expected, mut found) = (MemoryHost::new(""), MemoryHost::new(""));
        let ended = seed::run(&program, &options, &mut expected);
        assert!(matches!(&ended, Err(Stop::Fault(it)) if it.message.starts_with("stack overflow")));
        assert_eq!(evaluator::run(&compile(&program), &options, &mut found), ended, "{memory}");
        assert_eq!(found.output, expected.output, "{memory}");
    }
}

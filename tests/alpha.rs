//! α, through its REPL, its files and its library.

mod support;

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use support::{Folder, project};
use tranqkit_alpha::{Ending, MAX_APPLY_DEPTH, MAX_LOAD_DEPTH, Machine, Reader, World, read};
use tranqkit_host::MemoryHost;

/// Its one file, "self", loads itself. The user gives up after this many looks at the keyboard.
struct Patience(Cell<u64>);

impl World for Patience {
    fn load(&self, path: &str) -> Option<String> {
        (path == "self").then(|| "\"self\" load".to_owned())
    }

    fn is_interrupted(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

fn printed(machine: &Machine) -> String {
    let mut host = MemoryHost::new("");
    machine.print_stack(&mut host, &Patience(u64::MAX.into())).unwrap();
    host.output.trim_end().replace('\n', " ")
}

/// The final stack, top first.
fn stack(text: &str) -> String {
    let mut machine = Machine::new(None);
    assert_eq!(machine.evaluate(read(text).code, &Patience(u64::MAX.into())), Ending::Finished);
    printed(&machine)
}

/// Defines `times`, which applies the closure `step` as often as the number on the stack says.
fn repeating(step: &str) -> String {
    format!(
        "times {{ n exc bind pop {{ }} {{ {step} n 1 sub times apply }} n 0 equal if apply }} bind pop"
    )
}

#[test]
fn the_corpus_does_what_it_says() {
    support::run_corpus("alpha", "#", &["auto"]);
}

#[test]
fn the_examples_work() {
    let run =
        |name: &str| stack(&std::fs::read_to_string(project("examples/alpha").join(name)).unwrap());
    assert_eq!(run("factorial.alpha"), "265252859812191058636308480000000");
    assert_eq!(run("map.alpha"), "[101 102 103]");
}

#[test]
fn bug_a_sub_takes_the_top_from_the_one_beneath() {
    assert_eq!(stack("10 3 sub"), "7");
}

#[test]
fn bug_b_div_by_zero_is_an_error() {
    assert_eq!(stack("8 0 div"), ":error: 0 8");
}

#[test]
fn bug_c_rem_by_zero_is_an_error() {
    assert_eq!(stack("8 0 rem"), ":error: 0 8");
}

#[test]
fn bug_d_a_failure_leaves_the_stack_in_order() {
    let binary = "add sub mul div rem lessThan and or prepend concat if";
    for primitive in format!("{binary} neg not first rest length apply load").split(' ') {
        assert_eq!(stack(&format!("3 4 y {primitive}")), ":error: y 4 3", "{primitive}");
        assert_eq!(stack(primitive), ":error:", "{primitive}");
    }
    assert_eq!(stack("3 4 bind"), ":error: 4 3");
    assert_eq!(stack("3 exc"), ":error: 3");
    assert_eq!(stack("3 equal"), ":error: 3");
    assert_eq!(stack("pop"), ":error:");
    assert_eq!(stack("[] rest"), ":error: []");
}

#[test]
fn bug_e_a_string_holds_nothing_of_the_one_before() {
    let output =
        Folder::new().feed("tranqkit repl alpha", "\"longer\" pop \"q\"\npop\n".repeat(200));
    assert_eq!(output.success(), "repl> \"q\"\nrepl> ".repeat(200) + "repl> ");
}

#[test]
fn equal_takes_any_two_values_but_finds_no_closure_equal() {
    assert_eq!(stack("a a equal \"a\" a equal :error: :error: equal"), ":true: :false: :true:");
    assert_eq!(stack("[] 1 prepend [] 1 prepend equal [] [] 1 prepend equal"), ":false: :true:");
    assert_eq!(stack("f { } bind f equal l [] f prepend bind l equal"), ":false: :false:");
}

#[test]
fn bind_takes_the_local_only_value_of_a_pair() {
    assert_eq!(stack("v 1 bind pop v 2 bind"), ":error: 2 1");
    assert_eq!(stack("v 1 bind pop { v v 1 add bind pop v } apply v"), "1 2");
}

#[test]
fn what_is_no_expression_pushes_an_error() {
    assert_eq!(stack("7up - +1 1_0 } \"a\"b [1] 2"), format!("2{}", " :error:".repeat(7)));
}

#[test]
fn load_evaluates_a_file_in_the_current_environment() {
    let folder = Folder::with("my lib.alpha", "\u{feff}k 5 bind\r\npop oops!");
    folder.write("a.alpha", "{ \"my lib.alpha\" load k } apply k \"gone\" load");
    assert_eq!(folder.run("tranqkit run a.alpha").success(), ":false:\nk\n5\n:true:\n:error:\n");
}

#[test]
fn apply_and_load_nest_to_their_limits_and_no_further() {
    let text = "f { 1 add f apply } bind pop 0 f apply";
    assert_eq!(stack(text), format!(":error: :closure: {MAX_APPLY_DEPTH}"));
    assert_eq!(stack("\"self\" load"), ":true: ".repeat(MAX_LOAD_DEPTH) + ":error: \"self\"");
}

#[test]
fn long_and_deep_values_are_printed_compared_and_dropped() {
    let build = "[] 200000 times apply";
    for (step, length) in [("0 prepend", 400_001), ("[] exc prepend", 400_002)] {
        assert_eq!(stack(&format!("{} {build}", repeating(step))).len(), length);
        assert_eq!(stack(&format!("{} {build} {build} equal", repeating(step))), ":true:");
    }
    assert_eq!(stack(&format!("{} {build}", repeating("c exc bind pop { c }"))), ":closure:");
    assert_eq!(stack(&format!("{}{}", "{".repeat(1000), "}".repeat(1000))), ":closure:");
    assert_eq!(read(&"{ ".repeat(200_000)).diagnostics[0].code, "limit");
}

#[test]
fn an_interrupted_evaluation_keeps_its_bindings_and_restores_the_stack() {
    let mut machine = Machine::new(None);
    let mut evaluate = |text: &str| machine.evaluate(read(text).code, &Patience(1000.into()));
    assert_eq!(evaluate("7"), Ending::Finished);
    assert_eq!(evaluate("pop k 3 bind f { 0 f apply } bind apply"), Ending::Interrupted);
    assert_eq!(evaluate("k"), Ending::Finished);
    assert_eq!(printed(&machine), "3 7");
}

#[test]
fn long_numbers_are_read_worked_on_and_given_up() {
    let number = format!("-{}", "9081726354".repeat(9_000));
    let text = format!("n {number} bind n mul 5 add m exc bind n div m n rem");
    assert_eq!(stack(&text), format!("5 {number}"));
    // The second look at the keyboard comes while the number is being worked out.
    let (mut machine, code) = (Machine::new(None), read(&number).code);
    assert_eq!(machine.evaluate(code, &Patience(1.into())), Ending::Interrupted);
}

#[test]
fn the_repl_prompts_for_the_rest_of_a_string_or_closure() {
    let typed = "\"one\r\ntwo\" {\n1 }\napply quit\n2\n";
    let shown = "repl> repl+ repl+ :closure:\n\"one\ntwo\"\nrepl> ";
    assert_eq!(Folder::new().feed("tranqkit repl alpha", typed).success(), shown);
}

#[test]
fn a_pasted_character_is_named_and_a_fault_has_its_line() {
    let folder = Folder::with("a.alpha", "1\u{a0}2\n\u{2013}3\nf { f apply } bind\napply");
    let said = folder.run("tranqkit run --max-steps 5 a.alpha").failure(3);
    assert!(said.starts_with("a.alpha:2: warning: a long dash (U+2013)"), "{said}");
    assert!(said.contains("\na.alpha:4: the program is still running"), "{said}");
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::with_cases(1000) })]

    #[test]
    fn no_text_makes_it_panic_and_lines_read_as_the_whole_does(
        text in r#"((x|f|bind|apply|exc|prepend|equal|div|if|\[\]|-?[0-9]|[{}"]|.{0,2})[ \n]?){0,30}"#
    ) {
        let mut by_lines = Reader::default();
        text.split_inclusive('\n').for_each(|line| by_lines.feed(line));
        let results = [by_lines.finish(), read(&text)].map(|reading| {
            let mut machine = Machine::new(Some(100));
            let ending = machine.evaluate(reading.code, &Patience(u64::MAX.into()));
            (reading.diagnostics, ending, printed(&machine))
        });
        prop_assert_eq!(&results[0], &results[1]);
    }
}

//! `selfhost/tvm.t` against the VM in Rust.

use std::sync::LazyLock;

use tranqkit_generator::tranquility::{Config, program};
use tranqkit_selfhost::TVM;
use tranqkit_tvm::{DEFAULT_MEMORY, Tape};
use tranqkit_verify::corpus::{self, Expectations};
use tranqkit_verify::tranquility::TranquilityTools as Tools;
use tranqkit_verify::{Behaviour, Budget, Ending, Engine, Toolchain};

use super::{in_init, rust};

static VM: LazyLock<Tape> = LazyLock::new(|| Tools::load(&rust(TVM).unwrap()).unwrap());

fn run(tape: &Tape, memory: usize, input: &str) -> Behaviour {
    let budget = Budget { memory, steps: 1_000_000_000 };
    Behaviour::observe(input, 1 << 20, |host| Tools::execute(tape, Engine::Vm, budget, host))
}

/// What the guest printed, and why it faulted if it did.
fn run_guest(input: &str) -> (String, Option<String>) {
    let Behaviour { output, ending, .. } = run(&VM, 8 * DEFAULT_MEMORY, input);
    if ending == Ending::Finished {
        return (output, None);
    }
    assert!(matches!(ending, Ending::Faulted(_)), "{ending}");
    let (output, why) = output.rsplit_once("\ntvm.t: ").unwrap_or_else(|| panic!("{ending}"));
    (output.to_owned(), Some(why.trim_end().to_owned()))
}

#[track_caller]
fn check(source: &str, input: &str) {
    let tape = rust(source).unwrap();
    let expected = run(&Tools::load(&tape).unwrap(), DEFAULT_MEMORY, input);
    let (output, why) = run_guest(&(tape + input));
    assert_eq!(output, expected.output, "{source}");
    match (&expected.ending, &why) {
        (Ending::Finished, None) => {}
        (Ending::Faulted(message), Some(why)) if message.contains(why) => {}
        _ => panic!("{} on the VM, but {why:?} on tvm.t:\n{source}", expected.ending),
    }
}

#[test]
fn the_corpus_runs_as_on_the_vm() {
    let mut count = 0;
    for sample in corpus::programs("tranquility") {
        let Expectations { input, fault, .. } = Expectations::parse(sample.text, "#");
        let is_for_the_console =
            rust(sample.text).is_ok_and(|tape| !Tools::load(&tape).unwrap().uses_page());
        // The host's iread faults by itself, so tvm.t has nothing to say.
        if is_for_the_console && !(fault.is_some() && sample.text.contains("iread(")) {
            check(sample.text, &input);
            count += 1;
        }
    }
    assert!(count > 30);
}

#[test]
fn generated_programs_run_as_on_the_vm() {
    let config = Config { hot_turns: 20, work: 2_000, ..Config::default() };
    (0..60).for_each(|seed| check(&program(seed, &config), ""));
}

#[test]
fn blocks_get_the_addresses_that_the_vm_gives_them() {
    let shuffle = "var i, slots, slot\nslots : alloc(16)\nloop {\nuntil .i == 400\n\
        slot : .slots + random(16)\nfree(..slot)\n.slot : alloc(random(12))\n\
        iprint(..slot)\nnl()\ni : .i + 1\n}";
    check(&in_init(shuffle), "");
}

#[test]
fn a_damaged_tape_is_refused_with_the_reason() {
    let with_code = |code: &str| format!("[[0,0],[],[0,\"init\",0,0,[{code}]]]\n");
    for (tape, words) in [
        (String::new(), "the input ended"),
        (in_init("iprint(-1)"), "the input ended"),
        (with_code("1,0").replace("]]]", "]"), "the input ended"),
        (with_code("99"), "99 is no instruction"),
        (with_code("1"), "a number is missing"),
        (with_code("1,0,4,[]"), "a bracket is missing"),
        (with_code("1,0,6"), "BREAK is outside a loop"),
        (with_code("25,25"), "stack underflow"),
        (with_code("8,1"), "1 names no function"),
        (with_code("1,0,8,-204"), "-204 is not one for the console"),
        (with_code("1,0").replace("[0,0],[]", "[0,1],[[70000,1]]"), "outside memory"),
    ] {
        let (_, why) = run_guest(&tape);
        assert!(why.as_ref().is_some_and(|why| why.contains(words)), "{tape}: {why:?}");
    }
}

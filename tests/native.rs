//! Native code does what the interpreter does, and compiles what it should.

#[path = "../bootstrap/tvm/tests/tvm/random_tapes.rs"]
mod random_tapes;

use tranqkit_host::{MemoryHost, Stop};
use tranqkit_native::{Policy, Statistics, run_with_statistics};
use tranqkit_tranquility::compile;
use tranqkit_tvm::Instruction::*;
use tranqkit_tvm::{BinaryOp, Builtin, Function, Instruction, Options, Tape, Word};
use tranqkit_verify::Toolchain;
use tranqkit_verify::tranquility::TranquilityTools;

const POLICIES: [Policy; 3] = [Policy::AtOnce, Policy::After(1), Policy::WhenHot];

fn tape(source: &str) -> Tape {
    compile(&TranquilityTools::analyze(source).unwrap(), "a")
}

/// What a run printed, then its warnings and its fault.
fn report(host: MemoryHost, ending: Result<(), Stop>) -> String {
    let fault = match ending {
        Ok(()) => None,
        Err(Stop::Fault(fault)) => Some(fault),
        Err(other) => panic!("the run stopped with {other:?}"),
    };
    let reports = host.warnings.iter().chain(&fault).map(|fault| fault.render("a"));
    host.output.clone() + &reports.collect::<String>()
}

fn native(tape: &Tape, options: &Options, policy: Policy) -> (String, Statistics) {
    let mut host = MemoryHost::new("5\nsome text\n");
    let (ending, statistics) = run_with_statistics(tape, options, &mut host, policy);
    (report(host, ending), statistics)
}

/// The interpreter's report, which every policy must match, and what each of those did.
fn agreed(tape: &Tape, options: &Options) -> (String, [Statistics; 3]) {
    let mut host = MemoryHost::new("5\nsome text\n");
    let ending = tranqkit_tvm::run(tape, options, &mut host);
    let expected = report(host, ending);
    let statistics = POLICIES.map(|policy| {
        let (found, statistics) = native(tape, options, policy);
        assert_eq!(found, expected, "{policy:?} with {options:?} on {:.3000}", tape.to_text());
        statistics
    });
    (expected, statistics)
}

fn run(source: &str) -> (String, [Statistics; 3]) {
    agreed(&tape(source), &Options::default())
}

fn cases(default: usize) -> usize {
    std::env::var("TRANQKIT_CASES").map_or(default, |count| count.parse().expect("it is a number"))
}

/// A function in which `body` runs for each `i` below `turns`, and which then prints `x`.
fn counting(name: &str, turns: u64, body: &str) -> String {
    format!(
        "fun {name}() {{\n var x, i\n loop {{\n until .i == {turns}\n {body}\n i : .i + 1\n }}\n \
         iprint(.x)\n}}\n"
    )
}

#[test]
fn random_tapes_agree_with_the_interpreter() {
    let mut entries = [0; 3];
    for (tape, options) in (0..cases(300) as u64).map(random_tapes::well_behaved) {
        let (_, statistics) = agreed(&tape, &options);
        entries = [0, 1, 2].map(|policy| entries[policy] + statistics[policy].entries);
    }
    assert!(entries[0] > 100 && entries[1] > 100, "{entries:?}");
}

#[test]
fn any_valid_tape_runs_to_its_end_or_a_fault() {
    let tapes = random_tapes::senseless().take(cases(4_000));
    let runs = tapes.map(|(tape, options)| native(&tape, &options, Policy::AtOnce));
    let entries: u64 = runs.map(|(_, statistics)| statistics.entries).sum();
    assert!(entries > 100, "{entries}");
}

#[test]
fn every_operator_agrees_on_the_edges() {
    let integers =
        [0, 1, -1, 2, -2, 3, -7, 8, 63, 64, 1 << 32, Word::MAX, Word::MIN + 1, Word::MIN];
    let reals = [0.0, -0.0, 1.5, -2.5, 1e19, -1e19, f64::INFINITY, f64::NAN];
    let reals = reals.map(|real: f64| real.to_bits() as Word);
    let call = |builtin: Builtin| Call(builtin.number());
    let mut operations: Vec<(Vec<Instruction>, &[Word])> = Vec::new();
    operations.extend(BinaryOp::ALL.map(|op| (vec![Binary(op)], &integers[..])));
    operations.push((vec![call(Builtin::Quotient)], &integers));
    operations.extend([-1, 0, 1, 2].map(|wanted| {
        (vec![Binary(BinaryOp::Mod), Push(wanted), Binary(BinaryOp::Eq)], &integers[..])
    }));
    // The bits of a NaN are unspecified, so reals are shown as integers.
    for &builtin in &Builtin::EXTENSION[..Builtin::ToReal as usize - Builtin::ALL.len()] {
        let is_arithmetic = builtin <= Builtin::RealDiv;
        let code = [call(builtin), call(Builtin::ToInteger)];
        operations.push((code[..1 + usize::from(is_arithmetic)].to_vec(), &reals));
    }
    for (operation, words) in operations {
        let divides = [Binary(BinaryOp::Div), Binary(BinaryOp::Mod), call(Builtin::Quotient)]
            .contains(&operation[0]);
        let is_zero =
            |y: Word| divides && y == 0 || operation[0] == call(Builtin::RealDiv) && y << 1 == 0;
        // Function 1 takes its left operand, and has each right one as a constant and as a global.
        let mut code = Vec::new();
        for (address, &y) in (0..).zip(words).filter(|&(_, &y)| !is_zero(y)) {
            for right in [&[Push(y)][..], &[Push(address), Fetch]] {
                let show = [call(Builtin::Iprint), Pop, call(Builtin::Nl), Pop];
                code.extend([&[Push(1), FpPlus, Fetch], right, &operation, &show].concat());
            }
        }
        let init = words.iter().flat_map(|&x| [Push(x), Call(1), Pop]).collect();
        let functions = [(0, init), (1, code)].map(|(parameters, code)| {
            let code = [code, vec![Push(0)]].concat();
            Function { name: "f".into(), parameters, locals: 0, code }
        });
        let data = words.iter().copied().enumerate().collect();
        let tape =
            Tape { static_end: words.len(), data, functions: functions.into(), ..Tape::default() };
        let (output, [at_once, ..]) = agreed(&tape, &Options::default());
        assert!(!output.contains("a:") && at_once.entries == 1, "{output} {at_once:?}");
    }
}

#[test]
fn a_short_if_of_any_form_does_what_its_jumps_would() {
    let arms = [
        "",
        "a : .b - .a",
        "g : .g + 1\n b : .g / 2",
        "return .a",
        "g : .a * 3\n return .g % 4",
        "b : 12 / (.a - .b)",
    ];
    for (first, second) in arms.iter().flat_map(|first| arms.map(|second| (first, second))) {
        for rest in [format!("else {{\n {second}\n }}"), second.to_owned()] {
            let f = format!(
                "fun f(a, b) {{\n if .a < .b {{\n {first}\n }}\n {rest}\n return .a * 5 + .b\n}}\n"
            );
            let init = counting("init", 9, "x : .x * 7 + f(.i * .i - 20, 5 - .i * 3) + .g");
            assert!(run(&format!("var g\n{f}{init}")).1[0].entries > 0);
        }
    }
}

#[test]
fn a_short_program_is_compiled_only_on_demand() {
    let (_, [at_once, _, when_hot]) = run(&counting("init", 500, "x : .x + .i"));
    assert_eq!((at_once.compilations, when_hot.compilations), (1, 0));
}

#[test]
fn a_loop_that_is_entered_once_moves_to_native_code_and_stays() {
    let (output, [.., when_hot]) = run(&counting("init", 1_000_000, "x : .x + .i"));
    assert_eq!((&*output, when_hot.compilations, when_hot.entries), ("499999500000", 1, 1));
}

#[test]
fn a_store_that_keeps_hitting_a_variable_ends_up_in_native_code() {
    for (setup, address) in [("", "x + .zero"), ("", ".zero + 65533"), ("g : .g + 1", ".zero")] {
        let body = format!("{setup}\n {address} : .g + .x + 1\n g : .g & 7");
        let (_, statistics) = run(&format!("var g, zero\n{}", counting("init", 200_000, &body)));
        for Statistics { compilations, entries, .. } in statistics {
            assert!(compilations >= 2 && entries < 20_000, "{address}: {statistics:?}");
        }
    }
}

#[test]
fn a_fetch_sees_the_counter_of_the_loop_around_it() {
    let (output, statistics) = run(&counting("init", 200_000, "x : .x + .(65534 + (.i >= 0))"));
    assert_eq!(output, "19999900000");
    assert!(statistics.iter().all(|run| run.entries < 20_000), "{statistics:?}");
}

#[test]
fn a_loop_that_is_skipped_leaves_its_variables_alone() {
    let endless = "loop {\n n : .n + 1\n if .n > 20 {\n return .n\n }\n }";
    let f = format!("fun f(n, go) {{\n if .go {{\n {endless}\n }}\n nl()\n return .n\n}}\n");
    assert_eq!(run(&(f + &counting("init", 4, "x : .x + f(5, .i & 1)"))).0, "\n\n52");
}

#[test]
fn a_store_that_a_later_turn_reads_is_kept() {
    let inner = "j : 0\n loop {\n j : .j + 1\n until .j >= 1\n }";
    let outer = format!("loop {{\n {inner}\n i : .i + 1\n until .i >= 2\n c : 1\n }}");
    let tape = tape(&format!("fun init() {{\n var c, i, j\n {outer}\n i : 0\n iprint(.c)\n}}\n"));
    assert_eq!(agreed(&tape, &Options::default()).0, "1");
}

#[test]
fn recursion_is_bounded_by_the_machine_and_not_by_the_host() {
    let source = "fun sum(n) {\n if .n == 0 {\n return 0\n }\n return .n + sum(.n - 1)\n}\n\
                  fun init() {\n iprint(sum(1000000))\n sum(-1)\n}\n";
    let (output, _) = agreed(&tape(source), &Options { memory: 4_000_000, ..Options::default() });
    assert!(output.starts_with("500000500000a:5: stack overflow"), "{output}");
}

#[test]
fn steps_run_out_at_the_same_place() {
    let tape = tape(&format!(
        "fun twice(n) {{\n iprint(.n)\n return .n * 2\n}}\n{}{}",
        counting("inner", 3, "x : twice(.i) + (twice)(.x)"),
        counting("init", 4, "inner()")
    ));
    let ends = |steps| {
        let (output, _) = agreed(&tape, &Options { max_steps: Some(steps), ..Options::default() });
        !output.contains("--max-steps")
    };
    assert_eq!((0..50).find(|&steps| ends(steps)), Some(45));
}

#[test]
fn the_heap_meets_the_stack_at_the_same_word() {
    let source = format!(
        "fun take(n) {{\n return 1 + (2 + (3 + alloc(.n)))\n}}\n{}",
        counting("init", 100, "iprint(take(1) + take(2))")
    );
    let run = |memory| agreed(&tape(&source), &Options { memory, ..Options::default() }).0;
    let outputs: String = (40..46).map(run).collect();
    assert!(outputs.contains("out of memory") && outputs.contains("stack overflow"), "{outputs}");
}

#[test]
fn a_warning_has_the_calls_of_native_code() {
    let source = format!("fun drop(p) {{\n free(.p)\n}}\n{}", counting("init", 5, "drop(.i + 9)"));
    let (output, _) = run(&source);
    assert_eq!(output.matches("in drop, line 2\n    called from init, line 8").count(), 5);
}

#[test]
fn any_word_can_be_returned() {
    // Native code returns this word to say that it leaves.
    let (output, _) = run(&format!(
        "fun f(n) {{\n loop {{\n return .n\n }}\n}}\n{}",
        counting("init", 9, "x : f(-0x5eedc0de)")
    ));
    assert_eq!(output, (-0x5eed_c0de).to_string());
}

#[test]
fn many_locals_start_as_zero_in_every_call() {
    let names: Vec<String> = (0..100).map(|n| format!("v{n}")).collect();
    let f = "v0 : .v0 + 1\n v99 : .v99 + 2\n return .v0 + .v99";
    let source = format!("fun f() {{\n var {}\n {f}\n}}\n", names.join(", "));
    assert_eq!(run(&(source + &counting("init", 9, "x : .x + f()"))).0, "27");
}

#[test]
fn of_a_huge_function_only_the_loops_are_compiled() {
    let filler = "x : .x * 3 + 1\n".repeat(20_000);
    let source = counting("init", 100_000, "x : .x + .i").replace("loop", &(filler + "loop"));
    for Statistics { statements, .. } in run(&source).1 {
        assert!((1..20).contains(&statements), "{statements}");
    }
}

#[test]
fn a_loop_that_keeps_calling_what_cannot_be_compiled_is_given_up() {
    let filler = "n : .n * 3 + 1\n".repeat(5_000);
    let huge = format!("fun huge(n) {{\n if .n >= 0 {{\n return 1\n }}\n {filler}}}\n");
    let (output, statistics) = run(&(huge + &counting("init", 200_000, "x : .x + huge(.i)")));
    assert_eq!(output, "200000");
    assert!(statistics.iter().all(|run| run.entries < 30_000), "{statistics:?}");
}

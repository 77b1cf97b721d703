//! Makes a limit on steps a limit on time.
//!
//! A step is a call or a turn of a loop, however much is done in it. So the grader runs a copy of a
//! student's tape in which long or slow stretches of code also call a function that does nothing
//! but take steps. The copy prints the same as the original.

use tranqkit_tvm::Instruction::{self, *};
use tranqkit_tvm::{BinaryOp, Builtin, Function, FunctionLines, Tape, Word};

/// The added function. No source can name it, and a call trace leaves it out.
pub const TOLL: &str = "(toll)";

/// How many plain instructions may run for each step.
const STEP: Word = 32;
/// How many words can be zeroed in that time, as a power of two.
const WORDS_PER_STEP_LOG: Word = 7;
/// Sizes are charged modulo this. A larger one is a fault, since no memory here is as large.
const MOST_WORDS: Word = 1 << 20;

/// A tape whose every step takes a short time.
pub struct Metered(Tape);

impl Metered {
    /// Meters a valid tape.
    pub fn new(mut tape: Tape) -> Self {
        let toll = tape.functions.len() as Word;
        for (index, function) in tape.functions.iter_mut().enumerate() {
            let code = with_tolls(function, toll);
            if let Some(table) = &mut tape.lines {
                let lines = &mut table.functions[index];
                let line = |position| lines.code.get(position).copied().unwrap_or(lines.header);
                lines.code = code.iter().map(|&(position, _)| line(position)).collect();
            }
            function.code = code.into_iter().map(|(_, instruction)| instruction).collect();
        }
        let function = toll_function();
        if let Some(table) = &mut tape.lines {
            table.functions.push(FunctionLines { header: 1, code: vec![1; function.code.len()] });
        }
        tape.functions.push(function);
        Metered(tape)
    }

    pub fn tape(&self) -> &Tape {
        &self.0
    }
}

/// `toll(words)` returns its argument, after a step for each 128 of them.
fn toll_function() -> Function {
    let (left, words) = ([Push(1), FpPlus], [Push(2), FpPlus, Fetch]);
    let code = [
        &left[..],
        &words,
        &[Push(MOST_WORDS - 1), Binary(BinaryOp::And)],
        &[Push(WORDS_PER_STEP_LOG), Binary(BinaryOp::Rshift), Store, Loop],
        &left,
        &[Fetch, Push(0), Binary(BinaryOp::Eq), Break],
        &left,
        &left,
        &[Fetch, Push(1), Binary(BinaryOp::Sub), Store, End],
        &words,
        &[Return],
    ];
    Function { name: TOLL.to_owned(), parameters: 1, locals: 1, code: code.concat() }
}

/// An `If` or a `Loop` that is open, and the most that is owed on any way to its `End`.
struct Open {
    is_loop: bool,
    owed: Word,
}

/// The code of `function` with its calls of `toll`. Each instruction comes with the position of the
/// one whose line it takes.
fn with_tolls(function: &Function, toll: Word) -> Vec<(usize, Instruction)> {
    let pay = |words: Word| [Push(words), Call(toll), Pop];
    let mut code = Vec::new();
    if function.locals >> WORDS_PER_STEP_LOG > 0 {
        code.extend(pay(function.locals as Word).map(|added| (0, added)));
    }
    // The time since the last step, in instructions, on the longest way here.
    let mut owed = 0;
    let mut open: Vec<Open> = Vec::new();
    for (position, &instruction) in function.code.iter().enumerate() {
        let builtin = match instruction {
            Call(number) => Builtin::from_number(number),
            _ => None,
        };
        if builtin == Some(Builtin::Alloc) {
            code.push((position, Call(toll)));
        }
        owed += builtin.map_or(Word::from(instruction.opcode().is_some()), cost);
        if owed >= STEP {
            let steps_more = owed / STEP - 1;
            code.extend(pay(steps_more << WORDS_PER_STEP_LOG).map(|added| (position, added)));
            owed = 0;
        }
        code.push((position, instruction));
        match instruction {
            Call(0..) | CallIndirect | Return => owed = 0,
            If => open.push(Open { is_loop: false, owed }),
            Loop => open.push(Open { is_loop: true, owed: 0 }),
            Else => {
                if let Some(branch) = open.last_mut() {
                    std::mem::swap(&mut branch.owed, &mut owed);
                }
            }
            Break => {
                if let Some(innermost) = open.iter_mut().rfind(|it| it.is_loop) {
                    innermost.owed = innermost.owed.max(owed);
                }
            }
            End => owed = open.pop().map_or(owed, |it| it.owed.max(owed)),
            _ => {}
        }
    }
    code
}

/// About how many plain instructions a built-in is worth. What it prints or reads has its own limit.
fn cost(builtin: Builtin) -> Word {
    match builtin {
        // A bad `free` builds a call trace for its warning.
        Builtin::Free => 16 * STEP,
        Builtin::Timer | Builtin::StopTimer => 8 * STEP,
        _ => STEP,
    }
}

#[cfg(test)]
mod tests {
    use tranqkit_host::{MemoryHost, Stop};
    use tranqkit_tranquility::{analyze, compile};
    use tranqkit_tvm::Options;

    use super::*;

    fn run(tape: &Tape, max_steps: u64) -> (Result<(), Stop>, String) {
        let options = Options { max_steps: Some(max_steps), ..Options::default() };
        let mut host = MemoryHost::new("");
        (tranqkit_tvm::run(tape, &options, &mut host), host.output)
    }

    #[test]
    fn a_metered_tape_prints_the_same_and_faults_on_the_same_line() {
        for seed in 0..200 {
            let text = tranqkit_generator::tranquility::program(seed, &Default::default());
            let tape = compile(&analyze(&text).unwrap(), "a.t");
            let metered = Metered::new(tape.clone());
            assert_eq!(run(metered.tape(), u64::MAX), run(&tape, u64::MAX), "seed {seed}");
        }
    }

    #[test]
    fn one_turn_of_a_loop_cannot_hide_much_work() {
        let locals: Vec<String> = (0..9_000).map(|number| format!("v{number}")).collect();
        for work in [
            "x : .x * 3 + 1\n".repeat(500),
            "if .x {\n}\n".repeat(1_000),
            "if .x {\nroomy()\n}\n".repeat(1_000),
            "loop {\nuntil 1\nroomy()\n}\n".repeat(1_000),
            "free(alloc(30000))\n".to_owned(),
            "free(1)\n".repeat(5),
            "roomy()\n".to_owned(),
        ] {
            let roomy = format!("fun roomy() {{\nvar {}\n}}\n", locals.join(", "));
            let text = format!("{roomy}fun init() {{\nvar x\nloop {{\n{work}nl()\n}}\n}}\n");
            let metered = Metered::new(compile(&analyze(&text).unwrap(), "a.t"));
            let turns = run(metered.tape(), 5_000).1.len();
            assert!((1..100).contains(&turns), "{turns} turns of {work:.40}");
        }
    }
}

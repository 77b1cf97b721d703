//! `tvm.t`, the VM in Tranquility, runs the compiler and then itself.

use tranqkit_tvm::DEFAULT_MEMORY;

use super::TranquilityTools as Tools;
use crate::bootstrap::{Product, RUST, analyze};
use crate::report::Check;
use crate::{Behaviour, Budget, COMPILER_ENGINE, Compiler, Ending, Sample, Toolchain};

pub const VM: Sample<'static> = Sample { name: "tvm.t", text: tranqkit_selfhost::TVM };

/// `tvm.t` gives its guest an eighth of its memory, so this leaves the guest the usual amount.
const BUDGET: Budget = Budget { memory: 8 * DEFAULT_MEMORY, steps: 100_000_000 };
const MAX_OUTPUT: usize = 1 << 16;

/// It is small because each layer of `tvm.t` makes a program a hundred times slower.
const PROGRAM: Sample<'static> = Sample {
    name: "factorial.t",
    text: r#"fun factorial(n) {
    if .n < 2 {
        return 1
    }
    return .n * factorial(.n - 1)
}

fun init() {
    iprint(factorial(iread("n? ")))
    nl()
}
"#,
};
const PROGRAM_INPUT: &str = "5\n";

/// The steps for this source of the VM, given the tape of the verified compiler.
pub fn check(compiler: &str, source: Sample<'_>) -> Vec<Check> {
    let name = source.name;
    let title = format!("Both compilers make the same tape of {name}, the VM in Tranquility.");
    let built = Check::new("vm-tape", title);
    match Parts::gather(compiler, source) {
        Err(why) => vec![built.failed(why)],
        Ok(parts) => vec![
            built.with_hash_of(&parts.vm.text).unless(parts.vm_difference.clone()),
            Check::new(
                "vm-runs-compiler",
                format!("{name} runs stage 1 on a small program and gets that program's tape."),
            )
            .unless(parts.run(&[compiler, PROGRAM.text], &parts.program)),
            Check::new(
                "vm-runs-itself",
                format!("{name} runs {name}, which runs that tape and gets the right answer."),
            )
            .unless(parts.run(&[&parts.vm.text, &parts.program, PROGRAM_INPUT], &parts.answer)),
        ],
    }
}

struct Parts {
    /// The VM as the self-hosted compiler makes it, and how the Rust compiler's differs.
    vm: Product<Tools>,
    vm_difference: Option<String>,
    /// The small program's tape from the Rust compiler, and its output on the seed interpreter.
    program: String,
    answer: String,
}

impl Parts {
    fn gather(compiler: &str, source: Sample<'_>) -> Result<Parts, String> {
        let reference = Product::<Tools>::read(Tools::compile(&analyze::<Tools>(source)?))?;
        let vm = Product::made_by(&Compiler::compiled(&Tools::load(compiler)?), source)?;
        let program = analyze::<Tools>(PROGRAM)?;
        let answer = Behaviour::observe(PROGRAM_INPUT, MAX_OUTPUT, |host| {
            Tools::interpret(&program, BUDGET, host)
        });
        Ok(Parts {
            vm_difference: reference.contrast(RUST, &vm, "self-hosted"),
            vm,
            program: Tools::compile(&program),
            answer: answer.output,
        })
    }

    /// Gives the VM these inputs, one after another, and says how it fails to print `expected`.
    fn run(&self, inputs: &[&str], expected: &str) -> Option<String> {
        let found = Behaviour::observe(&inputs.concat(), MAX_OUTPUT, |host| {
            Tools::execute(&self.vm.code, COMPILER_ENGINE, BUDGET, host)
        });
        if found.ending != Ending::Finished {
            // `tvm.t` prints why its guest faulted before it faults itself.
            let last_words = found.output.lines().last().unwrap_or_default();
            return Some(format!("After printing {last_words:.200?}, {}.", found.ending));
        }
        let expected = Behaviour { output: expected.to_owned(), ..found.clone() };
        Some(expected.difference(&found)?.describe("expected", "came"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failures(original: &str, planted: &str) -> Vec<String> {
        assert_eq!(VM.text.matches(original).count(), 1, "{original}");
        let compiler = Tools::compile(&analyze::<Tools>(Tools::COMPILER).unwrap());
        let checks = check(&compiler, Sample { text: &VM.text.replace(original, planted), ..VM });
        checks.into_iter().filter(|check| check.failure.is_some()).map(|c| c.name).collect()
    }

    #[test]
    fn a_fault_in_the_vm_fails_the_steps_that_meet_it() {
        let both = ["vm-runs-compiler", "vm-runs-itself"];
        assert_eq!(failures("return .x - .y", "return .y - .x"), both);
        // The compiler never calls iread.
        assert_eq!(failures("return iread(", "return 1 + iread("), both[1..]);
    }
}

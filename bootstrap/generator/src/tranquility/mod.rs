//! Random Tranquility programs that are valid, end, and do only what the language specifies.
//!
//! This file lays out the program and its functions; `statements` and `expressions` fill them.
//! Three invariants make every engine owe the same output:
//!
//! - A computed address stays inside a *window*: four words of the globals, of a live block or of
//!   a live frame's locals, or a function's plain parameters. Nothing reads a temporary, dead
//!   stack, or a saved frame pointer that it has not just written.
//! - Loop counters, recursion depths and pointers lie outside every window, so no store can
//!   change them.
//! - A function calls only earlier functions, or itself with a smaller depth, and only while its
//!   budget of work lasts.

mod expressions;
mod statements;

use fastrand::Rng;

/// The size and the temper of a generated program.
#[derive(Clone, Debug)]
pub struct Config {
    /// The most functions, besides `init` and a few fixed helpers.
    pub functions: usize,
    /// The most statements in a function's outermost block.
    pub statements: usize,
    /// The deepest nesting of operators in an expression.
    pub expression_depth: u32,
    /// The turns of the longest loops: enough for an engine to find them hot.
    pub hot_turns: u64,
    /// Roughly how many operations `init` may spend on loops and calls.
    pub work: u64,
    /// The share of programs, from 0 to 100, that contain a statement that faults.
    pub fault_percent: u32,
}

impl Default for Config {
    fn default() -> Self {
        Config {
            functions: 6,
            statements: 8,
            expression_depth: 3,
            hot_turns: 2_500,
            work: 200_000,
            fault_percent: 20,
        }
    }
}

/// The source text of the program that `seed` stands for. It reads no input.
pub fn program(seed: u64, config: &Config) -> String {
    let mut rng = Rng::with_seed(seed);
    let count = rng.u64(0..=config.functions as u64);
    let faulty = (rng.u32(0..100) < config.fault_percent).then(|| rng.u64(0..=count));
    let mut writer = Writer {
        rng,
        config,
        text: PRELUDE.to_owned(),
        indent: 0,
        callees: Vec::new(),
        frame: Frame::default(),
    };
    for index in 0..count {
        writer.function(format!("f{index}"), faulty == Some(index));
    }
    writer.init(faulty == Some(count));
    writer.text
}

/// What every program starts with.
const PRELUDE: &str = r#"var g0, g1, g2, g3
var heap, digits, sum

fun show(n) {
    iprint(.n)
    nl()
}

# Called only as a whole statement, so the caller's locals lie two words past `value`.
fun reach(i, value) {
    value + 2 + (.i & 3) : .value
}

fun sink(n) {
    return sink(.n + 1)
}

fun report(missing) {
    show(.g0 ^ .g1 * 3 ^ .g2 * 5 ^ .g3 * 7)
    show(..heap ^ .(.heap + 1) * 3 ^ .(.heap + 2) * 5 ^ .(.heap + 3) * 7)
    show(.sum + .missing)
    show(missing)
}
"#;

const GLOBALS: [&str; 4] = ["g0", "g1", "g2", "g3"];
const PARAMETERS: [&str; 3] = ["p", "q", "r"];
/// The locals that follow a frame's window: a counter for each level of loop, and a pointer.
const PROTECTED_LOCALS: [&str; 3] = ["turn0", "turn1", "block"];
const DEEPEST_RECURSION: u64 = 5;

/// How a function is called. Its parameters are the plain ones, then `at`, then `depth`.
#[derive(Clone, Copy, Default, PartialEq)]
struct Signature {
    plain: usize,
    /// Whether it takes `at`, the address of a window.
    takes_window: bool,
    /// Whether it takes `depth`, and calls itself while that is positive.
    recursive: bool,
}

/// A finished function, which later ones may call.
#[derive(Clone)]
struct Callee {
    name: String,
    signature: Signature,
    /// An estimate of the operations in one call.
    cost: u64,
}

/// The function being written.
#[derive(Default)]
struct Frame {
    signature: Signature,
    /// The four locals that make up its window.
    locals: [&'static str; 4],
    /// Whether it uses its variables' addresses as values. Engines treat the others specially.
    takes_addresses: bool,
    /// Whether `block` points at a live window just now.
    has_block: bool,
    may_return: bool,
    loops: usize,
    /// How often the code being written runs in one call: the product of the loops around it.
    repeats: u64,
    spent: u64,
    budget: u64,
}

struct Writer<'a> {
    rng: Rng,
    config: &'a Config,
    text: String,
    indent: usize,
    callees: Vec<Callee>,
    frame: Frame,
}

impl Writer<'_> {
    fn function(&mut self, name: String, faulty: bool) {
        let signature = Signature {
            plain: self.below(PARAMETERS.len() + 1),
            takes_window: self.chance(40),
            recursive: self.chance(30),
        };
        let calls = if signature.recursive { DEEPEST_RECURSION + 1 } else { 1 };
        let budget = self.config.work / self.pick(&[4, 100, 2_000]) / calls;
        self.begin_function(&name, signature, budget);
        self.frame.may_return = true;
        self.statements(self.config.statements / 2);
        if signature.recursive {
            self.recursive_call(&name);
        }
        if faulty {
            self.fault();
        }
        self.statements(self.config.statements / 2);
        self.add_locals_to_sum();
        if self.chance(85) {
            let result = self.value();
            self.line(&format!("return {result}"));
        }
        self.close();
        self.callees.push(Callee { name, signature, cost: self.frame.spent * calls });
    }

    fn init(&mut self, faulty: bool) {
        self.begin_function("init", Signature::default(), self.config.work);
        self.line("heap : alloc(4)");
        self.line("digits : alloc(21)");
        for variable in self.frame.locals.into_iter().chain(GLOBALS) {
            let value = self.constant();
            self.line(&format!("{variable} : {value}"));
        }
        self.statements(self.config.statements);
        for callee in self.callees.clone() {
            let arguments = self.arguments(callee.signature, 1, None);
            self.line(&format!("show({}({arguments}))", callee.name));
        }
        if faulty {
            self.fault();
        }
        self.add_locals_to_sum();
        let finish = self.pick(&["report(0)", "timer(0, report)"]);
        self.line(finish);
        self.close();
    }

    fn begin_function(&mut self, name: &str, signature: Signature, budget: u64) {
        // A local may hide a global.
        let locals = ["a", "b", "c", self.pick(&["d", "d", "g3"])];
        let takes_addresses = self.chance(60);
        self.frame =
            Frame { signature, locals, takes_addresses, repeats: 1, budget, ..Frame::default() };

        let mut parameters = PARAMETERS[..signature.plain].to_vec();
        parameters.extend(signature.takes_window.then_some("at"));
        parameters.extend(signature.recursive.then_some("depth"));
        self.line("");
        self.open(&format!("fun {name}({})", parameters.join(", ")));
        self.line(&format!("var {}", locals.join(", ")));
        self.line(&format!("var {}", PROTECTED_LOCALS.join(", ")));
        if self.chance(10) {
            // A second declaration takes a word but not the name.
            self.line("var a");
        }
    }

    fn recursive_call(&mut self, name: &str) {
        self.open("if .depth > 0");
        let arguments = self.arguments(self.frame.signature, 1, Some(".depth - 1"));
        let (target, pending) = (self.variable(), self.variable());
        self.line(&format!("{target} : .{pending} + {name}({arguments})"));
        self.close();
    }

    /// Makes what a function did to its variables show in the output.
    fn add_locals_to_sum(&mut self) {
        let variables = self.frame.locals.iter().chain(&PARAMETERS[..self.frame.signature.plain]);
        let terms: Vec<String> =
            variables.zip(1..).map(|(name, weight)| format!(".{name} * {weight}")).collect();
        self.line(&format!("sum : .sum * 31 + {}", terms.join(" + ")));
    }

    /// Counts `cost` operations for each time that the code being written runs.
    fn spend(&mut self, cost: u64) {
        self.frame.spent += cost * self.frame.repeats;
    }

    fn can_afford(&self, cost: u64) -> bool {
        self.frame.spent + cost * self.frame.repeats <= self.frame.budget
    }

    fn line(&mut self, line: &str) {
        self.text.push_str(&"    ".repeat(self.indent));
        self.text.push_str(line);
        let ending = if self.chance(3) { "\t# a \"comment\" {\n\n" } else { "\n" };
        self.text.push_str(ending);
    }

    fn open(&mut self, header: &str) {
        self.line(&format!("{header} {{"));
        self.indent += 1;
    }

    fn close(&mut self) {
        self.indent -= 1;
        self.line("}");
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(0..100) < percent
    }

    /// Draws 64 bits whatever the size of `usize`, so that a seed means the same everywhere.
    fn below(&mut self, bound: usize) -> usize {
        self.rng.u64(0..bound as u64) as usize
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_stands_for_one_program() {
        let config = Config::default();
        assert_eq!(program(7, &config), program(7, &config));
        assert_ne!(program(7, &config), program(8, &config));
    }

    #[test]
    fn a_few_programs_use_the_whole_language() {
        let config = Config::default();
        let text: String =
            (0..50).map(|seed| program(seed, &config).split_off(PRELUDE.len())).collect();
        let constructs = [
            " + ",
            " - ",
            " * ",
            " / ",
            " % ",
            " << ",
            " >> ",
            " & ",
            " | ",
            " ^ ",
            " == ",
            " != ",
            " < ",
            " <= ",
            " > ",
            " >= ",
            "~",
            ")(",
            "else if",
            "else {",
            "until",
            "return\n",
            "free(",
            "i2s(",
            "timer(",
            "reach(",
            ".at + ",
            ".depth - 1",
            "0x",
            "'",
            "2500",
        ];
        for construct in constructs {
            assert!(text.contains(construct), "no program has `{construct}`");
        }
    }
}

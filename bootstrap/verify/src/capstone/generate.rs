//! Random programs that use only what the handout has taught by some stage.
//!
//! None reads an address as a number, so any layout of memory gives the same output. All end: a loop
//! counts with a variable that nothing else stores to, and a function calls only those made before
//! it. They are then shuffled, so that some calls come above their functions.

use tranqkit_host::Random;

use super::stages::{CONTROL_FLOW, EXPRESSIONS, FUNCTIONS, STRINGS, VARIABLES};

/// Some start with a keyword, or with one another.
const WORDS: [&str; 16] = [
    "a", "ab", "count", "Count", "iffy", "funds", "variety", "loops", "left", "right", "step",
    "sum", "sum_", "_tmp", "total", "x",
];
/// Arithmetic comes more often, because a comparison forgets most of its operands.
const OPERATORS: [&str; 22] = [
    "+", "+", "+", "-", "-", "-", "*", "*", "*", "/", "%", "<<", ">>", "&", "|", "^", "==", "!=",
    "<", "<=", ">", ">=",
];
const COMPARISONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];
const ODD_CHARACTERS: [&str; 12] =
    [" ", " ", "#", "(", ",", "]", r"\n", r"\t", r"\r", r"\b", r"\\", r#"\""#];
const ODD_CONSTANTS: [&str; 4] = [r"'\n'", r"'\''", r"'\\'", "'#'"];
/// The most blocks around a statement, its function's included.
const DEEPEST: usize = 3;
const ROW_LENGTH: usize = 4;

/// A valid program, longer for a larger `size`. Now and then it faults.
pub fn program(random: &mut Random, stage: usize, size: usize) -> String {
    Writer::new(random, stage).program(size)
}

/// A program with one faulty line. Ten `kind`s in a row give every kind of mistake.
pub fn with_mistake(random: &mut Random, kind: usize) -> String {
    let mut writer = Writer::new(random, STRINGS);
    let text = writer.program(kind / 2);
    let (unknown, n) = (writer.new_name(), writer.below(100));
    let (function, arity) = writer.pick(&writer.functions.clone());
    let mistake = match kind % 10 {
        0 => format!("iprint(.{unknown} + {n})"),
        1 => format!("{unknown} : {n}"),
        2 => format!("{unknown}({n})"),
        3 => format!("{function}({})", vec!["1"; arity + 1].join(", ")),
        4 => format!("iprint({n}, 1)"),
        5 => "sprint()".to_owned(),
        6 => format!("until {n}"),
        7 => format!("iprint(({n} + 1)"),
        8 => format!("iprint({n} * )"),
        _ => format!("iprint({n} $ 1)"),
    };
    let mut lines: Vec<&str> = text.lines().collect();
    let starts_outer_statement = |line: &str| {
        let code = line.strip_prefix("    ");
        code.is_some_and(|code| ![" ", "}", "else ", "var "].iter().any(|s| code.starts_with(s)))
    };
    let places: Vec<usize> =
        (0..lines.len()).filter(|&i| starts_outer_statement(lines[i])).collect();
    let mistake = format!("    {mistake}");
    lines.insert(writer.pick(&places), &mistake);
    lines.join("\n") + "\n"
}

struct Writer<'r> {
    random: &'r mut Random,
    stage: usize,
    /// Every name so far.
    names: Vec<String>,
    /// The variables in scope that hold plain numbers.
    variables: Vec<String>,
    /// For each depth of block, the variable that a loop there counts with.
    counters: Vec<String>,
    /// The finished functions, with their numbers of parameters.
    functions: Vec<(String, usize)>,
    /// The function being written, and the blocks and loops that are open in it.
    text: String,
    depth: usize,
    open_loops: usize,
}

impl<'r> Writer<'r> {
    fn new(random: &'r mut Random, stage: usize) -> Self {
        Writer {
            random,
            stage,
            names: Vec::new(),
            variables: Vec::new(),
            counters: Vec::new(),
            functions: Vec::new(),
            text: String::new(),
            depth: 0,
            open_loops: 0,
        }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.below(bound as u64) as usize
    }

    fn one_in(&mut self, n: usize) -> bool {
        self.below(n) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn new_name(&mut self) -> String {
        let mut name = self.pick(&WORDS).to_owned();
        while self.names.contains(&name) {
            name += &self.below(10).to_string();
        }
        self.names.push(name.clone());
        name
    }

    fn new_names(&mut self, count: usize) -> Vec<String> {
        (0..count).map(|_| self.new_name()).collect()
    }

    fn variable(&mut self) -> String {
        self.pick(&self.variables.clone())
    }

    fn line(&mut self, code: &str) {
        self.text.extend([&"    ".repeat(self.depth), code, "\n"]);
    }

    fn block(&mut self, heading: &str, body: impl FnOnce(&mut Self)) {
        self.line(&format!("{heading} {{"));
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line("}");
    }

    fn program(&mut self, size: usize) -> String {
        let mut declarations = String::new();
        if self.stage >= VARIABLES {
            self.variables = self.new_names(2 + size / 3);
            declarations = format!("var {}\nvar pointer, row\n", self.variables.join(", "));
        }
        if self.stage >= CONTROL_FLOW {
            self.counters = self.new_names(DEEPEST - 1);
            declarations += &format!("var {}\n", self.counters.join(", "));
        }
        let count = if self.stage >= FUNCTIONS { 1 + size / 3 } else { 0 };
        let mut parts: Vec<String> = Vec::new();
        for index in 0..=count {
            if index < count {
                self.function()
            } else {
                self.init(size)
            }
            let place = self.below(parts.len() + 1);
            parts.insert(place, std::mem::take(&mut self.text));
        }
        format!("{declarations}\n{}", parts.join("\n")).trim_start().to_owned()
    }

    fn function(&mut self) {
        let (name, arity) = (self.new_name(), self.below(4));
        let (parameters, mut locals) = (self.new_names(arity), self.new_names(1));
        if self.one_in(2) {
            // This one hides a global.
            locals.push(self.variable());
        }
        let globals = self.variables.clone();
        self.variables.extend(parameters.iter().chain(&locals).cloned());
        self.block(&format!("fun {name}({})", parameters.join(", ")), |writer| {
            writer.line(&format!("var {}", locals.join(", ")));
            writer.line(&format!("var {}", writer.counters.join(", ")));
            writer.statements(2);
            // The result depends on every parameter, and on their order.
            let terms =
                (2..).zip(&parameters).map(|(weight, name)| format!(" + {weight} * .{name}"));
            let result = writer.expression(1) + &terms.collect::<String>();
            writer.line(&format!("return {result}"));
        });
        self.variables = globals;
        self.functions.push((name, arity));
    }

    fn init(&mut self, size: usize) {
        self.block("fun init()", |writer| {
            let globals = writer.variables.clone();
            for global in &globals {
                let value = writer.below(1000);
                writer.line(&format!("{global} : {value}"));
            }
            if writer.stage >= VARIABLES {
                let target = writer.variable();
                writer.line(&format!("pointer : {target}"));
                writer.line(&format!("row : alloc({ROW_LENGTH})"));
            }
            if writer.stage >= STRINGS {
                // No sample has these, which the course's own compiler gets wrong.
                let constant = ODD_CONSTANTS[size % ODD_CONSTANTS.len()];
                writer.print(constant);
            }
            writer.statements(2 + size / 2);
            let calls: Vec<String> =
                writer.functions.clone().iter().map(|function| writer.call(function, 1)).collect();
            for value in calls.into_iter().chain(globals.iter().map(|name| format!(".{name}"))) {
                writer.print(&value);
            }
        });
    }

    fn print(&mut self, value: &str) {
        self.line(&format!("iprint({value})"));
        self.line("nl()");
    }

    fn statements(&mut self, count: usize) {
        (0..count).for_each(|_| self.statement());
    }

    /// The newest kind of statement comes most often.
    fn statement(&mut self) {
        let stage = if self.one_in(2) { self.stage } else { 1 + self.below(self.stage) };
        match stage {
            VARIABLES => {
                let (place, value) = (self.place(), self.expression(2));
                self.line(&format!("{place} : {value}"));
            }
            CONTROL_FLOW if self.open_loops > 0 && self.one_in(4) => {
                let condition = self.condition();
                self.line(&format!("until {condition}"));
            }
            CONTROL_FLOW if self.depth < DEEPEST && self.one_in(2) => self.counted_loop(),
            CONTROL_FLOW if self.depth < DEEPEST => self.branches(),
            FUNCTIONS if !self.functions.is_empty() => {
                let function = self.pick(&self.functions.clone());
                let call = self.call(&function, 1);
                self.line(&call);
            }
            STRINGS => {
                let string = self.string();
                let skip = self.pick(&["", "", " + 1"]);
                self.line(&format!("sprint({string}{skip})"));
            }
            _ => {
                let value = self.expression(2);
                self.print(&value);
            }
        }
    }

    fn counted_loop(&mut self) {
        let (counter, turns) = (self.counters[self.depth - 1].clone(), 2 + self.below(3));
        let test_first = self.one_in(2);
        self.line(&format!("{counter} : 0"));
        self.open_loops += 1;
        self.block("loop", |writer| {
            let test = format!("until .{counter} >= {turns}");
            if test_first {
                writer.line(&test);
            }
            writer.statements(2);
            writer.line(&format!("{counter} : .{counter} + 1"));
            if !test_first {
                writer.line(&test);
            }
        });
        self.open_loops -= 1;
    }

    fn branches(&mut self) {
        for keyword in ["if", "else if", "else if"].into_iter().take(1 + self.below(3)) {
            let condition = self.condition();
            self.block(&format!("{keyword} {condition}"), Self::statement);
        }
        if self.one_in(2) {
            self.block("else", Self::statement);
        }
    }

    fn condition(&mut self) -> String {
        let (variable, comparison) = (self.variable(), self.pick(&COMPARISONS));
        match self.below(3) {
            0 => format!(".{variable} % 3"),
            _ => format!(".{variable} % 4 {comparison} {}", self.below(4)),
        }
    }

    /// The address of a word that holds a plain number.
    fn place(&mut self) -> String {
        match self.below(6) {
            0 => ".pointer".to_owned(),
            1 => format!("(.row + {})", self.below(ROW_LENGTH)),
            _ => self.variable(),
        }
    }

    /// Operators of all levels stand side by side, so the compiler has to group them.
    fn expression(&mut self, depth: usize) -> String {
        if self.stage < EXPRESSIONS {
            let digits = 1 + self.below(9) as u32;
            return self.below(10_usize.pow(digits)).to_string();
        }
        let mut text = self.operand(depth);
        for _ in 0..self.below(depth + 1) + usize::from(self.stage == EXPRESSIONS) {
            let operator = self.pick(&OPERATORS);
            let right = match operator {
                "<<" | ">>" => self.below(5).to_string(),
                "/" | "%" => (2 + self.below(20)).to_string(),
                _ => self.operand(depth),
            };
            text += &format!(" {operator} {right}");
        }
        text
    }

    fn operand(&mut self, depth: usize) -> String {
        let sign = self.pick(&["", "", "", "", "", "", "-", "~"]);
        let primary = match self.below(8) {
            0 if depth > 0 => format!("({})", self.expression(depth - 1)),
            1 if depth > 0 && !self.functions.is_empty() => {
                let function = self.pick(&self.functions.clone());
                self.call(&function, depth - 1)
            }
            2 if self.stage >= STRINGS => format!("'{}'", self.character()),
            3..=5 if self.stage >= VARIABLES => format!(".{}", self.place()),
            _ => self.below(100).to_string(),
        };
        format!("{sign}{primary}")
    }

    fn call(&mut self, (name, arity): &(String, usize), depth: usize) -> String {
        let arguments: Vec<String> = (0..*arity).map(|_| self.expression(depth)).collect();
        format!("{name}({})", arguments.join(", "))
    }

    fn character(&mut self) -> String {
        match self.below(4) {
            0 => self.pick(&ODD_CHARACTERS).to_owned(),
            _ => char::from(b'a' + self.below(26) as u8).to_string(),
        }
    }

    /// It has at least one character.
    fn string(&mut self) -> String {
        let characters: String = (0..=self.below(12)).map(|_| self.character()).collect();
        format!("\"{characters}\"")
    }
}

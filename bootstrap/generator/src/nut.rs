//! Random Nut programs that are valid and end.
//!
//! Nut leaves nothing unspecified, so a program may do anything but run for ever. Two rules see to
//! that: no expression sets a loop's counter or the depth of a recursion, and a function calls only
//! earlier ones, or itself with a smaller depth. Arrays have eight words, and indices are masked.

use fastrand::Rng;

const OPERATORS: [&str; 9] = ["+", "-", "*", "=", "<", ">", "&", "<<", ">>"];
const LIBRARY: [&str; 6] = ["!=", "<=", ">=", "and", "or", "neq"];
const NUMBERS: [i32; 10] = [0, 0, 1, 2, -1, 7, 31, 32, i32::MAX, i32::MIN];
const STRINGS: [&str; 4] = ["", "nut", r#"a\n\"b\" ; ("#, "é🌙"];
const FAULTS: [&str; 5] =
    ["(/ g0 (- g1 g1))", "(vec table -9999)", "(setv table 99999999 1)", "(new -1)", "(prstr 0)"];

/// The deepest nesting in a body.
const DEPTH: u32 = 4;
/// About the most times that a loop turns or a function calls itself.
const TURNS: u32 = 3;
/// Roughly how many forms one call of a function may evaluate.
const WORK: u32 = 3_000;

/// The source text of the program that `seed` stands for. About one in five may fault.
pub fn program(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let may_fault = rng.u32(0..5) == 0;
    let mut writer = Writer { rng, may_fault, callees: Vec::new(), frame: Frame::default() };
    let mut definitions =
        vec!["(let g0 g1 table other)".to_owned(), "(enum -1 K0 K1 K2)".to_owned()];
    for index in 0..writer.rng.usize(1..7) {
        definitions.push(writer.function(format!("f{index}")));
    }
    definitions.push(writer.main());
    writer.rng.shuffle(&mut definitions);
    definitions.join("\n") + "\n"
}

#[derive(Clone)]
struct Callee {
    name: String,
    arity: usize,
    work: u32,
    /// Whether its first formal is the depth of a recursion.
    recurses: bool,
}

/// What the function in hand can use, and has spent.
#[derive(Default)]
struct Frame {
    variables: Vec<String>,
    /// How many loops are open. Each has a counter of its own.
    loops: u32,
    work: u32,
}

struct Writer {
    rng: Rng,
    may_fault: bool,
    callees: Vec<Callee>,
    frame: Frame,
}

/// The counters of loops, a limit for them, and an array.
const LOCALS: &str = "turn0 turn1 limit row";

impl Writer {
    fn function(&mut self, name: String) -> String {
        let formals: Vec<String> = (0..self.rng.usize(0..4)).map(|n| format!("p{n}")).collect();
        let (arity, listed) = (formals.len(), formals.join(" "));
        self.frame = Frame { variables: formals, ..Frame::default() };
        if arity > 0 && self.rng.u32(0..4) == 0 {
            let body = self.pure(2);
            self.callees.push(Callee { name: name.clone(), arity, work: 1, recurses: false });
            return format!("(def {name} ({listed}) {body})");
        }
        // This local hides a global.
        self.frame.variables.extend(["v".to_owned(), "g1".to_owned()]);
        let body = format!("(do (set row other) {})", self.expression(DEPTH));
        let recurses = self.rng.bool();
        let text = if recurses {
            let again = format!("({name} (- depth 1) {})", self.several(arity, 1));
            let again = if self.rng.bool() { again } else { format!("(- {again} v)") };
            let body = format!("(do (set v {body})\n (if (> depth 0) {again} v))");
            format!("(def {name} (depth {listed}) (v g1 {LOCALS})\n {body})")
        } else {
            format!("(def {name} ({listed}) (v g1 {LOCALS})\n {body})")
        };
        let work = self.frame.work * if recurses { TURNS + 1 } else { 1 };
        self.callees.push(Callee { name, arity, work, recurses });
        text
    }

    fn main(&mut self) -> String {
        let mut body = "(set table (new 8)) (set other (new 8)) (set row (new 8))".to_owned();
        for _ in 0..6 {
            self.frame = Frame { variables: vec!["v".to_owned()], ..Frame::default() };
            body += &format!(
                "\n (print {}) (space) (print {}) (nl)",
                self.call(2),
                self.expression(DEPTH)
            );
        }
        let dump = "(while (< (set v (+ v 1)) (sys 9)) (do (print (vec row v)) (space)))";
        format!("(def main () (v {LOCALS})\n (do {body}\n (set row 0) (set v 0) {dump}))")
    }

    /// An expression that has no effect, of the kind that an engine may inline.
    fn pure(&mut self, depth: u32) -> String {
        match self.rng.u32(0..if depth == 0 { 3 } else { 7 }) {
            0 => self.pick(&NUMBERS).to_string(),
            1 | 2 => self.local(),
            3 => format!("(if {} {} {})", self.pure(depth - 1), self.pure(depth - 1), self.pure(0)),
            _ => format!(
                "({} {} {})",
                self.pick(&OPERATORS),
                self.pure(depth - 1),
                self.pure(depth - 1)
            ),
        }
    }

    fn expression(&mut self, depth: u32) -> String {
        self.frame.work += TURNS.pow(self.frame.loops);
        let Some(depth) = depth.checked_sub(1) else { return self.atom() };
        let gap = if self.rng.u32(0..6) == 0 { " ; a comment\n " } else { " " };
        let (operator, operands) = match self.rng.u32(0..24) {
            0..=1 => return self.atom(),
            2..=5 => (self.pick(&OPERATORS).to_owned(), self.several(2, depth)),
            6..=7 => (self.pick(&LIBRARY).to_owned(), self.several(2, depth)),
            8 => (self.pick(&["not", "print", "sys 1"]).to_owned(), self.expression(depth)),
            9 => {
                let divisor = format!("(- (& {} 6) 3)", self.expression(depth));
                let divisor = self.pick(&[&*divisor, "-1", "10"]).to_owned();
                ("/".to_owned(), format!("{} {divisor}", self.expression(depth)))
            }
            10..=12 => (format!("set {}", self.variable()), self.expression(depth)),
            13..=14 => {
                let count = self.rng.usize(2..4);
                ("if".to_owned(), self.several(count, depth))
            }
            15 => {
                let count = self.rng.usize(1..4);
                ("do".to_owned(), self.several(count, depth))
            }
            16 => (format!("vec {}", self.array()), self.index(depth)),
            17..=18 => {
                let place = format!("setv {} {}", self.array(), self.index(depth));
                (place, self.expression(depth))
            }
            19 if self.frame.loops < 2 => return self.repetition(depth),
            20 => return self.oddity(),
            _ => return self.call(depth),
        };
        format!("({operator}{gap}{operands})")
    }

    fn repetition(&mut self, depth: u32) -> String {
        let (turn, turns) = (format!("turn{}", self.frame.loops), self.rng.u32(0..=TURNS));
        self.frame.loops += 1;
        let next = format!("(set {turn} (+ {turn} 1))");
        let is_counted_last = self.rng.bool();
        let test = match self.rng.u32(0..4) {
            _ if is_counted_last => {
                let limit = self.pick(&["3", "K2", "(& v 3)", "limit"]);
                format!("({} {turn} {limit})", self.pick(&["<", "<="]))
            }
            0 => format!("(<= {next} {turns})"),
            1 => format!("(> {} {next})", turns + 1),
            2 => format!("(not (= {next} {}))", turns + 1),
            _ => format!("(if (< {next} {turns}) {})", self.expression(depth)),
        };
        let mut body = self.expression(depth);
        if is_counted_last {
            body =
                format!("(do {body} (set {turn} (+ {turn} {})))", self.pick(&["1", "2", "limit"]));
        }
        self.frame.loops -= 1;
        // A loop whose value is not wanted may be compiled in another way.
        let after = self.pick(&["", " v"]);
        format!("(do (set {turn} 0) (set limit 2) (while {test} {body}){after})")
    }

    fn call(&mut self, depth: u32) -> String {
        let times = TURNS.pow(self.frame.loops);
        let Some(callee) = self.rng.choice(&self.callees).cloned() else { return self.atom() };
        if self.frame.work + callee.work * times > WORK {
            return self.atom();
        }
        self.frame.work += callee.work * times;
        let turns = callee.recurses.then(|| self.rng.u32(0..=TURNS).to_string());
        format!(
            "({} {} {})",
            callee.name,
            turns.unwrap_or_default(),
            self.several(callee.arity, depth)
        )
    }

    fn oddity(&mut self) -> String {
        match self.rng.u32(0..6) {
            0 | 1 if self.may_fault => self.pick(&FAULTS).to_owned(),
            0 => "(sys 3)".to_owned(),
            1 => "(new 1)".to_owned(),
            2 => format!("(prstr \"{}\")", self.pick(&STRINGS)),
            3 => format!("\"{}\"", self.pick(&STRINGS)),
            _ => format!("(set {} {})", self.array(), self.array()),
        }
    }

    fn index(&mut self, depth: u32) -> String {
        match self.rng.bool() {
            true => self.rng.u32(0..8).to_string(),
            false => format!("(& {} 7)", self.expression(depth)),
        }
    }

    fn several(&mut self, count: usize, depth: u32) -> String {
        (0..count).map(|_| self.expression(depth)).collect::<Vec<_>>().join(" ")
    }

    fn atom(&mut self) -> String {
        match self.rng.u32(0..8) {
            0..=1 => self.pick(&NUMBERS).to_string(),
            2 => self.rng.i32(-1000..1000).to_string(),
            3 => self.pick(&["K0", "K1", "K2", "turn0"]).to_owned(),
            _ => self.variable(),
        }
    }

    fn variable(&mut self) -> String {
        if self.rng.u32(0..4) == 0 { self.pick(&["g0", "g1"]).to_owned() } else { self.local() }
    }

    fn local(&mut self) -> String {
        self.frame.variables[self.rng.usize(..self.frame.variables.len())].clone()
    }

    fn array(&mut self) -> &'static str {
        self.pick(&["table", "other", "row"])
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }
}

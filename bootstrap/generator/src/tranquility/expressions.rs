//! Random expressions. None of them faults, whatever the variables hold.

use super::{Callee, DEEPEST_RECURSION, GLOBALS, PARAMETERS, Signature, Writer};

/// The binary operators by level, loosest first.
const LEVELS: [&[&str]; 5] = [
    &["&", "|", "^"],
    &["==", "!=", "<", "<=", ">", ">="],
    &["+", "-"],
    &["*", "/", "%"],
    &["<<", ">>"],
];
const BITWISE: usize = 0;
const UNARY: usize = LEVELS.len();

/// Values at which arithmetic, shifts and narrow instruction encodings change their behaviour.
const EDGES: &str = "0 1 -1 2 -2 31 32 63 64 65 127 128 255 256 32767 32768 -32769 65535 65536 \
    2147483647 2147483648 -2147483648 -2147483649 4294967295 4294967296 9007199254740993 \
    9223372036854775807 -9223372036854775807 0x8000000000000000 0xffffffffffffffff \
    0XFFFFFFFF00000000 01777777777777777777777 'a' '\"' '#' '\\n' '\\\\' '\\'' 'é'";
const DIVISORS: &str = "1 -1 2 -2 3 -3 7 8 -8 10 1009 65536 4294967296 0x8000000000000000";

/// Each has at least three characters, so with its zero it fills a window.
pub(super) const STRINGS: [&str; 5] =
    [r#""abc""#, r#""tab\t\"q\"\n""#, r#""\\ # \z""#, "\"two\nlines\"", "\"é→😀\""];

impl Writer<'_> {
    /// Any expression.
    pub(super) fn value(&mut self) -> String {
        let deepest = if self.frame.repeats > 100 { 2 } else { u32::MAX };
        let depth = self.rng.u32(0..=self.config.expression_depth.min(deepest));
        self.expression(depth, BITWISE)
    }

    /// An expression with parentheses if it binds more loosely than `level`, and seldom otherwise.
    fn expression(&mut self, depth: u32, level: usize) -> String {
        self.spend(1);
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        match self.below(10) {
            0 => format!("{} {}", self.pick(&["-", "~"]), self.expression(depth, UNARY)),
            1 => format!(".({})", self.computed_address(depth)),
            2 | 3 => self.call(depth).unwrap_or_else(|| self.binary(depth, level)),
            _ => self.binary(depth, level),
        }
    }

    fn binary(&mut self, depth: u32, context: usize) -> String {
        let level = self.below(LEVELS.len());
        let operator = self.pick(LEVELS[level]);
        let left = self.expression(depth, level);
        let right = match operator {
            "/" | "%" if self.chance(60) => self.word_of(DIVISORS),
            "/" | "%" => format!("({} | 1)", self.expression(depth, BITWISE)),
            _ if self.chance(30) => self.leaf(),
            _ => self.expression(depth, level + 1),
        };
        if level < context || self.chance(5) {
            format!("({left} {operator} {right})")
        } else {
            format!("{left} {operator} {right}")
        }
    }

    fn leaf(&mut self) -> String {
        match self.below(12) {
            0..=2 => self.constant(),
            3 if self.frame.takes_addresses => self.variable().to_owned(),
            4 => format!(".{}", self.pick(&["turn0", "turn1"])),
            5 if self.chance(20) => self.pick(&["show", "init", "heap", STRINGS[0]]).to_owned(),
            _ => format!(".{}", self.variable()),
        }
    }

    pub(super) fn constant(&mut self) -> String {
        match self.below(8) {
            0..=2 => self.word_of(EDGES),
            3 => format!("{:#x}", self.rng.u64(..) >> self.rng.u32(0..64)),
            4 => format!("0{:o}", self.rng.u64(..) >> self.rng.u32(0..64)),
            _ => self.rng.i32(-9..100).to_string(),
        }
    }

    /// The name of a variable that may hold anything.
    pub(super) fn variable(&mut self) -> &'static str {
        let (locals, plain) = (self.frame.locals, self.frame.signature.plain);
        match self.below(5) {
            0 => self.pick(&GLOBALS),
            1 if plain > 0 => self.pick(&PARAMETERS[..plain]),
            _ => self.pick(&locals),
        }
    }

    /// The address of some word in a window, chosen when the program runs.
    pub(super) fn computed_address(&mut self, depth: u32) -> String {
        let index = self.expression(depth, BITWISE);
        let plain = self.frame.signature.plain;
        if self.frame.takes_addresses && plain > 0 && self.chance(25) {
            return format!("p + ({index} & 255) % {plain}");
        }
        format!("{} + ({index} & 3)", self.window())
    }

    /// The address of four words that may be read and written.
    fn window(&mut self) -> &'static str {
        let mut windows = vec!["g0", ".heap", self.pick(&STRINGS)];
        for (available, window) in [
            (self.frame.takes_addresses, "a"),
            (self.frame.signature.takes_window, ".at"),
            (self.frame.has_block, ".block"),
        ] {
            if available {
                windows.extend([window; 3]);
            }
        }
        self.pick(&windows)
    }

    /// A direct or indirect call of an earlier function, if the budget allows one.
    pub(super) fn call(&mut self, depth: u32) -> Option<String> {
        let mut affordable: Vec<Callee> =
            self.callees.iter().filter(|callee| self.can_afford(callee.cost)).cloned().collect();
        if affordable.is_empty() {
            return None;
        }
        let first = self.pick(&affordable);
        affordable.retain(|callee| callee.signature == first.signature);
        let second = self.pick(&affordable);
        self.spend(first.cost.max(second.cost));

        let function = match self.below(8) {
            0 => format!("({})", first.name),
            1 => {
                let (choice, first, second) = (self.leaf(), first.name, second.name);
                format!("({first} + ({choice} & 1) * ({second} - {first}))")
            }
            _ => first.name,
        };
        Some(format!("{function}({})", self.arguments(first.signature, depth, None)))
    }

    /// Arguments for `signature`. A function that calls itself gives the `recursion` depth.
    pub(super) fn arguments(
        &mut self,
        signature: Signature,
        depth: u32,
        recursion: Option<&str>,
    ) -> String {
        let mut arguments: Vec<String> =
            (0..signature.plain).map(|_| self.expression(depth, BITWISE)).collect();
        if signature.takes_window {
            arguments.push(self.window().to_owned());
        }
        if signature.recursive {
            let fresh = self.rng.u64(0..=DEEPEST_RECURSION).to_string();
            arguments.push(recursion.map_or(fresh, str::to_owned));
        }
        arguments.join(", ")
    }

    fn word_of(&mut self, words: &str) -> String {
        self.pick(&words.split(' ').collect::<Vec<_>>()).to_owned()
    }
}

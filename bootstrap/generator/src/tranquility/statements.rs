//! Random statements. Only `fault` writes one that can fault.

use super::Writer;
use super::expressions::STRINGS;

const DEEPEST_BLOCK: usize = 4;
const DEEPEST_LOOP: usize = 2;
/// Printing counts as this many operations, which keeps the output short.
const PRINTING_COST: u64 = 200;
/// A guess at one turn of a loop, made before its body is written.
const TURN_COST: u64 = 15;

impl Writer<'_> {
    /// Writes up to `most` statements.
    pub(super) fn statements(&mut self, most: usize) {
        for _ in 0..=self.below(most.max(1)) {
            self.statement();
        }
    }

    fn statement(&mut self) {
        let may_nest = self.indent < DEEPEST_BLOCK;
        match self.below(20) {
            0..=2 if may_nest => self.conditional(),
            3..=5 if may_nest && self.frame.loops < DEEPEST_LOOP => self.counted_loop(),
            6 if may_nest && self.frame.loops == 0 && !self.frame.has_block => self.use_block(),
            7..=9 if self.frame.repeats < 50 => self.print(),
            10..=12 => {
                let (address, value) = (self.computed_address(1), self.value());
                self.line(&format!("{address} : {value}"));
            }
            13 => {
                let call = self.call(1).unwrap_or_else(|| self.value());
                self.line(&call);
            }
            14 => self.store_across_frames(),
            _ => self.assignment(),
        }
    }

    fn assignment(&mut self) {
        let (variable, value) = (self.variable(), self.value());
        match self.below(3) {
            0 => self.line(&format!("{variable} : .{variable} + ({value})")),
            _ => self.line(&format!("{variable} : {value}")),
        }
    }

    /// Stores that leave the frame whose address they start from, or its variables.
    fn store_across_frames(&mut self) {
        let (index, value) = (self.value(), self.value());
        if self.frame.takes_addresses && self.chance(40) {
            // The word below the first local is the saved frame pointer.
            self.line(&format!("a - 1 : {value}"));
            self.line("b : .(a - 1)");
        } else {
            self.line(&format!("reach({index}, {value})"));
        }
    }

    fn print(&mut self) {
        self.spend(PRINTING_COST);
        let line = match self.below(6) {
            0 => format!("sprint({})", self.pick(&STRINGS)),
            1 => format!("show(i2s(.digits, {}) + sprint(.digits))", self.value()),
            2 if self.frame.takes_addresses => format!("show({})", self.variable()),
            _ => format!("show({})", self.value()),
        };
        self.line(&line);
    }

    fn conditional(&mut self) {
        let mut keyword = "if";
        loop {
            let condition = self.condition();
            self.branch(&format!("{keyword} {condition}"));
            keyword = "else if";
            if !self.chance(25) {
                break;
            }
        }
        if self.chance(50) {
            self.branch("else");
        }
    }

    fn condition(&mut self) -> String {
        match self.below(3) {
            0 => self.value(),
            1 => format!("{} & 1", self.value()),
            _ => {
                let comparison = self.pick(&["<", "<=", ">", ">=", "==", "!="]);
                format!(".{} {comparison} {}", self.variable(), self.value())
            }
        }
    }

    fn branch(&mut self, header: &str) {
        self.open(header);
        if self.chance(90) {
            self.statements(2);
        }
        match self.below(16) {
            0 if self.frame.may_return => self.line("return"),
            1 if self.frame.may_return => {
                let result = self.value();
                self.line(&format!("return {result}"));
            }
            2 if self.frame.loops > 0 => {
                let condition = self.condition();
                self.line(&format!("until {condition}"));
            }
            _ => {}
        }
        self.close();
    }

    fn counted_loop(&mut self) {
        let hot = self.config.hot_turns;
        let turns = if self.chance(50) && self.can_afford(hot * TURN_COST) {
            hot
        } else {
            self.rng.u64(1..=4)
        };
        let counter = format!("turn{}", self.frame.loops);
        let exit = format!("until .{counter} >= {turns}");
        let exit_place = self.below(3);
        let repeats = self.frame.repeats;

        self.line(&format!("{counter} : 0"));
        self.open("loop");
        self.frame.loops += 1;
        self.frame.repeats *= turns.max(1);
        for place in 0..3 {
            if place == exit_place {
                self.line(&exit);
            }
            match place {
                0 => self.statements(2),
                1 => self.line(&format!("{counter} : .{counter} + 1")),
                _ if self.chance(50) => self.assignment(),
                _ => {}
            }
        }
        self.frame.repeats = repeats;
        self.frame.loops -= 1;
        self.close();
    }

    /// Allocates a block, works with it and frees it. No `return` may skip the `free`.
    fn use_block(&mut self) {
        let (size, may_return) = (self.rng.u32(4..12), self.frame.may_return);
        self.line(&format!("block : alloc({size})"));
        (self.frame.has_block, self.frame.may_return) = (true, false);
        self.statements(3);
        (self.frame.has_block, self.frame.may_return) = (false, may_return);
        self.line("c : ..block + .(.block + 1) + .(.block + 2) + .(.block + 3)");
        self.line("free(.block)");
    }

    /// A statement that faults, sometimes only after a loop has become hot.
    pub(super) fn fault(&mut self) {
        // `turn0` is 0 when the statement runs.
        let statement = self.pick(&[
            "a : .b / .turn0",
            "a : .b % .turn0",
            ".b / .turn0",
            "a : .(.turn0 - 1)",
            ".(.turn0 + 0x100000000)",
            ".turn0 + 0x100000000 : .a",
            "(.turn0 + 1000)(.a)",
            "(.turn0 - 1)()",
            "timer(1, .turn0 + 1000)",
            "alloc(.turn0 + 0x100000000)",
            "sink(.turn0)",
        ]);
        let turns = self.pick(&[1, self.config.hot_turns.max(1)]);
        self.line(&format!("turn0 : {turns}"));
        self.open("loop");
        self.line("turn0 : .turn0 - 1");
        self.open("if .turn0 == 0");
        self.line(statement);
        self.close();
        self.close();
    }
}

//! Seeded random tapes. The tests of native code use them too.

use tranqkit_host::Random;
use tranqkit_tvm::Instruction::*;
use tranqkit_tvm::{
    BinaryOp, Builtin, Function, FunctionLines, Instruction, LineTable, Options, Tape, Word,
};

/// Globals 0 to 3 are variables, global 4 holds 0, and the rest are only reached by address.
const STATIC_END: usize = 12;
const ZERO: Word = 4;
/// Locals 1 to 3 are variables, 4 holds 0, and the two after it count loops. No store hits those.
const LOCALS: usize = 6;
const WORDS: [Word; 12] = [0, 1, 2, 3, 4, 7, -1, -8, 64, 1 << 40, Word::MAX, Word::MIN];
const REALS: [f64; 8] = [0.5, -2.75, 3.0, 3.0, 1e300, -0.0, f64::INFINITY, f64::NAN];

/// Writes code that ends, and that reads no word whose content is unspecified.
struct Writer {
    random: Random,
    functions: Vec<Function>,
    code: Vec<Instruction>,
    parameters: usize,
}

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        self.random.below(bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn variable(&mut self) {
        match self.below(6 + self.parameters) as Word {
            global @ 0..3 => self.code.push(Push(global)),
            local @ 3..6 => self.code.extend([Push(local - 2), FpPlus]),
            parameter => self.code.extend([Push(parameter + 1), FpPlus]),
        }
    }

    /// The address of a variable, in one of the forms that instructions are fused for.
    fn address(&mut self, depth: usize) {
        if depth == 0 || self.below(2) == 0 {
            return self.variable();
        }
        let start: &[&[Instruction]] = &[
            &[Push(0)],
            &[Push(1), FpPlus],
            &[Push(ZERO), Fetch],
            &[Push(ZERO), FpPlus, Fetch],
            &[Push(ZERO), Fetch, Push(1), Binary(BinaryOp::Add), FpPlus],
        ];
        let start = self.pick(start);
        self.code.extend(start);
        for _ in 0..self.below(3) {
            match self.below(40) {
                0 => self.code.push(Push(1 << 33)),
                1..10 => self.code.push(Push(1)),
                10..18 => self.code.extend([Push(ZERO), Fetch]),
                18..26 => self.code.extend([Push(ZERO), FpPlus, Fetch]),
                _ => {
                    self.expression(depth - 1);
                    self.code.extend([Push(1), Binary(BinaryOp::And)]);
                }
            }
            self.code.push(Binary(BinaryOp::Add));
        }
    }

    fn expression(&mut self, depth: usize) {
        match self.below(if depth == 0 { 6 } else { 23 }) {
            0 | 1 => {
                let word = self.pick(&WORDS);
                self.code.push(Push(word));
            }
            2 => self.address(depth),
            3..=7 => {
                self.address(depth);
                self.code.push(Fetch);
            }
            8 => {
                self.expression(depth - 1);
                self.code.push(Not);
            }
            9 | 10 if !self.functions.is_empty() => self.call(depth - 1),
            11 => self.choice(|writer| writer.expression(depth - 1)),
            12 => {
                // A store in the middle of an expression, as a callee might make.
                self.assignment(depth - 1);
                self.expression(depth - 1);
            }
            13..=15 => self.operation(BinaryOp::Add, depth - 1),
            16 => self.real_comparison(depth - 1),
            17 => {
                self.real(depth);
                self.code.push(Call(Builtin::ToInteger.number()));
            }
            18 => self.checked_operation(depth - 1),
            _ => {
                let op = self.pick(&BinaryOp::ALL);
                self.operation(op, depth - 1);
            }
        }
    }

    fn operation(&mut self, op: BinaryOp, depth: usize) {
        self.expression(depth);
        self.expression(depth);
        if matches!(op, BinaryOp::Div | BinaryOp::Mod) && self.below(8) != 0 {
            self.code.extend([Push(2), Binary(BinaryOp::Or)]);
        }
        self.code.push(Binary(op));
    }

    /// A real. Its bits are never shown, since those of a NaN are unspecified.
    fn real(&mut self, depth: usize) {
        use Builtin::*;
        match self.below(if depth == 0 { 3 } else { 6 }) {
            0 => {
                let real = self.pick(&REALS);
                self.code.push(Push(real.to_bits() as Word));
            }
            1 => self.expression(0),
            2 => {
                self.expression(depth.saturating_sub(1));
                self.code.push(Call(ToReal.number()));
            }
            _ => {
                self.real(depth - 1);
                self.real(depth - 1);
                let operator = self.pick(&[RealAdd, RealSub, RealMul, RealMul, RealDiv]);
                self.code.push(Call(operator.number()));
            }
        }
    }

    fn real_comparison(&mut self, depth: usize) {
        use Builtin::*;
        self.real(depth);
        self.real(depth);
        let operator = self.pick(&[RealEq, RealLt, RealLeq, RealGt, RealGeq]);
        self.code.push(Call(operator.number()));
    }

    /// A quotient or an index, which seldom faults.
    fn checked_operation(&mut self, depth: usize) {
        let operator = self.pick(&[Builtin::Quotient, Builtin::Index]);
        let (tamed, is_index) = (self.below(8) != 0, operator == Builtin::Index);
        self.expression(depth);
        if tamed && is_index {
            let lengths: [&[_]; 2] =
                [&[Push(4)], &[Push(ZERO), Fetch, Push(4), Binary(BinaryOp::Or)]];
            let length = self.pick(&lengths);
            self.code.extend([&[Push(3), Binary(BinaryOp::And)], length].concat());
        } else {
            self.expression(depth);
            self.code.extend([Push(tamed.into()), Binary(BinaryOp::Or)]);
        }
        self.code.push(Call(operator.number()));
    }

    fn call(&mut self, depth: usize) {
        let callee = self.below(self.functions.len());
        (0..self.functions[callee].parameters).for_each(|_| self.expression(depth));
        match self.below(4) {
            0 => self.code.extend([Push(callee as Word), CallIndirect]),
            _ => self.code.push(Call(callee as Word)),
        }
    }

    fn condition(&mut self) {
        if self.below(6) == 0 {
            return self.real_comparison(0);
        }
        for part in 0..=self.below(3) {
            let (op, depth) = (self.pick(&BinaryOp::ALL[7..14]), self.below(4) / 3);
            self.operation(op, depth);
            let joiner = self.pick(&[BinaryOp::And, BinaryOp::Or]);
            self.code.extend((part > 0).then_some(Binary(joiner)));
        }
    }

    fn choice(&mut self, mut arm: impl FnMut(&mut Self)) {
        self.condition();
        for bracket in [If, Else] {
            self.code.push(bracket);
            arm(self);
        }
        self.code.push(End);
    }

    fn assignment(&mut self, depth: usize) {
        self.address(depth);
        self.expression(depth);
        self.code.push(Store);
    }

    fn block(&mut self, nesting: usize) {
        for _ in 0..self.below(4) {
            let depth = self.below(4);
            match self.below(if nesting == 0 { 6 } else { 10 }) {
                0..3 => self.assignment(depth),
                3..6 => {
                    self.expression(depth);
                    self.code.extend([Call(Builtin::Iprint.number()), Pop]);
                }
                6 | 7 => self.choice(|writer| writer.block(nesting - 1)),
                _ => self.counted_loop(nesting),
            }
        }
    }

    fn counted_loop(&mut self, nesting: usize) {
        let counter = [Push(ZERO + nesting as Word), FpPlus];
        let (start, stride, ends) = self.pick(&[
            (-2, 1, [BinaryOp::Geq, BinaryOp::Gt, BinaryOp::Eq]),
            (2, -1, [BinaryOp::Leq, BinaryOp::Lt, BinaryOp::Eq]),
        ]);
        let limits: [&[_]; 3] = [&[Push(0)], &[Push(ZERO), Fetch], &[Push(ZERO), FpPlus, Fetch]];
        let mut test =
            [&counter[..], &[Fetch], self.pick(&limits), &[Binary(self.pick(&ends))]].concat();
        if self.below(3) == 0 {
            let before = self.code.len();
            self.condition();
            test.extend(self.code.drain(before..).chain([Binary(BinaryOp::Or)]));
        }
        test.push(Break);
        let (first, last) = if self.below(2) == 0 { (test, vec![]) } else { (vec![], test) };
        self.code.extend([&counter, &[Push(start), Store, Loop][..], &first].concat());
        self.block(nesting - 1);
        let count = [Fetch, Push(stride), Binary(BinaryOp::Add), Store];
        self.code.extend([&counter, &counter, &count[..], &last, &[End]].concat());
    }
}

/// A tape that starts at its last function, with each instruction on a line of its own.
fn tape_of(functions: Vec<Function>) -> Tape {
    let numbered =
        |f: &Function| FunctionLines { header: 1, code: (2..).take(f.code.len()).collect() };
    let lines = LineTable { file: "a".into(), functions: functions.iter().map(numbered).collect() };
    let data = vec![(0, 3), (1, -5), (2, 8)];
    Tape { init: functions.len() - 1, static_end: STATIC_END, data, functions, lines: Some(lines) }
}

/// A tape that does only what is specified, and a machine for it that is sometimes too small.
pub fn well_behaved(seed: u64) -> (Tape, Options) {
    let random = Random::from_seed(seed);
    let mut writer = Writer { random, functions: Vec::new(), code: Vec::new(), parameters: 0 };
    for index in 0..3 {
        writer.parameters = writer.below(3);
        writer.block(2);
        writer.expression(2);
        let (code, parameters) = (std::mem::take(&mut writer.code), writer.parameters);
        writer.functions.push(Function {
            name: format!("f{index}"),
            parameters,
            locals: LOCALS,
            code,
        });
    }
    let options = Options {
        memory: if seed.is_multiple_of(7) { 30 + seed as usize % 30 } else { 200 },
        max_steps: seed.is_multiple_of(5).then_some(seed % 31),
        trace: false,
    };
    (tape_of(writer.functions), options)
}

/// Valid tapes of instructions in any order, each with a small machine.
pub fn senseless() -> impl Iterator<Item = (Tape, Options)> {
    let mut instructions = vec![Fetch, Store, FpPlus, Not, Pop, Return, CallIndirect, Break];
    instructions.extend([If, Else, End, Loop, Call(0), Call(1), Call(-4)]);
    instructions.extend(WORDS.map(Push).repeat(3));
    instructions.extend(BinaryOp::ALL.map(Binary));
    instructions.extend(Builtin::ALL[..11].iter().map(|builtin| Call(builtin.number())));
    let mut random = Random::from_seed(1);
    let mut below = move |bound: usize| random.below(bound as u64) as usize;
    let tapes = std::iter::repeat_with(move || {
        let functions = [0, 1].map(|_| {
            let (mut code, mut open) = (Vec::new(), Vec::new());
            for _ in 0..below(24) {
                let instruction = instructions[below(instructions.len())];
                match instruction {
                    If => open.extend([End, Else]),
                    Loop => open.push(End),
                    Else | End => code.extend(open.pop()),
                    _ => {}
                }
                code.extend((!matches!(instruction, Else | End)).then_some(instruction));
            }
            code.extend(open.into_iter().rev());
            Function { name: "f".into(), parameters: below(3), locals: below(3), code }
        });
        let options = Options { memory: 12 + below(60), max_steps: Some(200), trace: false };
        (tape_of(functions.into()), options)
    });
    tapes.filter(|(tape, _)| tape.validate().is_ok())
}

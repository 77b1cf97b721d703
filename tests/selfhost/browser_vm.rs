//! A stand-in for the course's browser VM, which panics wherever that VM would go wrong.
//!
//! It shares no code with our VM, and has only the built-ins that a compiler needs.

use serde_json::Value;

const WORDS: usize = 65_536;
/// JavaScript's numbers are exact up to here.
const LARGEST_EXACT: i64 = 1 << 53;

/// What a run printed, and the most words that its data, heap and stack took at one time.
pub struct Run {
    pub output: String,
    pub peak_words: usize,
}

/// Runs `tape`, answering each `sread` with the next line of `input`.
pub fn run(tape: &str, input: &str) -> Run {
    let json = tape.trim().trim_start_matches("var tape=").trim_matches('\'').replace("\\\n", "");
    let tape: Vec<Value> = serde_json::from_str(&json).expect("a tape is JSON");
    let mut machine = Machine {
        functions: &tape[2..],
        memory: vec![None; WORDS],
        sp: WORDS - 1,
        fp: WORDS - 1,
        heap_end: number(&tape[0][1]) as usize,
        input: input.lines(),
        run: Run { output: String::new(), peak_words: 0 },
    };
    for pair in list(&tape[1]) {
        machine.memory[number(&pair[0]) as usize] = Some(number(&pair[1]));
    }
    machine.call(number(&tape[0][0]));
    machine.run
}

fn number(value: &Value) -> i64 {
    value.as_i64().expect("a number")
}

fn list(value: &Value) -> &[Value] {
    value.as_array().expect("a list")
}

#[derive(PartialEq)]
enum Flow {
    Next,
    Break,
    Return,
}

struct Machine<'a> {
    functions: &'a [Value],
    /// `None` is a word that was never written: `alloc` does not zero.
    memory: Vec<Option<i64>>,
    sp: usize,
    fp: usize,
    heap_end: usize,
    input: std::str::Lines<'a>,
    run: Run,
}

impl Machine<'_> {
    fn fetch(&self, address: i64) -> i64 {
        self.memory[address as usize].expect("the word was written before it is read")
    }

    fn push(&mut self, value: i64) {
        assert!(value.abs() <= LARGEST_EXACT, "{value} is not exact");
        assert!(self.sp >= self.heap_end, "the stack met the heap");
        self.run.peak_words = self.run.peak_words.max(self.heap_end + WORDS - self.sp);
        self.memory[self.sp] = Some(value);
        self.sp -= 1;
    }

    fn pop(&mut self) -> i64 {
        self.sp += 1;
        self.fetch(self.sp as i64)
    }

    fn call(&mut self, index: i64) {
        if index < 0 {
            let result = self.builtin(index);
            return self.push(result);
        }
        let function = &self.functions[index as usize];
        let (parameters, locals) = (number(&function[2]), number(&function[3]));
        (0..locals).for_each(|_| self.push(0));
        let caller = std::mem::replace(&mut self.fp, self.sp);
        self.push(caller as i64);
        self.execute(list(&function[4]));
        let result = self.pop();
        self.sp = self.fp + (locals + parameters) as usize;
        self.fp = self.fetch(self.fp as i64) as usize;
        self.push(result);
    }

    fn builtin(&mut self, index: i64) -> i64 {
        let first = self.pop();
        match index {
            -101 => self.run.output.push_str(&first.to_string()),
            -102 => {
                let units = (first..).map(|at| self.fetch(at) as u16).take_while(|&unit| unit != 0);
                let text = String::from_utf16_lossy(&units.collect::<Vec<_>>());
                self.run.output.push_str(&text);
            }
            -104 => {
                let _prompt = self.pop();
                let line = self.input.next().expect("nothing is read after the last line");
                for (at, unit) in (first as usize..).zip(line.encode_utf16().chain([0])) {
                    self.memory[at] = Some(unit.into());
                }
            }
            -109 => {
                self.heap_end += first as usize;
                return self.heap_end as i64 - first;
            }
            _ => panic!("a compiler has no need of built-in {index}"),
        }
        0
    }

    fn execute(&mut self, code: &[Value]) -> Flow {
        let mut code = code.iter();
        while let Some(opcode) = code.next() {
            let mut operand = || code.next().expect("an operand");
            let flow = match number(opcode) {
                4 => {
                    let (then, otherwise) = (operand(), operand());
                    let branch = if self.pop() != 0 { then } else { otherwise };
                    self.execute(list(branch))
                }
                5 => self.repeat(list(operand())),
                6 if self.pop() != 0 => Flow::Break,
                6 => Flow::Next,
                7 => Flow::Return,
                opcode => {
                    self.step(opcode, || number(operand()));
                    Flow::Next
                }
            };
            if flow != Flow::Next {
                return flow;
            }
        }
        Flow::Next
    }

    fn repeat(&mut self, body: &[Value]) -> Flow {
        loop {
            match self.execute(body) {
                Flow::Next => {}
                Flow::Break => return Flow::Next,
                Flow::Return => return Flow::Return,
            }
        }
    }

    fn step(&mut self, opcode: i64, operand: impl FnOnce() -> i64) {
        match opcode {
            1 => return self.push(operand()),
            8 => return self.call(operand()),
            _ => {}
        }
        let top = self.pop();
        match opcode {
            2 => self.push(self.fetch(top)),
            3 => {
                let address = self.pop();
                self.memory[address as usize] = Some(top);
            }
            9 => self.push(top + self.fp as i64),
            25 => {}
            _ => {
                let left = self.pop();
                self.push(binary(opcode, left, top));
            }
        }
    }
}

fn binary(opcode: i64, left: i64, right: i64) -> i64 {
    let narrow = |value: i64| i32::try_from(value).expect("bit operators have 32 bits");
    match opcode {
        10 => left + right,
        11 => left - right,
        12 => left.saturating_mul(right),
        13 => (left as f64 / right as f64).floor() as i64,
        14 => left % right,
        16 => (narrow(left) & narrow(right)).into(),
        17 => (narrow(left) | narrow(right)).into(),
        19 => (left == right).into(),
        20 => (left != right).into(),
        21 => (left < right).into(),
        22 => (left <= right).into(),
        23 => (left > right).into(),
        24 => (left >= right).into(),
        _ => panic!("instruction {opcode} is not simulated"),
    }
}

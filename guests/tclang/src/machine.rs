//! The machine: a stack, a call stack and memory, all of 32-bit cells.

use tranqkit_host::{Call, CharReader, Fault, Host, Stop, UnitDecoder};

use crate::assembler::{Instruction, Program};
use crate::opcode::{Opcode, OperandKind};

pub const MEMORY_CELLS: usize = 32_768;
const STACK_CELLS: usize = 8_192;
const CALL_STACK_CELLS: usize = 512;

/// How many values from the top of the stack a line of the trace shows.
const TRACED_VALUES: usize = 12;

/// How to run a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// How many calls and backward branches the run may make.
    pub max_steps: Option<u64>,
    /// Whether to show each instruction and the stack after it.
    pub trace: bool,
}

/// Runs from `MAIN`, or else the first line, to `HLT`, the last line or the end of the input.
pub fn run(program: &Program, options: Options, host: &mut dyn Host) -> Result<(), Stop> {
    let mut machine = Machine {
        program,
        host,
        max_steps: options.max_steps.unwrap_or(u64::MAX),
        calls: Vec::new(),
        input: CharReader::default(),
        output: UnitDecoder::default(),
    };
    if options.trace { machine.run::<true>() } else { machine.run::<false>() }
}

struct Machine<'a> {
    program: &'a Program,
    host: &'a mut dyn Host,
    max_steps: u64,
    /// The `JAL` of each call in progress.
    calls: Vec<usize>,
    input: CharReader,
    output: UnitDecoder,
}

impl Machine<'_> {
    fn run<const TRACED: bool>(&mut self) -> Result<(), Stop> {
        let code = self.program.code.as_slice();
        let (mut memory, mut stack) = ([0_i32; MEMORY_CELLS], [0_i32; STACK_CELLS]);
        let (mut next, mut depth, mut steps_left) = (self.program.start, 0_usize, self.max_steps);

        while let Some(&Instruction { opcode, operand }) = code.get(next) {
            let here = next;
            next += 1;
            macro_rules! fault {
                ($($message:tt)*) => { return Err(self.fault(here, format!($($message)*))) };
            }
            macro_rules! pop {
                () => {{
                    depth = depth.wrapping_sub(1);
                    let Some(&value) = stack.get(depth) else {
                        fault!("{} needs a value, and the stack is empty", opcode.name())
                    };
                    value
                }};
            }
            macro_rules! push {
                ($value:expr) => {{
                    let value = $value;
                    let Some(cell) = stack.get_mut(depth) else {
                        fault!("the stack is full: it holds {STACK_CELLS} values")
                    };
                    *cell = value;
                    depth += 1;
                }};
            }
            macro_rules! binary {
                (|$a:ident, $b:ident| $result:expr) => {{
                    let ($a, $b) = (pop!(), pop!());
                    push!(i32::from($result))
                }};
            }
            macro_rules! jump_if {
                ($condition:expr) => {
                    if $condition {
                        next = operand as usize;
                        if next <= here || opcode == Opcode::Jal {
                            let Some(left) = steps_left.checked_sub(1) else {
                                return Err(self.placed(here, Fault::out_of_steps(self.max_steps)));
                            };
                            steps_left = left;
                        }
                    }
                };
            }
            match opcode {
                Opcode::Add => binary!(|a, b| a.wrapping_add(b)),
                Opcode::Sub => binary!(|a, b| a.wrapping_sub(b)),
                Opcode::Mul => binary!(|a, b| a.wrapping_mul(b)),
                Opcode::Div | Opcode::Mod => match (pop!(), pop!()) {
                    (_, 0) => fault!("division by zero"),
                    (a, b) if opcode == Opcode::Div => push!(a.wrapping_div(b)),
                    (a, b) => push!(a.wrapping_rem(b)),
                },
                Opcode::Inc => push!(pop!().wrapping_add(1)),
                Opcode::Dec => push!(pop!().wrapping_sub(1)),
                Opcode::And => binary!(|a, b| a & b),
                Opcode::Oar => binary!(|a, b| a | b),
                Opcode::Xor => binary!(|a, b| a ^ b),
                Opcode::Not => push!(!pop!()),
                Opcode::Bls => binary!(|a, b| a.wrapping_shl(b as u32)),
                Opcode::Brs => binary!(|a, b| a.wrapping_shr(b as u32)),
                Opcode::Ceq => binary!(|a, b| a == b),
                Opcode::Cne => binary!(|a, b| a != b),
                Opcode::Clt => binary!(|a, b| a < b),
                Opcode::Cle => binary!(|a, b| a <= b),
                Opcode::Cgt => binary!(|a, b| a > b),
                Opcode::Cge => binary!(|a, b| a >= b),
                Opcode::Bra => jump_if!(true),
                Opcode::Bez => jump_if!(pop!() == 0),
                Opcode::Bnz => jump_if!(pop!() != 0),
                Opcode::Jal => {
                    if self.calls.len() == CALL_STACK_CELLS {
                        fault!("the call stack is full: it holds {CALL_STACK_CELLS} calls");
                    }
                    jump_if!(true);
                    self.calls.push(here);
                }
                Opcode::Rtn => match self.calls.pop() {
                    Some(call) => next = call + 1,
                    None => fault!("RTN has nowhere to go back to: the call stack is empty"),
                },
                Opcode::Dup => {
                    let top = pop!();
                    push!(top);
                    push!(top);
                }
                Opcode::Ldi => push!(operand),
                // The assembler has checked the address; the remainder only spares a second check.
                Opcode::Lda => push!(memory[operand as usize % MEMORY_CELLS]),
                Opcode::Sta => memory[operand as usize % MEMORY_CELLS] = pop!(),
                Opcode::Ich | Opcode::Ini => match self.read(opcode)? {
                    Some(value) => push!(value),
                    None => next = code.len(),
                },
                Opcode::Och => self.print_character(pop!())?,
                Opcode::Oti => {
                    let digits = pop!().to_string();
                    self.host.write(&digits)?;
                }
                Opcode::Ots => self.host.write(&self.program.texts[operand as usize])?,
                Opcode::Hlt => next = code.len(),
            }
            if TRACED {
                self.trace(here, &stack[..depth])?;
            }
        }
        Ok(())
    }

    /// `None` at the end of the input.
    fn read(&mut self, opcode: Opcode) -> Result<Option<i32>, Stop> {
        if opcode == Opcode::Ich {
            return Ok(self.input.next_unit(self.host)?.map(i32::from));
        }
        Ok(self.input.rest_of_line(self.host)?.map(|line| leading_number(&line)))
    }

    fn print_character(&mut self, code: i32) -> Result<(), Stop> {
        let mut text = String::new();
        match u16::try_from(code) {
            Ok(unit) => self.output.push(unit, &mut text),
            Err(_) => text.push(char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER)),
        }
        self.host.write(&text)
    }

    fn trace(&mut self, at: usize, stack: &[i32]) -> Result<(), Stop> {
        let Instruction { opcode, operand } = self.program.code[at];
        let operand = match opcode.operand() {
            OperandKind::Nothing | OperandKind::Text => String::new(),
            OperandKind::Number => operand.to_string(),
            OperandKind::Address => format!("0x{operand:X}"),
            OperandKind::Label => self.label(operand as usize),
        };
        let hidden = stack.len().saturating_sub(TRACED_VALUES);
        let values: Vec<String> = stack[hidden..].iter().map(i32::to_string).collect();
        let (line, name) = (self.program.lines[at], opcode.name());
        let below = if hidden > 0 { "... " } else { "" };
        self.host
            .trace(&format!("line {line:<4} {name} {operand:<11} [{below}{}]", values.join(" ")))
    }

    fn label(&self, at: usize) -> String {
        self.program.labels.get(&at).map_or("the program", String::as_str).to_owned()
    }

    #[cold]
    fn fault(&self, at: usize, message: String) -> Stop {
        self.placed(at, Fault::new(message))
    }

    /// A subroutine goes by the label that its `JAL` named.
    #[cold]
    fn placed(&self, at: usize, fault: Fault) -> Stop {
        let callers = self.calls.iter().rev().copied();
        let entries = callers.clone().map(|call| self.program.code[call].operand as usize);
        let places = std::iter::once(at).chain(callers).zip(entries.chain([self.program.start]));
        let calls = places.map(|(at, entry)| Call {
            function: self.label(entry),
            line: Some(self.program.lines[at]),
        });
        fault.in_calls(calls, self.calls.len() + 1).into()
    }
}

/// Spaces, a sign and digits, wrapped to 32 bits; 0 if there are no digits.
fn leading_number(line: &str) -> i32 {
    let line = line.trim_start();
    let digits =
        line.strip_prefix(['-', '+']).unwrap_or(line).bytes().take_while(u8::is_ascii_digit);
    let size =
        digits.fold(0_i32, |n, digit| n.wrapping_mul(10).wrapping_add((digit - b'0').into()));
    if line.starts_with('-') { size.wrapping_neg() } else { size }
}

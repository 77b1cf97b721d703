//! The machine: a stack, a call stack and memory, all of 32-bit cells.

use tranqkit_host::{Call, CharReader, Fault, Host, Stop, UnitDecoder};

use crate::assembler::{Instruction, Program};
use crate::fuse::{Cell, Fused, Op};
use crate::opcode::{Opcode, OperandKind};

pub const MEMORY_CELLS: usize = 32_768;
const STACK_CELLS: usize = 8_192;
const CALL_STACK_CELLS: usize = 512;

const DIVISION_BY_ZERO: &str = "division by zero";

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
        fused: &Fused::of(program, !options.trace),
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
    fused: &'a Fused,
    host: &'a mut dyn Host,
    max_steps: u64,
    /// The `JAL` of each call in progress, as an index into the operations.
    calls: Vec<usize>,
    input: CharReader,
    output: UnitDecoder,
}

impl Machine<'_> {
    fn run<const TRACED: bool>(&mut self) -> Result<(), Stop> {
        let ops = self.fused.ops.as_slice();
        let (mut cells, mut stack) = ([0_i32; 1 << Cell::BITS], [0_i32; STACK_CELLS]);
        for (&number, &cell) in &self.fused.numbers {
            cells[usize::from(cell)] = number;
        }
        let (mut next, mut depth, mut steps_left) = (self.fused.start, 0_usize, self.max_steps);

        while let Some(op) = ops.get(next) {
            let here = next;
            next += 1;
            macro_rules! cell {
                ($cell:expr) => {
                    cells[usize::from($cell)]
                };
            }
            macro_rules! jump {
                ($target:expr, $is_call:expr) => {{
                    next = $target as usize;
                    if next <= here || $is_call {
                        let Some(left) = steps_left.checked_sub(1) else {
                            return Err(self.out_of_steps(here));
                        };
                        steps_left = left;
                    }
                }};
            }
            // A joined operation stands for one or two loads, which would have needed room.
            macro_rules! joined {
                ($action:expr) => {{
                    if depth > STACK_CELLS - 2 {
                        self.check_room(here, STACK_CELLS - depth)?;
                    }
                    $action;
                    continue;
                }};
            }
            let Instruction { opcode, operand } = match *op {
                Op::Plain(instruction) => instruction,
                Op::Copy { from, to } => joined!(cell!(to) = cell!(from)),
                Op::Add { a, b, to } => joined!(cell!(to) = cell!(a).wrapping_add(cell!(b))),
                Op::Compute { opcode, a, b, to } => {
                    joined!(match opcode.apply(cell!(a), cell!(b)) {
                        Some(result) => cell!(to) = result,
                        None => return Err(self.fault(here, 2, DIVISION_BY_ZERO.to_owned())),
                    })
                }
                Op::Branch { when, a, b, target } => {
                    joined!(if when >> (cell!(a).cmp(&cell!(b)) as i8 + 1) & 1 == 1 {
                        jump!(target, false)
                    })
                }
            };
            macro_rules! fault {
                ($($message:tt)*) => { return Err(self.fault(here, 0, format!($($message)*))) };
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
                        return Err(self.full_stack(here, 0));
                    };
                    *cell = value;
                    depth += 1;
                }};
            }
            // Each opcode has an arm of its own, which spares `apply` a second choice.
            macro_rules! binary {
                ($opcode:ident) => {
                    match Opcode::$opcode.apply(pop!(), pop!()) {
                        Some(result) => push!(result),
                        None => fault!("{DIVISION_BY_ZERO}"),
                    }
                };
            }
            match opcode {
                Opcode::Add => binary!(Add),
                Opcode::Sub => binary!(Sub),
                Opcode::Mul => binary!(Mul),
                Opcode::Div => binary!(Div),
                Opcode::Mod => binary!(Mod),
                Opcode::And => binary!(And),
                Opcode::Oar => binary!(Oar),
                Opcode::Xor => binary!(Xor),
                Opcode::Bls => binary!(Bls),
                Opcode::Brs => binary!(Brs),
                Opcode::Ceq => binary!(Ceq),
                Opcode::Cne => binary!(Cne),
                Opcode::Clt => binary!(Clt),
                Opcode::Cle => binary!(Cle),
                Opcode::Cgt => binary!(Cgt),
                Opcode::Cge => binary!(Cge),
                Opcode::Inc => push!(pop!().wrapping_add(1)),
                Opcode::Dec => push!(pop!().wrapping_sub(1)),
                Opcode::Not => push!(!pop!()),
                Opcode::Bra => jump!(operand, false),
                Opcode::Bez | Opcode::Bnz => {
                    if (pop!() == 0) == (opcode == Opcode::Bez) {
                        jump!(operand, false);
                    }
                }
                Opcode::Jal => {
                    if self.calls.len() == CALL_STACK_CELLS {
                        fault!("the call stack is full: it holds {CALL_STACK_CELLS} calls");
                    }
                    jump!(operand, true);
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
                Opcode::Lda => push!(cell!(operand as Cell)),
                Opcode::Sta => cell!(operand as Cell) = pop!(),
                Opcode::Ich | Opcode::Ini => match self.read(opcode)? {
                    Some(value) => push!(value),
                    None => next = ops.len(),
                },
                Opcode::Och => self.print_character(pop!())?,
                Opcode::Oti => {
                    let digits = pop!().to_string();
                    self.host.write(&digits)?;
                }
                Opcode::Ots => self.host.write(&self.program.texts[operand as usize])?,
                Opcode::Hlt => next = ops.len(),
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

    /// A traced run joins nothing, so an operation has the index of its instruction.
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

    /// Fails if the operation `op` starts with more loads than the stack has `room` for.
    #[cold]
    fn check_room(&self, op: usize, room: usize) -> Result<(), Stop> {
        match self.program.code[self.fused.origins[op] + room].opcode {
            Opcode::Lda | Opcode::Ldi => Err(self.full_stack(op, room)),
            _ => Ok(()),
        }
    }

    #[cold]
    fn full_stack(&self, op: usize, part: usize) -> Stop {
        self.fault(op, part, format!("the stack is full: it holds {STACK_CELLS} values"))
    }

    #[cold]
    fn out_of_steps(&self, op: usize) -> Stop {
        self.placed(self.fused.origins[op + 1] - 1, Fault::out_of_steps(self.max_steps))
    }

    /// A fault of the instruction that stands `part` after the first of the operation `op`.
    #[cold]
    fn fault(&self, op: usize, part: usize, message: String) -> Stop {
        self.placed(self.fused.origins[op] + part, Fault::new(message))
    }

    /// A subroutine goes by the label that its `JAL` named.
    fn placed(&self, at: usize, fault: Fault) -> Stop {
        let callers = self.calls.iter().rev().map(|&call| self.fused.origins[call]);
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

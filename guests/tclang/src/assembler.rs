//! Resolves labels and operands before the run. A line gets at most one error for its instruction.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use tranqkit_source::collect::{Diagnostics, suggesting};
use tranqkit_source::limits::MOST_CANDIDATES;
use tranqkit_source::{Diagnostic, Edit, characters, nearest};

use crate::machine::MEMORY_CELLS;
use crate::opcode::{Opcode, OperandKind};
use crate::syntax::{self, Field, Line};

/// The label field of a line is seven columns wide.
pub const MAX_LABEL_LENGTH: usize = 7;

/// An assembled program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub(crate) code: Vec<Instruction>,
    /// The source line of each instruction.
    pub(crate) lines: Vec<u32>,
    /// What each `OTS` prints, with its newline.
    pub(crate) texts: Vec<String>,
    /// The first label of each instruction that has one.
    pub(crate) labels: HashMap<usize, String>,
    pub(crate) start: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instruction {
    pub opcode: Opcode,
    /// A number, an address, an index into the code, or an index into the texts.
    pub operand: i32,
}

struct Label<'a> {
    field: Field<'a>,
    target: usize,
    is_used: bool,
}

#[derive(Default)]
struct Assembler<'a> {
    program: Program,
    labels: HashMap<&'a str, Label<'a>>,
    addresses_are_decimal: bool,
    diagnostics: Diagnostics,
}

/// The program, which is whole only if none of the diagnostics is an error.
pub fn assemble(text: &str) -> (Program, Diagnostics) {
    let addresses_are_decimal = addresses_are_decimal(text);
    let mut assembler = Assembler { addresses_are_decimal, ..Assembler::default() };
    let mut target = 0;
    for line in syntax::lines(text) {
        if let Some(field) = line.label.filter(|_| !lacks_indentation(&line)) {
            assembler.declare(field, target);
        }
        target += usize::from(line.opcode.is_some());
        if assembler.diagnostics.gave_up() {
            break;
        }
    }
    for line in syntax::lines(text) {
        if let Err(error) = assembler.instruction(&line) {
            assembler.diagnostics.add(*error);
        }
        if assembler.diagnostics.gave_up() {
            break;
        }
    }
    assembler.finish()
}

/// The manual says hex and the original VM reads decimal. Only a file that makes no sense as hex
/// is read as decimal; in any other, either reading gives each spelling a cell of its own.
fn addresses_are_decimal(text: &str) -> bool {
    let mut one_is_too_large = false;
    for line in syntax::lines(text) {
        let kind = line.opcode.and_then(|field| Opcode::from_name(field.text)).map(Opcode::operand);
        if let (Some(OperandKind::Address), Some(Field { text, .. })) = (kind, line.operand) {
            if !text.bytes().all(|byte| byte.is_ascii_digit()) {
                return false;
            }
            one_is_too_large |= address(text, 16).is_none();
        }
    }
    one_is_too_large
}

fn address(digits: &str, radix: u32) -> Option<i32> {
    let address = u16::from_str_radix(digits, radix).ok()?;
    (usize::from(address) < MEMORY_CELLS).then_some(address.into())
}

/// `LDI 1` in the first column would be the label `LDI` and the opcode `1`.
fn lacks_indentation(line: &Line<'_>) -> bool {
    let is_opcode = |field: Field<'_>| Opcode::from_name(field.text).is_some();
    line.label.is_some_and(is_opcode) && line.opcode.is_some_and(|second| !is_opcode(second))
}

/// Names the character in `field` that cannot be seen or only looks right, if there is one.
fn odd_character(field: Field<'_>) -> Option<Diagnostic> {
    let odd = field.text.chars().find(|&c| c.is_control() || characters::pasted(c).is_some())?;
    let message = format!("{} cannot stand here", characters::describe(odd));
    let plain = characters::pasted(odd).map_or("", |pasted| pasted.plain);
    let retyped = Edit::replace(field.range, field.text.replace(odd, plain));
    Some(Diagnostic::error("odd-character", field.range, message).with_fix("Retype it", [retyped]))
}

impl<'a> Assembler<'a> {
    fn declare(&mut self, field: Field<'a>, target: usize) {
        let name = field.text;
        let error = match self.labels.entry(name) {
            Entry::Occupied(first) => {
                let message = format!("the label {name} is repeated");
                let error = Diagnostic::error("repeated-label", field.range, message);
                Some(error.with_label(first.get().field.range, "it first stands here"))
            }
            Entry::Vacant(place) => {
                place.insert(Label { field, target, is_used: false });
                self.program.labels.entry(target).or_insert_with(|| name.to_owned());
                odd_character(field).or_else(|| {
                    let message = format!("the label {name} has more than 7 characters");
                    let is_long = name.chars().count() > MAX_LABEL_LENGTH;
                    is_long.then(|| Diagnostic::error("long-label", field.range, message))
                })
            }
        };
        if let Some(error) = error {
            self.diagnostics.add(error);
        }
    }

    fn instruction(&mut self, line: &Line<'a>) -> Result<(), Box<Diagnostic>> {
        let Some(name) = line.opcode else { return Ok(()) };
        if let Some(label) = line.label.filter(|_| lacks_indentation(line)) {
            let message =
                format!("{} must be indented: the first column is for labels", label.text);
            let error = Diagnostic::error("unindented-opcode", label.range, message);
            let indent = Edit::insert(label.range.start(), "        ");
            return Err(error.with_fix("Indent it", [indent]).into());
        }
        let fields = [line.opcode, line.operand.filter(|_| name.text != "OTS"), line.surplus];
        if let Some(error) = fields.into_iter().flatten().find_map(odd_character) {
            return Err(error.into());
        }
        let opcode = Opcode::from_name(name.text).ok_or_else(|| unknown_opcode(name))?;
        let bad = |field: Field<'_>, message: String| {
            let message = format!("{} {message}", name.text);
            Box::new(Diagnostic::error("bad-operand", field.range, message))
        };
        let operand = match (opcode.operand(), line.operand) {
            (OperandKind::Nothing, None) => 0,
            (OperandKind::Nothing, Some(field)) => {
                return Err(bad(field, "takes no operand".into()));
            }
            (OperandKind::Text, text) => {
                self.program.texts.push(format!("{}\n", text.map_or("", |field| field.text)));
                self.program.texts.len() as i32 - 1
            }
            (kind, None) => return Err(bad(name, format!("lacks its {}", kind.name()))),
            (OperandKind::Label, Some(field)) => self.target(field)?,
            (OperandKind::Number, Some(field)) => field.text.parse().map_err(|_| {
                let (least, most) = (i32::MIN, i32::MAX);
                bad(field, format!("takes a number from {least} to {most}, not {}", field.text))
            })?,
            (OperandKind::Address, Some(field)) => {
                let (radix, range) =
                    if self.addresses_are_decimal { (10, "32767") } else { (16, "7FFF in hex") };
                let problem = || format!("takes an address from 0 to {range}, not {}", field.text);
                let digits = field.text.strip_prefix("0x").unwrap_or(field.text);
                address(digits, radix).ok_or_else(|| bad(field, problem()))?
            }
        };
        if let Some(field) = line.surplus {
            return Err(bad(field, "takes only one operand; a comment starts with #".into()));
        }
        self.program.code.push(Instruction { opcode, operand });
        self.program.lines.push(line.number);
        Ok(())
    }

    fn target(&mut self, field: Field<'_>) -> Result<i32, Box<Diagnostic>> {
        if let Some(label) = self.labels.get_mut(field.text) {
            label.is_used = true;
            return Ok(label.target as i32);
        }
        let message = format!("unresolved symbol {}", field.text);
        let error = Diagnostic::error("unresolved-symbol", field.range, message);
        // A search reads every label, so it is spent only on errors that will be shown.
        if !self.diagnostics.are_few() || self.labels.len() > MOST_CANDIDATES {
            return Err(error.into());
        }
        let mut names: Vec<&str> = self.labels.keys().copied().collect();
        names.retain(|name| nearest(field.text, [*name]).is_some());
        names.sort_unstable();
        Err(nearest(field.text, names).into_iter().fold(error, suggesting).into())
    }

    fn finish(mut self) -> (Program, Diagnostics) {
        self.program.start = self.labels.get("MAIN").map_or(0, |main| main.target);
        for (name, Label { field, is_used, .. }) in self.labels {
            if !is_used && Opcode::from_name(name).is_some() {
                let message = format!("{name} is a label here; indent it to make it an opcode");
                self.diagnostics.add(Diagnostic::warning("opcode-as-label", field.range, message));
            }
        }
        (self.program, self.diagnostics)
    }
}

fn unknown_opcode(field: Field<'_>) -> Diagnostic {
    let message = format!("unknown opcode {}", field.text);
    let error = Diagnostic::error("unknown-opcode", field.range, message)
        .with_hint("an opcode is three capital letters, and a label starts in the first column");
    let spelled = Opcode::from_name(&field.text.to_ascii_uppercase()).map(Opcode::name);
    let names = Opcode::ALL.iter().map(|opcode| opcode.name());
    spelled.or_else(|| nearest(field.text, names)).into_iter().fold(error, suggesting)
}

//! The listing that `tranqc -v` prints: each statement in postfix order, laid out to the byte as
//! the course's compiler does it.

use crate::analysis::{Expr, ExprId, MentionId, Stmt, StmtId, Symbol, UnaryOp};
use crate::compiler::number;
use crate::program::{Function, Program};
use std::fmt::{self, Write};
use tranqkit_source::stack::with_room;

/// The listing of `program`.
pub fn listing(program: &Program) -> String {
    let mut text = String::new();
    write_program(program, &mut text).expect("writing to a string cannot fail");
    text
}

fn write_program(program: &Program, out: &mut String) -> fmt::Result {
    out.push_str("Globals:\n");
    for (address, name) in program.globals.iter().enumerate() {
        write!(out, "{name}:{address:#x} ")?;
    }
    out.push_str("\n\nFunctions:\n");
    for (index, function) in program.functions.iter().enumerate() {
        let Function { name, body, .. } = function;
        write!(out, "{index} {name} na:{} nl:{}:", body.parameters.len(), body.locals.len())?;
        for (heading, names) in [("args", &body.parameters), ("local", &body.locals)] {
            write!(out, "  {heading}: ")?;
            names.iter().try_for_each(|name| write!(out, "{name} "))?;
        }
        out.push('\n');
        Lister { program, function, out }.block(&body.block, 1)?;
    }
    Ok(())
}

/// Lines are indented no further than this many levels, which is as deep as blocks may nest.
/// A long chain of `else if` goes deeper, and its listing would grow with the square of its length.
const DEEPEST_INDENT: usize = tranqkit_source::limits::MAX_NESTING + 1;

struct Lister<'a> {
    program: &'a Program,
    function: &'a Function,
    out: &'a mut String,
}

impl Lister<'_> {
    fn indent(&mut self, depth: usize) {
        self.out.extend(std::iter::repeat_n("   ", depth.min(DEEPEST_INDENT)));
    }

    fn line(&mut self, depth: usize, text: &str) -> fmt::Result {
        self.indent(depth);
        writeln!(self.out, "{text}")
    }

    /// A line of `operands` and then `operation`.
    fn postfix_line(&mut self, depth: usize, operands: &[ExprId], operation: &str) -> fmt::Result {
        self.indent(depth);
        self.exprs(operands)?;
        writeln!(self.out, "{operation}")
    }

    fn block(&mut self, block: &[StmtId], depth: usize) -> fmt::Result {
        with_room(|| block.iter().try_for_each(|&stmt| self.statement(stmt, depth)))
    }

    fn statement(&mut self, id: StmtId, depth: usize) -> fmt::Result {
        match self.function.body[id] {
            Stmt::Assign { address, value } => self.postfix_line(depth, &[address, value], "!"),
            Stmt::Expr(expr) => self.postfix_line(depth, &[expr], " POP"),
            Stmt::Until(condition) => self.postfix_line(depth, &[condition], "BREAK"),
            Stmt::Return(value) => self.postfix_line(depth, value.as_slice(), "RETURN"),
            Stmt::Loop(ref block) => {
                self.line(depth, "[")?;
                self.block(block, depth + 1)?;
                self.line(depth, "]GO")
            }
            Stmt::If { ref branches, ref otherwise } => {
                let mut inner = depth;
                for (position, branch) in branches.iter().enumerate() {
                    self.postfix_line(inner, &[branch.condition], "IF [")?;
                    self.block(&branch.block, inner + 1)?;
                    self.line(inner, "]")?;
                    if position + 1 < branches.len() || !otherwise.is_empty() {
                        self.line(inner, "ELSE [")?;
                        inner += 1;
                    }
                }
                self.block(otherwise, inner)?;
                (depth..inner).rev().try_for_each(|level| self.line(level, "]"))
            }
        }
    }

    fn exprs(&mut self, exprs: &[ExprId]) -> fmt::Result {
        with_room(|| exprs.iter().try_for_each(|&expr| self.expr(expr)))
    }

    fn expr(&mut self, id: ExprId) -> fmt::Result {
        let function = self.function;
        match function.body[id] {
            Expr::Integer(_) => write!(self.out, "{}(I) ", self.program.spelling(function, id)),
            Expr::Character(_) => write!(self.out, "{}(C) ", self.program.spelling(function, id)),
            Expr::String(string) => {
                write!(
                    self.out,
                    "\"{}\"(S) ",
                    String::from_utf16_lossy(&function.body.strings[string as usize])
                )
            }
            Expr::Name(name) => self.name(name),
            Expr::Unary(operator, operand) => {
                let (before, after) = match operator {
                    UnaryOp::Fetch => ("", "@ "),
                    UnaryOp::Negate => ("0 ", "- "),
                    UnaryOp::Not => ("", "~ "),
                };
                self.out.push_str(before);
                self.exprs(&[operand])?;
                self.out.write_str(after)
            }
            Expr::Chain { first, ref rest } => {
                self.exprs(&[first])?;
                rest.iter().try_for_each(|&(operator, operand)| {
                    self.exprs(&[operand])?;
                    write!(self.out, "{} ", operator.symbol())
                })
            }
            Expr::Call { callee, ref arguments } => {
                self.exprs(arguments)?;
                self.name(callee)?;
                self.out.write_str("CALL ")
            }
            Expr::IndirectCall { callee, ref arguments } => {
                self.exprs(arguments)?;
                self.exprs(&[callee])?;
                self.out.write_str(" ECALL ")
            }
            Expr::Invalid(_) => unreachable!("a program has no invalid expressions"),
        }
    }

    fn name(&mut self, mention: MentionId) -> fmt::Result {
        let name = &self.function.body[mention].name;
        match self.function.symbol(mention) {
            Symbol::Local(offset) => write!(self.out, "{offset:#x}({name}:L) "),
            Symbol::Global(address) => write!(self.out, "{address:#x}({name}:G) "),
            function => write!(self.out, "{}({name}) ", number(function)),
        }
    }
}

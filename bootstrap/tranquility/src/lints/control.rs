//! Loops with no way out, code that is never reached, and statements that do nothing.

use super::inference::{Known, Uses, Variable};
use super::{Finding, Function};
use crate::analysis::{Expr, ExprId, Stmt, StmtId, Symbol, UnaryOp};
use crate::syntax::MOST_ERRORS;
use rustc_hash::FxHashMap;
use tranqkit_source::stack::with_room;
use tranqkit_tvm::BinaryOp;

pub(super) fn check(function: Function, known: &Known) -> Vec<Finding> {
    let mut walk = Walk {
        function,
        known,
        findings: Vec::new(),
        clock: 0,
        last_assigned: FxHashMap::default(),
        last_call: 0,
        last_return: 0,
        last_unknown: 0,
        exits: Vec::new(),
    };
    walk.block(&function.body.block);
    walk.findings
}

/// Whether an expression on a line of its own does nothing. Calls aside, `x == f()` does nothing
/// of what its author meant.
pub(super) fn has_no_effect(function: Function, expr: ExprId) -> bool {
    let is_equation = matches!(&function.body[expr], Expr::Chain { rest, .. } if matches!(**rest, [(BinaryOp::Eq, _)]));
    is_equation
        || !function.body.parts(expr).any(|part| {
            let is_call = matches!(
                function.body[part],
                Expr::Call { .. } | Expr::IndirectCall { .. } | Expr::Invalid(_)
            );
            is_call || function.is_wrong(part)
        })
}

/// Goes through the statements in order. Each event is stamped with the count of statements so
/// far, so that at a loop's end one comparison tells whether it happened inside that loop.
struct Walk<'a> {
    function: Function<'a>,
    known: &'a Known,
    findings: Vec<Finding>,
    clock: u32,
    last_assigned: FxHashMap<Variable, u32>,
    /// The latest call of one of the program's functions, which may set any global.
    last_call: u32,
    last_return: u32,
    /// The latest statement that is wrong, and may be meant to end a loop.
    last_unknown: u32,
    /// The conditions on which the loops around this statement are left.
    exits: Vec<ExprId>,
}

impl Walk<'_> {
    /// Tells whether the block's end can be reached.
    fn block(&mut self, block: &[StmtId]) -> bool {
        let mut goes_on = true;
        for (position, &stmt) in block.iter().enumerate() {
            if !with_room(|| self.statement(stmt))
                && std::mem::take(&mut goes_on)
                && let [_, first, ..] = block[position..]
            {
                let last = block[block.len() - 1];
                self.findings.push(Finding::Unreachable { cause: stmt, first, last });
            }
        }
        goes_on
    }

    /// Tells whether the next statement can be reached.
    fn statement(&mut self, stmt: StmtId) -> bool {
        if self.findings.len() >= MOST_ERRORS {
            self.last_unknown = self.clock + 1;
            return true;
        }
        self.clock += 1;
        let function = self.function;
        match function.body[stmt] {
            Stmt::Assign { address, value } => {
                // `.i : .i + 1` has a warning of its own, and counts as it was meant.
                let is_mistake =
                    |&x: &Variable| !self.known.profile(x).value.holds.may_be_address();
                let target =
                    function.named(address).or(function.fetched(address).filter(is_mistake));
                self.last_assigned.extend(target.map(|variable| (variable, self.clock)));
                if function.is_wrong(address) {
                    self.last_unknown = self.clock;
                }
                [address, value].into_iter().for_each(|expr| self.note_calls(expr));
            }
            Stmt::Expr(expr) => self.expression_statement(expr),
            Stmt::If { ref branches, ref otherwise } => {
                let mut goes_on = false;
                for branch in branches {
                    self.note_calls(branch.condition);
                    goes_on |= self.block(&branch.block);
                }
                return self.block(otherwise) | goes_on;
            }
            Stmt::Loop(ref block) => self.loop_statement(stmt, block),
            Stmt::Until(condition) => {
                self.note_calls(condition);
                let constant = match function.body[condition] {
                    Expr::Integer(value) => Some(value != 0),
                    _ => None,
                };
                self.exits.extend((constant != Some(false)).then_some(condition));
                return constant != Some(true);
            }
            Stmt::Return(_) => {
                self.last_return = self.clock;
                return false;
            }
        }
        true
    }

    fn expression_statement(&mut self, expr: ExprId) {
        let function = self.function;
        self.note_calls(expr);
        if has_no_effect(function, expr) {
            self.findings.push(Finding::NoEffect(expr));
            // `.i + 1` was meant to change `i`.
            let meant = function.body.parts(expr).filter_map(|part| function.named(part));
            self.last_assigned.extend(meant.map(|variable| (variable, self.clock)));
        } else if function.is_wrong(expr) {
            // It may be `break` or `exit()`.
            self.last_unknown = self.clock;
        }
    }

    fn note_calls(&mut self, expr: ExprId) {
        let function = self.function;
        let calls = function.body.parts(expr).any(|part| match function.body[part] {
            Expr::Call { callee, .. } => {
                !matches!(function.resolution.symbol(callee), Some(Symbol::Builtin(_)))
            }
            Expr::IndirectCall { .. } => true,
            _ => false,
        });
        if calls {
            self.last_call = self.clock;
        }
    }

    fn loop_statement(&mut self, stmt: StmtId, block: &[StmtId]) {
        let (start, outer_exits) = (self.clock, self.exits.len());
        self.block(block);
        let exits = self.exits.split_off(outer_exits);
        if self.last_return.max(self.last_unknown) > start {
            return;
        }
        let stuck: Option<Vec<ExprId>> =
            exits.iter().map(|&exit| self.stuck(exit, start)).collect();
        if let Some(stuck) = stuck {
            self.findings.push(Finding::EndlessLoop { stmt, stuck: stuck.first().copied() });
        }
    }

    /// If nothing since `start` can change the value of `condition`, the first variable in it.
    fn stuck(&self, condition: ExprId, start: u32) -> Option<ExprId> {
        let function = self.function;
        let (mut names, mut fetches) = (Vec::new(), 0);
        for part in function.body.parts(condition) {
            match function.body[part] {
                Expr::Integer(_) | Expr::Character(_) | Expr::Chain { .. } => {}
                Expr::Unary(UnaryOp::Negate | UnaryOp::Not, _) => {}
                Expr::Unary(UnaryOp::Fetch, _) if function.fetched(part).is_some() => fetches += 1,
                Expr::Name(_) if !self.may_change(function.named(part)?, start) => names.push(part),
                _ => return None,
            }
        }
        // A name without its dot has a warning of its own.
        names.first().copied().filter(|_| names.len() == fetches)
    }

    fn may_change(&self, variable: Variable, start: u32) -> bool {
        self.last_assigned.get(&variable).is_some_and(|&time| time > start)
            || self.known.profile(variable).address.contains(Uses::EXPOSED)
            || matches!(variable, Variable::Global(_)) && self.last_call > start
    }
}

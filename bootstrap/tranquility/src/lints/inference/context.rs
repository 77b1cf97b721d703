//! Where the value of each expression in a function goes.

use super::{Link, Slot, Uses};
use crate::analysis::{Body, Expr, ExprId, Stmt, Symbol, UnaryOp};
use crate::lints::Function;
use tranqkit_tvm::{BinaryOp, Builtin};

/// What becomes of a value in the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lints) enum Goal {
    /// It is used on the spot.
    Used(Uses),
    /// It is stored, passed or returned.
    Kept(Slot),
}

/// The place of an expression in its statement.
#[derive(Clone, Copy, Debug)]
pub(in crate::lints) struct Context {
    pub goal: Goal,
    /// How the expression is part of what reaches the goal.
    pub link: Link,
    /// What it is compared with or subtracted from.
    pub peer: Option<ExprId>,
    /// The first term of the sum that it is a later term of.
    pub base: Option<ExprId>,
}

impl Context {
    fn used(uses: Uses) -> Self {
        Context { goal: Goal::Used(uses), link: Link::Whole, peer: None, base: None }
    }

    fn kept(slot: Slot) -> Self {
        Context { goal: Goal::Kept(slot), link: Link::Whole, peer: None, base: None }
    }

    fn beside(self, peer: ExprId) -> Self {
        Context { peer: Some(peer), ..self }
    }

    /// Whether exactly this is done with the expression itself.
    pub fn is_just(self, uses: Uses) -> bool {
        self.goal == Goal::Used(uses) && self.link == Link::Whole
    }
}

/// The context of each of the function's expressions.
pub(in crate::lints) fn contexts(function: Function) -> Vec<Context> {
    let body = function.body;
    let mut walk = Walk {
        function,
        contexts: vec![Context::used(Uses::empty()); body.exprs.len()],
        shown: if is_about_addresses(body) { Uses::ANYTHING } else { Uses::SHOWN },
    };
    body.stmts.iter().for_each(|stmt| walk.statement(stmt));
    function.exprs().rev().for_each(|expr| walk.parts_of(expr));
    walk.contexts
}

/// Whether a function says, in a string or a variable's name, that it deals in addresses as such.
pub(in crate::lints) fn is_about_addresses(body: &Body) -> bool {
    const WORDS: [&str; 5] = ["addr", "location", "pointer", "ptr", "memory"];
    fn has_a_word<T: Copy + Into<u16>>(text: &[T]) -> bool {
        let same = |(&unit, letter): (&T, u8)| unit.into() | 0x20 == u16::from(letter);
        let found = |word: &&str| {
            text.windows(word.len()).any(|window| window.iter().zip(word.bytes()).all(same))
        };
        WORDS.iter().any(found)
    }
    body.frame().any(|(name, _)| has_a_word(name.as_bytes()))
        || body.strings.iter().any(|string| has_a_word(string))
}

struct Walk<'a> {
    function: Function<'a>,
    contexts: Vec<Context>,
    /// What printing a number means in this function.
    shown: Uses,
}

impl Walk<'_> {
    fn set(&mut self, expr: ExprId, context: Context) {
        self.contexts[expr.0 as usize] = context;
    }

    fn set_all(&mut self, exprs: impl IntoIterator<Item = ExprId>, uses: Uses) {
        exprs.into_iter().for_each(|expr| self.set(expr, Context::used(uses)));
    }

    fn statement(&mut self, stmt: &Stmt) {
        match *stmt {
            Stmt::Assign { address, value } => {
                self.set(address, Context::used(Uses::STORE));
                let context = match self.function.named(address) {
                    Some(variable) => Context::kept(Slot::Value(variable)),
                    None if self.function.is_wrong(address) => Context::used(Uses::ANYTHING),
                    None => Context::kept(Slot::Memory),
                };
                self.set(value, context);
            }
            Stmt::If { ref branches, .. } => {
                self.set_all(branches.iter().map(|branch| branch.condition), Uses::NUMBER);
            }
            Stmt::Until(condition) => self.set(condition, Context::used(Uses::NUMBER)),
            Stmt::Return(Some(value)) => self.set(value, Context::kept(Slot::OwnResult)),
            Stmt::Return(None) | Stmt::Expr(_) | Stmt::Loop(_) => {}
        }
    }

    fn parts_of(&mut self, expr: ExprId) {
        let function = self.function;
        match &function.body[expr] {
            Expr::Integer(_) | Expr::Character(_) | Expr::String(_) | Expr::Name(_) => {}
            &Expr::Unary(UnaryOp::Fetch, operand) => self.set(operand, Context::used(Uses::LOAD)),
            &Expr::Unary(_, operand) => self.set(operand, Context::used(Uses::NUMBER)),
            Expr::Chain { first, rest } => self.chain(self.contexts[expr.0 as usize], *first, rest),
            Expr::Call { callee, arguments } => match function.resolution.symbol(*callee) {
                Some(callee) if !function.is_wrong(expr) => self.arguments(callee, arguments),
                _ => self.set_all(arguments.iter().copied(), Uses::ANYTHING),
            },
            Expr::IndirectCall { callee, arguments } => {
                self.set(*callee, Context::used(Uses::HANDLER));
                self.set_all(arguments.iter().copied(), Uses::ANYTHING);
            }
            Expr::Invalid(parts) => self.set_all(parts.iter().copied(), Uses::ANYTHING),
        }
    }

    fn arguments(&mut self, callee: Symbol, arguments: &[ExprId]) {
        for (&argument, position) in arguments.iter().zip(0..) {
            let context = match callee {
                Symbol::Function(function) => Context::kept(Slot::Parameter { function, position }),
                Symbol::Builtin(builtin) => match (builtin, position) {
                    (Builtin::Iprint, 0) | (Builtin::I2s, 1) => Context::used(self.shown),
                    _ => Context::used(Uses::of(builtin.parameters()[position as usize].kind)),
                },
                Symbol::Local(_) | Symbol::Global(_) => Context::used(Uses::ANYTHING),
            };
            self.set(argument, context);
        }
    }

    fn chain(&mut self, whole: Context, first: ExprId, rest: &[(BinaryOp, ExprId)]) {
        let Some(&(operator, second)) = rest.first() else { return };
        if matches!(operator, BinaryOp::Add | BinaryOp::Sub) {
            return self.sum(whole, first, rest);
        }
        self.set_all(rest.iter().map(|&(_, operand)| operand).chain([first]), Uses::NUMBER);
        if operator.negated().is_some() {
            self.set(first, Context::used(Uses::COMPARED).beside(second));
            self.set(second, Context::used(Uses::COMPARED).beside(first));
        }
    }

    /// A sum may be an address, but then only one of its terms is.
    fn sum(&mut self, whole: Context, first: ExprId, rest: &[(BinaryOp, ExprId)]) {
        let named = |expr| self.function.named(expr);
        let is_named = |expr| named(expr).is_some();
        let is_own_goal =
            |expr| named(expr).is_some_and(|x| whole.goal == Goal::Kept(Slot::Value(x)));
        let is_address = matches!(whole.goal, Goal::Used(uses) if uses.intersects(Uses::ADDRESS));
        let other_name = rest.iter().find(|&&(_, term)| is_named(term));

        let base = match other_name {
            _ if is_own_goal(first) => Context::used(Uses::NUMBER),
            Some((BinaryOp::Sub, _)) if is_named(first) && !is_address => Context::used(self.shown),
            Some(_) if is_named(first) && !is_address => Context::used(Uses::NUMBER),
            _ => Context { link: whole.link.max(Link::Base), ..whole },
        };
        self.contexts[first.0 as usize] = base;
        for &(operator, term) in rest {
            self.contexts[term.0 as usize] = match operator {
                _ if is_own_goal(term) => Context::used(Uses::NUMBER),
                BinaryOp::Sub => Context::used(self.shown).beside(first),
                _ if is_named(first) && is_named(term) => Context::used(Uses::NUMBER),
                _ => Context { link: Link::Index, base: Some(first), ..whole },
            };
        }
    }
}

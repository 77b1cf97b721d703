//! Sums a function up as the flows of values in it.
//!
//! The facts are a sorted set, so most edits leave them as they were, and salsa stops there.

use super::{Context, Goal, Holds, Link, Slot, Uses, Variable, contexts};
use crate::analysis::{Expr, ExprId, Symbol, UnaryOp};
use crate::lints::Function;
use crate::lints::doubts::Doubts;
use rustc_hash::FxHashSet;
use tranqkit_tvm::{BinaryOp, Word};

/// A constant from here up may be an address that a lesson has picked.
const LARGE_CONSTANT: Word = 1000;

/// What one piece does with values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::lints) struct PieceUsage {
    pub(super) functions: Vec<Usage>,
    /// The globals and functions that it may do anything with.
    pub(super) doubted: Vec<Symbol>,
}

/// What one function does with values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Usage {
    pub locals: usize,
    pub parameters: usize,
    pub facts: Vec<Fact>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Fact {
    Holds(Slot, Holds),
    Used(Slot, Uses),
    Flows {
        from: Slot,
        to: Slot,
        link: Link,
    },
    /// The function of this index is used as a value, so not all calls of it can be seen.
    Escapes(u32),
    /// A constant is used as an address, and may be that of any global.
    ConstantAddress,
}

/// Where an expression's value comes from.
pub(in crate::lints) enum Origin {
    /// It is made on the spot.
    Made(Holds),
    Slot(Slot),
    /// From its terms, which have origins of their own.
    Sum,
}

pub(in crate::lints) fn origin(function: Function, expr: ExprId) -> Origin {
    let symbol = |mention| function.resolution.symbol(mention);
    Origin::Made(match function.body[expr] {
        Expr::Integer(LARGE_CONSTANT..) => Holds::NUMBER | Holds::LARGE_CONSTANT,
        Expr::String(_) => Holds::STRING,
        Expr::Name(mention) => match symbol(mention).map(Variable::of) {
            Some(Some(variable)) => return Origin::Slot(Slot::Address(variable)),
            Some(None) => Holds::FUNCTION,
            None => Holds::ANYTHING,
        },
        Expr::Unary(UnaryOp::Fetch, operand) => {
            return Origin::Slot(function.named(operand).map_or(Slot::Memory, Slot::Value));
        }
        Expr::Chain { ref rest, .. }
            if matches!(**rest, [(BinaryOp::Add | BinaryOp::Sub, _), ..]) =>
        {
            return Origin::Sum;
        }
        Expr::Integer(_) | Expr::Character(_) | Expr::Unary(..) | Expr::Chain { .. } => {
            Holds::NUMBER
        }
        Expr::Call { callee, .. } => match symbol(callee) {
            Some(Symbol::Function(index)) => return Origin::Slot(Slot::Result(index)),
            Some(Symbol::Builtin(builtin)) => builtin.result().map_or(Holds::NUMBER, Holds::of),
            _ => Holds::ANYTHING,
        },
        Expr::IndirectCall { .. } | Expr::Invalid(_) => Holds::ANYTHING,
    })
}

impl PieceUsage {
    pub fn new<'a>(functions: impl Iterator<Item = Function<'a>>, doubts: &Doubts) -> Self {
        let functions = functions.enumerate().map(|(position, function)| {
            Usage::new(function, doubts.frames.get(position).map_or(&[], Vec::as_slice))
        });
        PieceUsage { functions: functions.collect(), doubted: doubts.shared.clone() }
    }
}

impl Usage {
    fn new(function: Function, doubted: &[u32]) -> Self {
        let doubt = |&offset| Fact::Used(Slot::Address(Variable::Local(offset)), Uses::ANYTHING);
        let mut facts: FxHashSet<Fact> = doubted.iter().map(doubt).collect();
        facts.reserve(function.body.exprs.len().min(64));
        for (expr, context) in function.exprs().zip(contexts(function)) {
            add_facts(function, expr, context, &mut facts);
        }
        let mut facts = Vec::from_iter(facts);
        facts.sort_unstable();
        let body = function.body;
        Usage { locals: body.locals.len(), parameters: body.parameters.len(), facts }
    }
}

fn add_facts(function: Function, expr: ExprId, context: Context, facts: &mut FxHashSet<Fact>) {
    let (is_loaded, is_stored) = (context.is_just(Uses::LOAD), context.is_just(Uses::STORE));
    if let Some(variable) = function.named(expr) {
        let mention = match (is_loaded, is_stored) {
            (true, _) => Uses::FETCHED,
            (_, true) => Uses::ASSIGNED,
            _ => Uses::MENTIONED,
        };
        facts.insert(Fact::Used(Slot::Address(variable), mention));
        if mention != Uses::MENTIONED {
            return;
        }
    } else if let Some(variable) = function.fetched(expr).filter(|_| is_stored) {
        facts.insert(Fact::Used(Slot::Address(variable), Uses::ASSIGNED_THROUGH));
    } else if let Some(Symbol::Function(index)) = function.symbol(expr) {
        facts.insert(Fact::Escapes(index));
    } else if matches!(function.body[expr], Expr::Integer(_)) && (is_loaded || is_stored) {
        facts.insert(Fact::ConstantAddress);
    }
    let link = context.link;
    facts.extend(match (origin(function, expr), context.goal) {
        (Origin::Slot(from), Goal::Kept(to)) => Some(Fact::Flows { from, to, link }),
        (Origin::Slot(slot), Goal::Used(uses)) => Some(Fact::Used(slot, uses.through(link))),
        (Origin::Made(holds), Goal::Kept(slot)) if link == Link::Index => {
            Some(Fact::Holds(slot, holds - Holds::LARGE_CONSTANT))
        }
        (Origin::Made(holds), Goal::Kept(slot)) => Some(Fact::Holds(slot, holds)),
        (Origin::Sum, Goal::Kept(slot)) => Some(Fact::Holds(slot, Holds::NUMBER)),
        (Origin::Made(_) | Origin::Sum, Goal::Used(_)) => None,
    });
}

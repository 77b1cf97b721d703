//! A dot too few or too many, and a handler that is called where it should be named.

use super::inference::{
    Context, Goal, Holds, Known, Link, Origin, Profile, Slot, Uses, Variable, contexts,
    is_about_addresses, origin,
};
use super::{Finding, Function, control};
use crate::analysis::{Expr, ExprId, Stmt};
use crate::syntax::MOST_ERRORS;
use rustc_hash::FxHashSet;
use tranqkit_tvm::BinaryOp;

pub(super) fn check(function: Function, known: &Known) -> Vec<Finding> {
    let dots = Dots::new(function, known);
    // A statement with no effect is a mistake of its own. `x == 1` does not also lack a dot.
    let mut dropped = FxHashSet::default();
    for stmt in &function.body.stmts {
        if let Stmt::Expr(expr) = *stmt
            && let Expr::Chain { first, .. } = function.body[expr]
            && control::has_no_effect(function, expr)
        {
            dropped.insert(first);
        }
    }
    let exprs = function.exprs().filter(|expr| !dropped.contains(expr));
    exprs.filter_map(|expr| dots.check(expr)).take(MOST_ERRORS).collect()
}

struct Dots<'a> {
    function: Function<'a>,
    known: &'a Known,
    contexts: Vec<Context>,
    /// What each expression may be. A bare name counts for nothing: it is what is in question.
    holds: Vec<Holds>,
    /// The variables whose values the function prints.
    printed: FxHashSet<Variable>,
    /// Whether it deals in addresses as such: it says so, or it prints a pointer, or the address
    /// of a variable that has no value.
    is_lesson: bool,
}

impl<'a> Dots<'a> {
    fn new(function: Function<'a>, known: &'a Known) -> Self {
        let contexts = contexts(function);
        let mut holds: Vec<Holds> = Vec::with_capacity(contexts.len());
        let mut printed = FxHashSet::default();
        let mut prints_a_place = false;
        for (expr, context) in function.exprs().zip(&contexts) {
            holds.push(match (origin(function, expr), &function.body[expr]) {
                (Origin::Made(holds), _) => holds,
                (Origin::Sum, Expr::Chain { first, rest }) => {
                    let added = rest.iter().filter(|(operator, _)| *operator == BinaryOp::Add);
                    let terms = added.map(|(_, term)| term).chain([first]);
                    terms.map(|term| holds[term.0 as usize]).collect()
                }
                (Origin::Slot(Slot::Address(_)) | Origin::Sum, _) => Holds::empty(),
                (Origin::Slot(slot), _) => known.state(slot).holds,
            });
            if context.is_just(Uses::SHOWN) && context.peer.is_none() {
                printed.extend(function.fetched(expr));
                prints_a_place |= function.named(expr).is_some_and(|x| !known.profile(x).is_set());
            }
        }
        let is_pointer = |&variable: &Variable| {
            let value = known.profile(variable).value;
            value.holds.contains(Holds::VARIABLE) && value.uses.intersects(Uses::ADDRESS)
        };
        let is_lesson =
            prints_a_place || is_about_addresses(function.body) || printed.iter().any(is_pointer);
        Dots { function, known, contexts, holds, printed, is_lesson }
    }

    fn check(&self, expr: ExprId) -> Option<Finding> {
        let context = self.contexts[expr.0 as usize];
        if let Some(variable) = self.function.named(expr) {
            self.check_name(expr, variable, context)
        } else if let Some(variable) = self.function.fetched(expr) {
            self.check_fetch(expr, self.known.profile(variable), context)
        } else {
            let is_called = matches!(self.function.body[expr], Expr::Call { .. })
                && self.uses(context) == Uses::HANDLER
                && !self.holds[expr.0 as usize].intersects(Holds::FUNCTION | Holds::ANYTHING);
            is_called.then_some(Finding::HandlerCalled(expr))
        }
    }

    /// All that is done with the value of an expression, here or later.
    fn uses(&self, context: Context) -> Uses {
        let uses = match context.goal {
            Goal::Used(uses) => uses,
            Goal::Kept(Slot::Memory) => self.known.state(Slot::Memory).uses.through_memory(),
            Goal::Kept(slot) => self.known.state(slot).uses,
        };
        uses.through(context.link)
    }

    fn check_name(&self, name: ExprId, variable: Variable, context: Context) -> Option<Finding> {
        let profile = self.known.profile(variable);
        let holds = profile.value.holds;
        if context.is_just(Uses::HANDLER) && !holds.intersects(Holds::FUNCTION | Holds::ANYTHING) {
            return Some(Finding::HandlerHidden(name));
        }
        let lacks_dot = self.returns_own_address(variable, profile, context)
            || self.wants_value(variable, profile, context);
        lacks_dot.then_some(Finding::MissingDot { name, holds })
    }

    /// The address of a local means nothing once its function has returned.
    fn returns_own_address(&self, variable: Variable, profile: Profile, context: Context) -> bool {
        context.goal == Goal::Kept(Slot::OwnResult)
            && matches!(variable, Variable::Local(_))
            && profile.address.intersects(Uses::ASSIGNED | Uses::PASSED_IN)
            && !self.is_lesson
    }

    /// Whether what is done with a bare name makes sense of the variable's value alone.
    fn wants_value(&self, variable: Variable, profile: Profile, context: Context) -> bool {
        let uses = self.uses(context);
        let is_on_the_spot = matches!(context.goal, Goal::Used(_));
        let is_array = profile.address.contains(Uses::STARTS_ARRAY);
        if uses.contains(Uses::ANYTHING) {
            false
        } else if uses.intersects(Uses::ADDRESS) {
            self.is_taken_for_what_it_points_to(profile, context, uses)
        } else if uses.contains(Uses::INDEX) {
            let base = context.base.map(|base| self.holds[base.0 as usize]);
            let is_the_base = base.is_some_and(|base| !base.may_be_address() && !base.is_empty());
            profile.address.intersects(Uses::ASSIGNED | Uses::PASSED_IN)
                && !is_array
                && (!is_the_base || profile.points_to_words())
        } else if uses.intersects(Uses::IDENTIFIER | Uses::HANDLER | Uses::NUMBER) {
            is_on_the_spot || profile.is_set()
        } else if uses.is_empty() || self.peer_may_be_its_address(profile, context) {
            false
        } else if !is_on_the_spot && profile.address.contains(Uses::EXPOSED) {
            // Pointers lead to this variable, and this one may be kept to compare them with.
            false
        } else if uses.contains(Uses::SHOWN) {
            let is_printed =
                is_on_the_spot && context.peer.is_none() && context.link == Link::Whole;
            profile.is_set() && !self.is_lesson && !(is_printed && self.printed.contains(&variable))
        } else {
            let is_compared_with_value =
                context.peer.is_some_and(|peer| !self.holds[peer.0 as usize].is_empty());
            profile.is_set() || is_on_the_spot && is_compared_with_value
        }
    }

    /// `sprint(s)` and `.(a + 1)`, where the variable holds the address of the words that are meant.
    fn is_taken_for_what_it_points_to(
        &self,
        profile: Profile,
        context: Context,
        uses: Uses,
    ) -> bool {
        if context.is_just(Uses::FREE) {
            return true;
        }
        // A pointer that walks a list starts at its head's variable, and goes on to the records.
        let walks = uses.intersects(Uses::LOAD | Uses::STORE)
            && matches!(context.goal, Goal::Kept(slot) if self.known.state(slot).holds.contains(Holds::FROM_MEMORY));
        let is_array = profile.address.contains(Uses::STARTS_ARRAY)
            && !uses.intersects(Uses::STRING | Uses::BUFFER | Uses::FREE);
        uses.intersects(Uses::WORDS) && profile.points_to_words() && !is_array && !walks
    }

    /// `.p == last` and `.p - first` are sound where `p` points at variables.
    fn peer_may_be_its_address(&self, profile: Profile, context: Context) -> bool {
        let peer = context.peer.map_or(Holds::empty(), |peer| self.holds[peer.0 as usize]);
        peer.contains(Holds::VARIABLE)
            || peer.contains(Holds::ANYTHING)
                && profile.address.intersects(Uses::ANYTHING | Uses::ADDRESS)
    }

    fn check_fetch(&self, fetch: ExprId, profile: Profile, context: Context) -> Option<Finding> {
        let value = profile.value;
        if value.holds.may_be_address() || context.link != Link::Whole {
            return None;
        }
        let as_number = Uses::NUMBER | Uses::SHOWN | Uses::COMPARED;
        let is_needless = match context.goal {
            Goal::Used(Uses::STORE) if !profile.is_set() => true,
            // If a parameter is only ever stored through, the mistake is its caller's.
            Goal::Used(Uses::STORE) => {
                !value.uses.intersects(Uses::LOAD | Uses::STRING | Uses::BUFFER)
                    && (value.uses.intersects(as_number)
                        || !profile.address.contains(Uses::PASSED_IN))
            }
            Goal::Kept(parameter @ Slot::Parameter { .. }) => {
                let uses = self.known.state(parameter).uses;
                uses.contains(Uses::STORE) && !uses.intersects(Uses::WORDS | as_number)
            }
            _ => false,
        };
        let is_argument = matches!(context.goal, Goal::Kept(_));
        let is_picked_address = self.is_lesson && !value.holds.is_empty();
        (is_needless && !is_picked_address).then_some(Finding::NeedlessDot { fetch, is_argument })
    }
}

//! What the interpreter works out about a function before running it.

use crate::analysis::{Expr, ExprId, Stmt, Symbol, UnaryOp};
use crate::program::Function;
use tranqkit_tvm::FrameSize;

/// The tallest expression that is evaluated by recursion on the host's stack.
const TALLEST_PLAIN: u8 = 32;

/// The measures of one function.
pub(super) struct Measures {
    pub frame: FrameSize,
    /// For each expression, whether it is plain: it makes no call, and is not very tall.
    pub is_plain: Vec<bool>,
}

/// What evaluating one expression takes.
#[derive(Clone, Copy)]
struct Need {
    /// The most temporaries that it holds at once.
    most: usize,
    /// How many count as held when it is done: its value, and the arguments of indirect calls.
    left: usize,
    /// Its height, which a call puts at the maximum.
    height: u8,
}

impl Need {
    const NOTHING: Need = Need { most: 0, left: 0, height: 0 };
    const WORD: Need = Need { most: 1, left: 1, height: 0 };

    /// This, and then `next` on top of what this leaves.
    fn then(self, next: Need) -> Need {
        Need {
            most: self.most.max(self.left + next.most),
            left: self.left + next.left,
            height: self.height.max(next.height),
        }
    }

    /// This, and then an operation that replaces `operands` words with its result.
    fn reduced(self, operands: usize) -> Need {
        let left = self.left + 1 - operands;
        Need { most: self.most.max(left), left, ..self }
    }
}

/// Follows the table of temporaries in [`tranqkit_tvm::runtime`].
pub(super) fn measure(function: &Function) -> Measures {
    let body = &function.body;
    let mut needs: Vec<Need> = Vec::with_capacity(body.exprs.len());
    for expr in &body.exprs {
        let need = need_of(expr, function, &needs);
        needs.push(Need { height: need.height.saturating_add(1), ..need });
    }
    let assignments = body.stmts.iter().filter_map(|stmt| match *stmt {
        Stmt::Assign { address, value } => {
            Some(needs[address.0 as usize].then(needs[value.0 as usize]))
        }
        _ => None,
    });
    let deepest =
        needs.iter().copied().chain(assignments).map(|need| need.most).fold(1, usize::max);
    Measures {
        frame: FrameSize { parameters: body.parameters.len(), locals: body.locals.len(), deepest },
        is_plain: needs.iter().map(|need| need.height <= TALLEST_PLAIN).collect(),
    }
}

/// `needs` covers the parts of `expr`, since they come before it in the body.
fn need_of(expr: &Expr, function: &Function, needs: &[Need]) -> Need {
    let of = |part: ExprId| needs[part.0 as usize];
    let pushed = |before: Need, arguments: &[ExprId]| {
        arguments.iter().rev().fold(before, |all, &next| all.then(of(next)))
    };
    match *expr {
        Expr::Integer(_)
        | Expr::Character(_)
        | Expr::String(_)
        | Expr::Name(_)
        | Expr::Invalid(_) => Need::WORD,
        Expr::Unary(UnaryOp::Negate, operand) => Need::WORD.then(of(operand)).reduced(2),
        Expr::Unary(_, operand) => of(operand),
        Expr::Chain { first, ref rest } => {
            rest.iter().fold(of(first), |all, &(_, next)| all.then(of(next)).reduced(2))
        }
        Expr::Call { callee, ref arguments } => {
            let count = match function.symbol(callee) {
                Symbol::Builtin(builtin) => builtin.parameters().len(),
                _ => arguments.len(),
            };
            let left_out =
                (arguments.len()..count).fold(Need::NOTHING, |all, _| all.then(Need::WORD));
            Need { height: u8::MAX, ..pushed(left_out, arguments).reduced(count) }
        }
        Expr::IndirectCall { callee, ref arguments } => {
            Need { height: u8::MAX, ..pushed(Need::NOTHING, arguments).then(of(callee)) }
        }
    }
}

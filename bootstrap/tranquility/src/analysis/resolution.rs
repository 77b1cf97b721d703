//! Finds what each name in a body means, and checks each call's number of arguments.

use super::{Body, Expr, ExprId, Mention, MentionId, Role, Scope};
use crate::syntax::MOST_ERRORS;
use rustc_hash::FxHashMap;
use tranqkit_tvm::Builtin;

/// What a name means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A local or a parameter, by its offset from the frame pointer: the locals from 1, and then
    /// the parameters.
    Local(u32),
    /// A global, by its address.
    Global(u32),
    /// A function of the program, by its index.
    Function(u32),
    /// A built-in, which can only be called.
    Builtin(Builtin),
}

/// The names that one function can see.
pub struct VisibleNames<'a> {
    offsets: FxHashMap<&'a str, u32>,
    scope: &'a Scope,
}

impl<'a> VisibleNames<'a> {
    /// Those of `body`, in a file that declares `scope`.
    pub fn new(body: &'a Body, scope: &'a Scope) -> Self {
        let mut offsets = FxHashMap::default();
        for (name, offset) in body.frame() {
            offsets.entry(name).or_insert(offset);
        }
        VisibleNames { offsets, scope }
    }

    /// What `name` means in this role, if anything.
    pub fn look_up(&self, name: &str, role: Role) -> Option<Symbol> {
        let function = || self.scope.function(name).map(Symbol::Function);
        match role {
            Role::Callee => function().or_else(|| Builtin::from_name(name).map(Symbol::Builtin)),
            Role::Value => (self.offsets.get(name).copied().map(Symbol::Local))
                .or_else(|| self.scope.global(name).map(Symbol::Global))
                .or_else(function),
        }
    }
}

/// A name or a call that is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameError {
    /// Nothing that fits the name's role is declared.
    Unresolved(MentionId),
    /// `callee` does not take the `given` number of arguments.
    ArgumentCount { callee: Symbol, given: usize },
}

/// The meaning of a body's names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolution {
    /// What each of [`Body::mentions`] means, if anything.
    pub symbols: Vec<Option<Symbol>>,
    /// The expressions that are wrong, in order, up to [`MOST_ERRORS`].
    pub errors: Vec<(ExprId, NameError)>,
}

impl Resolution {
    pub(super) fn new(body: &Body, scope: &Scope) -> Self {
        let names = VisibleNames::new(body, scope);
        let look_up = |Mention { name, role }: &Mention| names.look_up(name, *role);
        let mut resolution =
            Resolution { symbols: body.mentions.iter().map(look_up).collect(), errors: Vec::new() };
        let exprs = body.exprs.iter().zip(0..);
        let errors =
            exprs.filter_map(|(expr, id)| Some((ExprId(id), resolution.check(expr, scope)?)));
        resolution.errors = errors.take(MOST_ERRORS).collect();
        resolution
    }

    /// What a name means, if anything.
    pub fn symbol(&self, mention: MentionId) -> Option<Symbol> {
        self.symbols[mention.0 as usize]
    }

    fn check(&self, expr: &Expr, scope: &Scope) -> Option<NameError> {
        let (mention, given) = match expr {
            Expr::Name(mention) => (*mention, None),
            Expr::Call { callee, arguments } => (*callee, Some(arguments.len())),
            _ => return None,
        };
        let Some(callee) = self.symbol(mention) else {
            return Some(NameError::Unresolved(mention));
        };
        let given = given?;
        let fits = match callee {
            Symbol::Builtin(builtin) => {
                (builtin.required_arguments()..=builtin.parameters().len()).contains(&given)
            }
            Symbol::Function(index) => {
                scope.functions[index as usize].parameters.as_ref()?.len() == given
            }
            Symbol::Local(_) | Symbol::Global(_) => true,
        };
        (!fits).then_some(NameError::ArgumentCount { callee, given })
    }
}

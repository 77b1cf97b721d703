//! Turns a piece's tree into [`Body`]s and their [`SourceMap`]s. It looks no name up, so what it
//! makes depends on the piece's text alone.

use super::{
    Body, Branch, Expr, ExprId, Mention, MentionId, Role, SourceMap, Stmt, StmtId, UnaryOp,
};
use crate::syntax::ast::{self, AstNode};
use crate::syntax::{Parse, SyntaxError, SyntaxKind, SyntaxToken, literal};
use rustc_hash::FxHashMap;
use std::mem::take;
use std::sync::Arc;
use tranqkit_source::pieces::Garbled;
use tranqkit_source::stack::with_room;
use tranqkit_source::{TextRange, TextSize};
use tranqkit_tvm::BinaryOp;

/// What one piece declares and defines.
#[derive(Debug, Default)]
pub struct Lowered {
    /// At most one for each mistake in its syntax.
    pub errors: Vec<SyntaxError>,
    /// The lines that the parser could not make sense of.
    pub garbled: Garbled,
    /// The globals, each with the place of its name.
    pub globals: Vec<(Box<str>, TextRange)>,
    /// The end of the last `var` before the first function.
    pub leading_globals_end: Option<TextSize>,
    /// The functions, in order. Mostly there is one.
    pub functions: Vec<LoweredFunction>,
}

/// One function of a piece.
#[derive(Debug)]
pub struct LoweredFunction {
    /// Its name; empty if it has none.
    pub name: Box<str>,
    /// Whether its first line has an error, so that its name and parameters are a guess.
    pub has_garbled_header: bool,
    /// Its variables and code.
    pub body: Arc<Body>,
    /// Where those are.
    pub map: Arc<SourceMap>,
}

impl Lowered {
    pub(super) fn new(mut parse: Parse, text: &str) -> Self {
        let (errors, garbled) = (take(&mut parse.errors), take(&mut parse.garbled));
        let mut lowered = Lowered { errors, garbled, ..Lowered::default() };
        let mut functions = Vec::new();
        for item in parse.root().items() {
            match item {
                ast::Item::Var(declaration) => {
                    lowered.globals.extend(declared(declaration.names(), text));
                    if lowered.functions.is_empty() {
                        lowered.leading_globals_end = Some(declaration.syntax().text_range().end());
                    }
                }
                ast::Item::Function(function) => functions.push(function),
            }
            // Lowering a function adds those that were written inside it by mistake.
            while let Some(function) = functions.pop() {
                let lowering = Lowering::new(text, &mut functions);
                lowered.functions.push(lowering.function(&function, &lowered.garbled));
            }
        }
        lowered.functions.shrink_to_fit();
        lowered
    }
}

fn declared(
    names: impl Iterator<Item = ast::Name>,
    text: &str,
) -> impl Iterator<Item = (Box<str>, TextRange)> {
    names.map(|name| name.syntax().text_range()).map(|range| (text[range].into(), range))
}

struct Lowering<'a> {
    text: &'a str,
    body: Body,
    map: SourceMap,
    mentions: FxHashMap<(&'a str, Role), MentionId>,
    nested_functions: &'a mut Vec<ast::Function>,
}

impl<'a> Lowering<'a> {
    fn new(text: &'a str, nested_functions: &'a mut Vec<ast::Function>) -> Self {
        let (body, map, mentions) = Default::default();
        Lowering { text, body, map, mentions, nested_functions }
    }

    fn function(mut self, function: &ast::Function, garbled: &Garbled) -> LoweredFunction {
        let whole = function.syntax().text_range();
        let name = function
            .name()
            .map_or(TextRange::empty(whole.start()), |name| name.syntax().text_range());
        (self.map.function, self.map.name) = (whole, name);
        if let Some(list) = function.param_list() {
            (self.body.parameters, self.map.parameters) = declared(list.names(), self.text).unzip();
        }
        self.body.block = self.block(function.body());
        LoweredFunction {
            name: self.text[name].into(),
            has_garbled_header: garbled.has(whole),
            body: Arc::new(self.body),
            map: Arc::new(self.map),
        }
    }

    fn block(&mut self, block: Option<ast::Block>) -> Box<[StmtId]> {
        let statements = block.iter().flat_map(ast::Block::statements);
        with_room(|| statements.filter_map(|statement| self.statement(statement)).collect())
    }

    fn statement(&mut self, statement: ast::Stmt) -> Option<StmtId> {
        let range = statement.syntax().text_range();
        let lowered = match statement {
            ast::Stmt::Var(declaration) => {
                for (name, range) in declared(declaration.names(), self.text) {
                    self.body.locals.push(name);
                    self.map.locals.push(range);
                }
                return None;
            }
            ast::Stmt::Function(function) => {
                self.nested_functions.push(function);
                return None;
            }
            ast::Stmt::Assign(assignment) => {
                let (address, value) = assignment.sides();
                Stmt::Assign { address: self.part(address, range), value: self.part(value, range) }
            }
            ast::Stmt::Expr(statement) => Stmt::Expr(self.part(statement.expr(), range)),
            ast::Stmt::If(statement) => self.if_statement(&statement),
            ast::Stmt::Loop(statement) => Stmt::Loop(self.block(statement.body())),
            ast::Stmt::Until(statement) => Stmt::Until(self.part(statement.condition(), range)),
            ast::Stmt::Return(statement) => {
                Stmt::Return(statement.value().map(|value| self.expr(value)))
            }
        };
        self.body.stmts.push(lowered);
        self.map.stmts.push(range);
        Some(StmtId(self.body.stmts.len() as u32 - 1))
    }

    fn if_statement(&mut self, statement: &ast::IfStmt) -> Stmt {
        let mut branches = Vec::new();
        let mut otherwise = Box::default();
        let mut written = statement.branches().peekable();
        while let Some(branch) = written.next() {
            if written.peek().is_none() && branch.is_plain_else() {
                otherwise = self.block(branch.body());
            } else {
                let condition = self.part(branch.condition(), branch.syntax().text_range());
                branches.push(Branch { condition, block: self.block(branch.body()) });
            }
        }
        Stmt::If { branches: branches.into(), otherwise }
    }

    /// An expression that the code at `whole` should have, and may lack.
    fn part(&mut self, expr: Option<ast::Expr>, whole: TextRange) -> ExprId {
        match expr {
            Some(expr) => self.expr(expr),
            None => self.add(Expr::Invalid(Box::default()), TextRange::empty(whole.end())),
        }
    }

    fn expr(&mut self, expr: ast::Expr) -> ExprId {
        let range = expr.syntax().text_range();
        let lowered = match expr {
            ast::Expr::Literal(_) => {
                self.literal(&self.text[range]).unwrap_or(Expr::Invalid(Box::default()))
            }
            ast::Expr::Name(_) => Expr::Name(self.mention(range, Role::Value)),
            ast::Expr::Paren(paren) => return with_room(|| self.part(paren.inner(), range)),
            ast::Expr::Prefix(prefixed) => return self.prefixed(&prefixed, range),
            ast::Expr::Chain(chain) => self.chain(&chain, range),
            ast::Expr::Call(call) => with_room(|| self.call(&call, range)),
            ast::Expr::Foreign(foreign) => {
                Expr::Invalid(foreign.parts().map(|part| self.expr(part)).collect())
            }
        };
        self.add(lowered, range)
    }

    fn literal(&mut self, spelling: &str) -> Option<Expr> {
        if spelling.starts_with('\'') {
            literal::character(spelling).map(Expr::Character)
        } else if spelling.starts_with('"') {
            self.body.strings.push(literal::string(spelling)?.into());
            Some(Expr::String(self.body.strings.len() as u32 - 1))
        } else {
            literal::integer(spelling).map(Expr::Integer)
        }
    }

    fn prefixed(&mut self, prefixed: &ast::PrefixExpr, range: TextRange) -> ExprId {
        let mut operand = self.part(prefixed.operand(), range);
        let operators: Vec<_> = prefixed.operators().collect();
        for operator in operators.iter().rev() {
            let applied = match operator.kind() {
                SyntaxKind::Dot => Expr::Unary(UnaryOp::Fetch, operand),
                SyntaxKind::Minus | SyntaxKind::Dash => Expr::Unary(UnaryOp::Negate, operand),
                SyntaxKind::Tilde => Expr::Unary(UnaryOp::Not, operand),
                _ => Expr::Invalid([operand].into()),
            };
            operand = self.add(applied, TextRange::new(operator.text_range().start(), range.end()));
        }
        operand
    }

    fn chain(&mut self, chain: &ast::ChainExpr, range: TextRange) -> Expr {
        let mut operands = chain.operands();
        let first = self.part(operands.next(), range);
        let mut is_valid = true;
        let step = |token: SyntaxToken| {
            let operator = binary_operator(token.kind());
            is_valid &= operator.is_some();
            (operator.unwrap_or(BinaryOp::Add), self.part(operands.next(), range))
        };
        let rest: Box<[_]> = chain.operators().map(step).collect();
        if is_valid {
            Expr::Chain { first, rest }
        } else {
            Expr::Invalid(
                [first].into_iter().chain(rest.iter().map(|&(_, operand)| operand)).collect(),
            )
        }
    }

    fn call(&mut self, call: &ast::CallExpr, range: TextRange) -> Expr {
        let arguments =
            |this: &mut Self| call.arguments().map(|argument| this.expr(argument)).collect();
        match call.callee() {
            Some(ast::Expr::Name(name)) => Expr::Call {
                callee: self.mention(name.syntax().text_range(), Role::Callee),
                arguments: arguments(self),
            },
            callee => {
                Expr::IndirectCall { callee: self.part(callee, range), arguments: arguments(self) }
            }
        }
    }

    fn mention(&mut self, range: TextRange, role: Role) -> MentionId {
        let name = &self.text[range];
        *self.mentions.entry((name, role)).or_insert_with(|| {
            self.body.mentions.push(Mention { name: name.into(), role });
            MentionId(self.body.mentions.len() as u32 - 1)
        })
    }

    fn add(&mut self, expr: Expr, range: TextRange) -> ExprId {
        self.body.exprs.push(expr);
        self.map.exprs.push(range);
        ExprId(self.body.exprs.len() as u32 - 1)
    }
}

/// A long dash and a lone `=` come with an error, and are read as they were meant.
fn binary_operator(kind: SyntaxKind) -> Option<BinaryOp> {
    Some(match kind {
        SyntaxKind::Plus => BinaryOp::Add,
        SyntaxKind::Minus | SyntaxKind::Dash => BinaryOp::Sub,
        SyntaxKind::Star => BinaryOp::Mul,
        SyntaxKind::Slash => BinaryOp::Div,
        SyntaxKind::Percent => BinaryOp::Mod,
        SyntaxKind::Amp => BinaryOp::And,
        SyntaxKind::Pipe => BinaryOp::Or,
        SyntaxKind::Caret => BinaryOp::Xor,
        SyntaxKind::EqEq | SyntaxKind::Eq => BinaryOp::Eq,
        SyntaxKind::NotEq => BinaryOp::Neq,
        SyntaxKind::Less => BinaryOp::Lt,
        SyntaxKind::LessEq => BinaryOp::Leq,
        SyntaxKind::Greater => BinaryOp::Gt,
        SyntaxKind::GreaterEq => BinaryOp::Geq,
        SyntaxKind::Shl => BinaryOp::Lshift,
        SyntaxKind::Shr => BinaryOp::Rshift,
        _ => return None,
    })
}

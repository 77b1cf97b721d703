//! Declarations: variables and functions.

use super::blocks::Owner;
use super::{Expected, Parser, Problem, SyntaxKind, SyntaxKind::*};

/// Words that other languages declare a variable with.
const FOREIGN_VARS: &[&str] = &[
    "int", "char", "long", "float", "double", "bool", "boolean", "string", "String", "let",
    "const", "Var", "VAR",
];

impl Parser<'_> {
    /// program = { var-decl } { function }
    pub(super) fn root(&mut self) {
        let mut seen_function = false;
        // Statements outside a function mostly come in runs, from one `}` too many.
        let mut in_stray_run = false;
        loop {
            self.skip_line_ends();
            if self.at(Eof) {
                return;
            }
            if self.at(FunKw) || self.at_foreign_function() {
                self.function();
                (seen_function, in_stray_run) = (true, false);
            } else if self.at_var_decl() {
                self.var_decl(
                    (seen_function && !in_stray_run).then_some(Problem::VarBetweenFunctions),
                );
                self.end_of_statement();
            } else {
                match self.kind() {
                    _ if in_stray_run => self.line.is_garbled = true,
                    RBrace => self.fail(Problem::UnmatchedBrace),
                    Unknown | UnclosedString => self.expected(Expected::Statement),
                    _ => self.fail(Problem::OutsideFunction),
                }
                self.skip_until(|_| false);
                in_stray_run = true;
            }
        }
    }

    /// Whether this line is `def f(…`, `int f(…` or `f(…) {`.
    fn at_foreign_function(&self) -> bool {
        self.at(Ident)
            && match self.nth(1) {
                Ident => self.nth(2) == LParen,
                LParen => !self.at_foreign_loop() && self.line_opens_block(),
                _ => false,
            }
    }

    /// function = "fun" NAME "(" [ names ] ")" block
    pub(super) fn function(&mut self) {
        let mark = self.mark();
        if self.at(FunKw) {
            self.bump();
        } else if self.nth(1) == Ident {
            self.report_here(Problem::ForeignFun);
            self.bump();
        } else {
            self.report_here(Problem::MissingFun);
        }
        if !self.name() {
            self.expected(Expected::FunctionName);
            self.skip_until(|p| matches!(p.kind(), LParen | LBrace));
        }
        if self.at(LParen) {
            self.param_list();
        } else {
            self.expected(Expected::Parameters);
            self.skip_until(|p| matches!(p.kind(), LParen | LBrace));
            if self.at(LParen) {
                self.param_list();
            }
        }
        self.block(Owner::Function);
        self.finish(mark, Function);
    }

    fn param_list(&mut self) {
        let mark = self.mark();
        self.bump();
        if !self.at(RParen) {
            self.names(&[RParen, LBrace]);
        }
        if !self.eat(RParen) {
            self.expected(Expected::ClosingParen);
        }
        self.finish(mark, ParamList);
    }

    pub(super) fn at_var_decl(&self) -> bool {
        self.at(VarKw)
            || (self.at(Ident) && self.nth(1) == Ident && FOREIGN_VARS.contains(&self.word()))
    }

    /// var-decl = "var" names
    ///
    /// A declaration that is `misplaced` still declares its names.
    pub(super) fn var_decl(&mut self, misplaced: Option<Problem>) {
        let mark = self.mark();
        if !self.at(VarKw) {
            self.fail(Problem::ForeignVar);
        }
        self.bump();
        self.names(&[Semicolon, RBrace]);
        if let Some(problem) = misplaced {
            self.report(problem, self.since(mark));
        }
        self.finish(mark, VarDecl);
    }

    /// names = NAME { "," NAME }
    ///
    /// After a mistake the remaining names are still declared, so that their uses draw no errors.
    fn names(&mut self, ends: &[SyntaxKind]) {
        let at_end = |p: &Self| p.at_line_end() || ends.contains(&p.kind());
        loop {
            if !self.name() {
                self.expected(Expected::VariableName);
                self.skip_until(|p| at_end(p) || matches!(p.kind(), Ident | Comma));
            }
            match self.kind() {
                _ if at_end(self) => return,
                Comma => self.bump(),
                Ident => self.expected(Expected::Comma),
                kind => {
                    match kind {
                        Colon | Eq | ForeignAssign if !ends.contains(&RParen) => {
                            self.fail(Problem::VarWithValue)
                        }
                        LBracket => self.fail(Problem::ArrayDeclaration),
                        _ => self.expected(Expected::Comma),
                    }
                    let mut braces = 0;
                    self.skip_until(|p| {
                        braces += i32::from(p.at(LBrace) && !at_end(p)) - i32::from(p.at(RBrace));
                        (braces == 0 && !p.at(RBrace) && (at_end(p) || p.at(Comma))) || braces < 0
                    });
                }
            }
        }
    }

    fn name(&mut self) -> bool {
        if self.kind().is_keyword() {
            self.fail(Problem::KeywordAsName);
        } else if !self.at(Ident) {
            return false;
        } else if !self.word().is_ascii() {
            self.report_here(Problem::NonAsciiName);
        }
        self.leaf(Name);
        true
    }
}

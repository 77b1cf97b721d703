//! Statements. Each one consumes at least a token, and stops before the end of its line.

use super::blocks::Owner;
use super::{Expected, Mark, Parser, Problem, SyntaxKind::*};
use rowan::TextRange;
use tranqkit_source::limits;

impl Parser<'_> {
    /// statement = var-decl | if | "loop" block | "until" expr | "return" [ expr ] | expr [ ":" expr ]
    pub(super) fn statement(&mut self) {
        if self.at_var_decl() {
            self.var_decl(self.blocks.declarations_end.map(|belongs| Problem::LateVar { belongs }));
            return self.end_of_statement();
        }
        self.blocks.declarations_end.get_or_insert(self.line.start);
        let mark = self.mark();
        match self.kind() {
            IfKw => return self.if_statement(mark),
            ElseKw => {
                self.fail(Problem::ElseWithoutIf);
                return self.if_statement(mark);
            }
            FunKw => {
                self.report_here(Problem::NestedFunction);
                return self.function();
            }
            LoopKw => {
                self.bump();
                self.block(Owner::Loop);
                return self.finish(mark, LoopStmt);
            }
            Ident if self.at_foreign_loop() => {
                self.fail(Problem::ForeignLoop);
                self.skip_until(|p| p.at(LBrace));
                self.block(Owner::Loop);
                return self.finish(mark, LoopStmt);
            }
            UntilKw => {
                if !self.blocks.in_loop {
                    self.report_here(Problem::UntilOutsideLoop);
                }
                self.bump();
                self.expr();
                self.finish(mark, UntilStmt);
            }
            ReturnKw => {
                self.bump();
                if !self.at_end_of_statement() {
                    self.expr();
                }
                self.finish(mark, ReturnStmt);
            }
            Semicolon => {}
            _ => self.assignment_or_expression(mark),
        }
        self.end_of_statement();
    }

    /// `while`, `for` and `do` are ordinary names, unless what follows could not follow a name.
    pub(super) fn at_foreign_loop(&self) -> bool {
        matches!(self.word(), "while" | "for" | "do")
            && (matches!(self.nth(1), Ident | Dot | Integer | Bang) || self.line_opens_block())
    }

    /// if = "if" expr block { "else" "if" expr block } [ "else" block ]
    fn if_statement(&mut self, mark: Mark) {
        let mut else_ifs = 0;
        while self.branch() && self.else_follows() {
            self.skip_line_ends();
            else_ifs += usize::from(!self.at(ElseKw) || self.nth(1) == IfKw);
            if else_ifs > limits::MAX_CHAIN {
                self.give_up(Problem::TooManyBranches);
                break;
            }
        }
        self.finish(mark, IfStmt);
    }

    /// Parses one branch, and tells whether it had a condition.
    fn branch(&mut self) -> bool {
        let mark = self.mark();
        let has_condition = if self.at(Ident) {
            self.report_here(Problem::ForeignElseIf);
            self.bump();
            true
        } else {
            self.eat(ElseKw);
            self.eat(IfKw)
        };
        if has_condition {
            self.expr();
        }
        // `else .x < 3 {` is an `else if` that lacks its `if`: more branches may follow it.
        let more_may_follow = has_condition || !(self.at(LBrace) || self.at_line_end());
        self.block(if has_condition { Owner::If } else { Owner::Else });
        self.finish(mark, Branch);
        more_may_follow
    }

    fn else_follows(&self) -> bool {
        let mut next_line = self.ahead().skip_while(|token| token.kind == Newline);
        match next_line.next() {
            Some(word) if word.kind == Ident => {
                matches!(&self.text[word.range], "elif" | "elsif" | "elseif")
                    && next_line
                        .take_while(|token| token.kind != Newline)
                        .any(|token| token.kind == LBrace)
            }
            token => token.is_some_and(|token| token.kind == ElseKw),
        }
    }

    fn assignment_or_expression(&mut self, mark: Mark) {
        if self.at(ForeignAssign) && self.word() == "++" {
            let operator = self.range();
            self.bump();
            self.expr();
            self.report(Problem::ForeignAssign { operator }, self.since(mark));
            return self.finish(mark, AssignStmt);
        }
        if !self.at_expr() {
            return self.expected(Expected::Statement);
        }
        self.address_expr();
        let mut operator = self.range();
        match self.kind() {
            _ if self.line.is_garbled && !self.at(Colon) => return self.finish(mark, ExprStmt),
            Colon => {
                self.bump();
                self.expr();
            }
            Eq => {
                self.report_here(Problem::EqualsAssigns);
                self.bump();
                self.expr();
            }
            ForeignAssign | Minus => {
                let has_value = self.word().ends_with('=');
                self.bump();
                if has_value {
                    self.expr();
                } else if &self.text[operator] == "-" && self.eat(Minus) {
                    operator = TextRange::new(operator.start(), self.previous_end);
                }
                self.report(Problem::ForeignAssign { operator }, self.since(mark));
            }
            _ => return self.finish(mark, ExprStmt),
        }
        self.finish(mark, AssignStmt);
    }

    /// A `}` ends a statement too: its block reports that it shares the line.
    fn at_end_of_statement(&self) -> bool {
        matches!(self.kind(), Newline | Eof | RBrace | Semicolon)
    }

    pub(super) fn end_of_statement(&mut self) {
        if self.at(Semicolon) && !self.line.is_garbled {
            return self.semicolon();
        }
        if matches!(self.kind(), Newline | Eof | RBrace) {
            return;
        }
        self.expected(Expected::EndOfLine);
        let mut braces = 0;
        self.skip_until(|p| {
            braces += i32::from(p.at(LBrace)) - i32::from(p.at(RBrace));
            braces < 0 || (p.at(LBrace) && p.nth(1) == Newline)
        });
        if self.after_line_ends().kind == LBrace {
            self.block_of_unknown_statement();
        }
    }

    /// The block after a line such as `Loop {` or `iff .x {`. Which statement was meant is not
    /// known, so it passes for both: an `until` may stand in it, and an `else` after it.
    fn block_of_unknown_statement(&mut self) {
        let mark = self.mark();
        self.block(Owner::Loop);
        self.finish(mark, LoopStmt);
        if self.else_follows() {
            self.skip_line_ends();
            let mark = self.mark();
            self.if_statement(mark);
        }
    }

    pub(super) fn semicolon(&mut self) {
        let mark = self.mark();
        while self.eat(Semicolon) {}
        self.report(Problem::Semicolon, self.since(mark));
        self.finish(mark, Error);
    }
}

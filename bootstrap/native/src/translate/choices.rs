//! Short `if`s without a jump. Both arms are computed, and the condition picks the results, so
//! `min`, `abs` and counting cost the same however the data falls.

use cranelift_codegen::ir::{InstBuilder, Value};
use tranqkit_tvm::BinaryOp;
use tranqkit_tvm::flat::{Action, Label, Operand, Place, Statement};

use super::Translator;

/// The most statements in an arm.
const LONGEST_ARM: usize = 3;

/// Splits off the cheap statements at the start of `code`, none of which can fault.
fn arm(code: &[Statement]) -> (&[Statement], &[Statement]) {
    let is_cheap = |statement: &&Statement| match statement.action {
        Action::Binary(_, BinaryOp::Div | BinaryOp::Mod, _, divisor) => {
            matches!(divisor, Operand::Const(word @ 1..) if word.count_ones() == 1)
        }
        action => matches!(action, Action::Move(..) | Action::Binary(..)),
    };
    code.split_at(code.iter().take(LONGEST_ARM).take_while(is_cheap).count())
}

/// What follows `label`, if `code` starts with it and no temporary lives across it.
fn after_label(code: &[Statement], label: Label) -> Option<&[Statement]> {
    let (first, rest) = code.split_first()?;
    (first.action == Action::Label(label) && first.depth == 0).then_some(rest)
}

fn after_jump(code: &[Statement]) -> Option<(Label, &[Statement])> {
    let (Statement { action: Action::Jump(label), .. }, rest) = code.split_first()? else {
        return None;
    };
    Some((*label, rest))
}

fn after_return(code: &[Statement]) -> Option<(Operand, &[Statement])> {
    let (Statement { action: Action::Return(result), .. }, rest) = code.split_first()? else {
        return None;
    };
    Some((*result, rest))
}

impl Translator<'_, '_> {
    /// Writes the `if` that jumps to `label` when `skips` holds, if it is short. Returns how many
    /// statements after the branch that has dealt with.
    pub(super) fn choose(&mut self, skips: Value, label: Label) -> Option<usize> {
        let plan = self.scope.plan;
        let code = &plan.body.code[self.scope.index + 1..plan.statements.end];
        let (first, rest) = arm(code);
        if after_label(rest, label).is_some() {
            self.compute_arm(first, skips, false);
            return Some(first.len());
        }
        // The second arm is left out of the code, so nothing else may jump to it.
        if self.scope.targets.contains_key(&label) {
            return None;
        }
        if let Some((end, rest)) = after_jump(rest) {
            let (second, rest) = arm(after_label(rest, label)?);
            after_label(rest, end)?;
            self.compute_arm(first, skips, false);
            self.compute_arm(second, skips, true);
            return Some(code.len() - rest.len());
        }
        let (first_result, rest) = after_return(rest)?;
        let rest = after_jump(rest).map_or(rest, |(_, rest)| rest);
        let (second, rest) = arm(after_label(rest, label)?);
        let (second_result, rest) = after_return(rest)?;
        self.compute_arm(first, skips, false);
        let first_result = self.operand(first_result);
        self.compute_arm(second, skips, true);
        let second_result = self.operand(second_result);
        let result = self.builder.ins().select(skips, second_result, first_result);
        self.return_from(result);
        Some(code.len() - rest.len())
    }

    /// Computes an arm, whose assignments take effect only if `skips` is `is_second`.
    fn compute_arm(&mut self, arm: &[Statement], skips: Value, is_second: bool) {
        for statement in arm {
            let (to, mut value) = self.compute(statement.action);
            if !matches!(to, Place::Frame(..0)) {
                let old = self.operand(Operand::Place(to));
                let (skipped, taken) = if is_second { (value, old) } else { (old, value) };
                value = self.builder.ins().select(skips, skipped, taken);
            }
            self.assign(to, value);
        }
    }
}

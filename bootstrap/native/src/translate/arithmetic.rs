//! The operators. No instruction here can trap: a divisor that could is dealt with first.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, InstructionData, MemFlagsData, Opcode, Type, Value};
use tranqkit_tvm::runtime::extension::Operator;
use tranqkit_tvm::{BinaryOp, Word};

use super::Translator;
use super::bounds::Bounds;
use crate::exits::Reason;

#[derive(Clone, Copy, PartialEq)]
enum Rounding {
    Down,
    TowardZero,
}

impl Translator<'_, '_> {
    pub(super) fn constant(&mut self, word: Word) -> Value {
        let value = self.builder.ins().iconst(I64, word);
        self.bounded(value, Bounds::between(word, word))
    }

    pub(super) fn bounds_of(&self, value: Value) -> Bounds {
        self.bounds.get(&value).copied().unwrap_or(Bounds::ANY)
    }

    /// Notes the bounds of a value that has just been made.
    pub(super) fn bounded(&mut self, value: Value, bounds: Bounds) -> Value {
        if bounds != Bounds::ANY {
            self.bounds.insert(value, bounds);
        }
        value
    }

    pub(super) fn binary(&mut self, op: BinaryOp, x: Value, y: Value) -> Value {
        use BinaryOp::*;
        let (left, right) = (self.bounds_of(x), self.bounds_of(y));
        if let Some(word) = left.constant().zip(right.constant()).and_then(|(x, y)| op.apply(x, y))
        {
            return self.constant(word);
        }
        let value = match op {
            Add => self.builder.ins().iadd(x, y),
            Sub => self.builder.ins().isub(x, y),
            Mul => self.builder.ins().imul(x, y),
            Div => self.divide(x, y, Rounding::Down),
            Mod => self.remainder(x, y),
            And => self.builder.ins().band(x, y),
            Or => self.builder.ins().bor(x, y),
            Xor => self.builder.ins().bxor(x, y),
            Lshift => self.builder.ins().ishl(x, y),
            Rshift => self.builder.ins().sshr(x, y),
            Eq | Neq | Lt | Leq | Gt | Geq => {
                let holds = self.compare(op, x, y);
                self.builder.ins().uextend(I64, holds)
            }
        };
        self.bounded(value, Bounds::of(op, left, right))
    }

    pub(super) fn compare(&mut self, op: BinaryOp, mut x: Value, y: Value) -> Value {
        let comparison = match op {
            BinaryOp::Eq => IntCC::Equal,
            BinaryOp::Neq => IntCC::NotEqual,
            BinaryOp::Lt => IntCC::SignedLessThan,
            BinaryOp::Leq => IntCC::SignedLessThanOrEqual,
            BinaryOp::Gt => IntCC::SignedGreaterThan,
            _ => IntCC::SignedGreaterThanOrEqual,
        };
        // `n % 2 == 0` needs only the low bits, and `n % 2 == 1` only those and the sign.
        if let (BinaryOp::Eq | BinaryOp::Neq, Some(&(dividend, power)), Some(wanted @ 0..)) =
            (op, self.remainders.get(&x), self.bounds_of(y).constant())
        {
            let sign = if wanted == 0 { 0 } else { Word::MIN };
            x = self.builder.ins().band_imm_s(dividend, sign | (power - 1));
        }
        self.builder.ins().icmp(comparison, x, y)
    }

    /// Cranelift turns a division by a constant into a multiplication.
    fn divide(&mut self, x: Value, y: Value, rounding: Rounding) -> Value {
        let (dividend, divisor) = (self.bounds_of(x), self.bounds_of(y));
        match (divisor.constant(), rounding) {
            (Some(power), Rounding::Down) if is_power_of_two(power) => {
                return self.builder.ins().sshr_imm_s(x, Word::from(power.trailing_zeros()));
            }
            (Some(1..), _) if dividend.is_natural() => return self.builder.ins().udiv(x, y),
            (Some(1..), Rounding::Down) => return self.divide_down_by_positive(x, y),
            (Some(1..), Rounding::TowardZero) => return self.builder.ins().sdiv(x, y),
            _ => {}
        }
        let [positive, other, done] = [(); 3].map(|()| self.builder.create_block());
        let is_other = self.builder.ins().icmp_imm_s(IntCC::SignedLessThanOrEqual, y, 0);
        self.builder.ins().brif(is_other, other, &[], positive, &[]);

        self.start_cold(other);
        self.leave_if(IntCC::Equal, y, 0, Reason::Unusual);
        self.builder.set_cold_block(self.builder.current_block().expect("a block is open"));
        let quotient = self.divide_by_negative(x, y, rounding);
        self.builder.ins().jump(done, &[quotient.into()]);

        self.start(positive);
        let quotient = match rounding {
            Rounding::Down => self.divide_down_by_positive(x, y),
            Rounding::TowardZero => self.builder.ins().sdiv(x, y),
        };
        self.builder.ins().jump(done, &[quotient.into()]);
        let quotient = self.builder.append_block_param(done, I64);
        self.start(done);
        quotient
    }

    /// For a negative `x`, the quotient is `~(~x / y)`.
    fn divide_down_by_positive(&mut self, x: Value, y: Value) -> Value {
        let sign = self.builder.ins().sshr_imm_s(x, 63);
        let natural = self.builder.ins().bxor(x, sign);
        let quotient = self.builder.ins().udiv(natural, y);
        self.builder.ins().bxor(quotient, sign)
    }

    /// Divides the magnitudes, so that the most negative word divided by -1 wraps.
    fn divide_by_negative(&mut self, x: Value, y: Value, rounding: Rounding) -> Value {
        let (dividend, divisor) = (self.builder.ins().iabs(x), self.builder.ins().ineg(y));
        let is_positive = self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThan, x, 0);
        let dividend = match rounding {
            Rounding::TowardZero => dividend,
            Rounding::Down => {
                let slack = self.builder.ins().iadd_imm_s(divisor, -1);
                let raised = self.builder.ins().iadd(dividend, slack);
                self.builder.ins().select(is_positive, raised, dividend)
            }
        };
        let magnitude = self.builder.ins().udiv(dividend, divisor);
        let negated = self.builder.ins().ineg(magnitude);
        self.builder.ins().select(is_positive, negated, magnitude)
    }

    fn remainder(&mut self, x: Value, y: Value) -> Value {
        let (dividend, divisor) = (self.bounds_of(x), self.bounds_of(y));
        if let Some(power) = divisor.constant().filter(|&word| is_power_of_two(word)) {
            if dividend.is_natural() {
                return self.builder.ins().band_imm_s(x, power - 1);
            }
            let sign = self.builder.ins().sshr_imm_s(x, 63);
            let bias = self.builder.ins().band_imm_s(sign, power - 1);
            let biased = self.builder.ins().iadd(x, bias);
            let low_bits = self.builder.ins().band_imm_s(biased, power - 1);
            let remainder = self.builder.ins().isub(low_bits, bias);
            self.remainders.insert(remainder, (x, power));
            return remainder;
        }
        if divisor.may_be(0) {
            self.leave_if(IntCC::Equal, y, 0, Reason::Unusual);
        }
        if dividend.is_natural() && divisor.is_natural() {
            self.builder.ins().urem(x, y)
        } else {
            self.builder.ins().srem(x, y)
        }
    }

    pub(super) fn extension(&mut self, operator: Operator, x: Value, y: Value) -> Value {
        use Operator::*;
        let real = match operator {
            Quotient => return self.divide(x, y, Rounding::TowardZero),
            Index => return self.index(x, y),
            ToInteger => {
                let x = self.converted(x, F64);
                return self.builder.ins().fcvt_to_sint_sat(I64, x);
            }
            RealEq => return self.compare_reals(FloatCC::Equal, x, y),
            RealLt => return self.compare_reals(FloatCC::LessThan, x, y),
            RealLeq => return self.compare_reals(FloatCC::LessThanOrEqual, x, y),
            RealGt => return self.compare_reals(FloatCC::GreaterThan, x, y),
            RealGeq => return self.compare_reals(FloatCC::GreaterThanOrEqual, x, y),
            ToReal => self.builder.ins().fcvt_from_sint(F64, x),
            RealAdd | RealSub | RealMul | RealDiv => {
                let (x, y) = (self.converted(x, F64), self.converted(y, F64));
                match operator {
                    RealAdd => self.builder.ins().fadd(x, y),
                    RealSub => self.builder.ins().fsub(x, y),
                    RealMul => self.builder.ins().fmul(x, y),
                    _ => {
                        let zero = self.builder.ins().f64const(0.0);
                        let is_zero = self.builder.ins().fcmp(FloatCC::Equal, y, zero);
                        self.leave_when(is_zero, Reason::Unusual);
                        self.builder.ins().fdiv(x, y)
                    }
                }
            }
        };
        self.converted(real, I64)
    }

    fn compare_reals(&mut self, comparison: FloatCC, x: Value, y: Value) -> Value {
        let (x, y) = (self.converted(x, F64), self.converted(y, F64));
        let holds = self.builder.ins().fcmp(comparison, x, y);
        self.builder.ins().uextend(I64, holds)
    }

    fn index(&mut self, x: Value, length: Value) -> Value {
        let Bounds { low: shortest, high: longest, .. } = self.bounds_of(length).absolute();
        if shortest > 0 && self.bounds_of(x).is_within(0..=shortest - 1) {
            return x;
        }
        if shortest < 0 {
            self.leave_if(IntCC::SignedLessThan, length, 0, Reason::Unusual);
        }
        let is_outside = self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, x, length);
        self.leave_when(is_outside, Reason::Unusual);
        // The bounds hold only past the check, so they need a value of their own.
        let checked = self.builder.ins().iadd_imm_s(x, 0);
        self.bounded(checked, Bounds::between(0, longest.max(1) - 1))
    }

    /// The same bits, as a word or as a real.
    pub(super) fn converted(&mut self, value: Value, to: Type) -> Value {
        let source = self.unconverted(value);
        let types = [source, value].map(|value| self.builder.func.dfg.value_type(value));
        match (types.map(|kind| kind == to), self.bounds_of(value).constant()) {
            ([true, _], _) => source,
            ([_, true], _) => value,
            (_, Some(bits)) => self.builder.ins().f64const(f64::from_bits(bits as u64)),
            _ => self.builder.ins().bitcast(to, MemFlagsData::new(), value),
        }
    }

    /// What `value` was converted from, or else itself.
    pub(super) fn unconverted(&self, value: Value) -> Value {
        let dfg = &self.builder.func.dfg;
        match dfg.value_def(value).inst().map(|instruction| dfg.insts[instruction]) {
            Some(InstructionData::LoadNoOffset { opcode: Opcode::Bitcast, arg, .. }) => arg,
            _ => value,
        }
    }
}

fn is_power_of_two(word: Word) -> bool {
    word > 0 && word.count_ones() == 1
}

//! Integers of any size. Long work on one is done on a thread of its own, so that the user need not
//! wait for its end after Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use num_bigint::{BigInt, Sign};

/// Work on an integer of at most this many bits is over in a moment.
const QUICK_BITS: u64 = 1 << 18;
/// So is reading this many digits one by one.
pub const QUICK_DIGITS: usize = 4_000;

/// `work` on the `operands`, unless `go_on` fails first. It is asked only while the work is long.
pub fn work_on<const N: usize, T: Send + 'static, E>(
    operands: [&BigInt; N],
    work: fn([&BigInt; N]) -> T,
    go_on: impl FnMut() -> Result<(), E>,
) -> Result<T, E> {
    if operands.iter().all(|operand| operand.bits() <= QUICK_BITS) {
        return Ok(work(operands));
    }
    let copies = operands.map(BigInt::clone);
    aside(move || work(copies.each_ref()), go_on)
}

/// The value of digits that may follow a `-`, unless `go_on` fails first.
pub fn parse<E>(number: &str, go_on: impl FnMut() -> Result<(), E>) -> Result<BigInt, E> {
    let (is_negative, digits) = (number.starts_with('-'), number.replace('-', ""));
    aside(move || if is_negative { -by_halves(&digits) } else { by_halves(&digits) }, go_on)
}

/// Reading digits one by one takes the square of their number.
fn by_halves(digits: &str) -> BigInt {
    if digits.len() <= QUICK_DIGITS {
        return digits.parse().expect("the reader has seen that these are digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    by_halves(high) * BigInt::from(10).pow(low.len() as u32) + by_halves(low)
}

fn aside<T: Send + 'static, E>(
    work: impl FnOnce() -> T + Send + 'static,
    mut go_on: impl FnMut() -> Result<(), E>,
) -> Result<T, E> {
    let (sender, receiver) = mpsc::channel();
    // Work that was given up runs to its end, and nobody receives the result.
    std::thread::spawn(move || drop(sender.send(work())));
    loop {
        go_on()?;
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Err(RecvTimeoutError::Timeout) => {}
            received => return Ok(received.expect("arithmetic does not panic")),
        }
    }
}

/// The `q` of `x = q * y + r` with `0 <= r < |y|`.
pub fn quotient([x, y]: [&BigInt; 2]) -> Option<BigInt> {
    Some((x - remainder([x, y])?) / y)
}

/// The `r` of the same.
pub fn remainder([x, y]: [&BigInt; 2]) -> Option<BigInt> {
    let truncated = (y.sign() != Sign::NoSign).then(|| x % y)?;
    Some(match (truncated.sign(), y.sign()) {
        (Sign::Minus, Sign::Minus) => truncated - y,
        (Sign::Minus, _) => truncated + y,
        _ => truncated,
    })
}

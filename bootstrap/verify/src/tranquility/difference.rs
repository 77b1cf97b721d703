//! Finds the first place at which two tapes differ, and puts it in words.

use tranqkit_tvm::{Function, Tape, Word};

use crate::Difference;

/// Code is compared before data, since a function's name is the best lead.
pub fn between(left: &Tape, right: &Tape) -> Option<Difference> {
    let count = left.functions.len().max(right.functions.len());
    (0..count)
        .find_map(|index| in_function(left, right, index))
        .or_else(|| in_data(left, right))
        .or_else(|| unequal("the index of init", left.init, right.init))
        .or_else(|| unequal("the end of the static data", left.static_end, right.static_end))
}

fn in_function(left: &Tape, right: &Tape, index: usize) -> Option<Difference> {
    let (a, b) = (left.functions.get(index), right.functions.get(index));
    let place = format!("function {}", a.or(b)?.name);
    let (Some(a), Some(b)) = (a, b) else { return unequal(&place, heading(a), heading(b)) };
    unequal(&place, heading(Some(a)), heading(Some(b))).or_else(|| {
        let at = first_mismatch(&a.code, &b.code)?;
        let show = |tape: &Tape, function: &Function| match function.code.get(at) {
            Some(&instruction) => tape.describe(instruction),
            None => "the end of the function".to_owned(),
        };
        let place = format!("{place}, instruction {}", at + 1);
        Some(Difference::new(place, show(left, a), show(right, b)))
    })
}

fn heading(function: Option<&Function>) -> String {
    function.map_or(
        "no such function".to_owned(),
        |Function { name, parameters, locals, .. }| {
            format!("{name}, with {parameters} parameters and {locals} locals")
        },
    )
}

fn in_data(left: &Tape, right: &Tape) -> Option<Difference> {
    let at = first_mismatch(&left.data, &right.data)?;
    let show = |pair: Option<&(usize, Word)>| match pair {
        Some((address, value)) => format!("address {address} holds {value}"),
        None => "the end of the data".to_owned(),
    };
    let place = format!("entry {} of the static data", at + 1);
    Some(Difference::new(place, show(left.data.get(at)), show(right.data.get(at))))
}

fn first_mismatch<T: PartialEq>(left: &[T], right: &[T]) -> Option<usize> {
    (0..left.len().max(right.len())).find(|&at| left.get(at) != right.get(at))
}

fn unequal<T: PartialEq + ToString>(place: &str, left: T, right: T) -> Option<Difference> {
    (left != right).then(|| Difference::new(place, left, right))
}

//! Finds where two tapes differ, and puts it in words.
//!
//! One added function or longer string shifts the indexes and addresses all over a tape. So the
//! search first compares what those numbers stand for, which finds the cause and not its echoes.

use std::collections::BTreeMap;

use tranqkit_tvm::{Function, Instruction, Tape, Word};

use crate::Difference;

/// There is no difference only if the tapes are the same in all but their line tables.
pub fn between(left: &Tape, right: &Tape) -> Option<Difference> {
    let same = (left.init, left.static_end) == (right.init, right.static_end)
        && left.functions == right.functions
        && left.data == right.data;
    if same {
        return None;
    }
    let (left, right) = (Side::new(left), Side::new(right));
    let count = left.tape.functions.len().max(right.tape.functions.len());
    in_namesakes(&left, &right)
        .or_else(|| (0..count).find_map(|index| in_order(&left, &right, index)))
        .or_else(|| in_strings(&left, &right))
        .or_else(|| (0..count).find_map(|index| in_numbers(&left, &right, index)))
        .or_else(|| in_data(left.tape, right.tape))
        .or_else(|| unequal("the index of init", left.tape.init, right.tape.init))
        .or_else(|| {
            unequal("the end of the static data", left.tape.static_end, right.tape.static_end)
        })
}

/// A tape, and its strings by their addresses.
struct Side<'a> {
    tape: &'a Tape,
    strings: BTreeMap<Word, String>,
}

impl<'a> Side<'a> {
    /// The strings start at the first word that is not 0. The zeros before that are globals.
    fn new(tape: &'a Tape) -> Self {
        let memory: BTreeMap<usize, Word> = tape.data.iter().copied().collect();
        let (mut strings, mut start) = (BTreeMap::<Word, String>::new(), None);
        for (address, value) in memory.into_iter().skip_while(|&(_, value)| value == 0) {
            let string = strings.entry(*start.get_or_insert(address as Word)).or_default();
            match u32::try_from(value).ok().and_then(char::from_u32) {
                Some('\0') => start = None,
                character => string.push(character.unwrap_or(char::REPLACEMENT_CHARACTER)),
            }
        }
        Side { tape, strings }
    }

    /// The name of the program's own function that an instruction calls.
    fn callee(&self, instruction: Instruction) -> Option<&str> {
        let Instruction::Call(index) = instruction else { return None };
        Some(&self.tape.functions.get(usize::try_from(index).ok()?)?.name)
    }

    fn pushes_string(&self, instruction: Instruction) -> bool {
        matches!(instruction, Instruction::Push(address) if self.strings.contains_key(&address))
    }

    fn show(&self, function: &Function, at: usize) -> String {
        let instruction = function.code.get(at);
        instruction.map_or("the end of the function".to_owned(), |&i| self.tape.describe(i))
    }
}

/// Compares the functions that have the same name. Calls agree if they name the same function, and
/// for now any string agrees with any other.
fn in_namesakes(left: &Side<'_>, right: &Side<'_>) -> Option<Difference> {
    let by_name = |side: &Side<'_>| -> BTreeMap<String, usize> {
        let functions = side.tape.functions.iter().enumerate().rev();
        functions.map(|(index, function)| (function.name.clone(), index)).collect()
    };
    let (in_left, in_right) = (by_name(left), by_name(right));
    let firsts = left.tape.functions.iter().enumerate().filter(|(i, a)| in_left[&a.name] == *i);
    let mut pairs =
        firsts.filter_map(|(_, a)| Some((a, &right.tape.functions[*in_right.get(&a.name)?])));
    let agree = |a, b| match (left.callee(a), right.callee(b)) {
        (Some(a), Some(b)) => a == b,
        _ => a == b || (left.pushes_string(a) && right.pushes_string(b)),
    };
    pairs.find_map(|(a, b)| in_code((left, a), (right, b), agree))
}

/// Finds a function that one tape lacks, or has in another place.
fn in_order(left: &Side<'_>, right: &Side<'_>, index: usize) -> Option<Difference> {
    let (a, b) = (left.tape.functions.get(index), right.tape.functions.get(index));
    let is_new = |b: &&Function| left.tape.functions.iter().all(|a| a.name != b.name);
    (heading(a) != heading(b)).then_some(())?;
    let place = format!("function {}", b.filter(is_new).or(a).or(b)?.name);
    Some(Difference::new(place, heading(a), heading(b)))
}

fn in_numbers(left: &Side<'_>, right: &Side<'_>, index: usize) -> Option<Difference> {
    let (a, b) = (left.tape.functions.get(index)?, right.tape.functions.get(index)?);
    in_code((left, a), (right, b), |a, b| a == b)
}

fn in_code(
    (left, a): (&Side<'_>, &Function),
    (right, b): (&Side<'_>, &Function),
    agree: impl Fn(Instruction, Instruction) -> bool,
) -> Option<Difference> {
    let place = format!("function {}", a.name);
    unequal(&place, heading(Some(a)), heading(Some(b))).or_else(|| {
        let shared = a.code.iter().zip(&b.code).take_while(|&(&a, &b)| agree(a, b)).count();
        let place = format!("{place}, instruction {}", shared + 1);
        (shared < a.code.len().max(b.code.len()))
            .then(|| Difference::new(place, left.show(a, shared), right.show(b, shared)))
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

/// Finds the first string that differs, and names the functions that push its address.
fn in_strings(left: &Side<'_>, right: &Side<'_>) -> Option<Difference> {
    let mut pairs = left.strings.iter().zip(right.strings.values());
    let ((&address, a), b) = pairs.find(|((_, a), b)| a != b)?;
    let users = left.tape.functions.iter().filter(|f| f.code.contains(&Instruction::Push(address)));
    let users: Vec<&str> = users.take(3).map(|function| function.name.as_str()).collect();
    let place = match &users[..] {
        [] => format!("the string at address {address}"),
        _ => format!("function {}, in the string at address {address}", users.join(" or ")),
    };
    let Difference { left, right, .. } = Difference::in_text(a, b)?;
    Some(Difference { place, left, right })
}

fn in_data(left: &Tape, right: &Tape) -> Option<Difference> {
    let count = left.data.len().max(right.data.len());
    let at = (0..count).find(|&at| left.data.get(at) != right.data.get(at))?;
    let show = |pair: Option<&(usize, Word)>| match pair {
        Some((address, value)) => format!("address {address} holds {value}"),
        None => "the end of the data".to_owned(),
    };
    let place = format!("entry {} of the static data", at + 1);
    Some(Difference::new(place, show(left.data.get(at)), show(right.data.get(at))))
}

fn unequal<T: PartialEq + ToString>(place: &str, left: T, right: T) -> Option<Difference> {
    (left != right).then(|| Difference::new(place, left, right))
}

#[cfg(test)]
mod tests {
    use tranqkit_tranquility::{analyze, compile};

    use super::*;

    const PROGRAM: &str = "var g\n\
        fun init() {\nlast()\n}\n\
        fun middle() {\nsprint(\"one\")\n}\n\
        fun last() {\nsprint(\"two\")\niprint(70)\n}\n";

    fn tape(text: &str) -> Tape {
        compile(&analyze(text).unwrap(), "")
    }

    #[test]
    fn it_names_the_function_that_was_changed_and_not_those_that_moved() {
        for (original, changed, place) in [
            ("70", "71", "function last, instruction 4"),
            ("\"two\"", "\"too\"", "function last, in the string at address 5"),
            ("\"one\"", "\"longer\"", "function middle, in the string at address 1"),
            ("fun middle", "fun extra() {\nsprint(\"new\")\n}\nfun middle", "function extra"),
            ("fun middle() {\nsprint(\"one\")\n}\n", "", "function middle"),
            ("fun last() {\n", "fun last() {\nvar x\n", "function last"),
        ] {
            let found = between(&tape(PROGRAM), &tape(&PROGRAM.replace(original, changed)));
            assert_eq!(found.unwrap().place, place, "{changed}");
        }
    }

    #[test]
    fn no_change_to_a_tape_goes_unseen() {
        let changes: [fn(&mut Tape); 7] = [
            |tape| tape.init = 1,
            |tape| tape.static_end += 1,
            |tape| tape.data[0].1 = 9,
            |tape| tape.data.push((900, 0)),
            |tape| tape.functions[1].code[0] = Instruction::Push(5),
            |tape| tape.functions.push(tape.functions[0].clone()),
            |tape| tape.functions.swap(1, 2),
        ];
        let original = tape(PROGRAM);
        assert_eq!(between(&original, &original), None);
        for (number, change) in changes.iter().enumerate() {
            let mut changed = original.clone();
            change(&mut changed);
            assert_ne!(between(&original, &changed), None, "change {number}");
        }
    }
}

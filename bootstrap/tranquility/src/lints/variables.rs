//! Declarations that repeat or hide another, and variables that are unused or never set.

use super::inference::{Inference, Known, Profile, Uses, Variable};
use super::{FileFlaws, Flaw, Function};
use crate::analysis::Scope;
use rustc_hash::FxHashMap;

pub(super) fn check_frame(function: Function, known: &Known) -> Vec<(u32, Flaw)> {
    let mut flaws = Vec::new();
    let locals = function.body.locals.len() as u32;
    let (mut first_locals, mut first_parameters) = (FxHashMap::default(), FxHashMap::default());
    for (name, offset) in function.body.frame().skip(locals as usize) {
        let first = *first_parameters.entry(name).or_insert(offset);
        flaws.extend(repeats(first, offset).map(|flaw| (offset, flaw)));
    }
    for (name, offset) in function.body.frame().take(locals as usize) {
        let flaw = repeats(*first_locals.entry(name).or_insert(offset), offset)
            .or_else(|| first_parameters.get(name).copied().map(Flaw::HidesParameter))
            .or_else(|| neglect(known.profile(Variable::Local(offset))));
        flaws.extend(flaw.map(|flaw| (offset, flaw)));
    }
    flaws
}

pub(super) fn check_file(scope: &Scope, inference: &Inference) -> FileFlaws {
    let globals = scope.globals.iter().zip(0..).filter_map(|(name, address)| {
        let flaw = repeats(scope.global(name)?, address);
        Some((address, flaw.or_else(|| neglect(inference.global(address)))?))
    });
    let named = scope.functions.iter().zip(0..).filter(|(function, _)| !function.name.is_empty());
    let functions = named.filter_map(|(function, index)| {
        Some((index, repeats(scope.function(&function.name)?, index)?))
    });
    FileFlaws { globals: globals.collect(), functions: functions.collect() }
}

fn repeats(first: u32, this: u32) -> Option<Flaw> {
    (first != this).then_some(Flaw::Repeats(first))
}

/// A variable that is set and never read passes: programs keep identifiers that they may not need.
fn neglect(profile: Profile) -> Option<Flaw> {
    let address = profile.address;
    // `.x : 1` was meant to set it, and has a warning of its own.
    if profile.is_set() || address.contains(Uses::ASSIGNED_THROUGH) {
        None
    } else if address.contains(Uses::FETCHED) {
        Some(Flaw::NeverSet { is_used_as_address: profile.value.uses.intersects(Uses::ADDRESS) })
    } else {
        (!address.contains(Uses::MENTIONED)).then_some(Flaw::Unused)
    }
}

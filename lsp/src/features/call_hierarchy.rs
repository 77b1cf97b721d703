//! Who calls a function, and whom it calls.

use std::collections::BTreeMap;

use tranqkit_source::outline::{Call, SymbolId, SymbolKind};
use tranqkit_source::{Outline, TextRange, TextSize};

use super::MOST_ITEMS;

/// A function, or `None` for the code that is in no function.
pub type Caller = Option<SymbolId>;

/// The function named at the cursor, and that name.
pub fn function_at(outline: &Outline, cursor: TextSize) -> Option<(SymbolId, TextRange)> {
    let found = outline.occurrence_at(cursor)?;
    (outline.symbol(found.symbol).kind == SymbolKind::Function)
        .then_some((found.symbol, found.range))
}

/// The function of this name. The tree stays open while the text is edited, so its old place only
/// decides between namesakes.
pub fn function_named(outline: &Outline, name: &str, was_at: TextSize) -> Option<SymbolId> {
    let namesakes = functions(outline).filter(|&id| outline.symbol(id).name == name);
    namesakes.min_by_key(|&id| {
        let start = outline.symbol(id).declaration.map(|it| u32::from(it.name.start()));
        start.map_or(u32::MAX, |start| start.abs_diff(was_at.into()))
    })
}

/// Each caller of `function`, with the places of its calls.
pub fn incoming(outline: &Outline, function: SymbolId) -> BTreeMap<Caller, Vec<TextRange>> {
    let calls = calls(outline).filter(|(_, call)| call.callee == function);
    grouped(calls.map(|(caller, call)| (caller, call.name)))
}

/// Each function that `caller` calls, with the places of the calls.
pub fn outgoing(outline: &Outline, caller: Caller) -> BTreeMap<SymbolId, Vec<TextRange>> {
    let calls = calls(outline).filter(|&(other, _)| other == caller);
    grouped(calls.map(|(_, call)| (call.callee, call.name)))
}

fn functions(outline: &Outline) -> impl Iterator<Item = SymbolId> {
    let all = (0..outline.symbols.len() as u32).map(SymbolId);
    all.filter(|&id| outline.symbol(id).kind == SymbolKind::Function)
}

/// Every call, with the innermost function around it.
fn calls(outline: &Outline) -> impl Iterator<Item = (Caller, &Call)> {
    let mut bodies: Vec<_> = functions(outline)
        .filter_map(|id| Some((id, outline.symbol(id).declaration?.whole)))
        .collect();
    bodies.sort_by_key(|(_, body)| body.start());
    let mut ahead = bodies.into_iter().peekable();
    let mut entered = Vec::new();
    outline.calls.iter().map(move |call| {
        let at = call.name.start();
        entered.extend(std::iter::from_fn(|| ahead.next_if(|(_, body)| body.start() <= at)));
        while entered.pop_if(|(_, body)| body.end() <= at).is_some() {}
        (entered.last().map(|&(id, _)| id), call)
    })
}

fn grouped<K: Ord>(places: impl Iterator<Item = (K, TextRange)>) -> BTreeMap<K, Vec<TextRange>> {
    let mut groups: BTreeMap<K, Vec<TextRange>> = BTreeMap::new();
    for (key, place) in places.take(MOST_ITEMS) {
        groups.entry(key).or_default().push(place);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::fixture;

    #[test]
    fn calls_are_grouped_by_the_function_at_their_other_end() {
        let (analysis, cursor) = fixture::with_cursor(
            "fun $0f() {\n  f()\n  nl()\n  nl()\n}\nfun g() {\n}\nfun init() {\n  f(f())\n  g()\n",
        );
        let outline = analysis.outline();
        let (f, _) = function_at(outline, cursor).unwrap();
        let shown = |id, places: Vec<_>| format!("{} {}", outline.symbol(id).name, places.len());
        let callers = incoming(outline, f).into_iter().map(|(id, at)| shown(id.unwrap(), at));
        assert_eq!(callers.collect::<Vec<_>>(), ["f 1", "init 2"]);
        let callees = outgoing(outline, Some(f)).into_iter().map(|(id, at)| shown(id, at));
        assert_eq!(callees.collect::<Vec<_>>(), ["nl 2", "f 1"]);
        assert_eq!(function_named(outline, "f", 999.into()), Some(f));
    }
}

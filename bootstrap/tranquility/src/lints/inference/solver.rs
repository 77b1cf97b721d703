//! Joins the functions' flows into one graph, and carries what is known along it.
//!
//! A node is visited again only when it has gained a bit, so the work is linear in the program.

use super::usage::{Fact, PieceUsage, Usage};
use super::{Holds, Known, Link, Profile, Slot, State, Uses, Variable};
use crate::analysis::Symbol;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// How many times exposed variables are looked for. Each round follows one more pointer.
const ROUNDS: usize = 4;

/// The node of [`Slot::Memory`]. The globals follow it, and then each function's result and frame.
/// A variable has two nodes: its value, and then its address.
const MEMORY: usize = 0;
const FIRST_GLOBAL: usize = 1;

/// The state of every slot of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::lints) struct Inference {
    states: Vec<State>,
    globals: Range<usize>,
    frames: Vec<Frame>,
    /// The index of each piece's first function.
    first_functions: FxHashMap<salsa::Id, usize>,
}

/// The nodes of one function.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Frame {
    result: usize,
    parameters: Range<usize>,
}

impl Frame {
    fn variables(&self) -> Range<usize> {
        self.result + 1..self.parameters.end
    }
}

#[derive(Clone, Copy)]
struct Edge {
    from: u32,
    to: u32,
    link: Link,
}

impl Inference {
    pub fn new(globals: usize, pieces: &[(salsa::Id, &PieceUsage)]) -> Self {
        let mut inference = Inference::lay_out(globals, pieces);
        let mut edges = Vec::new();
        let usages = pieces.iter().flat_map(|(_, piece)| &piece.functions);
        for (function, usage) in usages.enumerate() {
            usage.facts.iter().for_each(|&fact| inference.learn(function, fact, &mut edges));
        }
        for &symbol in pieces.iter().flat_map(|(_, piece)| &piece.doubted) {
            match symbol {
                Symbol::Function(index) => inference.lose_sight_of_calls(index),
                Symbol::Global(address) => {
                    inference.states[global_node(address) + 1].uses |= Uses::ANYTHING;
                }
                Symbol::Local(_) | Symbol::Builtin(_) => {}
            }
        }
        inference.solve(&Graph::new(edges, inference.states.len()));
        inference
    }

    pub fn global(&self, address: u32) -> Profile {
        self.profile(global_node(address))
    }

    /// What each function of one piece can see.
    pub fn known_to(&self, piece: salsa::Id, usage: &PieceUsage) -> Vec<Known> {
        let functions = usage.functions.iter().zip(self.first_functions[&piece]..);
        functions.map(|(usage, function)| self.known_to_function(function, usage)).collect()
    }

    fn known_to_function(&self, function: usize, usage: &Usage) -> Known {
        let mut others: FxHashMap<Slot, State> = FxHashMap::default();
        // What else is done with a value that the function only reads is none of its business.
        let mut note = |slot, with_uses: bool| {
            let is_in_frame =
                matches!(slot, Slot::Value(Variable::Local(_)) | Slot::Address(Variable::Local(_)));
            if let Some(node) = self.node(function, slot).filter(|_| !is_in_frame) {
                let (state, noted) = (self.states[node], others.entry(slot).or_default());
                noted.holds = state.holds;
                noted.uses |= if with_uses { state.uses } else { Uses::empty() };
            }
        };
        for &fact in &usage.facts {
            match fact {
                Fact::Used(Slot::Address(variable), _) => {
                    note(Slot::Address(variable), true);
                    note(Slot::Value(variable), true);
                }
                Fact::Used(from, _) => note(from, false),
                Fact::Holds(to, _) => note(to, true),
                Fact::Flows { from, to, .. } => {
                    note(from, false);
                    note(to, true);
                }
                Fact::Escapes(_) | Fact::ConstantAddress => {}
            }
        }
        Known { frame: self.states[self.frames[function].variables()].to_vec(), others }
    }

    fn lay_out(globals: usize, pieces: &[(salsa::Id, &PieceUsage)]) -> Self {
        let globals = FIRST_GLOBAL..FIRST_GLOBAL + 2 * globals;
        let (mut frames, mut first_functions) = (Vec::new(), FxHashMap::default());
        let mut end = globals.end;
        for (id, piece) in pieces {
            first_functions.insert(*id, frames.len());
            for usage in &piece.functions {
                let (result, first_parameter) = (end, end + 1 + 2 * usage.locals);
                end = first_parameter + 2 * usage.parameters;
                frames.push(Frame { result, parameters: first_parameter..end });
            }
        }
        let mut states = vec![State::default(); end];
        states[MEMORY].holds = Holds::ANYTHING | Holds::FROM_MEMORY;
        for value in frames.iter().map(Frame::variables).chain([globals.clone()]).flat_map(values) {
            states[value + 1].holds = Holds::VARIABLE;
        }
        for value in frames.iter().flat_map(|frame| values(frame.parameters.clone())) {
            states[value + 1].uses = Uses::PASSED_IN;
        }
        Inference { states, globals, frames, first_functions }
    }

    /// A function whose first line has an error may be called with too many arguments.
    fn node(&self, function: usize, slot: Slot) -> Option<usize> {
        let variable = |variable| match variable {
            Variable::Local(offset) => self.frames[function].result + 2 * offset as usize - 1,
            Variable::Global(address) => global_node(address),
        };
        match slot {
            Slot::Value(x) => Some(variable(x)),
            Slot::Address(x) => Some(variable(x) + 1),
            Slot::Parameter { function, position } => {
                self.frames[function as usize].parameters.clone().nth(2 * position as usize)
            }
            Slot::Result(callee) => Some(self.frames[callee as usize].result),
            Slot::OwnResult => Some(self.frames[function].result),
            Slot::Memory => Some(MEMORY),
        }
    }

    fn profile(&self, value: usize) -> Profile {
        Profile { value: self.states[value], address: self.states[value + 1].uses }
    }

    fn learn(&mut self, function: usize, fact: Fact, edges: &mut Vec<Edge>) {
        match fact {
            Fact::Holds(slot, holds) => {
                if let Some(node) = self.node(function, slot).filter(|&node| node != MEMORY) {
                    self.states[node].holds |= holds;
                }
            }
            Fact::Used(slot, uses) => {
                if let Some(node) = self.node(function, slot) {
                    self.states[node].uses |= uses;
                }
            }
            Fact::Flows { from, to, link } => {
                if let (Some(from), Some(to)) = (self.node(function, from), self.node(function, to))
                {
                    edges.push(Edge { from: from as u32, to: to as u32, link });
                }
            }
            Fact::Escapes(index) => self.lose_sight_of_calls(index),
            Fact::ConstantAddress => {
                if !self.states[MEMORY].uses.contains(Uses::EXPOSED) {
                    self.states[MEMORY].uses |= Uses::EXPOSED;
                    values(self.globals.clone()).for_each(|value| _ = self.expose(value));
                }
            }
        }
    }

    fn lose_sight_of_calls(&mut self, index: u32) {
        let frame = &self.frames[index as usize];
        let result = &mut self.states[frame.result].uses;
        if !result.contains(Uses::EXPOSED) {
            *result |= Uses::EXPOSED | Uses::ANYTHING;
            for value in values(frame.parameters.clone()) {
                self.states[value].holds |= Holds::ANYTHING;
            }
        }
    }

    fn solve(&mut self, graph: &Graph) {
        let scopes: Vec<_> =
            self.frames.iter().map(Frame::variables).chain([self.globals.clone()]).collect();
        graph.propagate(&mut self.states, (0..graph.nodes()).collect());

        let mut changed = Vec::new();
        // A function that nothing calls yet may be meant for any argument.
        for value in self.frames.iter().flat_map(|frame| values(frame.parameters.clone())) {
            if self.states[value].holds.is_empty() {
                self.states[value].holds = Holds::ANYTHING;
                changed.push(value);
            }
        }
        scopes.iter().for_each(|scope| self.find_arrays(scope.clone()));
        for _ in 0..ROUNDS {
            scopes.iter().for_each(|scope| self.find_exposed(scope.clone(), &mut changed));
            if changed.is_empty() {
                break;
            }
            changed.push(MEMORY);
            graph.propagate(&mut self.states, std::mem::take(&mut changed));
        }
    }

    fn find_arrays(&mut self, scope: Range<usize>) {
        for next in values(scope).skip(1) {
            let mentions = Uses::ASSIGNED | Uses::FETCHED | Uses::MENTIONED;
            if self.states[next + 1].uses & mentions == Uses::ASSIGNED {
                self.states[next - 1].uses |= Uses::STARTS_ARRAY;
            }
        }
    }

    /// Exposes each variable of one scope whose address is used as one. Where that address is
    /// taken for the start of several words on purpose, its neighbours are exposed too.
    fn find_exposed(&mut self, scope: Range<usize>, changed: &mut Vec<usize>) {
        let mut overrun_from = scope.end;
        for value in values(scope.clone()) {
            let profile = self.profile(value);
            let is_array = profile.address.contains(Uses::STARTS_ARRAY);
            let is_on_purpose = !profile.is_mistaken_for_its_value();
            let is_index =
                profile.address.intersects(Uses::ASSIGNED | Uses::PASSED_IN) && !is_array;
            if profile.address.contains(Uses::BASE) && is_on_purpose {
                overrun_from = scope.start;
            } else if profile.address.intersects(Uses::WORDS) && is_on_purpose
                || profile.address.contains(Uses::INDEX) && !is_index
            {
                overrun_from = overrun_from.min(value);
            }
        }
        for value in values(scope) {
            let is_reached = self.states[value + 1].uses.intersects(Uses::ADDRESS | Uses::ANYTHING);
            if (is_reached || value >= overrun_from) && self.expose(value) {
                changed.push(value);
            }
        }
    }

    /// Notes that a variable may be read and set as a word of memory. Tells whether that is news.
    fn expose(&mut self, value: usize) -> bool {
        let is_news = !self.states[value + 1].uses.contains(Uses::EXPOSED);
        self.states[value + 1].uses |= Uses::EXPOSED;
        self.states[value].holds |= Holds::ANYTHING;
        // Or else a missing dot would cover its own tracks.
        if !self.profile(value).is_mistaken_for_its_value() {
            self.states[value].uses |= Uses::ANYTHING;
            self.states[MEMORY].uses |= Uses::ANYTHING;
        }
        is_news
    }
}

fn global_node(address: u32) -> usize {
    FIRST_GLOBAL + 2 * address as usize
}

/// The nodes for the values of the variables that have these nodes.
fn values(variables: Range<usize>) -> impl Iterator<Item = usize> {
    variables.step_by(2)
}

/// The edges at each node, whichever way they point.
struct Graph {
    edges: Vec<Edge>,
    /// Where each node's edges start, and at last where they all end.
    starts: Vec<u32>,
}

impl Graph {
    fn new(unsorted: Vec<Edge>, nodes: usize) -> Self {
        let mut starts = vec![0_u32; nodes + 1];
        for node in unsorted.iter().flat_map(|edge| [edge.from, edge.to]) {
            starts[node as usize] += 1;
        }
        for node in 1..=nodes {
            starts[node] += starts[node - 1];
        }
        let mut edges = unsorted.repeat(2);
        for edge in unsorted {
            for node in [edge.from, edge.to] {
                starts[node as usize] -= 1;
                edges[starts[node as usize] as usize] = edge;
            }
        }
        Graph { edges, starts }
    }

    fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    /// Carries the states of the `changed` nodes as far as they go.
    fn propagate(&self, states: &mut [State], mut changed: Vec<usize>) {
        while let Some(node) = changed.pop() {
            for edge in &self.edges[self.starts[node] as usize..self.starts[node + 1] as usize] {
                let (from, to) = (edge.from as usize, edge.to as usize);
                let (holds, uses) = match to {
                    MEMORY => (Holds::empty(), states[to].uses.through_memory()),
                    _ => (states[from].holds, states[to].uses),
                };
                let uses = uses.through(edge.link);
                if !states[to].holds.contains(holds) {
                    states[to].holds |= holds;
                    changed.push(to);
                }
                if !states[from].uses.contains(uses) {
                    states[from].uses |= uses;
                    changed.push(from);
                }
            }
        }
    }
}

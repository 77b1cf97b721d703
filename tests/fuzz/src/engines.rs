//! All the engines of a language agree on a program that does only what is specified.

use std::hash::{DefaultHasher, Hash, Hasher};

use tranqkit_generator::tranquility::{Config, program};
use tranqkit_tvm::Options;
use tranqkit_verify::Engine;

use crate::observe;

/// The bytes choose the shape of a generated program, and where its run is cut short.
pub fn engines(bytes: &[u8]) {
    let &[functions, statements, depth, turns, steps, ..] = bytes else { return };
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    let config = Config {
        functions: usize::from(functions % 5),
        statements: usize::from(statements % 8) + 1,
        expression_depth: u32::from(depth % 5) + 1,
        hot_turns: u64::from(turns) + 8,
        work: 5_000,
        ..Config::default()
    };
    let text = program(hasher.finish(), &config);
    let program = tranqkit_tranquility::analyze(&text).expect("a generated program is valid");
    let options = Options { max_steps: Some(u64::from(steps).pow(2)), ..Options::default() };
    let expected = observe(|host| Engine::Seed.run(&program, &options, host));
    for engine in [Engine::Vm, Engine::Jit, Engine::Hasty] {
        let found = observe(|host| engine.run(&program, &options, host));
        assert_eq!(found, expected, "{engine:?} and the seed differ on:\n{text}");
    }
    crate::nut(&tranqkit_generator::nut::program(hasher.finish()));
}

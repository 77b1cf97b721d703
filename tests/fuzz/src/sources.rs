//! Source text in each language: its front end, and its engines if the text is valid.

use tranqkit_alpha::{Machine, World};
use tranqkit_source::render::Report;
use tranqkit_source::{Database, Diagnostic, Frontend, TextRange, apply_edits};
use tranqkit_tvm::{Options, Tape};
use tranqkit_verify::Engine;

use crate::{STEPS, observe};

pub fn tranquility(text: &str) {
    use tranqkit_tranquility::{Tranquility, analyze, compile, listing};
    let formatted = front_end(&Tranquility, text);
    let Ok(program) = analyze(text) else { return };
    let tape = compile(&program, "").to_text();
    assert_eq!(Tape::load(&tape).expect("the tape loads").to_text(), tape);
    assert!(!listing(&program).is_empty());
    let formatted = analyze(&formatted.expect("a valid program is formatted"));
    assert_eq!(compile(&formatted.expect("it stays valid"), "").to_text(), tape);
    // The results may differ, since any text may read a temporary, whose value is unspecified.
    let options = Options { max_steps: Some(STEPS), ..Options::default() };
    for engine in [Engine::Seed, Engine::Vm] {
        let _ = observe(|host| engine.run(&program, &options, host));
    }
}

pub fn nut(text: &str) {
    use tranqkit_nut::{Nut, Object, Options, analyze, compile, evaluator, seed};
    let formatted = front_end(&Nut, text);
    let Ok(program) = analyze(text) else { return };
    let object = compile(&program);
    let printed = object.to_string();
    assert_eq!(Object::load(&printed).expect("the object file loads").to_string(), printed);
    let formatted = analyze(&formatted.expect("a valid program is formatted"));
    assert_eq!(compile(&formatted.expect("it stays valid")).to_string(), printed);
    let options = Options { memory: Some(1 << 16), max_steps: Some(STEPS) };
    assert_eq!(
        observe(|host| seed::run(&program, &options, host)),
        observe(|host| evaluator::run(&object, &options, host))
    );
}

pub fn tu(text: &str) {
    front_end(&tranqkit_tu::Tu, text);
    let Ok(tape) = tranqkit_tu::compile(text, "") else { return };
    tape.validate().expect("the tape is valid");
    let options = Options { max_steps: Some(STEPS), ..Options::default() };
    let _ = observe(|host| Engine::Vm.run_tape(&tape, &options, host));
}

pub fn tclang(text: &str) {
    use tranqkit_tclang::{Options, Tclang, assemble, run};
    front_end(&Tclang, text);
    let Ok(program) = assemble(text) else { return };
    // A traced run takes the instructions one by one, and a plain one joins them.
    let [joined, traced] = [false, true].map(|trace| {
        observe(|host| run(&program, Options { max_steps: Some(STEPS), trace }, host))
    });
    assert_eq!(joined, traced);
}

pub fn alpha(text: &str) {
    struct NoFiles;
    impl World for NoFiles {
        fn load(&self, _path: &str) -> Option<String> {
            None
        }
        fn is_interrupted(&self) -> bool {
            false
        }
    }
    front_end(&tranqkit_alpha::Alpha, text);
    // A step may square a number, so a few go a long way.
    let mut machine = Machine::new(Some(12));
    machine.evaluate(tranqkit_alpha::read(text).code, &NoFiles);
    let _ = observe(|host| machine.print_stack(host, &NoFiles));
}

/// Checks all that a front end says of `text`, and gives the text formatted if it can be.
fn front_end(frontend: &dyn Frontend, text: &str) -> Option<String> {
    let db = Database::default();
    let file = db.add_file(text);
    let diagnostics = frontend.diagnostics(&db, file);
    diagnostics.iter().for_each(|diagnostic| lies_in(text, diagnostic));
    let shown = Report::new("fuzz", text).human(&diagnostics[..diagnostics.len().min(3)], false);
    assert_eq!(shown.is_empty(), diagnostics.is_empty());

    let outline = frontend.outline(&db, file);
    for occurrence in &outline.occurrences {
        assert_eq!(text[occurrence.range], outline.symbols[occurrence.symbol.0 as usize].name);
    }
    let tokens = outline.tokens.iter().map(|token| token.range);
    let calls = outline.calls.iter().map(|call| call.inside);
    tokens.chain(calls).chain(outline.nodes).chain(outline.blocks).for_each(|it| is_in(text, it));

    let formatted = frontend.format(text)?.ok()?;
    assert_eq!(frontend.format(&formatted), Some(Ok(formatted.clone())), "a second run changes it");
    Some(formatted)
}

fn lies_in(text: &str, diagnostic: &Diagnostic) {
    is_in(text, diagnostic.range);
    diagnostic.labels.iter().for_each(|label| is_in(text, label.range));
    for fix in &diagnostic.fixes {
        assert_ne!(apply_edits(text, &fix.edits), text, "{} changes nothing", fix.title);
    }
}

fn is_in(text: &str, range: TextRange) {
    assert!(text.get(std::ops::Range::from(range)).is_some(), "{range:?} is not in the text");
}

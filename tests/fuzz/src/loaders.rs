//! Files that are not programs' sources.

use tranqkit_host::{Host, Stop};
use tranqkit_nut::{Object, evaluator};
use tranqkit_page::{Page, PageHost, Script};
use tranqkit_source::decode;
use tranqkit_tvm::{Options, Tape};
use tranqkit_verify::Engine;

use crate::{STEPS, observe};

/// What is decoded can be saved again with no byte changed, which `fmt` relies on.
pub fn decoding(bytes: &[u8]) {
    if let Ok(decoded) = decode(bytes) {
        assert_eq!(decoded.encoding.encode(&decoded.text), bytes);
    }
}

/// A tape that loads is written back as it was read, and harms no engine.
pub fn tape(text: &str) {
    let Ok(tape) = Tape::load(text) else { return };
    let written = tape.to_text();
    assert_eq!(Tape::load(&written).expect("it loads again").to_text(), written);
    let options = Options { memory: 2_048, max_steps: Some(STEPS), trace: false };
    for engine in [Engine::Vm, Engine::Hasty] {
        let _ = observe(|host| engine.run_tape(&tape, &options, host));
    }
}

/// The same for a Nut object file.
pub fn object(text: &str) {
    let Ok(object) = Object::load(text) else { return };
    let written = object.to_string();
    assert_eq!(Object::load(&written).expect("it loads again").listing(), object.listing());
    let options = tranqkit_nut::Options { memory: Some(2_048), max_steps: Some(STEPS) };
    let _ = observe(|host| evaluator::run(&object, &options, host));
}

/// The text is an event script, and also the markup of the page that it is run on.
pub fn events(text: &str) {
    const PROGRAM: &str = r#"
        var line, label, table
        fun read() {
            sread(.line, "")
            return .line
        }
        fun pressed() {
            setlabel(.label, read())
            timer(5, pressed)
        }
        fun chosen(row, column) {
            setcell(.table, .row, .column, read())
        }
        fun init() {
            line : alloc(8000)
            html(read())
            button("Add", pressed)
            button(read(), pressed)
            label : makelabel(read())
            table : maketable(2, 2, chosen)
            html(read())
        }
    "#;
    let program = tranqkit_tranquility::analyze(PROGRAM).expect("the program is valid");
    let options = Options { max_steps: Some(STEPS), ..Options::default() };
    let (mut page, mut script) = (Page::default(), Script::new(text));
    let console: &mut dyn Host = &mut tranqkit_host::MemoryHost::new(text);
    let _: Result<(), Stop> =
        Engine::Seed.run(&program, &options, &mut PageHost::new(console, &mut page, &mut script));
    std::hint::black_box(page.snapshot());
    if let Some(error) = script.error() {
        assert!(error.line <= text.split(['\r', '\n']).count(), "{error:?}");
    }
}

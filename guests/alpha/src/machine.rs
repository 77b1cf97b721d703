//! Evaluation. A primitive looks at the stack and changes it only if it succeeds, so a failure
//! leaves every value where it was, beneath the `:error:`.

use std::rc::Rc;

use tranqkit_host::{Fault, Host, Stop};
use tranqkit_source::TextSize;

use crate::environment::Environment;
use crate::integer;
use crate::primitive::Primitive;
use crate::reader::{Code, Kind, read};
use crate::value::{Name, Value};

/// How many calls of `apply` may be in progress. One more pushes `:error:`.
pub const MAX_APPLY_DEPTH: usize = 2_000_000;
/// How many files may be loading. One more pushes `:error:`.
pub const MAX_LOAD_DEPTH: usize = 1_000;
/// How many values the stack holds. One more is a fault, since `:error:` would not fit either.
const MAX_STACK: usize = 16_000_000;

/// What evaluation needs from outside.
pub trait World {
    /// The text of the file that `load` names, if it can be read.
    fn load(&self, path: &str) -> Option<String>;

    /// Whether the user has asked to abandon the evaluation.
    fn is_interrupted(&self) -> bool;
}

/// How an evaluation ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// At the end of its code.
    Finished,
    /// At `quit`.
    Quit,
    /// At the user's wish. The stack is as it was before, and new bindings stand.
    Interrupted,
    /// At a limit, during the outermost expression that starts at this offset. The stack is
    /// as it was before.
    Faulted(Fault, TextSize),
}

/// A stack and an outermost environment, which last from one evaluation to the next.
#[derive(Default)]
pub struct Machine {
    stack: Vec<Entry>,
    outermost: Rc<Environment>,
    frames: Vec<Frame>,
    loads: usize,
    steps: u64,
    max_steps: Option<u64>,
}

/// A value, or a value pair. Of a local-only value, `bind` only ever needs to know its name.
#[derive(Clone)]
struct Entry {
    value: Value,
    local_name: Option<Name>,
}

/// Code that is being evaluated.
struct Frame {
    code: Code,
    next: usize,
    environment: Rc<Environment>,
    is_load: bool,
}

impl From<Value> for Entry {
    fn from(value: Value) -> Self {
        let local_name = if let Value::Name(name) = &value { Some(name.clone()) } else { None };
        Entry { value, local_name }
    }
}

impl Machine {
    /// An empty machine. Each `apply` and `load` is a step.
    pub fn new(max_steps: Option<u64>) -> Self {
        Machine { max_steps, ..Machine::default() }
    }

    /// Evaluates code in the outermost environment.
    pub fn evaluate(&mut self, code: Code, world: &dyn World) -> Ending {
        self.frames =
            vec![Frame { code, next: 0, environment: self.outermost.clone(), is_load: false }];
        self.loads = 0;
        let before = self.stack.clone();
        let ending = loop {
            if let Some(ending) = self.advance(world) {
                break ending;
            }
        };
        self.frames = Vec::new();
        if matches!(ending, Ending::Interrupted | Ending::Faulted(..)) {
            self.stack = before;
        }
        ending
    }

    /// Prints the stack from the top down, a value to a line, as far as the user lets it.
    pub fn print_stack(&self, host: &mut dyn Host, world: &dyn World) -> Result<(), Stop> {
        let mut write = |text: &str| {
            if world.is_interrupted() { Err(None) } else { host.write(text).map_err(Some) }
        };
        let mut values = self.stack.iter().rev().map(|entry| &entry.value);
        match values.try_for_each(|value| value.print(&mut write).and_then(|()| write("\n"))) {
            Err(Some(stop)) => Err(stop),
            Ok(()) | Err(None) => Ok(()),
        }
    }

    /// Evaluates one expression, or ends one frame.
    fn advance(&mut self, world: &dyn World) -> Option<Ending> {
        if world.is_interrupted() {
            return Some(Ending::Interrupted);
        }
        let Some(frame) = self.frames.last_mut() else { return Some(Ending::Finished) };
        let Some(expression) = frame.code.0.get(frame.next) else {
            self.leave();
            return None;
        };
        frame.next += 1;
        let entry = match &expression.kind {
            Kind::Literal(value) => value.clone().into(),
            Kind::LongNumber(number) => match integer::parse(number, || go_on(world)) {
                Ok(integer) => Value::from(integer).into(),
                Err(()) => return Some(Ending::Interrupted),
            },
            Kind::Closure(code) => Value::Closure(code.clone(), frame.environment.clone()).into(),
            Kind::Name(name) => look_up(name, &frame.environment),
            Kind::Primitive(Primitive::Quit) => return Some(Ending::Quit),
            &Kind::Primitive(primitive) => match self.primitive(primitive, world) {
                Some(()) => return self.past_a_limit(),
                None if world.is_interrupted() => return Some(Ending::Interrupted),
                None => Value::Error.into(),
            },
        };
        self.stack.push(entry);
        self.past_a_limit()
    }

    fn leave(&mut self) {
        match self.frames.pop() {
            Some(Frame { is_load: true, .. }) => {
                self.loads -= 1;
                self.stack.push(Value::Boolean(true).into());
            }
            Some(frame) if !self.frames.is_empty() => frame.environment.leave(),
            _ => {}
        }
    }

    fn past_a_limit(&mut self) -> Option<Ending> {
        let fault = match self.max_steps {
            Some(limit) if self.steps > limit => Fault::out_of_steps(limit),
            _ if self.stack.len() > MAX_STACK => {
                Fault::new(format!("the stack is full: it holds {MAX_STACK} values"))
            }
            _ => return None,
        };
        let outermost = self.frames.first()?;
        Some(Ending::Faulted(fault, outermost.code.0[outermost.next - 1].offset))
    }

    /// `None` is a failure, which has changed nothing.
    fn primitive(&mut self, primitive: Primitive, world: &dyn World) -> Option<()> {
        let current = &self.frames.last()?.environment;
        let (operands, result): (usize, Option<Value>) = match (primitive, &mut self.stack[..]) {
            (Primitive::Unary(unary), [.., x]) => (1, Some(unary.apply(&x.value)?)),
            (Primitive::Binary(binary), [.., x, y]) => {
                (2, Some(binary.apply(&x.value, &y.value, &|| go_on(world))?))
            }
            (Primitive::Equal, [.., x, y]) => {
                let are_equal = x.value.equals(&y.value, &|| go_on(world))?;
                (2, Some(Value::Boolean(are_equal)))
            }
            (Primitive::If, [.., x, y, Entry { value: Value::Boolean(truth), .. }]) => {
                (3, Some(if *truth { x.value.clone() } else { y.value.clone() }))
            }
            (Primitive::Bind, [.., name, Entry { value, .. }]) => {
                current.bind(name.local_name.clone()?, value.clone()).then_some(())?;
                (2, Some(value.clone()))
            }
            (Primitive::Pop, [.., _]) => (1, None),
            (Primitive::Exchange, [.., x, y]) => {
                std::mem::swap(x, y);
                (0, None)
            }
            (Primitive::Apply, [.., Entry { value: Value::Closure(code, captured), .. }])
                if self.frames.len() - self.loads <= MAX_APPLY_DEPTH =>
            {
                let (code, environment) =
                    (code.clone(), Environment::in_front_of(captured.clone()));
                self.enter(Frame { code, next: 0, environment, is_load: false });
                (1, None)
            }
            (Primitive::Load, [.., Entry { value: Value::String(path), .. }])
                if self.loads < MAX_LOAD_DEPTH =>
            {
                match world.load(path) {
                    Some(text) => {
                        let (code, environment) = (read(&text).code, current.clone());
                        self.enter(Frame { code, next: 0, environment, is_load: true });
                        (1, None)
                    }
                    None => (1, Some(Value::Boolean(false))),
                }
            }
            _ => return None,
        };
        self.stack.truncate(self.stack.len() - operands);
        self.stack.extend(result.map(Entry::from));
        Some(())
    }

    fn enter(&mut self, frame: Frame) {
        self.steps += 1;
        self.loads += usize::from(frame.is_load);
        self.frames.push(frame);
    }
}

fn go_on(world: &dyn World) -> Result<(), ()> {
    if world.is_interrupted() { Err(()) } else { Ok(()) }
}

/// A name's value pair. Unbound, a name stands for itself.
fn look_up(name: &Name, environment: &Environment) -> Entry {
    match environment.local(name) {
        Some(value) => value.into(),
        None => Entry {
            value: environment.outer(name).unwrap_or_else(|| Value::Name(name.clone())),
            local_name: Some(name.clone()),
        },
    }
}

//! Values. Printing, comparing and dropping one each work from a list of their own, so that no
//! depth of nesting can overflow the host's stack.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::environment::Environment;
use crate::integer::work_on;
use crate::reader::Code;

pub type Name = Rc<str>;

/// Asked during long work, which it ends by failing.
pub type GoOn<'a> = &'a dyn Fn() -> Result<(), ()>;

#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Error,
    Boolean(bool),
    Integer(Rc<BigInt>),
    String(Rc<str>),
    Name(Name),
    List(List),
    Closure(Code, Rc<Environment>),
}

/// `None` is the empty list.
pub type List = Option<Rc<Cell>>;

pub struct Cell {
    pub first: Value,
    pub rest: List,
}

impl From<BigInt> for Value {
    fn from(integer: BigInt) -> Self {
        Value::Integer(Rc::new(integer))
    }
}

impl Value {
    /// Whether the two are the same value; a closure is equal to nothing. Lists that share their
    /// parts can take very long, so the answer is `None` once `go_on` fails.
    pub fn equals(&self, other: &Value, go_on: GoOn<'_>) -> Option<bool> {
        let mut lists: Vec<(&List, &List)> = Vec::new();
        let mut pair = (self, other);
        loop {
            match pair {
                (Value::Error, Value::Error) => {}
                (Value::Boolean(a), Value::Boolean(b)) if a == b => {}
                (Value::Integer(a), Value::Integer(b)) if a == b => {}
                (Value::String(a), Value::String(b)) | (Value::Name(a), Value::Name(b))
                    if a == b => {}
                (Value::List(a), Value::List(b)) => lists.push((a, b)),
                _ => return Some(false),
            }
            pair = loop {
                go_on().ok()?;
                match lists.pop() {
                    None => return Some(true),
                    Some((None, None)) => {}
                    Some((Some(a), Some(b))) => {
                        lists.push((&a.rest, &b.rest));
                        break (&a.first, &b.first);
                    }
                    Some(_) => return Some(false),
                }
            };
        }
    }

    /// Hands the printed form to `write`, piece by piece. While a piece is long in coming,
    /// `write` gets empty ones, so that it can give up.
    pub fn print<E>(&self, write: &mut impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
        // What remains of each open list, with what goes before its next member.
        let mut open: Vec<(&str, &List)> = Vec::new();
        let mut value = self;
        loop {
            match value {
                Value::Error => write(":error:")?,
                Value::Boolean(truth) => write(if *truth { ":true:" } else { ":false:" })?,
                Value::Integer(integer) => {
                    let digits = work_on([&**integer], |[it]| it.to_string(), || write(""))?;
                    write(&digits)?;
                }
                Value::String(text) => ["\"", text, "\""].into_iter().try_for_each(&mut *write)?,
                Value::Name(name) => write(name)?,
                Value::Closure(..) => write(":closure:")?,
                Value::List(list) => {
                    write("[")?;
                    open.push(("", list));
                }
            }
            value = loop {
                match open.pop() {
                    None => return Ok(()),
                    Some((_, None)) => write("]")?,
                    Some((separator, Some(cell))) => {
                        write(separator)?;
                        open.push((" ", &cell.rest));
                        break &cell.first;
                    }
                }
            };
        }
    }
}

/// What is being dropped. Whatever has no other owner is emptied into here before it goes, so its
/// own `drop` finds nothing to descend into.
#[derive(Default)]
pub struct Garbage {
    cells: Vec<Cell>,
    environments: Vec<Environment>,
}

impl Garbage {
    pub fn add(&mut self, value: Value) {
        match value {
            Value::List(list) => self.cells.extend(list.and_then(Rc::into_inner)),
            Value::Closure(_, environment) => self.add_environment(environment),
            _ => {}
        }
    }

    pub fn add_environment(&mut self, environment: Rc<Environment>) {
        self.environments.extend(Rc::into_inner(environment));
    }

    pub fn release(mut self) {
        loop {
            if let Some(mut cell) = self.cells.pop() {
                cell.empty_into(&mut self);
            } else if let Some(mut environment) = self.environments.pop() {
                environment.empty_into(&mut self);
            } else {
                return;
            }
        }
    }
}

impl Cell {
    fn empty_into(&mut self, garbage: &mut Garbage) {
        garbage.add(std::mem::take(&mut self.first));
        garbage.add(Value::List(self.rest.take()));
    }
}

impl Drop for Cell {
    fn drop(&mut self) {
        let mut garbage = Garbage::default();
        self.empty_into(&mut garbage);
        garbage.release();
    }
}

//! A checked program: names are resolved, and types have chosen the machine's operations.

use std::ops::RangeInclusive;

use tranqkit_source::TextRange;
use tranqkit_source::outline::Role;
use tranqkit_tvm::{BinaryOp, Builtin, Word};

use crate::types::Type;

/// Indexes into the lists of a [`Program`].
pub type VariableId = u32;
pub type FunctionId = u32;
pub type ValueId = u32;

/// The top-level statements are the body of this function.
pub const MAIN: FunctionId = 0;

#[derive(Default)]
pub struct Program {
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    pub values: Vec<Value>,
    /// Each name that was resolved, other than the one that declares its meaning.
    pub uses: Vec<Use>,
}

/// Where something is declared and can be named.
#[derive(Clone, Copy, Default)]
pub struct Site {
    pub name: TextRange,
    pub whole: TextRange,
    pub scope: TextRange,
    /// The function that it stands in.
    pub owner: FunctionId,
}

pub struct Variable {
    pub site: Site,
    pub of_type: Type,
    pub kind: VariableKind,
    pub is_static: bool,
    /// Whether a function inside its owner uses it.
    pub is_shared: bool,
    pub is_pointed_at: bool,
    pub is_assigned: bool,
    /// The values that it can have, for a counter whose loop makes that plain.
    pub bounds: Option<RangeInclusive<Word>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VariableKind {
    Declared,
    Parameter,
    Result,
    Counter,
    /// One that the compiler adds, which has no name.
    Hidden,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Signature {
    pub parameters: std::rc::Rc<[Type]>,
    pub result: Option<Type>,
}

#[derive(Default)]
pub struct Function {
    /// That of its prototype, until it is defined.
    pub site: Site,
    pub signature: Signature,
    pub is_defined: bool,
    pub parameters: Vec<VariableId>,
    pub result: Option<VariableId>,
    /// Holds an element of an array of pointers while it is checked.
    pub scratch: Option<VariableId>,
    /// Holds how many more of the tape's loops a `stop` has to leave.
    pub leaving: Option<VariableId>,
    pub body: Block,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Meaning {
    Variable(VariableId),
    Function(FunctionId),
}

pub struct Use {
    pub name: TextRange,
    pub meaning: Meaning,
    pub role: Role,
}

#[derive(Default)]
pub struct Block {
    /// How many blocks of the source lie around it.
    pub depth: usize,
    /// Whether it is the outermost block that some `stop` leaves.
    pub is_stopped: bool,
    pub statements: Vec<Statement>,
}

pub struct Statement {
    pub line: u32,
    pub action: Action,
}

pub enum Action {
    /// Stores a value at an address.
    Store(ValueId, ValueId),
    Evaluate(ValueId),
    Block(Box<Block>),
    If(ValueId, Box<[Block; 2]>),
    /// Repeats its block, until that is left.
    Loop(Box<Block>),
    /// Leaves the loop that it stands directly in, if the value is not 0.
    Until(ValueId),
    /// Leaves the block of this depth, which is not its function's body.
    Stop(usize),
    Return,
}

/// What computes one word.
pub enum Value {
    Const(Word),
    /// What a variable holds.
    Variable(VariableId),
    /// The address of a variable, or of the element or row of an array that has these indices.
    Address(VariableId, Box<[ValueId]>),
    /// The address of a string, by the place of its token.
    Text(TextRange),
    Fetch(ValueId),
    /// Where a pointer points; a fault if that is nowhere.
    Target(ValueId),
    Binary(BinaryOp, ValueId, ValueId),
    /// The second value, which is 0 or 1, if the first is not 0; else 0.
    And(ValueId, ValueId),
    /// The second value, which is 0 or 1, if the first is 0; else 1.
    Or(ValueId, ValueId),
    /// The arguments are in the order in which they are pushed.
    Builtin(Builtin, Box<[ValueId]>),
    Call(FunctionId, Box<[ValueId]>),
}

impl Program {
    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id as usize]
    }

    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id as usize]
    }

    pub fn value(&self, id: ValueId) -> &Value {
        &self.values[id as usize]
    }

    pub fn constant(&self, id: ValueId) -> Option<Word> {
        match *self.value(id) {
            Value::Const(word) => Some(word),
            _ => None,
        }
    }
}

impl Block {
    /// Statements that the compiler groups, which no `stop` can name.
    pub fn of(statements: Vec<Statement>) -> Block {
        Block { statements, ..Block::default() }
    }
}

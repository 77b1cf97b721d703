//! The names that the whole file shares: its globals and its functions.

use super::Lowered;
use rustc_hash::FxHashMap;

/// The names that one piece declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declarations {
    globals: Vec<Box<str>>,
    functions: Vec<Signature>,
}

/// What a caller must know of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// Its name.
    pub name: Box<str>,
    /// Its parameters, unless an error leaves them in doubt.
    pub parameters: Option<Vec<Box<str>>>,
}

impl Declarations {
    pub(super) fn new(lowered: &Lowered) -> Self {
        let signatures = lowered.functions.iter().map(|function| Signature {
            name: function.name.clone(),
            parameters: (!function.has_garbled_header).then(|| function.body.parameters.clone()),
        });
        Declarations {
            globals: lowered.globals.iter().map(|(name, _)| name.clone()).collect(),
            functions: signatures.collect(),
        }
    }
}

/// A file's globals and functions. Of two with one name the first wins, and the second still
/// takes its address or index.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    /// The globals, by address.
    pub globals: Vec<Box<str>>,
    /// The functions, by index.
    pub functions: Vec<Signature>,
    addresses: FxHashMap<Box<str>, u32>,
    indexes: FxHashMap<Box<str>, u32>,
}

impl Scope {
    pub(super) fn new<'a>(pieces: impl Iterator<Item = &'a Declarations>) -> Self {
        let mut scope = Scope::default();
        for declarations in pieces {
            for name in &declarations.globals {
                scope.addresses.entry(name.clone()).or_insert(scope.globals.len() as u32);
                scope.globals.push(name.clone());
            }
            for signature in &declarations.functions {
                scope.indexes.entry(signature.name.clone()).or_insert(scope.functions.len() as u32);
                scope.functions.push(signature.clone());
            }
        }
        scope
    }

    /// The address of the global of this name.
    pub fn global(&self, name: &str) -> Option<u32> {
        self.addresses.get(name).copied()
    }

    /// The index of the function of this name.
    pub fn function(&self, name: &str) -> Option<u32> {
        self.indexes.get(name).copied()
    }

    /// The index of the function at which the program starts.
    pub fn init(&self) -> Option<u32> {
        self.function("init")
    }
}

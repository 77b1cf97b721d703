//! The names that the whole file shares. Functions, globals and constants have one name space.

use rustc_hash::FxHashMap;

use crate::library::{self, Supplied};

/// Something that a top-level form defines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub name: Box<str>,
    pub kind: ItemKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ItemKind {
    /// With its formals, unless an error leaves them in doubt.
    Function(Option<Box<[Box<str>]>>),
    Global,
    Constant(i32),
}

/// A place in [`Scope::items`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ItemId(pub u32);

impl ItemId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The items of a file in order, and after them the whole library. Of two with one name the first
/// wins, which is how a program takes over a name of the library.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    items: Vec<Item>,
    by_name: FxHashMap<Box<str>, ItemId>,
    library_start: usize,
}

impl Scope {
    pub fn new(own: impl IntoIterator<Item = Item>) -> Self {
        let mut items: Vec<Item> = own.into_iter().collect();
        let library_start = items.len();
        items.extend(library::functions().iter().map(|supplied| supplied.item.clone()));
        let ids = items.iter().enumerate().rev();
        let by_name = ids.map(|(at, item)| (item.name.clone(), ItemId(at as u32))).collect();
        Scope { items, by_name, library_start }
    }

    /// Adds an item that wins over any earlier one of its name, as one typed at the REPL does.
    pub fn redefine(&mut self, item: Item) -> ItemId {
        let id = ItemId(self.items.len() as u32);
        self.by_name.insert(item.name.clone(), id);
        self.items.push(item);
        id
    }

    pub fn items(&self) -> &[Item] {
        &self.items
    }

    pub fn item(&self, id: ItemId) -> &Item {
        &self.items[id.index()]
    }

    /// The item that `name` means.
    pub fn find(&self, name: &str) -> Option<ItemId> {
        self.by_name.get(name).copied()
    }

    /// The library's definition, if the item is the library's.
    pub fn supplied(&self, id: ItemId) -> Option<&'static Supplied> {
        library::functions().get(id.index().checked_sub(self.library_start)?)
    }

    /// The function at which the program starts.
    pub fn main(&self) -> Option<ItemId> {
        self.find("main").filter(|&id| self.item(id).is_function())
    }
}

impl Item {
    pub fn is_function(&self) -> bool {
        matches!(self.kind, ItemKind::Function(_))
    }

    /// A function's formals, where they are known.
    pub fn formals(&self) -> Option<&[Box<str>]> {
        match &self.kind {
            ItemKind::Function(formals) => formals.as_deref(),
            _ => None,
        }
    }

    /// One line of Nut that shows it.
    pub fn signature(&self) -> String {
        let name = &self.name;
        match self.kind {
            ItemKind::Function(_) => {
                format!("(def {name} ({}))", self.formals().unwrap_or_default().join(" "))
            }
            ItemKind::Global => format!("(let {name})"),
            ItemKind::Constant(value) => format!("(enum {value} {name})"),
        }
    }
}

//! The two things that are inferred of a value: what it may be, and what may be done with it.

use bitflags::bitflags;
use tranqkit_tvm::builtins::Kind;

bitflags! {
    /// What a value may be.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub(crate) struct Holds: u16 {
        const NUMBER = 1;
        /// A constant so large that it may have been picked as an address.
        const LARGE_CONSTANT = 1 << 1;
        /// The address of a variable.
        const VARIABLE = 1 << 2;
        const STRING = 1 << 3;
        /// The address of a block from `alloc`.
        const BLOCK = 1 << 4;
        const FUNCTION = 1 << 5;
        /// That of a timer or of an element of the page.
        const IDENTIFIER = 1 << 6;
        /// It comes from somewhere that the inference cannot see into.
        const ANYTHING = 1 << 7;
        /// It is fetched through a computed address, and so may be anything too.
        const FROM_MEMORY = 1 << 8;

        const ADDRESS = Self::VARIABLE.bits() | Self::STRING.bits() | Self::BLOCK.bits();
    }
}

bitflags! {
    /// What may be done with a value.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub(in crate::lints) struct Uses: u32 {
        /// Arithmetic that makes no sense of an address.
        const NUMBER = 1;
        /// Printed or subtracted, as a lesson may do with an address.
        const SHOWN = 1 << 1;
        const COMPARED = 1 << 2;
        const IDENTIFIER = 1 << 3;
        const HANDLER = 1 << 4;
        const LOAD = 1 << 5;
        const STORE = 1 << 6;
        /// A built-in reads a string there.
        const STRING = 1 << 7;
        /// A built-in writes a string there.
        const BUFFER = 1 << 8;
        const FREE = 1 << 9;
        /// It is the first term of a sum that is used as an address.
        const BASE = 1 << 10;
        /// It is a later term of such a sum.
        const INDEX = 1 << 11;
        /// It goes somewhere that the inference cannot see into.
        const ANYTHING = 1 << 12;

        // These are said of a variable's address alone, and do not flow.
        const MENTIONED = 1 << 13;
        /// `.x`
        const FETCHED = 1 << 14;
        /// `x : …`
        const ASSIGNED = 1 << 15;
        /// `.x : …`
        const ASSIGNED_THROUGH = 1 << 16;
        /// It is a parameter.
        const PASSED_IN = 1 << 17;
        /// It may be read or set without its name.
        const EXPOSED = 1 << 18;
        /// The next variable is set and never read by name: the two look like an array.
        const STARTS_ARRAY = 1 << 19;

        const FLOWING = Self::MENTIONED.bits() - 1;
        /// As the address of several words.
        const WORDS =
            Self::STRING.bits() | Self::BUFFER.bits() | Self::FREE.bits() | Self::BASE.bits();
        const ADDRESS = Self::WORDS.bits() | Self::LOAD.bits() | Self::STORE.bits();
    }
}

/// How a value is part of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::lints) enum Link {
    /// It is all of it.
    Whole,
    /// It is the first term of a sum.
    Base,
    /// It is a later term.
    Index,
}

impl Holds {
    /// What a built-in's result of this kind is.
    pub(super) fn of(kind: Kind) -> Holds {
        match kind {
            Kind::Number => Holds::NUMBER,
            Kind::String => Holds::STRING,
            Kind::Buffer | Kind::Block => Holds::BLOCK,
            Kind::Handler => Holds::FUNCTION,
            Kind::Timer | Kind::Image | Kind::Button | Kind::Label | Kind::Table => {
                Holds::IDENTIFIER
            }
        }
    }

    /// Whether a value that is at most this can be a meaningful address.
    pub(in crate::lints) fn may_be_address(self) -> bool {
        self.intersects(Holds::ADDRESS | Holds::LARGE_CONSTANT | Holds::ANYTHING)
    }
}

impl Uses {
    /// What a built-in does with an argument of this kind.
    pub(super) fn of(kind: Kind) -> Uses {
        match kind {
            Kind::Number => Uses::NUMBER,
            Kind::String => Uses::STRING,
            Kind::Buffer => Uses::BUFFER,
            Kind::Block => Uses::FREE,
            Kind::Handler => Uses::HANDLER,
            Kind::Timer | Kind::Image | Kind::Button | Kind::Label | Kind::Table => {
                Uses::IDENTIFIER
            }
        }
    }

    /// What is done with a part, given that this is done with the whole.
    pub fn through(self, link: Link) -> Uses {
        let uses = self & Uses::FLOWING;
        match link {
            Link::Base if uses.intersects(Uses::ADDRESS) => uses | Uses::BASE,
            Link::Index if uses.intersects(Uses::ADDRESS) => (uses - Uses::ADDRESS) | Uses::INDEX,
            _ => uses,
        }
    }

    /// What is done with a value that is stored in memory, given that this is done with what is
    /// fetched. Memory holds many things, so which sort of address this one is cannot be told.
    pub fn through_memory(self) -> Uses {
        if self.intersects(Uses::ADDRESS) { Uses::ANYTHING } else { self }
    }
}

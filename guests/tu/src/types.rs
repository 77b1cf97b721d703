//! The types of variables, as declarations spell them.

use std::fmt;

/// The most characters that a string holds; its array has one more element, for the length.
pub const LONGEST_STRING: usize = 255;

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Int,
    Rea,
    Cha,
}

/// The type of a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    pub scalar: Scalar,
    /// Whether it, or each of its elements, is a pointer.
    pub is_pointer: bool,
    /// The size of each dimension; none if it is not an array. One declaration's variables share it.
    pub dimensions: std::rc::Rc<[usize]>,
}

impl Type {
    pub fn plain(scalar: Scalar) -> Type {
        Type { scalar, is_pointer: false, dimensions: Default::default() }
    }

    pub fn is_array(&self) -> bool {
        !self.dimensions.is_empty()
    }

    /// How many words of memory it takes.
    pub fn words(&self) -> usize {
        self.dimensions.iter().fold(1, |words, &size| words.saturating_mul(size))
    }

    /// How many characters each of its last rows holds, if those are strings.
    pub fn string_room(&self) -> Option<usize> {
        let holds_characters = self.scalar == Scalar::Cha && !self.is_pointer;
        self.dimensions.last().filter(|_| holds_characters).map(|size| size - 1)
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Scalar::Int => "int",
            Scalar::Rea => "rea",
            Scalar::Cha => "cha",
        })
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.scalar, if self.is_pointer { " ptr" } else { "" })?;
        self.dimensions.iter().try_for_each(|size| write!(formatter, "({size})"))
    }
}

//! Index types for the flat tables.

/// Declares a `u32` newtype that indexes a table from zero.
macro_rules! id_type {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub(crate) u32);

        #[allow(dead_code, reason = "not every id type needs every method")]
        impl $name {
            /// Marks an empty slot in a table.
            pub(crate) const NONE: Self = Self(u32::MAX);

            /// The one at this position, counted from 0. A position too large to
            /// hold gives a value that no machine accepts.
            #[inline]
            pub fn from_index(index: usize) -> Self {
                Self(u32::try_from(index).unwrap_or(u32::MAX))
            }

            /// The position, counted from 0.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }

            pub(crate) fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count as u32).map(Self)
            }
        }
    };
}
pub(crate) use id_type;

id_type! {
    /// A letter of the alphabet. It is held counted from 0 and displayed counted from 1.
    pub Letter
}

id_type! {
    /// A state of a machine, counted from 0.
    pub StateId
}

impl std::fmt::Display for Letter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (self.index() + 1).fmt(f)
    }
}

/// A vertex of the tree: the letters on the way from the root.
pub type Vertex = Vec<Letter>;

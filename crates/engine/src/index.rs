/// Declares a dense index type, so that one kind of number cannot be taken for another.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The value at this position.
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position, for use in a table.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

pub(crate) use index_type;

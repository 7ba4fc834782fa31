//! A wrapper that a reference to its content can stand for.

/// Defines the struct, and lets a reference to its one field's type be read as one to it.
macro_rules! transparent {
    ($(#[$attribute:meta])* pub struct $name:ident($inner:ty);) => {
        $(#[$attribute])*
        #[repr(transparent)]
        pub struct $name($inner);

        impl AsRef<$name> for $inner {
            #[inline]
            #[allow(unsafe_code)]
            fn as_ref(&self) -> &$name {
                // SAFETY: the struct above has the layout of its field, and the lifetime is kept.
                unsafe { &*std::ptr::from_ref(self).cast::<$name>() }
            }
        }
    };
}
pub(crate) use transparent;

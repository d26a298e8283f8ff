//! Lets generated code ask which features this crate has.
//!
//! A macro cannot tell from its own: it is built once for all its users, build scripts among them.

/// Declares a macro that keeps the first of two blocks of items if the feature is on, and else the second.
#[rustfmt::skip]
macro_rules! choice {
    ($d:tt $name:ident, $feature:literal) => {
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ({ $d($d on:tt)* } else $d off:tt) => { $d($d on)* };
        }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($d on:tt else { $d($d off:tt)* }) => { $d($d off)* };
        }

        pub use $name;
    };
}

choice!($ __if_defmt, "defmt");
choice!($ __if_serde, "serde");
choice!($ __if_shader, "shader");

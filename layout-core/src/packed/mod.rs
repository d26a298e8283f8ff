//! Bitfields: what `derive(Packed)` implements, and what works with it.
//!
//! | item | use |
//! |---|---|
//! | [`Bits`], [`Flags`], [`FlagsMut`] | the calls that every `…Bits` type has, and those of a `flags` struct |
//! | [`Repr`] | its integer and its bytes, in generic code |
//! | [`Layout`] | the table of a struct's fields, and its diagram |
//! | [`Volatile`], `Atomic` | registers, and values that threads share |
//! | [`BitReader`], [`BitWriter`] | values laid back to back in a stream |
//! | [`field!`] | makes a type of your own a field |

#[cfg(target_has_atomic = "8")]
mod atomic;
mod bit_reader;
mod bit_writer;
mod bits;
#[cfg(feature = "bitvec")]
pub mod bitvec;
mod bulk;
mod custom;
mod field_type;
pub mod flags;
#[doc(hidden)]
pub(crate) mod private;
#[doc(hidden)]
mod raw;
mod volatile;

#[cfg(target_has_atomic = "8")]
pub use atomic::{Atomic, AtomicWord};
pub use bit_reader::BitReader;
pub use bit_writer::BitWriter;
pub use bits::{Bits, Repr};
pub use bulk::Unsigned;
pub use field_type::{Packed, Total};
pub use flags::{Flags, FlagsMut};
#[doc(inline)]
pub use layout_describe::packed::{BitOrder, Error, ErrorKind, Field, Layout, Piece};
pub use volatile::{Volatile, Word};

#[doc(inline)]
pub use crate::__packed_field as field;
#[cfg(feature = "shader")]
pub(crate) use raw::{Image, Raw};

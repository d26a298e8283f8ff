//! All that generated code may name. Not public interface: it changes with the macros.

pub use core::marker::{Copy, PhantomData, Sized};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i8, i16, i32, i64, i128, isize, str, u8, u16, u32, u64, u128, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{clone, cmp, convert, default, fmt, hash, mem, ops, panic};

pub use crate::io::{Endian, Reader, Writer};
pub use crate::message::enforce;

pub mod wire {
    pub use crate::wire::private::*;
}

//! Whether anything reads back what a record writes. If nothing does, bytes may follow a `rest`.

use super::args::Writes;
use super::writing::{Ending, write_one};
use crate::io::{Endian, Writer};
use crate::wire::{Encode, Error};

/// Marks a record that derives `Decode`, if that can matter to how it is written.
pub trait DerivesDecode {}

pub trait ReadBack: Copy {
    const IS_READ: bool;
}

/// The same declaration reads the bytes, so writing refuses what that would misread.
#[derive(Clone, Copy)]
pub struct Read;

/// The bytes are for a reader whose rules are unknown.
#[derive(Clone, Copy)]
pub struct Unread;

impl ReadBack for Read {
    const IS_READ: bool = true;
}

impl ReadBack for Unread {
    const IS_READ: bool = false;
}

impl<T: Encode> Writes<T> for Unread {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, writer: &mut impl Writer, value: &T, order: Endian) -> Result<Ending, Error> {
        if const { T::SIZE.is_some() } {
            write_one(writer, value, order)
        } else {
            value.encode_to(writer, order).map(|()| Ending::Closed)
        }
    }
}

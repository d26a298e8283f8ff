//! The header of a gzip member (RFC 1952), in which a byte of flags says which fields are there.

use core::ffi::CStr;

use layout_runtime::prelude::*;
use layout_runtime::wire::{Checksum, ListRef};

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little, magic = b"\x1F\x8B\x08")]
pub struct Header<'a> {
    pub flags: Flags,
    /// In seconds since 1970, or zero.
    pub modified: u32,
    pub effort: u8,
    pub system: u8,
    #[wire(when = flags.extra, byte_prefix = u16)]
    pub extra: Option<ListRef<'a, Subfield<'a>>>,
    #[wire(when = flags.name)]
    pub name: Option<&'a CStr>,
    #[wire(when = flags.comment)]
    pub comment: Option<&'a CStr>,
    #[wire(when = flags.crc, checksum = HalfCrc32)]
    pub crc: Option<u16>,
}

#[derive(Packed, Clone, Copy, Debug, Default, PartialEq)]
#[packed(u8)]
pub struct Flags {
    pub text: bool,
    pub crc: bool,
    pub extra: bool,
    pub name: bool,
    pub comment: bool,
    #[packed(fixed = 0)]
    pub reserved: u3,
}

#[derive(Encode, Decode, Clone, Copy, Debug, PartialEq)]
#[wire(little)]
pub struct Subfield<'a> {
    pub id: [u8; 2],
    #[wire(prefix = u16)]
    pub data: &'a [u8],
}

/// The low half of a CRC-32.
#[derive(Default)]
pub struct HalfCrc32(crc32fast::Hasher);

impl Checksum for HalfCrc32 {
    type Value = u16;

    fn update(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(self) -> u16 {
        self.0.finalize() as u16
    }
}

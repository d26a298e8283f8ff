//! The sections of an ELF file and their names, in either width and either byte order.
//!
//! `W` is a word, `u32` or `u64`, and `F` is a word of section flags.

use alloc::vec::Vec;
use core::ffi::CStr;

use layout_runtime::io::Endian;
use layout_runtime::prelude::*;

/// In `names_index`, says that the first section holds the real one.
const EXTENDED: u16 = 0xFFFF;

#[derive(Decode)]
#[wire(magic = b"\x7FELF", tag = u8)]
pub enum Elf<'a> {
    #[wire(tag = 1)]
    Bits32(File<'a, u32, FlagsBits>),
    Bits64(File<'a, u64, WideFlagsBits>),
}

#[derive(Decode)]
pub struct File<'a, W: Copy + Into<u64>, F> {
    pub order: Order,
    /// The magic is the version of the format.
    #[wire(magic = 1_u8)]
    pub abi: [u8; 2],
    #[wire(pad = 7, endian = if order == Order::Big { Endian::Big } else { Endian::Little })]
    pub contents: Contents<'a, W, F>,
}

#[derive(Decode, Clone, Copy, Debug, PartialEq)]
#[wire(tag = u8)]
pub enum Order {
    Little = 1,
    Big,
}

#[derive(Decode)]
#[wire(inherit)]
pub struct Contents<'a, W: Copy + Into<u64>, F> {
    pub header: Header<W>,
    /// It holds the numbers that are too large for the header.
    #[wire(when = header.sections_offset.into() != 0, at = header.sections_offset.into())]
    pub first: Option<SectionHeader<W, F>>,
    /// The section that holds the names of all.
    #[wire(
        when = header.names_index != 0,
        at = header.sections_offset.into() + u64::from(header.section_size) * match &first {
            Some(zero) if header.names_index == EXTENDED => u64::from(zero.link),
            _ => u64::from(header.names_index),
        },
    )]
    pub names: Option<SectionHeader<W, F>>,
    #[wire(
        at = header.sections_offset.into(),
        count = match &first {
            Some(zero) if header.section_count == 0 => zero.size.into(),
            Some(_) => u64::from(header.section_count),
            None => 0,
        },
        args(
            header.section_size,
            names.as_ref().map_or(0, |names| names.offset.into()),
            names.as_ref().map_or(0, |names| names.size.into()),
        ),
    )]
    pub sections: Vec<Section<'a, W, F>>,
}

#[derive(Encode, Decode, Default)]
#[wire(inherit)]
pub struct Header<W> {
    pub kind: u16,
    pub machine: u16,
    pub version: u32,
    pub entry: W,
    pub segments_offset: W,
    pub sections_offset: W,
    pub flags: u32,
    pub size: u16,
    pub segment_size: u16,
    pub segment_count: u16,
    pub section_size: u16,
    pub section_count: u16,
    pub names_index: u16,
}

#[derive(Decode)]
#[wire(inherit, args(size: u16, names_offset: u64, names_size: u64))]
pub struct Section<'a, W, F> {
    #[wire(bytes = size, check = names_size == 0 || u64::from(header.name_offset) < names_size)]
    pub header: SectionHeader<W, F>,
    #[wire(when = names_size > 0, at = names_offset + u64::from(header.name_offset))]
    pub name: Option<&'a CStr>,
}

#[derive(Encode, Decode, Default)]
#[wire(inherit)]
pub struct SectionHeader<W, F> {
    pub name_offset: u32,
    pub kind: Kind,
    pub flags: F,
    pub address: W,
    pub offset: W,
    pub size: W,
    pub link: u32,
    pub info: u32,
    pub alignment: W,
    pub entry_size: W,
}

#[derive(Encode, Decode, Debug, Default)]
#[wire(inherit, tag = u32)]
pub enum Kind {
    #[default]
    Null,
    ProgBits,
    SymTab,
    StrTab,
    Rela,
    Hash,
    Dynamic,
    Note,
    NoBits,
    Rel,
    ShLib,
    DynSym,
    #[wire(other)]
    Other(u32),
}

#[derive(Packed)]
#[packed(u32, inherit, flags)]
pub struct Flags {
    pub write: bool,
    pub alloc: bool,
    pub execute: bool,
    #[packed(at = 4)]
    pub merge: bool,
    pub strings: bool,
    pub info_link: bool,
    pub link_order: bool,
    pub os_specific: bool,
    pub group: bool,
    pub tls: bool,
    pub compressed: bool,
    #[packed(at = 31)]
    pub exclude: bool,
}

/// The same flags, in the low half of 64 bits.
#[derive(Packed)]
#[packed(u64, inherit)]
pub struct WideFlags {
    pub low: FlagsBits,
    _high: u32,
}

//! A ZIP archive (PKWARE's APPNOTE): files, then a directory that points back at them, then an end
//! record that points at the directory. Archives that need ZIP64, or span disks, are refused.

use alloc::vec::Vec;

use layout_runtime::prelude::*;

/// In place of a size or an offset, says that a ZIP64 record has it.
const NEEDS_ZIP64: u32 = u32::MAX;

#[derive(Decode)]
pub struct Archive<'a> {
    #[wire(at = 0, rest, check = find_end(bytes).is_some())]
    pub bytes: &'a [u8],
    #[wire(at = find_end(bytes).unwrap_or(0))]
    pub end: End<'a>,
    #[wire(
        at = end.directory_offset,
        bytes = end.directory_len,
        check = members.len() == usize::from(end.entries),
    )]
    pub members: Vec<Member<'a>>,
}

/// Where the end record starts. No option says this: a comment of up to 65,535 bytes follows the
/// record and its own length, so the record can only be searched for, backwards.
pub fn find_end(bytes: &[u8]) -> Option<usize> {
    let last = bytes.len().checked_sub(22)?;
    (last.saturating_sub(0xFFFF)..=last).rev().find(|&at| {
        bytes[at..].starts_with(b"PK\x05\x06")
            && usize::from(u16::from_le_bytes([bytes[at + 20], bytes[at + 21]])) == last - at
    })
}

#[derive(Encode, Decode, Default)]
#[wire(little, magic = b"PK\x05\x06")]
pub struct End<'a> {
    #[wire(check = disks == [0, 0])]
    pub disks: [u16; 2],
    #[wire(calc = entries)]
    pub entries_on_disk: u16,
    pub entries: u16,
    pub directory_len: u32,
    #[wire(check = directory_offset != NEEDS_ZIP64)]
    pub directory_offset: u32,
    #[wire(prefix = u16)]
    pub comment: &'a [u8],
}

/// `at` is for reading only, so it stands apart from the records that are written too.
#[derive(Decode)]
pub struct Member<'a> {
    pub entry: Entry<'a>,
    #[wire(at = entry.local_offset)]
    pub local: Local<'a>,
}

/// A file's entry in the directory.
#[derive(Encode, Decode, Default)]
#[wire(little, magic = b"PK\x01\x02")]
pub struct Entry<'a> {
    pub made_by: u16,
    #[wire(check = file.len != NEEDS_ZIP64 && file.stored_len != NEEDS_ZIP64)]
    pub file: File,
    #[wire(calc = name.len())]
    pub name_len: u16,
    #[wire(calc = extra.len())]
    pub extra_len: u16,
    #[wire(calc = comment.len())]
    pub comment_len: u16,
    pub disk: u16,
    pub internal_attributes: u16,
    pub external_attributes: u32,
    #[wire(check = local_offset != NEEDS_ZIP64)]
    pub local_offset: u32,
    #[wire(bytes = name_len)]
    pub name: &'a [u8],
    #[wire(bytes = extra_len)]
    pub extra: &'a [u8],
    #[wire(bytes = comment_len)]
    pub comment: &'a [u8],
}

/// What comes just before a file's data.
#[derive(Encode, Decode, Default)]
#[wire(little, magic = b"PK\x03\x04")]
pub struct Local<'a> {
    pub file: File,
    #[wire(calc = name.len())]
    pub name_len: u16,
    #[wire(calc = extra.len())]
    pub extra_len: u16,
    #[wire(bytes = name_len)]
    pub name: &'a [u8],
    #[wire(bytes = extra_len)]
    pub extra: &'a [u8],
}

/// What both headers say of a file.
#[derive(Encode, Decode, Clone, Copy, Default)]
#[wire(little, size = 22)]
pub struct File {
    pub version_needed: u16,
    pub flags: FlagsBits,
    /// 0 is stored, and 8 is deflated.
    pub method: u16,
    pub modified: Modified,
    pub crc: u32,
    pub stored_len: u32,
    pub len: u32,
}

#[derive(Packed)]
#[packed(u16)]
pub struct Flags {
    pub encrypted: bool,
    /// The CRC and the lengths follow the data, and may be zero in the local header.
    #[packed(at = 3)]
    pub streamed: bool,
    #[packed(at = 11)]
    pub utf8: bool,
}

/// The time and date of MS-DOS.
#[derive(Packed, Clone, Copy, Default)]
#[packed(u32)]
pub struct Modified {
    pub seconds_halved: u5,
    pub minute: u6,
    pub hour: u5,
    pub day: u5,
    pub month: u4,
    #[packed(bits = 7)]
    pub years_since_1980: u16,
}

//! A tar archive, in the ustar form of POSIX or in GNU's: blocks of 512 bytes, with numbers as text.
//!
//! Long names and pax attributes are entries of their own, before the one that they describe.
//! GNU's binary numbers, as for a file of 8 GiB or more, are refused.

use alloc::vec::Vec;

use layout_runtime::prelude::*;

#[derive(Encode, Decode, Debug, PartialEq)]
pub struct Archive<'a> {
    /// A block of zeros reads as an entry with every field empty.
    #[wire(until = Entry::default())]
    pub entries: Vec<Entry<'a>>,
    /// One more such block, and any that fill the last record of a tape.
    #[wire(rest)]
    pub padding: &'a [u8],
}

#[derive(Encode, Decode, Debug, Default, PartialEq)]
#[wire(align = 512)]
pub struct Entry<'a> {
    #[wire(check = header == Header::default() || octal(header.sum) == sum_of(&header))]
    pub header: Header<'a>,
    #[wire(bytes = octal(header.size).unwrap_or(0))]
    pub data: &'a [u8],
}

#[derive(Encode, Decode, Clone, Copy, Debug, Default, PartialEq)]
#[wire(align = 512)]
pub struct Header<'a> {
    #[wire(until = 0, bytes = 100)]
    pub name: &'a [u8],
    #[wire(until = 0, bytes = 8)]
    pub mode: &'a str,
    #[wire(until = 0, bytes = 8)]
    pub user_id: &'a str,
    #[wire(until = 0, bytes = 8)]
    pub group_id: &'a str,
    #[wire(until = 0, bytes = 12, check = octal(size).is_some())]
    pub size: &'a str,
    #[wire(until = 0, bytes = 12)]
    pub modified: &'a str,
    /// Six digits, a zero byte and a space.
    #[wire(bytes = 8, fill = 0)]
    pub sum: &'a str,
    /// `b'0'` for a file, `b'2'` for a symbolic link, `b'5'` for a folder.
    pub kind: u8,
    #[wire(until = 0, bytes = 100)]
    pub link: &'a [u8],
    pub signature: [u8; 8],
    #[wire(until = 0, bytes = 32)]
    pub user: &'a str,
    #[wire(until = 0, bytes = 32)]
    pub group: &'a str,
    #[wire(until = 0, bytes = 8)]
    pub device_major: &'a str,
    #[wire(until = 0, bytes = 8)]
    pub device_minor: &'a str,
    /// What comes before `name` in a path that is too long for it.
    #[wire(until = 0, bytes = 155)]
    pub folder: &'a [u8],
}

/// The value of a number's field, where an empty one is zero. No option reads digits: programs pad
/// them differently, so only the text can be written back as it was.
pub fn octal(text: &str) -> Option<u64> {
    match text.trim_matches([' ', '\0']) {
        "" => Some(0),
        digits => u64::from_str_radix(digits, 8).ok(),
    }
}

/// The right value for [`Header::sum`], unless a field is too long. It is no `checksum`, since it
/// covers the bytes after it too, and its own as spaces.
pub fn sum_of(header: &Header<'_>) -> Option<u64> {
    let bytes = layout_runtime::to_vec(&Header { sum: "        ", ..*header }).ok()?;
    Some(bytes.into_iter().map(u64::from).sum())
}

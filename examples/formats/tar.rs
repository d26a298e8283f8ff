//! A tar archive, in the ustar form of POSIX or in GNU's: blocks of 512 bytes, with numbers as text.
//!
//! Long names and pax attributes are entries of their own, before the one that they describe.
//! GNU's binary numbers, as for a file of 8 GiB or more, are refused.

use alloc::vec::Vec;

use layout_runtime::prelude::*;
use layout_runtime::wire::ListRef;

const BLOCK: usize = 512;

/// The [`Header::signature`] of GNU's form.
pub const GNU: [u8; 8] = *b"ustar  \0";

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
    // `with` takes a byte order, though this one has no use for it.
    #[wire(with = summed, big)]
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
    #[wire(until = 0, bytes = if signature == GNU { 0 } else { 155 })]
    pub folder: &'a [u8],
    #[wire(when = signature == GNU)]
    pub gnu: Option<Gnu<'a>>,
    /// The blocks after the first, for a sparse file of more than four pieces.
    #[wire(align = 512, when = gnu.is_some_and(|gnu| gnu.has_more), last = |more| !more.has_more)]
    pub more: Option<ListRef<'a, MorePieces<'a>>>,
}

/// What GNU's form has in place of a folder. `tar -G` fills in the times, and `tar --sparse` the pieces.
#[derive(Encode, Decode, Clone, Copy, Debug, Default, PartialEq)]
pub struct Gnu<'a> {
    #[wire(until = 0, bytes = 12)]
    pub accessed: &'a str,
    #[wire(until = 0, bytes = 12)]
    pub changed: &'a str,
    /// Where this part starts, in a file that the last volume began.
    #[wire(until = 0, bytes = 12)]
    pub offset: &'a str,
    #[wire(pad = 5)]
    pub pieces: [Piece<'a>; 4],
    pub has_more: bool,
    /// The size of a sparse file, with its holes.
    #[wire(until = 0, bytes = 12)]
    pub real_size: &'a str,
}

#[derive(Encode, Decode, Clone, Copy, Debug, PartialEq)]
#[wire(align = 512)]
pub struct MorePieces<'a> {
    pub pieces: [Piece<'a>; 21],
    pub has_more: bool,
}

/// A stretch of a sparse file that is no hole. The entry's data is these, one after another.
#[derive(Encode, Decode, Clone, Copy, Debug, Default, PartialEq)]
pub struct Piece<'a> {
    #[wire(until = 0, bytes = 12)]
    pub offset: &'a str,
    #[wire(until = 0, bytes = 12)]
    pub size: &'a str,
}

/// The value of a number's field, where an empty one is zero. No option reads digits: programs pad
/// them differently, so only the text can be written back as it was.
pub fn octal(text: &str) -> Option<u64> {
    match text.trim_matches([' ', '\0']) {
        "" => Some(0),
        digits => u64::from_str_radix(digits, 8).ok(),
    }
}

/// The right value for [`Header::sum`] when `header` is written, unless a field is too long.
pub fn sum_of(header: &Header<'_>) -> Option<u64> {
    layout_runtime::to_vec(header).ok().map(|bytes| summed::sum(&bytes))
}

/// A header whose sum is right. That is no `checksum`, since it covers the bytes after it too, and
/// its own as spaces.
///
/// The sum is of the bytes as stored, even those after the end of a string, which reading drops.
/// To write back a header that had some, give it the sum from [`sum_of`].
mod summed {
    use core::ops::Range;

    use layout_runtime::io::{Endian, Reader, Writer};
    use layout_runtime::wire::{Decoder, Error, ErrorKind};

    use super::{BLOCK, Header, octal};

    const OWN_BYTES: Range<usize> = 148..156;

    pub fn sum(bytes: &[u8]) -> u64 {
        let counted = |(at, &byte)| if OWN_BYTES.contains(&at) { b' ' } else { byte };
        bytes.iter().take(BLOCK).enumerate().map(counted).map(u64::from).sum()
    }

    fn verify(bytes: &[u8]) -> Result<(), Error> {
        let stored = core::str::from_utf8(&bytes[OWN_BYTES]).ok().and_then(octal);
        if stored == Some(sum(bytes)) || bytes.iter().all(|&byte| byte == 0) {
            return Ok(());
        }
        Err(ErrorKind::Other("`octal(header.sum)` is not the sum of the header's bytes").into())
    }

    pub fn encode(header: &Header<'_>, writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
        let bytes = layout_runtime::to_vec(header)?;
        verify(&bytes)?;
        Ok(writer.write_all(&bytes)?)
    }

    pub fn decode<'a>(
        decoder: &mut Decoder<'a, '_, impl Reader>,
        _: Endian,
    ) -> Result<Header<'a>, Error> {
        verify(decoder.reader().peek(BLOCK)?)?;
        decoder.decode()
    }
}

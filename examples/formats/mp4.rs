//! The boxes of MP4, and of AVIF and HEIF, which share them (ISO/IEC 14496-12).
//!
//! A size of 0, for "to the end of the file", is refused.

use alloc::vec::Vec;

use layout_runtime::prelude::*;

/// In place of a size, says that one of 64 bits follows. Cameras use it for their `mdat`.
const LARGE: u32 = 1;

#[derive(Encode, Decode, Debug, PartialEq)]
pub struct File<'a> {
    #[wire(rest)]
    pub boxes: Vec<Mp4Box<'a>>,
}

/// Either size counts the whole box. Without the large one, `byte_prefix = u32, plus = 4` would do.
#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big)]
pub struct Mp4Box<'a> {
    #[wire(calc = if size == LARGE { LARGE as usize } else { 8 + bytes_of!(body) })]
    #[wire(check = size == LARGE || size >= 8)]
    pub size: u32,
    #[wire(calc = tag_of!(body))]
    pub kind: [u8; 4],
    #[wire(when = size == LARGE, calc = 16 + bytes_of!(body))]
    pub large_size: Option<u64>,
    #[wire(tag = kind, bytes = match large_size {
        Some(large) => large - 16,
        None => u64::from(size) - 8,
    })]
    pub body: Body<'a>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, tag = [u8; 4])]
pub enum Body<'a> {
    #[wire(tag = b"ftyp")]
    FileType {
        brand: [u8; 4],
        version: u32,
        #[wire(rest)]
        compatible: Vec<[u8; 4]>,
    },
    #[wire(tags = b"moov" | b"trak" | b"edts" | b"mdia" | b"minf" | b"stbl" | b"moof" | b"traf")]
    Container([u8; 4], #[wire(rest)] Vec<Mp4Box<'a>>),
    #[wire(tag = b"mdhd")]
    MediaHeader {
        #[wire(calc = tag_of!(times))]
        version: u8,
        flags: u24,
        #[wire(tag = version)]
        times: Times,
        language: u16,
        quality: u16,
    },
    #[wire(other)]
    Other([u8; 4], #[wire(rest)] &'a [u8]),
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, tag = u8)]
pub enum Times {
    Short { created: u32, modified: u32, ticks_per_second: u32, duration: u32 },
    Long { created: u64, modified: u64, ticks_per_second: u32, duration: u64 },
}

//! The boxes of MP4, and of AVIF and HEIF, which share them (ISO/IEC 14496-12).
//!
//! The sizes 0, for "to the end of the file", and 1, for "64 bits follow", are refused.

use alloc::vec::Vec;

use layout_runtime::prelude::*;

#[derive(Encode, Decode, Debug, PartialEq)]
pub struct File<'a> {
    #[wire(rest)]
    pub boxes: Vec<Mp4Box<'a>>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big)]
pub struct Mp4Box<'a> {
    #[wire(byte_prefix = u32, plus = 4)]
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

//! The metadata of a FLAC file (RFC 9639): blocks, of which the last says that it is.

use alloc::vec::Vec;

use layout_runtime::prelude::*;

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(magic = b"fLaC")]
pub struct Flac<'a> {
    #[wire(last = |block| block.head.is_last)]
    pub blocks: Vec<Block<'a>>,
    #[wire(rest)]
    pub audio: &'a [u8],
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big)]
pub struct Block<'a> {
    #[wire(calc = Head { kind: tag_of!(body), ..head })]
    pub head: Head,
    #[wire(tag = head.kind, byte_prefix = u24)]
    pub body: Body<'a>,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u8, msb)]
pub struct Head {
    pub is_last: bool,
    #[packed(bits = 7)]
    pub kind: u8,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, tag = u8)]
pub enum Body<'a> {
    StreamInfo(StreamInfo),
    Padding(#[wire(rest)] &'a [u8]),
    #[wire(tag = 3)]
    SeekTable(#[wire(rest)] Vec<SeekPoint>),
    Comments(Comments<'a>),
    #[wire(other)]
    Other(u8, #[wire(rest)] &'a [u8]),
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u272, msb)]
pub struct StreamInfo {
    pub min_block: u16,
    pub max_block: u16,
    pub min_frame: u24,
    pub max_frame: u24,
    pub sample_rate: u20,
    pub channels_less_one: u3,
    pub bits_less_one: u5,
    pub samples: u36,
    pub md5: u128,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, size = 18)]
pub struct SeekPoint {
    pub sample: u64,
    pub offset: u64,
    pub samples: u16,
}

/// They come from Vorbis, and keep its byte order.
#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little)]
pub struct Comments<'a> {
    pub vendor: Text<'a>,
    #[wire(prefix = u32)]
    pub fields: Vec<Text<'a>>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little)]
pub struct Text<'a>(#[wire(prefix = u32)] pub &'a str);

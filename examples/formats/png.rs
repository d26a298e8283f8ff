//! A PNG image: chunks, each with a length, a type and a CRC that write themselves.

use alloc::vec::Vec;

use layout_runtime::prelude::*;
use layout_runtime::wire::Checksum;

const LARGEST: u32 = (1 << 31) - 1;

#[derive(Encode, Decode, Debug)]
pub struct Png {
    pub signature: Signature,
    #[wire(last = |chunk| matches!(chunk.data, Data::End))]
    pub chunks: Vec<Chunk>,
}

#[derive(Encode, Decode, Debug)]
#[wire(magic = b"\x89PNG\r\n\x1A\n")]
pub struct Signature;

#[derive(Encode, Decode, Debug)]
#[wire(big)]
pub struct Chunk {
    #[wire(calc = bytes_of!(data), check = len <= LARGEST)]
    pub len: u32,
    #[wire(calc = tag_of!(data), check = kind.iter().all(u8::is_ascii_alphabetic))]
    pub kind: [u8; 4],
    #[wire(tag = kind, bytes = len)]
    pub data: Data,
    #[wire(checksum = Crc32, from = kind)]
    pub crc: u32,
}

#[derive(Encode, Decode, Debug)]
#[wire(tag = [u8; 4])]
pub enum Data {
    #[wire(tag = b"IHDR")]
    Header(Header),
    #[wire(tag = b"PLTE")]
    Palette(#[wire(rest)] Vec<[u8; 3]>),
    #[wire(tag = b"IDAT")]
    Pixels(#[wire(rest)] Vec<u8>),
    #[wire(tag = b"IEND")]
    End,
    #[wire(other)]
    Other([u8; 4], #[wire(rest)] Vec<u8>),
}

#[derive(Encode, Decode, Debug)]
#[wire(big, size = 13)]
pub struct Header {
    #[wire(check = width > 0 && width <= LARGEST)]
    pub width: u32,
    #[wire(check = height > 0 && height <= LARGEST)]
    pub height: u32,
    pub depth: u8,
    #[wire(check = depths(color).contains(&depth))]
    pub color: Color,
    /// The magic is the one method of compression, and the one of filtering.
    #[wire(magic = b"\0\0")]
    pub interlaced: bool,
}

#[derive(Encode, Decode, Clone, Copy, Debug, PartialEq)]
#[wire(tag = u8)]
pub enum Color {
    Gray = 0,
    Rgb = 2,
    Indexed = 3,
    GrayAlpha = 4,
    Rgba = 6,
}

fn depths(color: Color) -> &'static [u8] {
    match color {
        Color::Gray => &[1, 2, 4, 8, 16],
        Color::Indexed => &[1, 2, 4, 8],
        Color::Rgb | Color::GrayAlpha | Color::Rgba => &[8, 16],
    }
}

#[derive(Default)]
pub struct Crc32(crc32fast::Hasher);

impl Checksum for Crc32 {
    type Value = u32;

    fn update(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(self) -> u32 {
        self.0.finalize()
    }
}

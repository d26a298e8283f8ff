//! A WAV file: RIFF chunks, each padded to an even length that its own length leaves out.

use alloc::vec::Vec;

use layout_runtime::prelude::*;

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little, magic = b"RIFF")]
pub struct Wav<'a> {
    #[wire(byte_prefix = u32)]
    pub form: Form<'a>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(magic = b"WAVE")]
pub struct Form<'a> {
    #[wire(rest)]
    pub chunks: Vec<Chunk<'a>>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little, tag = [u8; 4], align = 2)]
pub enum Chunk<'a> {
    #[wire(tag = b"fmt ")]
    Format(#[wire(byte_prefix = u32)] Format<'a>),
    #[wire(tag = b"data")]
    Samples(#[wire(byte_prefix = u32)] &'a [u8]),
    #[wire(other)]
    Other([u8; 4], #[wire(byte_prefix = u32)] &'a [u8]),
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little)]
pub struct Format<'a> {
    /// 1 is PCM, and 0xFFFE says to look in `extension`.
    pub encoding: u16,
    pub channels: u16,
    pub sample_rate: u32,
    pub bytes_per_second: u32,
    pub bytes_per_frame: u16,
    pub bits_per_sample: u16,
    #[wire(rest)]
    pub extension: &'a [u8],
}

//! A serial frame, by declaration.

use layout_runtime::io::{SliceReader, SliceWriter};
use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8, msb)]
struct Head {
    version: u3,
    ack: bool,
    channel: u4,
}

#[derive(Encode, Decode)]
#[wire(big, tag = u8)]
enum Command {
    Stop,
    Move { x: i16, y: i16 },
    Set(u8, u32),
}

#[derive(Encode, Decode)]
#[wire(big, magic = b"\xAA")]
struct Frame<'a> {
    head: HeadBits,
    seq: u16,
    command: Command,
    #[wire(prefix = u8)]
    data: &'a [u8],
}

pub fn relay(input: &[u8], output: &mut [u8]) -> Option<usize> {
    let frame: Frame<'_> = core::hint::black_box(SliceReader::new(input).decode().ok()?);
    let mut writer = SliceWriter::new(output);
    writer.encode(&frame).ok()?;
    Some(writer.written().len())
}

//! A classic capture file, whose magic number says the byte order of the rest.

use alloc::vec::Vec;

use layout_runtime::io::Endian;
use layout_runtime::prelude::*;

#[derive(Encode, Decode, Debug, PartialEq)]
pub struct Capture<'a> {
    #[wire(check = !matches!(magic, Magic::Foreign(_)))]
    pub magic: Magic,
    #[wire(endian = order(magic))]
    pub header: FileHeader,
    #[wire(endian = order(magic), rest)]
    pub packets: Vec<Packet<'a>>,
}

/// It also says the unit of the timestamps.
#[derive(Encode, Decode, Clone, Copy, Debug, PartialEq)]
#[wire(big, tag = u32)]
pub enum Magic {
    #[wire(tag = 0xA1B2_C3D4)]
    BigMicros,
    #[wire(tag = 0xD4C3_B2A1)]
    LittleMicros,
    #[wire(tag = 0xA1B2_3C4D)]
    BigNanos,
    #[wire(tag = 0x4D3C_B2A1)]
    LittleNanos,
    #[wire(other)]
    Foreign(u32),
}

pub fn order(magic: Magic) -> Endian {
    if matches!(magic, Magic::BigMicros | Magic::BigNanos) { Endian::Big } else { Endian::Little }
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(inherit)]
pub struct FileHeader {
    #[wire(check = major == 2)]
    pub major: u16,
    pub minor: u16,
    #[wire(pad = 8)]
    pub snap_len: u32,
    /// The high half describes frame checksums.
    pub link_type: u32,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(inherit)]
pub struct Packet<'a> {
    pub header: PacketHeader,
    #[wire(bytes = header.captured_len)]
    pub data: &'a [u8],
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(inherit)]
pub struct PacketHeader {
    pub seconds: u32,
    pub fraction: u32,
    #[wire(check = captured_len <= 128 << 20)]
    pub captured_len: u32,
    pub original_len: u32,
}

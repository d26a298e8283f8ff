//! A TCP header and its options (RFC 9293, RFC 7323 and RFC 2018).

use layout_runtime::prelude::*;
use layout_runtime::wire::ListRef;

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big)]
pub struct Segment<'a> {
    #[wire(check = header.words() >= 5)]
    pub header: HeaderBits,
    #[wire(bytes = 4 * (header.words() - 5))]
    pub options: ListRef<'a, TcpOption<'a>>,
    #[wire(rest)]
    pub data: &'a [u8],
}

#[derive(Packed)]
#[packed(u160, msb)]
pub struct Header {
    pub source: u16,
    pub destination: u16,
    pub sequence: u32,
    pub acknowledgment: u32,
    /// The length of the header and its options, in units of four bytes.
    #[packed(bits = 4, default = 5)]
    pub words: u8,
    _reserved: u4,
    pub flags: FlagsBits,
    pub window: u16,
    /// It covers addresses from the IP header too, so a segment alone cannot verify it.
    pub checksum: u16,
    pub urgent: u16,
}

#[derive(Packed)]
#[packed(u8, msb, flags)]
pub struct Flags {
    pub cwr: bool,
    pub ece: bool,
    pub urg: bool,
    pub ack: bool,
    pub psh: bool,
    pub rst: bool,
    pub syn: bool,
    pub fin: bool,
}

/// The length of an option counts its tag and itself. The first two have no length.
#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, tag = u8)]
pub enum TcpOption<'a> {
    /// What follows it is padding.
    End(#[wire(rest)] &'a [u8]),
    Nop,
    SegmentSize(#[wire(byte_prefix = u8, plus = 2)] u16),
    WindowScale(#[wire(byte_prefix = u8, plus = 2)] u8),
    SackPermitted(#[wire(byte_prefix = u8, plus = 2)] ()),
    /// The left and right edges of each block that has arrived.
    Sack(#[wire(byte_prefix = u8, plus = 2)] ListRef<'a, (u32, u32)>),
    /// The sender's clock, and the echo of its peer's.
    #[wire(tag = 8)]
    Timestamps(#[wire(byte_prefix = u8, plus = 2)] (u32, u32)),
    #[wire(other)]
    Other(u8, #[wire(byte_prefix = u8, plus = 2)] &'a [u8]),
}

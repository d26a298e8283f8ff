//! The headers of Ethernet, IPv4 (RFC 791), TCP (RFC 9293) and UDP (RFC 768).

use layout_runtime::prelude::*;

#[derive(Packed, Clone, Copy, PartialEq)]
#[packed(u16, msb)]
#[repr(u16)]
pub enum EtherType {
    Ipv4 = 0x0800,
    Vlan = 0x8100,
    #[packed(other)]
    Other(u16),
}

#[derive(Encode, Decode)]
pub struct Ethernet {
    pub destination: [u8; 6],
    pub source: [u8; 6],
    pub ether_type: EtherType,
}

#[derive(Packed, Clone, Copy)]
#[repr(u8)]
pub enum Protocol {
    Tcp = 6,
    Udp = 17,
    #[packed(other)]
    Other(u8),
}

#[derive(Packed)]
#[packed(u160, msb)]
pub struct Ipv4 {
    #[packed(fixed = 4)]
    pub version: u4,
    #[packed(bits = 4, default = 5)]
    pub words: u8,
    pub dscp: u6,
    pub ecn: u2,
    pub total_len: u16,
    pub identification: u16,
    _zero: bool,
    pub dont_fragment: bool,
    pub more_fragments: bool,
    #[packed(bits = 13)]
    pub fragment_offset: u16,
    pub ttl: u8,
    pub protocol: Protocol,
    pub checksum: u16,
    pub source: [u8; 4],
    pub destination: [u8; 4],
}

#[derive(Packed)]
#[packed(u8, msb, flags)]
pub struct TcpFlags {
    pub cwr: bool,
    pub ece: bool,
    pub urg: bool,
    pub ack: bool,
    pub psh: bool,
    pub rst: bool,
    pub syn: bool,
    pub fin: bool,
}

#[derive(Packed)]
#[packed(u160, msb)]
pub struct Tcp {
    pub source: u16,
    pub destination: u16,
    pub sequence: u32,
    pub acknowledgment: u32,
    #[packed(bits = 4, default = 5)]
    pub words: u8,
    _reserved: u4,
    pub flags: TcpFlagsBits,
    pub window: u16,
    pub checksum: u16,
    pub urgent: u16,
}

#[derive(Decode)]
#[wire(big, tag = u8)]
#[repr(u8)]
pub enum TcpOption<'a> {
    End,
    Nop,
    SegmentSize(#[wire(check = _0 == 4)] u8, u16),
    WindowScale(#[wire(check = _0 == 3)] u8, u8),
    SackPermitted(#[wire(check = _0 == 2)] u8),
    Timestamps(#[wire(check = _0 == 10)] u8, u32, u32) = 8,
    #[wire(other)]
    Other(u8, u8, #[wire(count = _1 - 2)] &'a [u8]),
}

#[derive(Packed)]
#[packed(u64, msb)]
pub struct Udp {
    pub source: u16,
    pub destination: u16,
    pub len: u16,
    pub checksum: u16,
}

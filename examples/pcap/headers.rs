//! The headers of Ethernet, IPv4 (RFC 791) and UDP (RFC 768). TCP's is in the gallery.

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
#[packed(u64, msb)]
pub struct Udp {
    pub source: u16,
    pub destination: u16,
    pub len: u16,
    pub checksum: u16,
}

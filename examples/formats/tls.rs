//! A TLS record that holds a ClientHello (RFC 8446), with lengths in bytes six deep.

use alloc::vec::Vec;

use layout_runtime::prelude::*;

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, magic = 22_u8)]
pub struct Record<'a> {
    pub version: u16,
    #[wire(byte_prefix = u16)]
    pub handshake: Handshake<'a>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, magic = 1_u8)]
pub struct Handshake<'a> {
    #[wire(byte_prefix = u24)]
    pub hello: ClientHello<'a>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big)]
pub struct ClientHello<'a> {
    pub version: u16,
    pub random: [u8; 32],
    #[wire(prefix = u8, check = session.len() <= 32)]
    pub session: &'a [u8],
    #[wire(byte_prefix = u16)]
    pub cipher_suites: Vec<u16>,
    #[wire(prefix = u8)]
    pub compression: &'a [u8],
    #[wire(byte_prefix = u16)]
    pub extensions: Vec<Extension<'a>>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big)]
pub struct Extension<'a> {
    #[wire(calc = tag_of!(data))]
    pub kind: u16,
    #[wire(tag = kind, byte_prefix = u16)]
    pub data: Data<'a>,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, tag = u16)]
pub enum Data<'a> {
    ServerNames(#[wire(byte_prefix = u16)] Vec<HostName<'a>>),
    #[wire(tag = 10)]
    Groups(#[wire(byte_prefix = u16)] Vec<u16>),
    #[wire(tag = 16)]
    Protocols(#[wire(byte_prefix = u16)] Vec<Protocol<'a>>),
    #[wire(tag = 43)]
    Versions(#[wire(byte_prefix = u8)] Vec<u16>),
    #[wire(other)]
    Other(u16, #[wire(rest)] &'a [u8]),
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, magic = 0_u8)]
pub struct HostName<'a>(#[wire(prefix = u16)] pub &'a str);

#[derive(Encode, Decode, Debug, PartialEq)]
pub struct Protocol<'a>(#[wire(prefix = u8)] pub &'a [u8]);

//! The 13 fields of an IPv4 header, read and written.

use deku::{DekuContainerRead, DekuContainerWrite, DekuRead, DekuWrite};
use packed_struct::prelude::PackedStruct;

use crate::harness::{Bench, random_bytes};

#[derive(PackedStruct, DekuRead, DekuWrite, Clone, Copy, Default, PartialEq)]
#[packed_struct(bit_numbering = "msb0", endian = "msb")]
#[deku(endian = "big")]
#[repr(C)]
#[rustfmt::skip]
pub struct Header {
    #[packed_field(bits = "0..=3")]   #[deku(bits = 4)]  version: u8,
    #[packed_field(bits = "4..=7")]   #[deku(bits = 4)]  ihl: u8,
    #[packed_field(bits = "8..=13")]  #[deku(bits = 6)]  dscp: u8,
    #[packed_field(bits = "14..=15")] #[deku(bits = 2)]  ecn: u8,
    length: u16, id: u16,
    #[packed_field(bits = "48..=50")] #[deku(bits = 3)]  flags: u8,
    #[packed_field(bits = "51..=63")] #[deku(bits = 13)] fragment: u16,
    ttl: u8, protocol: u8, checksum: u16, source: u32, destination: u32,
}

/// The same struct again, because packed_struct has a `pack` too.
#[derive(layout_runtime::Packed)]
#[packed(u160, msb)]
#[repr(C)]
#[rustfmt::skip]
struct Ours {
    #[packed(bits = 4)]  version: u8,
    #[packed(bits = 4)]  ihl: u8,
    #[packed(bits = 6)]  dscp: u8,
    #[packed(bits = 2)]  ecn: u8,
    length: u16, id: u16,
    #[packed(bits = 3)]  flags: u8,
    #[packed(bits = 13)] fragment: u16,
    ttl: u8, protocol: u8, checksum: u16, source: u32, destination: u32,
}

fn as_ours(headers: &mut [Header]) -> &mut [Ours] {
    // SAFETY: both are `repr(C)`, with the same integers in the same order.
    unsafe { std::slice::from_raw_parts_mut(headers.as_mut_ptr().cast(), headers.len()) }
}

fn read_by_hand(b: &[u8; 20]) -> Header {
    Header {
        version: b[0] >> 4,
        ihl: b[0] & 0xF,
        dscp: b[1] >> 2,
        ecn: b[1] & 3,
        length: u16::from_be_bytes([b[2], b[3]]),
        id: u16::from_be_bytes([b[4], b[5]]),
        flags: b[6] >> 5,
        fragment: u16::from_be_bytes([b[6], b[7]]) & 0x1FFF,
        ttl: b[8],
        protocol: b[9],
        checksum: u16::from_be_bytes([b[10], b[11]]),
        source: u32::from_be_bytes([b[12], b[13], b[14], b[15]]),
        destination: u32::from_be_bytes([b[16], b[17], b[18], b[19]]),
    }
}

/// Refuses a value out of range, as ours does.
fn write_by_hand(h: &Header) -> [u8; 20] {
    assert!(
        h.version < 16
            && h.ihl < 16
            && h.dscp < 64
            && h.ecn < 4
            && h.flags < 8
            && h.fragment < 1 << 13
    );
    let mut b = [0; 20];
    b[0] = h.version << 4 | h.ihl;
    b[1] = h.dscp << 2 | h.ecn;
    [b[2], b[3]] = h.length.to_be_bytes();
    [b[4], b[5]] = h.id.to_be_bytes();
    [b[6], b[7]] = ((h.flags as u16) << 13 | h.fragment).to_be_bytes();
    [b[8], b[9]] = [h.ttl, h.protocol];
    [b[10], b[11]] = h.checksum.to_be_bytes();
    [b[12], b[13], b[14], b[15]] = h.source.to_be_bytes();
    [b[16], b[17], b[18], b[19]] = h.destination.to_be_bytes();
    b
}

#[inline(never)]
fn each<A, B>(from: &[A], to: &mut [B], convert: impl Fn(&A) -> B) {
    for (from, to) in from.iter().zip(to) {
        *to = convert(from);
    }
}

pub fn run(bench: &Bench) {
    let bytes: Vec<[u8; 20]> = bytemuck::cast_slice(&random_bytes(20 * 512)).into();
    let headers: Vec<_> = bytes.iter().map(read_by_hand).collect();
    bench.compare(
        "IPv4 header, 13 fields read",
        bytes.len(),
        &vec![Header::default(); bytes.len()],
        &[
            ("by hand", &|out| each(&bytes, out, read_by_hand)),
            ("ours", &|out| each(&bytes, as_ours(out), |b| OursBits::from_bytes(*b).unpack())),
            ("packed_struct", &|out| each(&bytes, out, |b| Header::unpack(b).unwrap())),
            ("deku", &|out| each(&bytes, out, |b| Header::from_bytes((b, 0)).unwrap().1)),
        ],
    );
    let mut copy = headers.clone();
    let ours = &*as_ours(&mut copy);
    let with_deku = |header: &Header| {
        let mut bytes = [0; 20];
        header.to_slice(&mut bytes).map(|_| bytes).unwrap()
    };
    bench.compare(
        "IPv4 header, 13 fields written",
        bytes.len(),
        &vec![[0; 20]; bytes.len()],
        &[
            ("by hand", &|out| each(&headers, out, write_by_hand)),
            ("ours", &|out| each(ours, out, |h| h.pack().to_bytes())),
            ("packed_struct", &|out| each(&headers, out, |h| h.pack().unwrap())),
            ("deku", &|out| each(&headers, out, with_deku)),
        ],
    );
}

//! `checksum` and `from`.

use layout_runtime::io::{Endian, SliceWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Checksum, Decoder, Error};
use layout_runtime::{from_slice, to_vec};

use super::{check, refusal_everywhere};

#[derive(Default)]
struct Crc32(flate2::Crc);

impl Checksum for Crc32 {
    type Value = u32;

    fn update(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(self) -> u32 {
        self.0.sum()
    }
}

#[derive(Default)]
struct Sum(u8);

impl Checksum for Sum {
    type Value = u8;

    fn update(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |sum, &byte| sum.wrapping_add(byte));
    }

    fn finish(self) -> u8 {
        self.0
    }
}

#[test]
fn a_png_chunk_has_the_crc_of_its_kind_and_data() {
    records! {
        #[wire(big)]
        struct Chunk<B> {
            #[wire(calc = bytes_of!(data))] len: u32,
            kind: [u8; 4],
            #[wire(bytes = len)] data: B,
            #[wire(checksum = Crc32, from = kind)] crc: u32,
        }
    }
    let end = b"\0\0\0\0IEND\xAE\x42\x60\x82";
    check(Chunk { len: 0, kind: *b"IEND", data: Vec::<u8>::new(), crc: 0xAE42_6082 }, end);
    // The check value of CRC-32 is that of the digits from 1 to 9.
    let digits = b"\0\0\0\x05123456789\xCB\xF4\x39\x26";
    let mut room = [0; 17];
    SliceWriter::new(&mut room)
        .encode(&Chunk { len: 0, kind: *b"1234", data: "56789", crc: 0 })
        .unwrap();
    assert_eq!(&room, digits);
    assert_eq!(from_slice::<Chunk<&str>>(digits).unwrap().data, "56789");
    assert_eq!(
        refusal_everywhere::<Chunk<String>>(b"\0\0\0\0IEND\0\0\0\x01"),
        "the checksum is 0x00000001, but the data gives 0xae426082, in `crc` at offset 8"
    );
}

#[test]
fn checksums_overlap_nest_and_cover_padding() {
    records! {
        #[wire(magic = b"\x10", size = 3)] struct Inner(u8, #[wire(checksum = Sum)] u8);
        #[wire(magic = b"\x01")]
        struct Outer {
            first: u8,
            #[wire(byte_prefix = u8)] inner: Vec<Inner>,
            #[wire(checksum = Sum)] head: u8,
            #[wire(pad = 1, fill = 4, checksum = Sum, from = inner)] tail: u8,
            #[wire(when = first > 1, checksum = Sum)] all: Option<u8>,
        }
        struct Framed(#[wire(byte_prefix = u8, varint)] Outer);
    }
    let outer =
        |first, head, tail, all| Outer { first, inner: vec![Inner(2, 0x12)], head, tail, all };
    let bytes = [1, 2, 3, 0x10, 2, 0x12, 0x2A, 4, 0x55, 0xAD];
    check(outer(2, 0x2A, 0x55, Some(0xAD)), &bytes);
    check(Framed(outer(2, 0x2A, 0x55, Some(0xAD))), &[&[10], &bytes[..]].concat());
    assert_eq!(to_vec(&outer(2, 0, 0, None)).unwrap(), bytes);
    check(outer(1, 0x29, 0x54, None), &[1, 1, 3, 0x10, 2, 0x12, 0x29, 4, 0x54]);
}

#[test]
fn a_variants_checksum_covers_its_tag_and_what_a_module_moves() {
    mod lent {
        use super::*;

        pub fn encode(bytes: &[u8; 300], writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
            writer.claim(100)?.copy_from_slice(&bytes[..100]);
            Ok(writer.as_dyn().write_all(&bytes[100..])?)
        }

        pub fn decode(
            decoder: &mut Decoder<'_, '_, impl Reader>,
            _: Endian,
        ) -> Result<[u8; 300], Error> {
            let mut bytes = [0; 300];
            decoder.reader().as_dyn().read_exact(&mut bytes)?;
            Ok(bytes)
        }
    }
    records! {
        #[wire(big, tag = u8)]
        #[expect(clippy::large_enum_variant)]
        enum Frame {
            #[wire(tag = 5)] Short(#[wire(checksum = Sum)] u8),
            Long(#[wire(with = lent)] [u8; 300], #[wire(checksum = Sum)] u8),
        }
    }
    check(Frame::Short(5), &[5, 5]);
    check(Frame::Long([1; 300], 50), &[&[6][..], &[1; 300], &[50]].concat());
}

#[test]
fn a_full_slice_blames_the_same_field_with_and_without_a_checksum() {
    records! {
        #[wire(big)]
        struct Plain { id: u16, count: u32, #[wire(prefix = u8)] data: Vec<u8>, sum: u8 }

        #[wire(big)]
        struct Summed { id: u16, count: u32, #[wire(prefix = u8)] data: Vec<u8>, #[wire(checksum = Sum)] sum: u8 }
    }
    fn blamed(record: &impl Encode, room: usize) -> String {
        let error = SliceWriter::new(&mut vec![0; room]).encode(record).unwrap_err();
        error.path().to_string()
    }
    let plain = Plain { id: 1, count: 2, data: vec![3, 4], sum: 0 };
    let summed = Summed { id: 1, count: 2, data: vec![3, 4], sum: 0 };
    for (rooms, field) in [(0..2, "id"), (2..6, "count"), (6..9, "data"), (9..10, "sum")] {
        for room in rooms {
            assert_eq!([blamed(&plain, room), blamed(&summed, room)], [field; 2], "{room} bytes");
        }
    }
}

//! `args`, and the tags of enums: given, of bytes, or several.

use layout_runtime::io::{Endian, SliceReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Decoder, Error};
use layout_runtime::{from_slice, to_vec};

use super::{check, refusal_everywhere, unwritable};

records! {
    #[wire(big, tag = u8)]
    enum Shape { Dot, Line(u16), #[wire(other)] Unknown(u8, #[wire(rest)] Vec<u8>) }

    #[wire(inherit, args(wide: bool, lens: &[u8]))]
    struct Cell { #[wire(when = wide)] high: Option<u16>, #[wire(count = lens.len())] low: Vec<u8> }
}

#[test]
fn a_tag_can_come_earlier_and_is_not_repeated() {
    records! {
        #[wire(big)] struct Tlv { kind: u16, #[wire(tag = kind, byte_prefix = u8)] shape: Shape }
        struct Each { kind: u8, #[wire(tag = kind >> 4, byte_prefix = u8)] all: Vec<Shape>, #[wire(tag = 0)] boxed: Box<Shape> }
        struct Any<T> { kind: u8, #[wire(tag = kind)] body: T }
    }
    check(Tlv { kind: 1, shape: Shape::Line(5) }, &[0, 1, 2, 0, 5]);
    check(Tlv { kind: 9, shape: Shape::Unknown(9, vec![1]) }, &[0, 9, 1, 1]);
    check(
        Each { kind: 0x1F, all: vec![Shape::Line(1), Shape::Line(2)], boxed: Shape::Dot.into() },
        &[0x1F, 4, 0, 1, 0, 2],
    );
    check(Any { kind: 1, body: Shape::Line(5) }, &[1, 0, 5]);
    assert_eq!(
        unwritable(&Tlv { kind: 1, shape: Shape::Dot }),
        "`tag` is 0x01, but the variant has tag 0x00, in `shape.Dot` at offset 3"
    );
    assert_eq!(refusal_everywhere::<Tlv>(&[1, 0, 0]), "unknown tag 256, in `shape` at offset 3");
}

#[test]
fn args_reach_a_record_each_item_and_a_module() {
    mod scaled {
        use super::*;

        pub fn encode(
            value: &u16,
            writer: &mut impl Writer,
            _: Endian,
            scale: u16,
        ) -> Result<(), Error> {
            writer.encode(&((value / scale) as u8))
        }

        pub fn decode(
            decoder: &mut Decoder<'_, '_, impl Reader>,
            _: Endian,
            scale: u16,
        ) -> Result<u16, Error> {
            Ok(u16::from(decoder.decode::<u8>()?) * scale)
        }
    }
    records! {
        #[wire(little)]
        struct Table {
            lens: [u8; 1],
            #[wire(args(lens[0] > 0, &lens[..]))] first: Cell,
            #[wire(args(false, &lens[..]), prefix = u8)] list: Vec<Cell>,
            #[wire(args(true, &lens[..0]), big)] array: [Cell; 1],
            #[wire(with = scaled, args(10))] tenths: u16,
        }
    }
    let cell = |high, low: &[u8]| Cell { high, low: low.into() };
    let table = Table {
        lens: [1],
        first: cell(Some(2), &[3]),
        list: vec![cell(None, &[4])],
        array: [cell(Some(5), &[])],
        tenths: 60,
    };
    check(table, &[1, 2, 0, 3, 1, 4, 0, 5, 6]);
    let alone = Decoder::new(&mut SliceReader::new(&[0, 2, 3]))
        .decode_with(Endian::Big, (true, &[0_u8][..]));
    assert_eq!(alone, Ok(cell(Some(2), &[3])));
}

#[test]
fn an_enum_takes_args_with_or_without_its_tag() {
    records! {
        #[wire(tag = u16, varint, args(len: u8))]
        enum Body { #[wire(tag = 300)] Data(#[wire(count = len)] Vec<u8>), Nested(#[wire(args(len - 1))] Box<Body>) }
        struct Both(u8, #[wire(args(_0))] Body, #[wire(tag = 300, args(_0))] Body);
    }
    check(
        Both(2, Body::Nested(Body::Data(vec![7]).into()), Body::Data(vec![8, 9])),
        &[2, 0xAD, 2, 0xAC, 2, 7, 8, 9],
    );
}

#[test]
fn tags_can_be_bytes() {
    const DATA: [u8; 3] = *b"dat";

    records! {
        #[wire(tag = [u8; 3])]
        enum Strict { #[wire(tag = b"fmt")] Format(u8), #[wire(tag = DATA)] Data }
        #[wire(tag = [u8; 2])]
        enum Open { #[wire(tag = b"ok")] Known, #[wire(tags = b"no" | [b'x', _])] Some([u8; 2]), #[wire(other)] Any([u8; 2]) }
        struct Chunk(#[wire(calc = tag_of!(_2))] [u8; 3], u8, #[wire(tag = _0)] Strict);
    }
    check(Strict::Format(1), b"fmt\x01");
    check(Chunk(DATA, 5, Strict::Data), b"dat\x05");
    assert_eq!(to_vec(&Chunk(DATA, 5, Strict::Format(1))).unwrap(), b"fmt\x05\x01");
    assert_eq!(refusal_everywhere::<Strict>(b"a\n\xFF"), r#"unknown tag "a\n\xff" at offset 0"#);
    check([Open::Known, Open::Some(*b"xy"), Open::Any(*b"yx")], b"okxyyx");
    assert_eq!(
        unwritable(&Open::Any(*b"no")),
        r#"the catch-all holds tag "no", which another variant has, in `Any` at offset 0"#
    );
}

#[test]
fn a_variant_can_have_several_tags() {
    records! {
        #[wire(tag = u8)]
        enum Op { #[wire(tag = 7)] Seven, #[wire(tags = 5..=9 | 12)] Small(u8, u8), #[wire(tags = 200.., align = 2, fill = 1)] Large { tag: u8 } }
    }
    check(
        [Op::Seven, Op::Small(5, 0), Op::Small(12, 0), Op::Large { tag: 255 }],
        &[7, 5, 0, 12, 0, 255, 1],
    );
    assert_eq!(from_slice::<Op>(&[10]).unwrap_err().to_string(), "unknown tag 10 at offset 0");
    assert_eq!(
        unwritable(&Op::Small(10, 0)),
        "tag 0x0a is not one of the variant's `tags`, in `Small` at offset 0"
    );
    assert_eq!(
        unwritable(&Op::Small(7, 0)),
        "the catch-all holds tag 7, which another variant has, in `Small` at offset 0"
    );
}

//! `bytes`, `byte_prefix`, `plus`, `calc`, and the padding at a record's end.

use std::cell::Cell;

use layout_runtime::io::{Endian, SliceReader, SliceWriter, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire::{self, Decoder, ErrorKind, Limits};
use layout_runtime::{encoded_len, from_slice, to_vec};
use layout_tests::backends::Pipe;

use super::{check, refusal, refusal_everywhere, unwritable};

records! {
    #[wire(big)]
    struct Mp4Box { #[wire(byte_prefix = u32, plus = 4)] body: Body }

    #[wire(big, tag = [u8; 4])]
    enum Body {
        #[wire(tag = b"moov")] Movie(#[wire(rest)] Vec<Mp4Box>),
        #[wire(tag = b"flag")] Flag(bool),
        #[wire(other)] Other([u8; 4], #[wire(rest)] Vec<u8>),
    }
}

#[test]
fn bytes_bounds_a_value_a_list_or_a_string() {
    records! {
        struct Tail(u8, #[wire(rest)] Vec<u8>);
        #[wire(big)]
        struct Fields {
            len: u8,
            #[wire(bytes = len)] tail: Tail,
            #[wire(bytes = len * 2)] words: Vec<u16>,
            #[wire(bytes = len)] text: String,
            #[wire(bytes = 2, prefix = u8)] counted: Vec<u8>,
        }
    }
    let fields = |len| Fields {
        len,
        tail: Tail(7, vec![8]),
        words: vec![1, 2],
        text: "hi".into(),
        counted: vec![9],
    };
    check(fields(2), b"\x02\x07\x08\0\x01\0\x02hi\x01\x09");
    assert_eq!(
        unwritable(&fields(3)),
        "the field's length in bytes is 2, and must be 3, in `tail` at offset 1"
    );
    assert_eq!(
        refusal_everywhere::<Fields>(b"\x02\x07\x08\0\x01\0\x02hi\0\x09"),
        "1 trailing byte, in `counted` at offset 9"
    );
    assert_eq!(
        refusal_everywhere::<Fields>(b"\0more"),
        "a value passes the end of its section, in `tail.0` at offset 1"
    );
}

#[test]
fn a_bounded_field_can_borrow_and_be_generic() {
    records! {
        struct Entry<B> { #[wire(byte_prefix = u8)] key: B, end: u8 }
        struct Pair<'a>(#[wire(prefix = u8)] &'a str, #[wire(rest)] &'a [u8]);
    }
    let bytes = b"\x03\x01ab!";
    assert_eq!(
        from_slice::<Entry<Pair>>(bytes).unwrap(),
        Entry { key: Pair("a", b"b"), end: b'!' }
    );
    assert_eq!(from_slice::<Entry<&str>>(bytes).unwrap().key, "\x01ab");
    check(Entry { key: vec![1_u8, b'a', b'b'], end: b'!' }, bytes);
    check(Entry { key: [1_u8, b'a', b'b'], end: b'!' }, bytes);
}

#[test]
fn boxes_nest_with_lengths_that_write_themselves() {
    let leaf = |body| Mp4Box { body };
    let movie =
        leaf(Body::Movie(vec![leaf(Body::Other(*b"free", vec![1, 2])), leaf(Body::Flag(true))]));
    check(movie, b"\0\0\0\x1Bmoov\0\0\0\x0Afree\x01\x02\0\0\0\x09flag\x01");
}

#[test]
fn a_length_that_lies_is_an_error_at_its_field() {
    let cases: [(&[u8], &str); 4] = [
        (
            b"\0\0\0\x03moov",
            "the stored length is 3, and cannot be less than 4, in `body` at offset 0",
        ),
        (
            b"\0\0\0\x10moov\0\0\0\x09free....",
            "a value passes the end of its section, in `body.Movie.0[0].body` at offset 8",
        ),
        (b"\0\0\0\x06moov", "a value passes the end of its section, in `body` at offset 4"),
        (
            b"\0\0\0\x11moov\0\0\0\x09flag\x02",
            "invalid value 2 (0b10), in `body.Movie.0[0].body.Flag.0` at offset 16",
        ),
    ];
    for (bytes, message) in cases {
        assert_eq!(refusal_everywhere::<Mp4Box>(bytes), message);
        assert_eq!(from_slice::<Mp4Box>(bytes).unwrap_err().needed(), None);
    }
    let cut = b"\0\0\x01\0free..";
    assert_eq!(from_slice::<Mp4Box>(cut).unwrap_err().needed(), Some(246));
    assert_eq!(
        StreamReader::from_std(&cut[..]).decode::<Mp4Box>().unwrap_err().needed(),
        Some(246)
    );
}

#[test]
fn nested_boxes_meet_the_callers_limits() {
    let nested = |depth: u32| {
        Vec::from_iter(
            (1..=depth).rev().flat_map(|level| [(8 * level).to_be_bytes(), *b"moov"]).flatten(),
        )
    };
    assert!(
        refusal_everywhere::<Mp4Box>(&nested(10_000))
            .starts_with("records nest deeper than the limit of 256")
    );
    let within = |depth| {
        Decoder::new(&mut SliceReader::new(&nested(5)))
            .with_limits(Limits::new().with_depth(depth))
            .decode::<Mp4Box>()
    };
    assert!(within(10).is_ok());
    assert_eq!(within(8).map_err(|error| error.offset()), Err(32));
}

#[test]
fn a_prefix_can_be_a_varint_and_can_count_more_or_less() {
    records! {
        #[wire(big)]
        struct Prefixes {
            #[wire(byte_prefix = u32, varint)] long: Vec<u16>,
            #[wire(prefix = u8, plus = 1)] more: Vec<u8>,
            #[wire(byte_prefix = u24, plus = -1)] less: String,
        }
        struct Short(#[wire(byte_prefix = u8)] Vec<u8>);
    }
    let value = |less: &str| Prefixes { long: vec![0x0101; 100], more: vec![5], less: less.into() };
    check(value("a"), &[&[0xC8, 1][..], &[1; 200], &[2, 5, 0, 0, 0, b'a']].concat());
    assert_eq!(
        unwritable(&value("")),
        "a length of 0 does not fit the prefix, in `less` at offset 204"
    );
    assert_eq!(
        unwritable(&Short(vec![0; 300])),
        "a length of 300 does not fit the prefix, in `0` at offset 0"
    );
}

#[test]
fn calc_writes_what_later_fields_need() {
    records! {
        #[wire(big, tag = u8)] enum Shape { Dot, Line(u16) }
        #[wire(big)]
        struct Packet {
            #[wire(calc = bytes_of!(name) + bytes_of!(items) + bytes_of!(shape) + bytes_of!(extra))] total: u16,
            #[wire(calc = tag_of!(shape))] kind: u8,
            #[wire(calc = items.len())] count: u4,
            #[wire(calc = extra.is_some())] has_extra: bool,
            #[wire(calc = bytes_of!(name), check = name_len < 9)] name_len: u8,
            #[wire(bytes = name_len)] name: String,
            #[wire(count = count)] items: Vec<u16>,
            #[wire(tag = kind)] shape: Shape,
            #[wire(when = has_extra, byte_prefix = u8)] extra: Option<Vec<u8>>,
            #[wire(calc = total + 1)] again: u16,
        }
    }
    let bytes = b"\0\x0A\x01\x02\x01\x02hi\0\x05\0\x06\0\x07\x01\x09\0\x0B";
    let mut packet: Packet = from_slice(bytes).unwrap();
    check(from_slice::<Packet>(bytes).unwrap(), bytes);
    (packet.total, packet.kind, packet.count, packet.has_extra, packet.name_len) =
        (0, 0, u4::new(0), false, 99);
    assert_eq!(to_vec(&packet).unwrap(), bytes);
    (packet.shape, packet.extra) = (Shape::Dot, None);
    assert_eq!(to_vec(&packet).unwrap(), b"\0\x06\0\x02\0\x02hi\0\x05\0\x06\0\x07");
    packet.items = vec![0; 16];
    assert_eq!(
        unwritable(&packet),
        "`calc` gives 16, which does not fit the field, in `count` at offset 3"
    );
}

#[test]
fn calc_can_measure_an_earlier_field_or_be_absent() {
    records! {
        #[wire(little)]
        struct Block {
            #[wire(prefix = u8)] data: Vec<u8>,
            #[wire(calc = bytes_of!(data))] trailer: u8,
            #[wire(when = trailer > 1, calc = 0xFFFF_FFFF)] mark: Option<u32>,
        }
    }
    assert_eq!(
        to_vec(&Block { data: vec![7], trailer: 0, mark: None }).unwrap(),
        [1, 7, 2, 255, 255, 255, 255]
    );
    assert_eq!(to_vec(&Block { data: vec![], trailer: 9, mark: Some(1) }).unwrap(), [0, 1]);
}

#[test]
fn the_end_of_a_holder_may_cut_off_the_last_padding() {
    records! {
        #[wire(little, align = 2)] struct Chunk { id: [u8; 4], #[wire(byte_prefix = u32)] data: Vec<u8> }
        #[wire(little, magic = b"RIFF")] struct Riff(#[wire(byte_prefix = u32)] Vec<Chunk>);
        #[wire(align = 4, fill = 0xFF, size = 4)] struct Fixed(u8);
        struct Row(#[wire(byte_prefix = u8)] Vec<Fixed>, u8);
    }
    let riff = || Riff(vec![Chunk { id: *b"data", data: vec![7] }]);
    check(riff(), b"RIFF\x0A\0\0\0data\x01\0\0\0\x07\0");
    let unpadded = b"RIFF\x09\0\0\0data\x01\0\0\0\x07";
    assert_eq!(from_slice::<Riff>(unpadded).unwrap(), riff());
    assert_eq!(StreamReader::new(Pipe::new(unpadded, 1), [0; 1]).decode::<Riff>().unwrap(), riff());
    assert_eq!(from_slice::<Chunk>(&unpadded[8..]).unwrap_err().needed(), Some(1));

    let row = || Row(vec![Fixed(1), Fixed(2)], 3);
    check(row(), b"\x08\x01\xFF\xFF\xFF\x02\xFF\xFF\xFF\x03");
    let cut = b"\x06\x01\xFF\xFF\xFF\x02\xFF\x03";
    assert_eq!(from_slice::<Row>(cut).unwrap(), row());
    for buffer in [1, 64] {
        assert_eq!(
            StreamReader::new(Pipe::new(cut, 1), vec![0; buffer]).decode::<Row>().unwrap(),
            row()
        );
    }
}

#[test]
fn a_module_can_decode_a_bounded_part() {
    mod in_words {
        use super::*;

        pub fn decode(
            decoder: &mut Decoder<'_, '_, impl Reader>,
            order: Endian,
        ) -> Result<Vec<Mp4Box>, wire::Error> {
            let words: u8 = decoder.decode()?;
            decoder.decode_bytes(4 * usize::from(words), order)
        }
    }
    #[derive(Decode, Debug, PartialEq)]
    #[wire(big)]
    struct File(#[wire(with = in_words)] Vec<Mp4Box>, u8);

    assert_eq!(
        from_slice::<File>(b"\x02\0\0\0\x08moov\x07").unwrap(),
        File(vec![Mp4Box { body: Body::Movie(vec![]) }], 7)
    );
    assert_eq!(
        refusal::<File>(b"\x02\0\0\0\x09moov\x07"),
        "a value passes the end of its section, in `0[0].body` at offset 1"
    );
}

/// Counts how often it is written.
struct Witness<'a>(&'a Cell<usize>);

impl Encode for Witness<'_> {
    fn encode_to(&self, writer: &mut impl Writer, _: Endian) -> Result<(), wire::Error> {
        self.0.set(self.0.get() + 1);
        Ok(writer.write_all(&[7])?)
    }
}

#[test]
fn a_value_is_encoded_twice_at_most_however_deep_it_lies() {
    #[derive(Encode)]
    #[wire(big, tag = u8)]
    enum Nest<'a> {
        Leaf(Witness<'a>),
        Fixed(#[wire(byte_prefix = u16)] Box<Nest<'a>>),
        Varint(#[wire(byte_prefix = u32, varint)] Box<Nest<'a>>),
        Calc(
            #[wire(calc = bytes_of!(_2))] u16,
            #[wire(calc = bytes_of!(_3))] u8,
            #[wire(bytes = _0)] Box<Nest<'a>>,
            Box<u8>,
        ),
    }

    let count = Cell::new(0);
    let nest = (0..60).fold(Nest::Leaf(Witness(&count)), |inner, level| match level % 3 {
        0 => Nest::Fixed(inner.into()),
        1 => Nest::Varint(inner.into()),
        _ => Nest::Calc(0, 0, inner.into(), 9.into()),
    });
    let bytes = to_vec(&nest).unwrap();
    assert_eq!((count.take(), &bytes[..7]), (2, &[3, 0, 204, 1, 2, 201, 1][..]));
    let mut writer = StreamWriter::new(Pipe::new(b"", 1), [0; 1]);
    writer.encode(&nest).unwrap();
    assert_eq!((count.take(), writer.finish().unwrap().bytes), (2, bytes.clone()));
    assert_eq!((encoded_len(&nest).unwrap(), count.take()), (bytes.len(), 2));
}

#[test]
fn a_value_that_changes_its_length_between_the_passes_is_refused() {
    struct Growing(Cell<usize>);

    impl Encode for Growing {
        fn encode_to(&self, writer: &mut impl Writer, _: Endian) -> Result<(), wire::Error> {
            Ok(writer.write_repeated(0, self.0.replace(self.0.get() + 1))?)
        }
    }
    #[derive(Encode)]
    struct Holder(#[wire(byte_prefix = u8, varint)] Growing);

    let mut room = [0; 8];
    let error = SliceWriter::new(&mut room).encode(&Holder(Growing(Cell::new(1)))).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::SizeMismatch { bytes: 1, len: 2 });
}

#[test]
fn a_count_of_variable_items_needs_a_byte_for_each() {
    records! {
        struct Name(#[wire(until = 0)] String);
        struct Names(#[wire(prefix = u8)] Vec<Name>);
    }
    assert_eq!(from_slice::<Names>(b"\x05a\0b").unwrap_err().needed(), Some(4));
}

#[test]
fn only_a_bounded_rest_is_read_from_an_input_that_may_go_on() {
    fn read<T: DecodeOwned>(bytes: &[u8]) -> Result<T, wire::Error> {
        Decoder::new(&mut SliceReader::new(bytes)).with_open_end().decode()
    }

    assert_eq!(read::<Body>(b"free..").unwrap_err().kind(), &ErrorKind::RestWithoutEnd);
    assert_eq!(read(b"\0\0\0\x09free.."), Ok(Mp4Box { body: Body::Other(*b"free", b".".into()) }));
}

#[test]
fn a_record_that_is_only_read_can_have_fewer_bytes_than_its_padding_needs() {
    #[derive(Decode)]
    #[wire(align = 4)]
    struct Chunk(u8);

    #[derive(Decode)]
    struct Cut(#[wire(bytes = 2)] Chunk);

    assert_eq!(from_slice::<Cut>(&[7, 0]).unwrap().0.0, 7);
}

#[test]
fn a_constant_length_can_be_any_kind_of_integer() {
    const ODD: u4 = u4::new(2);
    const NON_ZERO: std::num::NonZeroU8 = std::num::NonZeroU8::new(1).unwrap();
    const SHIFT: u32 = 1;
    records! {
        #[wire(big)]
        struct Lengths(#[wire(bytes = ODD)] (u8, u8), #[wire(bytes = NON_ZERO)] u8, #[wire(bytes = 1 << SHIFT)] u16);
    }
    check(Lengths((1, 2), 3, 4), &[1, 2, 3, 0, 4]);
}

//! `derive(Encode, Decode)`: each attribute against literal bytes, and each way to fail.

use std::borrow::Cow;
use std::fmt::Debug;
use std::marker::PhantomData;

use layout_runtime::io::{Endian, SliceReader, SliceWriter, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Decoder, ErrorKind, Limits};
use layout_runtime::{encoded_len, from_slice, to_vec};
use layout_tests::backends::Pipe;
use layout_tests::tools::Scratch;

/// Both directions, through a slice and through streams that move a byte at a time, and every cut.
#[track_caller]
fn check<T: Encode + DecodeOwned + PartialEq + Debug>(value: T, bytes: &[u8]) {
    assert_eq!(to_vec(&value).unwrap(), bytes);
    assert_eq!(encoded_len(&value).unwrap(), bytes.len());
    assert_eq!(from_slice::<T>(bytes).unwrap(), value);
    for buffer in [1, 3, 64] {
        assert_eq!(
            StreamReader::new(Pipe::new(bytes, 1), vec![0; buffer]).decode::<T>().unwrap(),
            value
        );
        let mut writer = StreamWriter::new(Pipe::new(b"", 1), vec![0xAA; buffer]);
        writer.encode(&value).unwrap();
        assert_eq!(writer.finish().unwrap().bytes, bytes);
    }
    for len in 0..bytes.len() {
        match from_slice::<T>(&bytes[..len]) {
            Ok(shorter) => assert_ne!(shorter, value),
            Err(error) => assert!(
                (1..=(bytes.len() - len) as u64).contains(&error.needed().unwrap()),
                "{len}: {error}"
            ),
        }
    }
}

#[track_caller]
fn refusal<T: DecodeOwned + Debug>(bytes: &[u8]) -> String {
    from_slice::<T>(bytes).unwrap_err().to_string()
}

/// As [`refusal`], and a stream of any buffer must give the same.
#[track_caller]
fn refusal_everywhere<T: DecodeOwned + Debug>(bytes: &[u8]) -> String {
    let refusal = refusal::<T>(bytes);
    for buffer in [1, 3, 64] {
        let mut reader = StreamReader::new(Pipe::new(bytes, 1), vec![0; buffer]);
        assert_eq!(reader.decode::<T>().unwrap_err().to_string(), refusal);
    }
    refusal
}

/// What writing `value` fails with, in memory and in a stream alike.
#[track_caller]
fn unwritable(value: &impl Encode) -> String {
    let refusal = Vec::new().encode_as(value, Endian::Big).unwrap_err().to_string();
    let mut writer = StreamWriter::new(Pipe::new(b"", 1), [0; 1]);
    assert_eq!(writer.encode_as(value, Endian::Big).unwrap_err().to_string(), refusal);
    refusal
}

macro_rules! records {
    ($($item:item)*) => {$(#[derive(Encode, Decode, Debug, PartialEq)] $item)*};
}

mod arguments;
mod checksums;
mod combinations;
mod declarations;
mod lengths;
mod limits;
mod members;
mod offsets;
mod positions;
mod properties;
mod round_trips;
mod terminators;
mod types;
mod unread;

#[test]
fn byte_order_is_the_records_the_fields_or_the_formats() {
    records! {
        #[wire(inherit)]
        struct Pair(u16, u24);
        #[wire(big)]
        struct Mixed {
            big: Pair,
            #[wire(little)] little: [f32; 1],
            intel: bool,
            #[wire(endian = if intel { Endian::Little } else { Endian::Big })] chosen: Pair,
        }
    }
    let pair = || Pair(0x0102, u24::new(0x03_0405));
    check(
        Mixed { big: pair(), little: [1.0], intel: true, chosen: pair() },
        &[1, 2, 3, 4, 5, 0, 0, 0x80, 0x3F, 1, 2, 1, 5, 4, 3],
    );
    assert_eq!(SliceReader::new(&[1, 2, 3, 4, 5]).decode_as::<Pair>(Endian::Big).unwrap(), pair());
    assert_eq!(refusal::<Mixed>(&[2; 15]), "invalid value 2 (0b10), in `intel` at offset 9");
}

#[test]
fn odd_integers_take_whole_bytes_and_are_range_checked() {
    records! { #[wire(big)] struct Odd(i24, u12, #[wire(pad = 0)] i12); }
    check(
        Odd(i24::new(-2), u12::new(0xABC), i12::new(-1)),
        &[0xFF, 0xFF, 0xFE, 0x0A, 0xBC, 0xFF, 0xFF],
    );
    assert_eq!(
        refusal::<Odd>(&[0, 0, 0, 0x10, 0, 0, 0]),
        "invalid value 4096 (0b1000000000000), in `1` at offset 3"
    );
}

#[test]
fn magic_padding_and_alignment_have_their_bytes() {
    records! {
        #[wire(little, magic = 0xCAFE_u16, size = 10)]
        struct Spaced { a: u8, #[wire(pad = 2)] b: u8, #[wire(align = 4)] c: u16 }
        struct Shifted(u8, Spaced);
    }
    check(Shifted(9, Spaced { a: 1, b: 2, c: 3 }), &[9, 0xFE, 0xCA, 1, 0, 0, 2, 0, 0, 3, 0]);
    assert_eq!(
        from_slice::<Spaced>(&[0xFE, 0xCA, 1, 7, 7, 2, 7, 7, 3, 0]).unwrap(),
        Spaced { a: 1, b: 2, c: 3 }
    );
    assert_eq!(from_slice::<Spaced>(&[0xFE, 0xCA, 1]).unwrap_err().needed(), Some(3));
    assert_eq!(
        refusal::<Spaced>(b"\xFEX"),
        r#"bad magic: expected "\xfe\xca", but byte 1 is 0x58 at offset 0"#
    );
}

#[test]
fn lists_are_counted_prefixed_or_the_rest() {
    records! {
        #[wire(big)]
        struct Lists {
            rows: u8,
            #[wire(count = (rows + 1) * 2)] cells: Vec<u16>,
            #[wire(prefix = u16)] name: String,
            #[wire(prefix = u32, varint, check = flags.iter().all(|rows| *rows))] flags: Box<[bool]>,
            #[wire(varint)] delta: i32,
            #[wire(rest)] tail: Vec<[u8; 2]>,
        }
    }
    let value = Lists {
        rows: 0,
        cells: vec![1, 2],
        name: "é".into(),
        flags: [true].into(),
        delta: -129,
        tail: vec![[8, 9]],
    };
    check(value, &[0, 0, 1, 0, 2, 0, 2, 0xC3, 0xA9, 1, 1, 0xFF, 0x7E, 8, 9]);
    assert_eq!(
        refusal::<Lists>(&[255]),
        "a count or an expression overflows, in `cells` at offset 1"
    );
    assert_eq!(
        refusal::<Lists>(&[0, 0, 1, 0, 2, 0, 2, b'a', 0xFF]),
        "invalid UTF-8 after 1 bytes of the string, in `name` at offset 5"
    );
    assert_eq!(
        refusal::<Lists>(&[0, 0, 1, 0, 2, 0, 0, 0, 0, 8, 9, 8]),
        "end of stream: at least 1 more byte is needed, in `tail[1]` at offset 11"
    );
}

#[test]
fn one_declaration_borrows_or_owns() {
    records! {
        struct Entry<B> { #[wire(prefix = u8)] key: B }
        struct Borrowed<'a> { id: &'a [u8; 2], entry: Entry<&'a str>, #[wire(count = 1)] cow: Cow<'a, [u8]>, #[wire(rest)] rest: &'a [u8] }
    }
    let bytes = b"id\x02hi!rest";
    let value: Borrowed = from_slice(bytes).unwrap();
    assert_eq!(
        value,
        Borrowed { id: b"id", entry: Entry { key: "hi" }, cow: Cow::Borrowed(b"!"), rest: b"rest" }
    );
    assert!(matches!(value.cow, Cow::Borrowed(_)) && std::ptr::eq(value.rest, &bytes[6..]));
    assert_eq!(to_vec(&value).unwrap(), bytes);
    check(Entry { key: String::from("hi") }, b"\x02hi");
    let error =
        Decoder::new(&mut StreamReader::from_std(&bytes[..])).decode::<Borrowed>().unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::CannotBorrow));
}

#[test]
fn generic_records_can_hold_themselves() {
    records! {
        #[wire(little)]
        struct Tree<T, const N: usize = 1> where T: Copy {
            values: [T; N],
            #[wire(prefix = u8)] children: Vec<Self>,
            unit: PhantomData<T>,
        }
    }
    let node = |value, children| Tree::<u16> { values: [value], children, unit: PhantomData };
    check(node(1, vec![node(2, vec![])]), &[1, 0, 1, 2, 0, 0]);
}

#[test]
fn enums_are_tagged_and_can_keep_unknown_tags() {
    records! {
        #[wire(big, tag = u16, magic = b"M")]
        #[repr(u8)]
        enum Message { Ping, Move { x: i8 } = 7, Say(#[wire(prefix = u8)] String), #[wire(tag = 0x1234)] Far }
        #[wire(tag = u8)]
        enum Open { Known, #[wire(other)] Unknown(u8, #[wire(prefix = u8)] Vec<u8>) }
    }
    check(Message::Ping, b"M\0\0");
    check(Message::Move { x: -1 }, b"M\0\x07\xFF");
    check(Message::Say("a".into()), b"M\0\x08\x01a");
    check(Message::Far, b"M\x12\x34");
    check(Open::Unknown(9, vec![5]), &[9, 1, 5]);
    assert_eq!(refusal::<Open>(b""), "end of stream: at least 1 more byte is needed at offset 0");
    assert_eq!(refusal::<Message>(b"M\0\x09"), "unknown tag 9 at offset 1");
    assert_eq!(
        refusal::<Message>(b"M\0\x07"),
        "end of stream: at least 1 more byte is needed, in `Move.x` at offset 3"
    );
    assert!(matches!(
        to_vec(&Open::Unknown(0, vec![])).unwrap_err().kind(),
        ErrorKind::ReservedTag { tag: 0 }
    ));
    check(Open::Known, &[0]);
}

#[test]
fn a_versioned_record_reads_its_older_form() {
    records! {
        #[wire(little, magic = b"CFG")]
        struct Config {
            #[wire(check = version <= 2)] version: u8,
            rate: u16,
            #[wire(when = version >= 2, prefix = u8, check = name.as_deref() != Some(""))] name: Option<String>,
        }
    }
    check(Config { version: 1, rate: 300, name: None }, b"CFG\x01\x2C\x01");
    check(Config { version: 2, rate: 300, name: Some("a".into()) }, b"CFG\x02\x2C\x01\x01a");
    assert_eq!(
        refusal::<Config>(b"CFG\x03\0\0"),
        "check `version <= 2` failed, in `version` at offset 3"
    );
    let error = to_vec(&Config { version: 1, rate: 0, name: Some("a".into()) }).unwrap_err();
    assert_eq!(error.to_string(), "`when` is false, but there is a value, in `name` at offset 6");
}

#[test]
fn a_module_gives_a_field_its_own_form() {
    mod address {
        use std::net::Ipv4Addr;

        use layout_runtime::io::{Endian, Reader, Writer};
        use layout_runtime::wire::{Decoder, Error};

        pub fn encode(
            address: &Ipv4Addr,
            writer: &mut impl Writer,
            order: Endian,
        ) -> Result<(), Error> {
            writer.encode_as(&address.to_bits(), order)
        }

        pub fn decode(
            decoder: &mut Decoder<'_, '_, impl Reader>,
            order: Endian,
        ) -> Result<Ipv4Addr, Error> {
            decoder.decode_as(order).map(Ipv4Addr::from_bits)
        }
    }
    records! { #[wire(big)] struct Peer(#[wire(with = address)] std::net::Ipv4Addr, #[wire(check = _1 > 0)] u16); }
    check(Peer([127, 0, 0, 1].into(), 80), &[127, 0, 0, 1, 0, 80]);
}

#[test]
fn an_error_names_the_item_and_its_offset() {
    records! {
        #[wire(big, magic = b"OK")] struct Record(u16);
        struct File { #[wire(rest)] records: Vec<Record> }
    }
    let error = from_slice::<File>(b"OK..OK..NO..").unwrap_err();
    assert_eq!((error.path().to_string(), error.offset()), ("records[2]".into(), 8));
    assert_eq!(refusal::<Record>(b"OK..!!"), "2 trailing bytes at offset 4");
}

#[test]
fn a_failure_leaves_memory_streams_where_they_were() {
    records! { struct Blob { len: u8, #[wire(count = len)] data: Vec<u8>, #[wire(prefix = u4)] more: Vec<u8> } }
    let mut bytes = vec![9];
    let error = bytes.encode(&Blob { len: 2, data: vec![1], more: vec![] }).unwrap_err();
    assert_eq!(error.to_string(), "the count is 2, but the length is 1, in `data` at offset 2");
    let error = bytes.encode(&Blob { len: 0, data: vec![], more: vec![0; 16] }).unwrap_err();
    assert_eq!(
        (error.to_string(), bytes),
        ("a length of 16 does not fit the prefix, in `more` at offset 2".into(), vec![9])
    );

    let mut room = [0; 2];
    let mut writer = SliceWriter::new(&mut room);
    assert!(
        writer.encode(&Blob { len: 2, data: vec![1, 2], more: vec![] }).is_err()
            && writer.written().is_empty()
    );
    let mut reader = SliceReader::new(&[200, 1]);
    assert_eq!((reader.decode::<Blob>().unwrap_err().needed(), reader.position()), (Some(199), 0));
}

#[test]
fn arithmetic_is_checked_wherever_it_stands() {
    macro_rules! overflows {
        ($($check:expr;)*) => {$({
            #[derive(Decode, Debug)]
            struct Record(i8, #[wire(check = $check)] i8);
            assert!(from_slice::<Record>(&[1, 2]).is_ok(), "{}", stringify!($check));
            assert_eq!(from_slice::<Record>(&[0x80, 0xFF]).unwrap_err().kind(), &ErrorKind::Overflow, "{}", stringify!($check));
        })*};
    }
    overflows! {
        -_0 < _1;
        matches!(_0 + _1, -5..=9);
        { let sum = _0 + _1; sum == 3 };
        [1, 3].contains(&(_0 + _1)) && [0; 1 + 1].len() == 2;
        _0 / _1 == 0 && (0..=_1 * 2).contains(&_0);
        if _0 * 2 > 0 { true } else { _1 - 1 > 0 };
        match _0 { -1 => false, _ => (_0 << _1) as u8 == 4 };
        _0 % _1 == 1 && [_0].iter().all(|n| n + 1 > 0);
    }
}

#[test]
fn a_fragment_of_macro_rules_keeps_its_grouping() {
    macro_rules! declare {
        ($two:expr, $either:expr) => {
            records! { struct Record { a: u8, #[wire(pad = $two * 2, count = $either & 1)] data: Vec<u8> } }
            #[derive(Packed)]
            struct Nibbles(#[packed(bits = $two * 2)] [u8; $two * 2]);
            #[derive(Std430)]
            struct Late(#[shader(offset = $two * 16)] f32);
        };
    }
    declare!(1 + 1, a | 4);
    check(Record { a: 2, data: vec![] }, &[2, 0, 0, 0, 0]);
    assert_eq!((Nibbles::BITS, Std430::offset_of::<Late>("0")), (16, 32));
}

#[test]
fn a_large_record_meets_the_depth_limit_before_the_end_of_the_stack() {
    records! { struct Folder { name: [u8; 1024], #[wire(prefix = u8)] children: Vec<Folder> } }
    assert!(refusal::<Folder>(&vec![1; 1025 * 300]).starts_with("records nest deeper"));
}

#[test]
fn an_error_converts_to_the_errors_of_streams() {
    let convert = |bytes| std::io::Error::from(from_slice::<bool>(bytes).unwrap_err());
    assert_eq!(
        [convert(&[]).kind(), convert(&[2]).kind()],
        [std::io::ErrorKind::UnexpectedEof, std::io::ErrorKind::InvalidData]
    );
    assert_eq!(convert(&[2]).to_string(), "invalid value 2 (0b10) at offset 0");
}

#[test]
fn runaway_inputs_meet_their_limits() {
    records! {
        #[wire(tag = u8)] enum List { End, More(Box<List>) }
        #[wire(big)] struct Counted<T>(#[wire(prefix = u64)] Vec<T>);
        struct Endless(#[wire(rest)] Vec<()>);
    }
    let nested = |depth: usize| [vec![1; depth - 1], vec![0]].concat();
    assert!(from_slice::<List>(&nested(256)).is_ok());
    let error = from_slice::<List>(&nested(100_000)).unwrap_err();
    assert!(
        matches!(error.kind(), ErrorKind::TooDeep { limit: 256 }) && error.to_string().len() < 200,
        "{error}"
    );
    assert_eq!(
        refusal::<Counted<u32>>(&[0xFF; 8]),
        "a count or an expression overflows, in `0` at offset 0"
    );
    assert!(
        refusal::<Counted<()>>(&[0, 0, 0, 0, 0x7F, 0, 0, 0])
            .starts_with("more zero-sized items than the limit of 65536")
    );
    assert_eq!(refusal::<Counted<u8>>(&[0xFF; 8]), refusal::<Counted<u32>>(&[0xFF; 8]));
    assert!(refusal::<Endless>(&[1]).starts_with("more zero-sized items"));

    let within = |limits, bytes: &[u8]| {
        Decoder::new(&mut SliceReader::new(bytes))
            .with_limits(limits)
            .decode::<Counted<Counted<()>>>()
            .is_ok()
    };
    let two_lists_of_three =
        [[0, 0, 0, 0, 0, 0, 0, 2], [0, 0, 0, 0, 0, 0, 0, 3], [0, 0, 0, 0, 0, 0, 0, 3]].concat();
    let tight = Limits::new().with_depth(2).with_items(3).with_empty_items(6);
    let outcomes = [tight, tight.with_depth(1), tight.with_items(2), tight.with_empty_items(5)]
        .map(|limits| within(limits, &two_lists_of_three));
    assert_eq!(outcomes, [true, false, false, false]);
}

#[test]
#[ignore = "needs gcc and Linux's headers, on a little-endian host"]
fn spi_ioc_transfer_has_the_bytes_that_gcc_gives_it() {
    records! {
        #[wire(little, size = 32)]
        struct SpiIocTransfer {
            tx_buf: u64, rx_buf: u64, len: u32, speed_hz: u32, delay_usecs: u16,
            bits_per_word: u8, cs_change: u8, tx_nbits: u8, rx_nbits: u8, word_delay_usecs: u8, pad: u8,
        }
    }
    let scratch = Scratch::new("spi");
    let fields = ".tx_buf = 1, .rx_buf = 2, .len = 3, .speed_hz = 4, .delay_usecs = 5, .bits_per_word = 6, .cs_change = 7, \
                  .tx_nbits = 8, .rx_nbits = 9, .word_delay_usecs = 10, .pad = 11";
    let main = format!(
        "int main(void) {{ struct spi_ioc_transfer t = {{ {fields} }}; fwrite(&t, sizeof t, 1, stdout); }}"
    );
    scratch.write("spi.c", format!("#include <stdio.h>\n#include <linux/spi/spidev.h>\n{main}\n"));
    scratch.run("gcc spi.c -o spi");
    let value = SpiIocTransfer {
        tx_buf: 1,
        rx_buf: 2,
        len: 3,
        speed_hz: 4,
        delay_usecs: 5,
        bits_per_word: 6,
        cs_change: 7,
        tx_nbits: 8,
        rx_nbits: 9,
        word_delay_usecs: 10,
        pad: 11,
    };
    check(value, scratch.run(scratch.path("spi").to_str().unwrap()).as_bytes());
}

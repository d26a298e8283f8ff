//! `at`.

use std::io::Cursor;

use layout_runtime::from_slice;
use layout_runtime::io::{SliceReader, Std, StreamReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Decoder, Error, ErrorKind, Limits};

/// From a slice, and from streams that seek, which must all agree.
fn read<T: DecodeOwned + PartialEq + std::fmt::Debug>(bytes: &[u8]) -> Result<T, Error> {
    let value = SliceReader::new(bytes).decode::<T>();
    for buffer in [1, 4096] {
        assert_eq!(
            StreamReader::new(Std(Cursor::new(bytes)), vec![0; buffer]).decode::<T>(),
            value
        );
    }
    value
}

#[derive(Decode, Debug, PartialEq)]
struct Name {
    offset: u8,
    #[wire(when = offset != 0, at = offset, until = 0)]
    text: Option<String>,
}

#[derive(Decode, Debug, PartialEq)]
struct Table(#[wire(byte_prefix = u8)] Vec<Name>, u8);

#[test]
fn at_reads_elsewhere_and_does_not_move_on() {
    let name = |offset, text: Option<&str>| Name { offset, text: text.map(String::from) };
    let names = vec![name(6, Some("b")), name(0, None), name(5, Some("ab"))];
    assert_eq!(read(b"\x03\x06\0\x05!ab\0"), Ok(Table(names, b'!')));
}

#[test]
fn at_can_borrow_and_have_a_magic_and_a_length() {
    #[derive(Decode, Debug, PartialEq)]
    struct Entry<'a>(
        #[wire(at = 2, magic = b"M", byte_prefix = u8)] &'a str,
        #[wire(rest)] &'a [u8],
    );

    let bytes = b"..M\x02hi";
    assert_eq!(from_slice(bytes), Ok(Entry("hi", bytes)));
}

#[test]
fn an_offset_past_the_end_is_an_error_that_more_input_does_not_mend() {
    let error = read::<Table>(b"\x01\x09!").unwrap_err();
    assert_eq!(
        error.to_string(),
        "the value at 9 starts past the end of the input, whose length is 3, in `0[0].text` at offset 2"
    );
    assert_eq!(error.needed(), None);
    assert_eq!(
        read::<Table>(b"\x01\x03!a").unwrap_err().to_string(),
        "the value at 3 ends past the end of the input, whose length is 4, in `0[0].text` at offset 3"
    );
    assert_eq!(
        read::<Table>(b"\x01\x03!\xFF\0").unwrap_err().to_string(),
        "invalid UTF-8 after 0 bytes of the string, in `0[0].text` at offset 3"
    );
}

#[test]
fn a_reader_that_cannot_seek_says_so() {
    let bytes = b"\x01\0";
    assert_eq!(
        StreamReader::from_std(&bytes[..]).decode::<Name>().unwrap_err().kind(),
        &ErrorKind::CannotSeek
    );
    let mut stream = StreamReader::from_std(Cursor::new(bytes));
    assert_eq!(Decoder::new(&mut stream.seeking()).decode::<Name>().unwrap().text.unwrap(), "");
}

#[test]
fn offsets_in_a_circle_or_to_one_place_meet_a_limit() {
    #[derive(Decode, Debug, PartialEq)]
    struct Circle(u8, #[wire(at = _0)] Box<Circle>);
    #[derive(Decode, Debug, PartialEq)]
    #[wire(big)]
    struct Pointer(u32, #[wire(at = _0, count = 1 << 20)] Vec<u8>);
    #[derive(Decode, Debug, PartialEq)]
    #[wire(big)]
    struct Pointers(#[wire(prefix = u16)] Vec<Pointer>);
    #[derive(Decode, Debug, PartialEq)]
    struct Fork(
        u8,
        #[wire(when = _0 > 0, at = _0)] Option<Box<Fork>>,
        #[wire(when = _0 > 0, at = _0)] Option<Box<Fork>>,
    );

    assert!(matches!(read::<Circle>(&[0]).unwrap_err().kind(), ErrorKind::TooDeep { .. }));
    let pointers = |count: u16| {
        [&count.to_be_bytes()[..], &[0, 0, 0, 2].repeat(count.into()), &[0; 1 << 20]].concat()
    };
    let error = SliceReader::new(&pointers(1000)).decode::<Pointers>().unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooMuchRead { .. }), "{error}");
    assert_eq!(error.path().to_string(), "0[20].1");
    assert!(SliceReader::new(&pointers(16)).decode::<Pointers>().is_ok());

    let forks = Vec::from_iter((1..60).chain([0]));
    let within = |total, bytes: &[u8]| {
        Decoder::new(&mut SliceReader::new(bytes))
            .with_limits(Limits::new().with_total_read(total))
            .decode::<Fork>()
    };
    assert_eq!(
        within(10_000, &forks).unwrap_err().kind(),
        &ErrorKind::TooMuchRead { limit: 10_000 }
    );
    assert_eq!((within(19, &[1, 0]).is_ok(), within(18, &[1, 0]).is_ok()), (true, false));
}

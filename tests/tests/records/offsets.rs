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

#[test]
fn at_reaches_the_whole_slice_through_a_view_of_its_reader() {
    let name = Ok(Name { offset: 2, text: Some("ab".into()) });
    let reader = || SliceReader::new(b"\x02.ab\0");
    assert_eq!(reader().limit(1).decode(), name);
    assert_eq!(reader().as_dyn().decode(), name);
    assert_eq!(reader().limit(2).as_dyn().limit(1).decode(), name);

    let mut whole = reader();
    let mut limited = whole.limit(2);
    assert_eq!(limited.decode(), name);
    assert_eq!(limited.decode::<u8>(), Ok(b'.'));
    assert!(limited.decode::<u8>().is_err());
}

#[test]
fn from_slice_says_that_offsets_need_a_slice_reader() {
    assert_eq!(
        from_slice::<Name>(b"\x01ab\0").unwrap_err().to_string(),
        "3 trailing bytes at offset 1: `from_slice` does not count what `at` fields read, so use `SliceReader::new(bytes).decode()`"
    );
    assert_eq!(from_slice::<Name>(b"\0!").unwrap_err().to_string(), "1 trailing byte at offset 1");
}

/// A file that counts the bytes that it delivers.
struct Counting<'a>(Cursor<&'a [u8]>, usize);

impl std::io::Read for Counting<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(buffer).inspect(|len| self.1 += len)
    }
}

impl std::io::Seek for Counting<'_> {
    fn seek(&mut self, to: std::io::SeekFrom) -> std::io::Result<u64> {
        self.0.seek(to)
    }
}

#[derive(Decode, Debug)]
#[wire(big)]
struct Symbol(u32, #[wire(at = _0, until = 0)] String);

#[derive(Decode, Debug)]
#[wire(big)]
struct Symbols(#[wire(prefix = u32)] Vec<Symbol>);

/// A table of `count` offsets, and then as many names of 8 bytes. Entry `i` has name `i * stride`.
fn symbols(count: u32, stride: u32) -> Vec<u8> {
    let offsets = (0..count).map(|index| 4 + 4 * count + 8 * (index * stride % count));
    let table = [count].into_iter().chain(offsets).flat_map(u32::to_be_bytes);
    table.chain((0..count).flat_map(|index| format!("{index:07}\0").into_bytes())).collect()
}

#[test]
fn a_table_of_offsets_reads_a_stream_only_a_few_times_over() {
    for (count, stride) in [(10_000, 1), (10_000, 7919), (100_000, 1), (100_000, 7919)] {
        let bytes = symbols(count, stride);
        let mut file = Counting(Cursor::new(&bytes), 0);
        let Symbols(found) = StreamReader::from_std(&mut file).decode().unwrap();
        assert_eq!(found[9999].1, format!("{:07}", 9999 * stride % count));
        assert!(file.1 < 10 * bytes.len(), "{} of {}", file.1, bytes.len());
    }
}

#[test]
fn the_total_counts_what_the_back_end_delivers() {
    // The value takes 7 bytes, but its name lies beyond the buffer, which is filled anew.
    let bytes = [&5000_u32.to_be_bytes()[..], &[0; 4996], b"ab\0", &[0; 5000]].concat();
    let read = |total| {
        let mut stream = StreamReader::new(Std(Cursor::new(&bytes)), [0; 1000]);
        let limits = Limits::new().with_total_read(total);
        Decoder::new(&mut stream.seeking()).with_limits(limits).decode::<Symbol>()
    };
    assert_eq!(read(999).unwrap_err().kind(), &ErrorKind::TooMuchRead { limit: 999 });
    assert_eq!(read(1000).unwrap().1, "ab");
}

#[test]
fn reading_ahead_does_not_use_up_the_total_of_a_table_whose_names_are_shared() {
    const COUNT: u32 = 200_000;
    let offsets = (0..COUNT).map(|index| 4 + 4 * COUNT + index % 50 * 33);
    let table = [COUNT].into_iter().chain(offsets).flat_map(u32::to_be_bytes);
    let bytes = Vec::from_iter(table.chain([&[b'a'; 32][..], &[0]].concat().repeat(50)));
    let Symbols(found) = StreamReader::from_std(Cursor::new(bytes)).decode().unwrap();
    assert_eq!((found.len(), &*found[199_999].1), (200_000, &*"a".repeat(32)));
}

//! The feature `wire`. Without `alloc`, records take other paths through the runtime.

use std::collections::VecDeque;

use layout_runtime::from_slice;
use layout_runtime::io::{Endian, Error, SliceReader, SliceWriter, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire::{self, Checksum, ErrorKind};

/// A device that moves one byte at a time.
struct Port(VecDeque<u8>);

impl Port {
    fn new(bytes: &[u8]) -> Self {
        Self(bytes.to_vec().into())
    }
}

impl Source for Port {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        Ok(self.0.pop_front().map(|byte| buffer[0] = byte).is_some().into())
    }
}

impl Sink for Port {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        self.0.push_back(bytes[0]);
        Ok(1)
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

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big)]
struct Reading {
    channel: u4,
    is_valid: bool,
    value: u16,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, magic = b"~")]
struct Frame {
    #[wire(calc = bytes_of!(reading))]
    len: u8,
    #[wire(bytes = len)]
    reading: Reading,
    #[wire(varint)]
    time: u32,
    #[wire(checksum = Sum, from = len)]
    sum: u8,
}

const READING: Reading = Reading { channel: u4::new(2), is_valid: true, value: 0x0304 };
const FRAME: Frame = Frame { len: 4, reading: READING, time: 300, sum: 0xBC };
const BYTES: &[u8] = b"~\x04\x02\x01\x03\x04\xAC\x02\xBC";

/// The whole path, or without `alloc` its last name.
fn shown(path: &str) -> &str {
    if cfg!(feature = "alloc") { path } else { path.rsplit('.').next().unwrap() }
}

#[test]
fn a_frame_is_read_after_other_bytes_and_through_any_buffer() {
    let twice = BYTES.repeat(2);
    let mut reader = SliceReader::new(&twice);
    assert_eq!(reader.decode::<[Frame; 2]>().unwrap(), [FRAME, FRAME]);
    for size in 1..=10 {
        let mut buffer = vec![0; size];
        let mut reader = StreamReader::new(Port::new(&twice), &mut buffer[..]);
        assert_eq!(reader.decode::<[Frame; 2]>().unwrap(), [FRAME, FRAME]);
    }
}

#[test]
fn a_frame_writes_its_own_length_and_sum() {
    let frames = [Frame { len: 0, sum: 0, ..FRAME }, FRAME];
    let mut room = [0; 18];
    SliceWriter::new(&mut room).encode(&frames).unwrap();
    assert_eq!(room[..], BYTES.repeat(2));
    for len in 0..18 {
        let mut writer = SliceWriter::new(&mut room[..len]);
        assert!(writer.encode(&frames).is_err() && writer.written().is_empty());
    }

    let mut writer = StreamWriter::new(Port::new(&[]), [0; 3]);
    writer.encode(&frames).unwrap();
    assert_eq!(writer.finish().unwrap().0, BYTES.repeat(2));
}

#[test]
fn an_error_has_its_cause_its_field_and_its_offset() {
    let refuse = |at: usize, byte: u8| {
        let mut bytes = BYTES.to_vec();
        bytes[at] = byte;
        from_slice::<Frame>(&bytes).unwrap_err()
    };
    let error = refuse(3, 2);
    assert_eq!((&*error.path().to_string(), error.offset()), (shown("reading.is_valid"), 3));
    let error = refuse(5, 5);
    assert!(matches!(error.kind(), ErrorKind::ChecksumMismatch { .. }));
    assert_eq!((&*error.path().to_string(), error.offset()), ("sum", 8));
}

#[test]
fn a_record_of_fixed_size_that_is_cut_names_the_field_and_what_it_lacks() {
    for (len, field, offset) in
        [(0, "channel", 0), (1, "is_valid", 1), (2, "value", 2), (3, "value", 2)]
    {
        let bytes = &BYTES[2..2 + len];
        let from_stream = StreamReader::new(Port::new(bytes), [0; 8]).decode::<Reading>();
        for error in [from_slice::<Reading>(bytes), from_stream].map(Result::unwrap_err) {
            assert_eq!((&*error.path().to_string(), error.offset()), (field, offset));
            assert_eq!(error.needed(), Some(4 - len as u64));
        }
    }
}

#[test]
fn a_value_of_fixed_size_takes_that_size_whatever_it_writes() {
    struct Two(&'static [u8]);

    impl Encode for Two {
        const SIZE: Option<usize> = Some(2);

        fn encode_to(&self, writer: &mut impl Writer, _: Endian) -> Result<(), wire::Error> {
            Ok(writer.write_all(self.0)?)
        }
    }

    let mut room = [9; 8];
    let mut writer = SliceWriter::new(&mut room);
    writer.encode(&Two(&[1])).unwrap();
    writer.encode(&Two(&[1, 2, 3])).unwrap_err();
    assert_eq!(writer.written(), [1, 0]);
}

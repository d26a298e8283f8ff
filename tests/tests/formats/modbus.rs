//! The frames are ones that descriptions of Modbus RTU commonly give. CI also builds the format for
//! a microcontroller with no allocator.

use layout_formats::modbus::{Frame, Request, Response};
use layout_runtime::io::{Endian, SliceWriter};
use layout_runtime::wire::ListRef;

use super::*;

const WRITE: &str = "11 10 00 01 00 02 04 00 0A 01 02 C6 F0";

#[test]
fn requests_and_responses_are_written_back() {
    assert_eq!(
        read_back::<Frame<Request>>(&hex("11 03 00 6B 00 03 76 87")),
        Frame { device: 17, message: Request::Read { first: 107, count: 3 }, crc: 0x8776 }
    );
    let values = ListRef::new(&[0xAE, 0x41, 0x56, 0x52, 0x43, 0x40], Endian::Big).unwrap();
    for (bytes, response) in [
        ("11 03 06 AE 41 56 52 43 40 49 AD", Response::Read(values)),
        ("11 10 00 01 00 02 12 98", Response::Write { first: 1, count: 2 }),
        ("0A 81 02 B0 53", Response::Exception { function: 0x81, code: 2 }),
    ] {
        assert_eq!(read_back::<Frame<Response>>(&hex(bytes)).message, response);
    }
}

#[test]
fn the_lengths_and_the_crc_write_themselves_into_an_array() {
    let values = ListRef::new(&[0, 10, 1, 2], Endian::Big).unwrap();
    let message = Request::Write { first: 1, count: 0, values };
    let mut buffer = [0; 13];
    SliceWriter::new(&mut buffer).encode(&Frame { device: 17, message, crc: 0 }).unwrap();
    assert_eq!(buffer[..], hex(WRITE));
    read_back::<Frame<Request>>(&buffer);
}

#[test]
fn every_flipped_bit_is_noticed_and_every_cut_asks_for_more() {
    let frame = hex(WRITE);
    for bit in 0..8 * frame.len() {
        let mut damaged = frame.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(from_slice::<Frame<Request>>(&damaged).is_err(), "bit {bit}");
    }
    for len in 0..frame.len() {
        let needed = from_slice::<Frame<Request>>(&frame[..len]).unwrap_err().needed().unwrap();
        assert!((1..=frame.len() - len).contains(&(needed as usize)), "{needed} after {len}");
    }
    assert_eq!(
        refusal::<Frame<Request>>(&hex("11 03 00 6B 00 03 76 88")),
        "the checksum is 0x8876, but the data gives 0x8776, in `crc` at offset 6"
    );
}

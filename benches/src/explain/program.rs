//! Prints the least time, in nanoseconds, that it takes to decode a log.

use std::hint::black_box;
use std::time::Instant;

use layout_runtime::io::SliceReader;
use layout_runtime::prelude::*;

#[derive(Packed, PartialEq)]
#[packed(u8)]
struct Head {
    is_urgent: bool,
    channel: u7,
}

#[derive(Encode, Decode, PartialEq)]
#[wire(big, tag = u8)]
enum Event<'a> {
    Moved([i16; 2]),
    Said(#[wire(until = 0)] &'a str),
}

#[derive(Encode, Decode, PartialEq)]
#[wire(big, magic = b"E")]
struct Entry<'a> {
    head: Head,
    time: u32,
    #[wire(byte_prefix = u8)]
    event: Event<'a>,
}

fn entry(time: u32) -> Entry<'static> {
    let event = if time % 3 == 0 { Event::Said("hello") } else { Event::Moved([1, time as i16]) };
    Entry { head: Head { is_urgent: time % 2 == 0, channel: u7::new(5) }, time, event }
}

fn main() {
    let (mut bytes, times) = (Vec::new(), 0..100_000);
    times.clone().for_each(|time| bytes.encode(&entry(time)).unwrap());
    let mut reader = SliceReader::new(&bytes);
    assert!(times.clone().all(|time| reader.decode::<Entry>().unwrap() == entry(time)));

    let samples = (0..30).map(|_| {
        let (mut reader, start) = (SliceReader::new(black_box(&bytes)), Instant::now());
        times.clone().for_each(|_| drop(black_box(reader.decode::<Entry>().unwrap())));
        start.elapsed()
    });
    println!("{}", samples.min().unwrap().as_nanos());
}

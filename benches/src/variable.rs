//! Records of variable size: integers, a string and bytes with prefixes, and a tagged enum.

use std::io::Cursor;

use binrw::{BinRead, BinWrite};
use layout_runtime::io::{SliceReader, Writer};
use layout_runtime::{Decode, Encode};
use speedy::{Readable, Writable};

use crate::harness::Bench;

#[derive(Encode, Decode, Readable, Writable, BinRead, BinWrite, Clone, PartialEq)]
#[wire(little)]
#[brw(little)]
struct Event {
    id: u64,
    source: u32,
    level: u16,
    #[wire(prefix = u16)]
    #[speedy(length_type = u16)]
    #[br(parse_with = binrw_text)]
    #[bw(write_with = write_binrw_bytes)]
    name: String,
    #[wire(prefix = u16)]
    #[speedy(length_type = u16)]
    #[br(parse_with = binrw_bytes)]
    #[bw(write_with = write_binrw_bytes)]
    data: Vec<u8>,
    action: Action,
}

#[derive(Encode, Decode, Readable, Writable, BinRead, BinWrite, Clone, PartialEq)]
#[wire(little, tag = u8)]
#[speedy(tag_type = u8)]
#[br(return_unexpected_error)]
enum Action {
    #[brw(magic = 0_u8)]
    Stop,
    #[brw(magic = 1_u8)]
    Move { x: i32, y: i32 },
    #[brw(magic = 2_u8)]
    Set(u16, u64),
}

#[binrw::parser(reader)]
fn binrw_bytes() -> binrw::BinResult<Vec<u8>> {
    let mut bytes = vec![0; u16::read_le(reader)?.into()];
    reader.read_exact(&mut bytes)?;
    Ok(bytes)
}

#[binrw::parser(reader, endian)]
fn binrw_text() -> binrw::BinResult<String> {
    String::from_utf8(binrw_bytes(reader, endian, ())?)
        .map_err(|error| std::io::Error::other(error).into())
}

#[binrw::writer(writer)]
fn write_binrw_bytes<T: AsRef<[u8]>>(bytes: &T) -> binrw::BinResult<()> {
    u16::try_from(bytes.as_ref().len()).map_err(std::io::Error::other)?.write_le(writer)?;
    Ok(writer.write_all(bytes.as_ref())?)
}

/// The next `N` bytes.
#[inline]
pub fn take<const N: usize>(input: &mut &[u8]) -> Option<[u8; N]> {
    let (bytes, rest) = input.split_first_chunk()?;
    *input = rest;
    Some(*bytes)
}

/// The bytes that a little-endian `u16` counts.
#[inline]
pub fn take_prefixed<'a>(input: &mut &'a [u8]) -> Option<&'a [u8]> {
    let len = u16::from_le_bytes(take(input)?);
    let (bytes, rest) = input.split_at_checked(len.into())?;
    *input = rest;
    Some(bytes)
}

fn read_by_hand(input: &mut &[u8]) -> Option<Event> {
    Some(Event {
        id: u64::from_le_bytes(take(input)?),
        source: u32::from_le_bytes(take(input)?),
        level: u16::from_le_bytes(take(input)?),
        name: String::from_utf8(take_prefixed(input)?.to_vec()).ok()?,
        data: take_prefixed(input)?.to_vec(),
        action: match take(input)? {
            [0] => Action::Stop,
            [1] => Action::Move {
                x: i32::from_le_bytes(take(input)?),
                y: i32::from_le_bytes(take(input)?),
            },
            [2] => Action::Set(u16::from_le_bytes(take(input)?), u64::from_le_bytes(take(input)?)),
            _ => return None,
        },
    })
}

fn write_by_hand(event: &Event, out: &mut Vec<u8>) -> Option<()> {
    out.extend_from_slice(&event.id.to_le_bytes());
    out.extend_from_slice(&event.source.to_le_bytes());
    out.extend_from_slice(&event.level.to_le_bytes());
    out.extend_from_slice(&u16::try_from(event.name.len()).ok()?.to_le_bytes());
    out.extend_from_slice(event.name.as_bytes());
    out.extend_from_slice(&u16::try_from(event.data.len()).ok()?.to_le_bytes());
    out.extend_from_slice(&event.data);
    match event.action {
        Action::Stop => out.push(0),
        Action::Move { x, y } => {
            out.push(1);
            out.extend_from_slice(&x.to_le_bytes());
            out.extend_from_slice(&y.to_le_bytes());
        }
        Action::Set(key, value) => {
            out.push(2);
            out.extend_from_slice(&key.to_le_bytes());
            out.extend_from_slice(&value.to_le_bytes());
        }
    }
    Some(())
}

fn random_event(rng: &mut fastrand::Rng) -> Event {
    Event {
        id: rng.u64(..),
        source: rng.u32(..),
        level: rng.u16(..),
        name: (0..rng.usize(4..24)).map(|_| rng.alphanumeric()).collect(),
        data: (0..rng.usize(..48)).map(|_| rng.u8(..)).collect(),
        action: match rng.u8(..3) {
            0 => Action::Stop,
            1 => Action::Move { x: rng.i32(..), y: rng.i32(..) },
            _ => Action::Set(rng.u16(..), rng.u64(..)),
        },
    }
}

const COUNT: usize = 2000;

#[inline(never)]
fn read_each<I>(mut input: I, out: &mut [Event], read: impl Fn(&mut I) -> Event) {
    for event in out {
        *event = read(&mut input);
    }
}

#[inline(never)]
fn write_each(events: &[Event], out: &mut Vec<u8>, write: impl Fn(&Event, &mut Vec<u8>)) {
    out.clear();
    for event in events {
        write(event, out);
    }
}

fn read_speedy(input: &mut &[u8]) -> Event {
    let (event, len) = Event::read_with_length_from_buffer(input);
    *input = &input[len..];
    event.unwrap()
}

fn write_binrw(event: &Event, out: &mut Vec<u8>) {
    event.write(&mut binrw::io::NoSeek::new(out)).unwrap();
}

pub fn run(bench: &Bench) {
    let (mut rng, mut bytes) = (fastrand::Rng::with_seed(1), Vec::new());
    let events = Vec::from_iter((0..COUNT).map(|_| random_event(&mut rng)));
    let by_hand = |event: &Event, out: &mut Vec<u8>| write_by_hand(event, out).unwrap();
    write_each(&events, &mut bytes, by_hand);
    bench.compare(
        "records of variable size, read from a slice",
        COUNT,
        &vec![random_event(&mut rng); COUNT],
        &[
            ("by hand", &|out| read_each(&bytes[..], out, |input| read_by_hand(input).unwrap())),
            ("ours", &|out| {
                read_each(SliceReader::new(&bytes), out, |input| input.decode().unwrap())
            }),
            ("speedy", &|out| read_each(&bytes[..], out, read_speedy)),
            ("binrw", &|out| {
                read_each(Cursor::new(&bytes), out, |input| BinRead::read(input).unwrap())
            }),
        ],
    );
    bench.compare(
        "records of variable size, written to a Vec",
        COUNT,
        &Vec::new(),
        &[
            ("by hand", &|out| write_each(&events, out, by_hand)),
            ("ours", &|out| write_each(&events, out, |event, out| out.encode(event).unwrap())),
            ("speedy", &|out| {
                write_each(&events, out, |event, out| event.write_to_stream(out).unwrap())
            }),
            ("binrw", &|out| write_each(&events, out, write_binrw)),
        ],
    );
}

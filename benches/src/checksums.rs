//! Serial frames with a length and a checksum. A quick sum hides less of our cost than a CRC does.

use std::hint::black_box;
use std::io::{BufReader, BufWriter, Read, Write};

use layout_runtime::io::{SliceReader, SliceWriter, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire::Checksum;

use crate::harness::{Bench, random_bytes};

/// CRC-16/XMODEM, by a table.
#[derive(Default)]
struct Crc16(u16);

static TABLE: [u16; 256] = {
    let (mut table, mut step) = ([0; 256], 0);
    while step < 8 * 256 {
        let crc = if step % 8 == 0 { (step as u16 / 8) << 8 } else { table[step / 8] };
        table[step / 8] = crc << 1 ^ if crc & 0x8000 == 0 { 0 } else { 0x1021 };
        step += 1;
    }
    table
};

impl Checksum for Crc16 {
    type Value = u16;

    #[inline]
    fn update(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = self.0 << 8 ^ TABLE[usize::from((self.0 >> 8) as u8 ^ byte)];
        }
    }

    #[inline]
    fn finish(self) -> u16 {
        self.0
    }
}

#[derive(Default)]
struct Sum16(u16);

impl Checksum for Sum16 {
    type Value = u16;

    #[inline]
    fn update(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |sum, &byte| sum.wrapping_add(byte.into()));
    }

    #[inline]
    fn finish(self) -> u16 {
        self.0
    }
}

#[derive(Encode, Decode)]
#[wire(little)]
struct Body<'a> {
    address: u32,
    #[wire(rest)]
    data: &'a [u8],
}

/// A stream has nothing to lend.
#[derive(Decode)]
#[wire(little)]
struct OwnedBody {
    address: u32,
    #[wire(rest)]
    data: Vec<u8>,
}

/// Reads a count of frames, and gives their digest.
type Reads = fn(usize, &[u8]) -> u64;

/// Declares `run`, for frames with one kind of checksum.
macro_rules! workload {
    ($name:ident, $sum:ident, $title:literal) => {
        mod $name {
            use super::*;

            #[derive(Encode, Decode)]
            #[wire(little)]
            struct Frame<'a> {
                control: u8,
                #[wire(byte_prefix = u8)]
                body: Body<'a>,
                #[wire(checksum = $sum)]
                sum: u16,
            }

            #[derive(Decode)]
            #[wire(little)]
            struct OwnedFrame {
                control: u8,
                #[wire(byte_prefix = u8)]
                body: OwnedBody,
                #[wire(checksum = $sum)]
                sum: u16,
            }

            #[inline]
            fn sum_of(bytes: &[u8]) -> u16 {
                let mut sum = $sum::default();
                sum.update(bytes);
                sum.finish()
            }

            #[inline]
            fn read_one<'a>(bytes: &mut &'a [u8]) -> Option<Frame<'a>> {
                let &[control, len] = bytes.first_chunk()?;
                let (covered, rest) = bytes.split_at_checked(2 + usize::from(len))?;
                let (address, data) = covered[2..].split_first_chunk()?;
                let (sum, rest) = rest.split_first_chunk()?;
                let (address, sum) = (u32::from_le_bytes(*address), u16::from_le_bytes(*sum));
                *bytes = rest;
                (sum == sum_of(covered)).then_some(Frame {
                    control,
                    body: Body { address, data },
                    sum,
                })
            }

            #[inline]
            fn write_one(frame: &Frame<'_>, out: &mut [u8]) -> Option<usize> {
                let Body { address, data } = frame.body;
                let len = u8::try_from(4 + data.len()).ok()?;
                let out = out.get_mut(..8 + data.len())?;
                let (covered, sum) = out.split_last_chunk_mut()?;
                covered[..2].copy_from_slice(&[frame.control, len]);
                covered[2..6].copy_from_slice(&address.to_le_bytes());
                covered[6..].copy_from_slice(data);
                *sum = sum_of(covered).to_le_bytes();
                Some(out.len())
            }

            #[inline]
            fn digest(Frame { control, body, sum }: Frame<'_>) -> u64 {
                u64::from(control)
                    + u64::from(body.address)
                    + u64::from(sum)
                    + body.data.len() as u64
            }

            #[inline(never)]
            fn read_by_hand(count: usize, mut bytes: &[u8]) -> u64 {
                (0..count).map(|_| digest(read_one(&mut bytes).unwrap())).sum()
            }

            #[inline(never)]
            fn read_ours(count: usize, bytes: &[u8]) -> u64 {
                let mut reader = SliceReader::new(bytes);
                (0..count).map(|_| digest(reader.decode().unwrap())).sum()
            }

            #[inline]
            fn digest_owned(OwnedFrame { control, body, sum }: OwnedFrame) -> u64 {
                let body = Body { address: body.address, data: black_box(&body.data) };
                digest(Frame { control, body, sum })
            }

            #[inline(never)]
            fn receive_by_hand(count: usize, bytes: &[u8]) -> u64 {
                let (mut reader, mut room) = (BufReader::new(bytes), [0; 259]);
                let receive = |_| {
                    reader.read_exact(&mut room[..2]).unwrap();
                    let len = 4 + usize::from(room[1]);
                    reader.read_exact(&mut room[2..len]).unwrap();
                    let Frame { control, body, sum } = read_one(&mut &room[..len]).unwrap();
                    let body = OwnedBody { address: body.address, data: body.data.to_vec() };
                    digest_owned(OwnedFrame { control, body, sum })
                };
                (0..count).map(receive).sum()
            }

            #[inline(never)]
            fn receive_ours(count: usize, bytes: &[u8]) -> u64 {
                let mut reader = StreamReader::from_std(bytes);
                (0..count).map(|_| digest_owned(reader.decode().unwrap())).sum()
            }

            #[inline(never)]
            fn write_by_hand(frames: &[Frame<'_>], out: &mut [u8]) {
                frames.iter().fold(0, |at, frame| at + write_one(frame, &mut out[at..]).unwrap());
            }

            #[inline(never)]
            fn send_by_hand(frames: &[Frame<'_>], out: &mut [u8]) {
                let (mut writer, mut room) = (BufWriter::new(out), [0; 259]);
                for frame in frames {
                    let len = write_one(frame, &mut room).unwrap();
                    writer.write_all(&room[..len]).unwrap();
                }
                writer.flush().unwrap();
            }

            #[inline(never)]
            fn write_ours(frames: &[Frame<'_>], mut writer: impl Writer) {
                frames.iter().for_each(|frame| writer.encode(frame).unwrap());
                writer.flush().unwrap();
            }

            pub fn run(bench: &Bench) {
                let (count, noise) = (50_000, random_bytes(32 * 50_000));
                let frames = noise.chunks(32).map(|noise| Frame {
                    control: noise[0],
                    body: Body {
                        address: noise[1].into(),
                        data: &noise[..usize::from(noise[2] % 32)],
                    },
                    sum: 0,
                });
                let frames: Vec<_> = frames.collect();
                let blank = vec![0; frames.iter().map(|frame| 8 + frame.body.data.len()).sum()];
                let mut bytes = blank.clone();
                write_by_hand(&frames, &mut bytes);
                let title = |what| format!("frames of 8 to 39 bytes with {}, {what}", $title);
                for (what, by_hand, ours) in [
                    ("read from a slice", read_by_hand as Reads, read_ours as Reads),
                    ("read from a stream", receive_by_hand, receive_ours),
                ] {
                    bench.compare(
                        &title(what),
                        count,
                        &0,
                        &[
                            ("by hand", &|digest| *digest = by_hand(count, &bytes)),
                            ("ours", &|digest| *digest = ours(count, &bytes)),
                        ],
                    );
                }
                bench.compare(
                    &title("written to a slice"),
                    count,
                    &blank,
                    &[
                        ("by hand", &|out| write_by_hand(&frames, out)),
                        ("ours", &|out| write_ours(&frames, SliceWriter::new(out))),
                    ],
                );
                bench.compare(
                    &title("written to a stream"),
                    count,
                    &blank,
                    &[
                        ("by hand", &|out| send_by_hand(&frames, out)),
                        ("ours", &|out| write_ours(&frames, StreamWriter::from_std(&mut out[..]))),
                    ],
                );
            }
        }
    };
}

workload!(crc, Crc16, "a CRC");
workload!(sum, Sum16, "a sum");

pub fn run(bench: &Bench) {
    crc::run(bench);
    sum::run(bench);
}

//! Small frames through a `FrameReader` whose device fills the buffer. Neither a larger buffer nor
//! more input should make a frame cost more.

use std::hint::black_box;
use std::pin::pin;
use std::task::{Context, Waker};

use layout_runtime::Decode;
use layout_runtime::wire::FrameReader;

use crate::harness::Bench;

const COUNT: usize = 20_000;

#[derive(Decode)]
#[wire(magic = b"\xAA")]
struct Packet<'a>(#[wire(prefix = u8)] &'a [u8]);

/// The sum of each frame's last byte.
#[inline(never)]
fn receive(input: &[u8], buffer: usize) -> usize {
    let mut sum = 0;
    let read_all = async {
        let mut frames = FrameReader::new(input, vec![0; buffer]);
        while let Some(Packet(data)) = frames.read().await.unwrap() {
            sum += usize::from(black_box(data)[5]);
        }
    };
    assert!(pin!(read_all).poll(&mut Context::from_waker(Waker::noop())).is_ready());
    sum
}

pub fn run(bench: &Bench) {
    let input = b"\xAA\x06abcdef".repeat(COUNT);
    bench.compare(
        "frames of 8 bytes, from a device that fills the buffer",
        COUNT,
        &0,
        &[
            ("ours, a buffer of 256 bytes", &|sum| *sum = receive(&input, 256)),
            ("ours, of 64 KiB", &|sum| *sum = receive(&input, 64 << 10)),
        ],
    );
    let long = input.repeat(10);
    bench.compare(
        "the same, with 64 KiB",
        10 * COUNT,
        &0,
        &[
            ("ours, 10 streams of 20,000", &|sum| {
                *sum = (0..10).map(|_| receive(&input, 64 << 10)).sum()
            }),
            ("ours, one of 200,000", &|sum| *sum = receive(&long, 64 << 10)),
        ],
    );
}

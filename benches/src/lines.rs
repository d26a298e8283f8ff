//! Lines of 0 to 61 bytes: how many, and a checksum of their lengths.

use std::io::{BufRead, BufReader};

use layout_runtime::io::{Reader, StreamReader};

use crate::harness::Bench;

#[inline(always)]
fn note((count, sum): (usize, usize), len: usize) -> (usize, usize) {
    (count + 1, sum.rotate_left(1) ^ len)
}

#[inline(never)]
fn with_memchr(text: &[u8]) -> (usize, usize) {
    let (mut tally, mut start) = ((0, 0), 0);
    for end in memchr::memchr_iter(b'\n', text) {
        (tally, start) = (note(tally, end - start), end + 1);
    }
    tally
}

#[inline(never)]
fn with_read_until(text: &[u8]) -> (usize, usize) {
    let (mut reader, mut line, mut tally) = (BufReader::new(text), Vec::new(), (0, 0));
    while reader.read_until(b'\n', &mut line).unwrap() > 0 {
        tally = note(tally, line.len() - 1);
        line.clear();
    }
    tally
}

#[inline(never)]
fn ours(reader: &mut impl Reader) -> (usize, usize) {
    let mut tally = (0, 0);
    while let Some(line) = reader.take_line().unwrap() {
        tally = note(tally, line.len());
    }
    tally
}

pub fn run(bench: &Bench) {
    for count in [100_000, 1_000_000] {
        let mut rng = fastrand::Rng::with_seed(2);
        let text: Vec<_> = (0..count)
            .flat_map(|_| vec![rng.u8(b'a'..=b'z'); rng.usize(..=61)].into_iter().chain([b'\n']))
            .collect();
        bench.compare(
            &format!("{count} lines of 0 to 61 bytes"),
            count,
            &(0, 0),
            &[
                ("memchr_iter over the slice", &|tally| *tally = with_memchr(&text)),
                ("ours, buffered", &|tally| *tally = ours(&mut StreamReader::from_std(&text[..]))),
                ("ours, buffered, as DynReader", &|tally| {
                    *tally = ours(&mut StreamReader::from_std(&text[..]).as_dyn())
                }),
                ("read_until", &|tally| *tally = with_read_until(&text)),
            ],
        );
    }
}

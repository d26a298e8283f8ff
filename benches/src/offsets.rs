//! A table of offsets to names, from a stream. Ten times the entries should take ten times as long.

use std::io::Cursor;

use layout_runtime::io::{SliceReader, StreamReader};
use layout_runtime::prelude::*;

use crate::harness::Bench;

const COUNT: u32 = 10_000;

#[derive(Decode)]
#[wire(big)]
struct Symbol(u32, #[wire(at = _0, until = 0)] String);

#[derive(Decode)]
#[wire(big)]
struct Symbols(#[wire(prefix = u32)] Vec<Symbol>);

/// The offsets, in no order, and then the names.
fn file(count: u32) -> Vec<u8> {
    let offsets = (0..count).map(|index| 4 + 4 * count + 8 * (index * 7919 % count));
    let table = [count].into_iter().chain(offsets).flat_map(u32::to_be_bytes);
    table.chain((0..count).flat_map(|index| format!("{index:07}\0").into_bytes())).collect()
}

fn letters(Symbols(symbols): Symbols) -> usize {
    symbols.iter().map(|symbol| symbol.1.len()).sum()
}

fn streamed(file: &[u8]) -> usize {
    letters(StreamReader::from_std(Cursor::new(file)).decode().unwrap())
}

pub fn run(bench: &Bench) {
    let (short, long) = (file(COUNT), file(10 * COUNT));
    bench.compare(
        "a table of offsets to names",
        10 * COUNT as usize,
        &0,
        &[
            ("ours, 10 streams of 10,000", &|sum| *sum = (0..10).map(|_| streamed(&short)).sum()),
            ("ours, one of 100,000", &|sum| *sum = streamed(&long)),
            ("ours, a slice of 100,000", &|sum| {
                *sum = letters(SliceReader::new(&long).decode().unwrap())
            }),
        ],
    );
}

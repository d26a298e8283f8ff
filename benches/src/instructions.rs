//! A field in pieces, and an enum with payloads.

use layout_runtime::prelude::*;

use crate::harness::{Bench, random_bytes};

/// RISC-V's B format.
#[derive(Packed)]
#[packed(u32)]
struct Branch {
    #[packed(at = [8..=11, 25..=30, 7, 31], shift = 1)]
    offset: i16,
}

/// Gives each branch the offset of another word. Only ours checks that it fits.
#[inline(never)]
fn retarget(words: &[u32], out: &mut [u32]) {
    for (&word, out) in words.iter().zip(out) {
        let offset = BranchBits::from_bits(word.rotate_left(9)).offset();
        *out = BranchBits::from_bits(word).with_offset(offset).to_bits();
    }
}

#[inline(never)]
fn retarget_by_hand(words: &[u32], out: &mut [u32]) {
    for (&word, out) in words.iter().zip(out) {
        let other = word.rotate_left(9);
        let bits = (other as i32 >> 19 & !0xFFF) as u32
            | other << 4 & 0x800
            | other >> 20 & 0x7E0
            | other >> 7 & 0x1E;

        *out = word & 0x01FF_F07F
            | bits << 19 & 1 << 31
            | bits >> 4 & 0x80
            | (bits & 0x7E0) << 20
            | (bits & 0x1E) << 7;
    }
}

#[derive(Packed, Clone, Copy, PartialEq)]
#[packed(u16, tag = u2)]
enum Op {
    Halt,
    Push(u14),
    Add { to: u4, a: u5, b: u5 },
}

#[inline(never)]
fn decode(words: &[u16], out: &mut [Option<Op>]) {
    for (&word, out) in words.iter().zip(out) {
        *out = Op::try_from_bits(word).ok();
    }
}

#[inline(never)]
fn decode_by_hand(words: &[u16], out: &mut [Option<Op>]) {
    for (&word, out) in words.iter().zip(out) {
        *out = match word & 3 {
            0 => Some(Op::Halt),
            1 => Some(Op::Push(u14::new(word >> 2))),
            2 => Some(Op::Add {
                to: u4::new((word >> 2 & 0xF) as u8),
                a: u5::new((word >> 6 & 0x1F) as u8),
                b: u5::new((word >> 11) as u8),
            }),
            _ => None,
        };
    }
}

#[inline(never)]
fn encode(ops: &[Op], out: &mut [u16]) {
    for (op, out) in ops.iter().zip(out) {
        *out = op.to_bits();
    }
}

#[inline(never)]
fn encode_by_hand(ops: &[Op], out: &mut [u16]) {
    for (op, out) in ops.iter().zip(out) {
        *out = match *op {
            Op::Halt => 0,
            Op::Push(value) => 1 | value.value() << 2,
            Op::Add { to, a, b } => {
                2 | (to.value() as u16) << 2 | (a.value() as u16) << 6 | (b.value() as u16) << 11
            }
        };
    }
}

pub fn run(bench: &Bench) {
    let bytes = random_bytes(4 << 12);
    let words: Vec<u32> = bytes.chunks(4).map(bytemuck::pod_read_unaligned).collect();
    bench.compare(
        "a field in four pieces, read and written",
        words.len(),
        &vec![0; words.len()],
        &[
            ("by hand", &|out| retarget_by_hand(&words, out)),
            ("ours", &|out| retarget(&words, out)),
        ],
    );

    let words: Vec<u16> = bytes.chunks(2).map(bytemuck::pod_read_unaligned).collect();
    bench.compare(
        "an enum with payloads, read",
        words.len(),
        &vec![None; words.len()],
        &[("by hand", &|out| decode_by_hand(&words, out)), ("ours", &|out| decode(&words, out))],
    );

    let ops: Vec<_> = words.iter().filter_map(|&word| Op::try_from_bits(word).ok()).collect();
    bench.compare(
        "an enum with payloads, written",
        ops.len(),
        &vec![0; ops.len()],
        &[("by hand", &|out| encode_by_hand(&ops, out)), ("ours", &|out| encode(&ops, out))],
    );
}

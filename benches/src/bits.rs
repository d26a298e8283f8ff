//! Bulk reads: dense 13-bit values, and byte-swapped words.

use bitvec::prelude::*;
use layout_runtime::io::{Endian, SliceReader};
use layout_runtime::packed::{BitOrder, BitReader};
use layout_runtime::prelude::*;

use crate::harness::{Bench, random_bytes};

/// One unaligned load for each value. `bytes` has room to spare at its end.
#[inline(never)]
fn shift_loop(bytes: &[u8], out: &mut [u16]) {
    for (index, out) in out.iter_mut().enumerate() {
        let bit = 13 * index;
        *out = (u32::from_le_bytes(bytes[bit / 8..][..4].try_into().unwrap()) >> (bit % 8)) as u16
            & 0x1FFF;
    }
}

pub fn unpack(bench: &Bench) {
    const COUNT: usize = 1 << 16;

    let bytes = random_bytes(COUNT * 13 / 8 + 4);
    let reader = || BitReader::new(SliceReader::new(&bytes), BitOrder::Lsb);
    let typed = std::cell::RefCell::new(vec![u13::new(0); COUNT]);
    bench.compare(
        "dense 13-bit values",
        COUNT,
        &vec![0_u16; COUNT],
        &[
            ("plain shift loop", &|out| shift_loop(&bytes, out)),
            ("ours, read_bits_slice", &|out| reader().read_bits_slice(13, out).unwrap()),
            ("ours, read_slice of u13 and a copy", &|out| {
                let mut typed = typed.borrow_mut();
                reader().read_slice(&mut typed).unwrap();
                out.iter_mut().zip(&*typed).for_each(|(out, value)| *out = value.value());
            }),
            ("bitvec", &|out| {
                out.iter_mut()
                    .zip(bytes.view_bits::<Lsb0>().chunks_exact(13))
                    .for_each(|(out, bits)| *out = bits.load_le())
            }),
        ],
    );
}

pub fn swap(bench: &Bench) {
    let little = random_bytes(16 << 20);
    let big: Vec<_> = little.chunks(4).flat_map(|word| word.iter().rev().copied()).collect();
    let (native, foreign, order) = if cfg!(target_endian = "little") {
        (little, big, Endian::Big)
    } else {
        (big, little, Endian::Little)
    };
    bench.compare(
        "16 MB of byte-swapped u32",
        native.len() / 4,
        &vec![0_u32; native.len() / 4],
        &[
            ("memcpy", &|out| bytemuck::cast_slice_mut(out).copy_from_slice(&native)),
            ("ours", &|out| SliceReader::new(&foreign).read_numbers(out, order).unwrap()),
        ],
    );
}

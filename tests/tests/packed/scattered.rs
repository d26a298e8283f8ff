//! Generated layouts with pieces, shifts and strides, against bitvec.

use std::convert::identity;

use bitvec::prelude::*;
use fastrand::Rng;
use layout_runtime::io::SliceReader;
use layout_runtime::packed::{self, BitOrder, BitReader, Layout};
use layout_runtime::prelude::*;

/// A field or an element.
struct Leaf {
    /// Where its stored bits lie, in the order in which they are declared.
    offsets: &'static [usize],
    shift: usize,
    signed: bool,
}

/// Values are sign-extended, and bytes are those of `to_bytes`.
struct Case {
    layout: Layout,
    msb: bool,
    big: bool,
    leaves: &'static [Leaf],
    get: fn(&[u8], usize) -> u128,
    set: fn(&[u8], usize, u128) -> Vec<u8>,
    /// The first leaf of bytes that are all `0xA5`, once the last leaf is zeroed, in a constant.
    constant: u128,
    /// From a bit stream and from a bit slice, each through the plain struct.
    copy: fn(&[u8]) -> [Vec<u8>; 2],
    explain: fn(&[u8]) -> String,
}

macro_rules! case {
    ($name:ident, $plain:ident, $bits:ident, $msb:literal, $big:literal, $leaves:tt,
     |$value:ident, $word:ident| { $($get:tt)* } { $($set:tt)* }) => {
        const $name: Case = {
            const fn get($value: $bits, leaf: usize) -> u128 {
                match leaf { $($get)* _ => unreachable!() }
            }

            const fn set($value: $bits, leaf: usize, $word: u128) -> $bits {
                match leaf { $($set)* _ => unreachable!() }
            }

            fn of(bytes: &[u8]) -> $bits {
                $bits::from_bytes(bytes.try_into().unwrap())
            }

            let leaves: &[Leaf] = &$leaves;
            Case {
                layout: $plain::LAYOUT,
                msb: $msb,
                big: $big,
                leaves,
                get: |bytes, leaf| get(of(bytes), leaf),
                set: |bytes, leaf, word| set(of(bytes), leaf, word).to_bytes().into(),
                constant: get(set($bits::from_bytes([0xA5; $plain::BITS.div_ceil(8)]), leaves.len() - 1, 0), 0),
                copy: |stream| load::<$plain>(stream, $msb).map(|plain| plain.pack().to_bytes().into()),
                explain: |bytes| of(bytes).explain().to_string(),
            }
        };
    };
}

include!(concat!(env!("OUT_DIR"), "/scattered.rs"));

fn load<T: Packed>(stream: &[u8], msb: bool) -> [T; 2] {
    let (order, sliced) = match msb {
        true => (BitOrder::Msb, packed::bitvec::load(stream.view_bits::<Msb0>(), 0)),
        false => (BitOrder::Lsb, packed::bitvec::load(stream.view_bits::<Lsb0>(), 0)),
    };
    [BitReader::new(SliceReader::new(stream), order).read().unwrap(), sliced.unwrap()]
}

impl Case {
    /// Between the bytes of `to_bytes` and those in which the first field comes first.
    fn reorder(&self, bytes: &[u8]) -> Vec<u8> {
        if self.msb == self.big { bytes.into() } else { bytes.iter().rev().copied().collect() }
    }

    fn load(&self, bytes: &[u8], leaf: &Leaf) -> u128 {
        let (bytes, offsets) = (self.reorder(bytes), leaf.offsets.iter());
        let word: i128 = if self.msb {
            BitVec::<u8, Msb0>::from_iter(offsets.map(|&at| bytes.view_bits::<Msb0>()[at]))
                .load_be()
        } else {
            BitVec::<u8, Lsb0>::from_iter(offsets.map(|&at| bytes.view_bits::<Lsb0>()[at]))
                .load_le()
        };
        let kept = if leaf.signed { u128::MAX } else { (1 << leaf.offsets.len()) - 1 };
        (word as u128 & kept) << leaf.shift
    }

    /// `bytes`, with the bits at `offsets` taken from `other`.
    fn merge(&self, bytes: &[u8], other: &[u8], offsets: impl Iterator<Item = usize>) -> Vec<u8> {
        let (mut bytes, other) = (self.reorder(bytes), self.reorder(other));
        for at in offsets.map(|at| if self.msb { at ^ 7 } else { at }) {
            bytes.view_bits_mut::<Lsb0>().set(at, other.view_bits::<Lsb0>()[at]);
        }
        self.reorder(&bytes)
    }

    fn filled(&self, byte: u8) -> Vec<u8> {
        vec![byte; self.layout.bits().div_ceil(8)]
    }

    fn noise(&self, rng: &mut Rng) -> Vec<u8> {
        let noise = Vec::from_iter(self.filled(0).iter().map(|_| rng.u8(..)));
        self.merge(&self.filled(0), &noise, 0..self.layout.bits())
    }
}

fn each_case_with_noise(mut check: impl FnMut(&Case, &[u8], &mut Rng)) {
    let mut rng = Rng::with_seed(3);
    for case in CASES.iter().flat_map(|case| [case; 6]) {
        check(case, &case.noise(&mut rng), &mut rng);
    }
}

#[test]
fn accessors_agree_with_bitvec_and_change_no_other_bit() {
    each_case_with_noise(|case, bytes, rng| {
        for (index, leaf) in case.leaves.iter().enumerate() {
            let (other, name) = (case.noise(rng), (case.layout.name(), index));
            assert_eq!((case.get)(bytes, index), case.load(bytes, leaf), "{name:?}");
            let expected = case.merge(bytes, &other, leaf.offsets.iter().copied());
            assert_eq!((case.set)(bytes, index, case.load(&other, leaf)), expected, "{name:?}");
        }
    });
}

#[test]
fn accessors_work_in_constants() {
    for case in CASES {
        assert_eq!(case.constant, case.load(&case.filled(0xA5), &case.leaves[0]));
    }
}

#[test]
fn bit_streams_and_bit_slices_give_every_field_and_no_gap() {
    each_case_with_noise(|case, bytes, _| {
        let covered = case.leaves.iter().flat_map(|leaf| leaf.offsets).copied();
        let expected = case.merge(&case.filled(0), bytes, covered);
        assert_eq!((case.copy)(&case.reorder(bytes)), [&expected[..]; 2], "{}", case.layout.name());
    });
}

#[test]
fn the_table_has_each_bit_in_its_order() {
    for case in CASES {
        let pieces = case.layout.fields().iter().flat_map(|field| field.pieces());
        let found = pieces.flat_map(|piece| piece.offset..piece.offset + piece.bits);
        let expected = case.leaves.iter().flat_map(|leaf| leaf.offsets).copied();
        assert!(found.eq(expected), "{}", case.layout);
    }
}

#[test]
fn explain_has_the_value_of_each_leaf() {
    each_case_with_noise(|case, bytes, _| {
        let text = (case.explain)(bytes);
        let rows = text.lines().skip(1).filter(|row| !row.contains("<gap>"));
        let values = rows.flat_map(|row| row.split('(').next().unwrap().split_whitespace().skip(3));
        let found =
            values.map(|value| value.trim_matches(['[', ']', ',']).parse::<i128>().unwrap());
        assert!(found.eq(case.leaves.iter().map(|leaf| case.load(bytes, leaf) as i128)), "{text}");
    });
}

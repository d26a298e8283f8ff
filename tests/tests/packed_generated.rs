//! Generated packed layouts against bitvec, and against Zig's `packed struct`.

use std::fmt::Write as _;

use arbitrary_int::{Int, UInt};
use bitvec::prelude::*;
use fastrand::Rng;
use layout_runtime::prelude::*;
use layout_tests::tools::Scratch;

/// A field's value, sign-extended.
trait Word {
    fn word(self) -> u128;
    fn of(word: u128) -> Self;
}

macro_rules! word {
    ([$($generics:tt)*] $ty:ty, $value:ident => $to:expr, $word:ident => $from:expr) => {
        impl<$($generics)*> Word for $ty {
            fn word(self) -> u128 {
                let $value = self;
                ($to) as u128
            }

            fn of($word: u128) -> Self {
                $from
            }
        }
    };
    ($($odd:ident<$ty:ty>)*) => {$(
        word!([] $ty, value => value, word => word as $ty);
        word!([const N: usize] $odd<$ty, N>, value => value.value(), word => Self::new(word as $ty));
    )*};
}

word!(UInt<u8> UInt<u16> UInt<u32> UInt<u64> UInt<u128> Int<i8> Int<i16> Int<i32> Int<i64> Int<i128>);
word!([] bool, value => value, word => word == 1);
word!([] Quarter, value => value, word => [Self::A, Self::B, Self::C, Self::D][word as usize]);
word!([] Open, value => if let Self::Other(n) = value { n.value() } else { 0 }, word => if word == 0 { Self::Zero } else { Self::Other(Word::of(word)) });

#[derive(Packed, Clone, Copy)]
#[packed(u2)]
enum Quarter {
    A,
    B,
    C,
    D,
}

#[derive(Packed, Clone, Copy)]
#[packed(u5)]
enum Open {
    Zero,
    #[packed(other)]
    Other(u5),
}

struct Case {
    name: &'static str,
    msb: bool,
    big: bool,
    /// The width of each field or element, and whether it is signed.
    leaves: &'static [(usize, bool)],
    get: fn(&[u8]) -> Vec<u128>,
    set: fn(&[u8], usize, u128) -> Vec<u8>,
    /// Through the plain struct and back.
    copy: fn(&[u8]) -> Vec<u8>,
    integer: Option<fn(&[u8]) -> u128>,
}

macro_rules! case {
    (@words wide $plain:ident $bits:ident) => {};
    (@words narrow $plain:ident $bits:ident) => {
        word!([] $bits, value => value.to_bits(), word => Self::from_bits(word as _));
        word!([] $plain, value => value.pack().to_bits(), word => $bits::of(word).unpack());
    };
    (@integer wide $bits:ident) => { None };
    (@integer narrow $bits:ident) => { Some(|bytes| $bits::from_bytes(bytes.try_into().unwrap()).word()) };
    ($kind:ident $name:ident, $plain:ident, $bits:ident, $msb:literal, $big:literal, $leaves:tt,
     |$value:ident, $words:ident| $get:block, |$leaf:ident, $word:ident| { $($set:tt)* }) => {
        case!(@words $kind $plain $bits);

        const $name: Case = Case {
            name: stringify!($plain),
            msb: $msb,
            big: $big,
            leaves: &$leaves,
            get: |bytes| {
                let ($value, mut $words) = ($bits::from_bytes(bytes.try_into().unwrap()), Vec::new());
                $get
                $words
            },
            set: |bytes, $leaf, $word| {
                let mut $value = $bits::from_bytes(bytes.try_into().unwrap());
                match $leaf { $($set)* _ => unreachable!() }
                $value.to_bytes().into()
            },
            copy: |bytes| $bits::from_bytes(bytes.try_into().unwrap()).unpack().pack().to_bytes().into(),
            integer: case!(@integer $kind $bits),
        };
    };
}

include!(concat!(env!("OUT_DIR"), "/packed.rs"));

impl Case {
    fn width(&self) -> usize {
        self.leaves.iter().map(|leaf| leaf.0).sum()
    }

    /// Between the bytes of `to_bytes` and those in which the first field comes first.
    fn reorder(&self, bytes: &[u8]) -> Vec<u8> {
        if self.msb == self.big { bytes.into() } else { bytes.iter().rev().copied().collect() }
    }

    fn load(&self, bytes: &[u8], at: usize, (width, signed): (usize, bool)) -> u128 {
        let (bytes, range) = (self.reorder(bytes), at..at + width);
        match (self.msb, signed) {
            (false, false) => bytes.view_bits::<Lsb0>()[range].load_le(),
            (false, true) => bytes.view_bits::<Lsb0>()[range].load_le::<i128>() as u128,
            (true, false) => bytes.view_bits::<Msb0>()[range].load_be(),
            (true, true) => bytes.view_bits::<Msb0>()[range].load_be::<i128>() as u128,
        }
    }

    fn store(&self, bytes: &[u8], at: usize, width: usize, word: u128) -> Vec<u8> {
        let mut bytes = self.reorder(bytes);
        match (width, self.msb) {
            (0, _) => {}
            (_, true) => bytes.view_bits_mut::<Msb0>()[at..at + width].store_be(word),
            (_, false) => bytes.view_bits_mut::<Lsb0>()[at..at + width].store_le(word),
        }
        self.reorder(&bytes)
    }

    fn offsets(&self) -> impl Iterator<Item = (usize, (usize, bool))> {
        self.leaves.iter().scan(0, |at, &leaf| Some((std::mem::replace(at, *at + leaf.0), leaf)))
    }

    fn noise(&self, rng: &mut Rng) -> Vec<u8> {
        let fill = [None, None, Some(0), Some(0xFF)][rng.usize(..4)];
        (0..self.width().div_ceil(8)).map(|_| fill.unwrap_or(rng.u8(..))).collect()
    }

    fn without_spare_bits(&self, bytes: &[u8]) -> Vec<u8> {
        self.store(bytes, self.width(), self.width().wrapping_neg() % 8, 0)
    }
}

fn each_case_with_noise(mut check: impl FnMut(&Case, &[u8], &mut Rng)) {
    let mut rng = Rng::with_seed(1);
    for case in CASES {
        for _ in 0..12 {
            check(case, &case.noise(&mut rng), &mut rng);
        }
    }
}

#[test]
fn getters_agree_with_bitvec() {
    each_case_with_noise(|case, bytes, _| {
        let expected: Vec<_> =
            case.offsets().map(|(at, leaf)| case.load(bytes, at, leaf)).collect();
        assert_eq!((case.get)(bytes), expected, "{}", case.name);
        if let Some(integer) = case.integer {
            assert_eq!(integer(bytes), case.load(bytes, 0, (case.width(), false)), "{}", case.name);
        }
    });
}

#[test]
fn a_setter_agrees_with_bitvec_and_changes_no_other_bit() {
    each_case_with_noise(|case, bytes, rng| {
        for (index, (at, leaf)) in case.offsets().enumerate() {
            let word = case.load(&case.noise(rng), at, leaf);
            let expected = case.store(&case.without_spare_bits(bytes), at, leaf.0, word);
            assert_eq!((case.set)(bytes, index, word), expected, "{}, leaf {index}", case.name);
        }
    });
}

#[test]
fn unpack_and_pack_keep_every_bit_and_clear_the_spare_ones() {
    each_case_with_noise(|case, bytes, _| {
        assert_eq!((case.copy)(bytes), case.without_spare_bits(bytes), "{}", case.name)
    });
}

#[test]
#[ignore = "needs Zig: pip install ziglang==0.15.2"]
fn zig_packs_the_same_integers() {
    let (mut rng, mut body, mut ours) = (Rng::with_seed(2), String::new(), String::new());
    for case in CASES {
        let (mut bytes, mut fields, mut values) =
            (vec![0; case.width().div_ceil(8)], Vec::new(), String::new());
        for (index, &(width, signed)) in case.leaves.iter().enumerate() {
            let word = if signed {
                (rng.i128(..) >> (128 - width)) as u128
            } else {
                rng.u128(..) >> (128 - width)
            };
            bytes = (case.set)(&bytes, index, word);
            fields.push(format!("f{index}: {}{width},", if signed { 'i' } else { 'u' }));
            write!(
                values,
                ".f{index} = {}, ",
                if signed { (word as i128).to_string() } else { word.to_string() }
            )
            .unwrap();
        }
        // Zig starts from the lowest bit, so an `msb` struct is its fields backwards.
        if case.msb {
            fields.reverse();
        }
        writeln!(
            body,
            "try show(packed struct(u{}) {{ {} }}{{ {values} }});",
            case.width(),
            fields.concat()
        )
        .unwrap();
        let bytes = case.reorder(&bytes);
        let bit = |i: usize| {
            if case.msb {
                bytes.view_bits::<Msb0>()[i]
            } else {
                bytes.view_bits::<Lsb0>()[case.width() - 1 - i]
            }
        };
        ours.extend((0..case.width()).map(|i| if bit(i) { '1' } else { '0' }).chain(['\n']));
    }
    let scratch = Scratch::new("zig");
    let show = r#"
        fn show(value: anytype) !void {
            const width = @bitSizeOf(@TypeOf(value));
            try digits(@as(std.meta.Int(.unsigned, width), @bitCast(value)), width);
        }
        fn digits(number: u400, width: u9) !void {
            var text = [_]u8{'\n'} ** 401;
            for (0..width) |i| text[width - 1 - i] = '0' + @as(u8, @intCast((number >> @intCast(i)) & 1));
            try std.fs.File.stdout().writeAll(text[0 .. width + 1]);
        }"#;
    scratch.write(
        "main.zig",
        format!("const std = @import(\"std\");{show}\npub fn main() !void {{\n{body}}}\n"),
    );
    assert_eq!(scratch.run("python3 -m ziglang run main.zig"), ours);
}

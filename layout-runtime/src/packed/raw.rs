//! What a `…Bits` value is stored in: the smallest unsigned integer that holds it, or bytes.

use core::fmt::Debug;
use core::hash::Hash;
use core::marker::PhantomData;

use super::{BitOrder, Field};
use crate::io::Endian;

/// The low `bits` bits.
#[inline(always)]
pub const fn ones(bits: usize) -> u128 {
    if bits >= 128 { u128::MAX } else { (1 << bits) - 1 }
}

/// Bits that can be read without knowing their storage.
pub trait Image {
    /// The `width` bits from `shift` up. At most 128.
    fn bits(&self, shift: usize, width: usize) -> u128;
}

/// The storage of a packed value, for generic code. [`Store`] has the `const fn`s.
pub trait Raw: Image + Copy + Eq + Hash + Debug + Send + Sync + 'static {
    const ZERO: Self;
    /// As many bytes as `Self` has.
    type Array: bytemuck::Pod + AsRef<[u8]> + AsMut<[u8]>;

    fn set_bits(&mut self, shift: usize, width: usize, value: u128);

    /// Fills `out` with the `to_bytes` form of a value of `bits` bits.
    fn write_bytes(&self, out: &mut [u8], bits: usize, order: (BitOrder, Endian));

    fn read_bytes(bytes: &[u8], bits: usize, order: (BitOrder, Endian)) -> Self;
}

/// The `const fn`s of the storage `R`.
pub struct Store<R>(PhantomData<R>);

/// Chooses the storage of a struct whose width the macro cannot see.
pub struct Width<const CLASS: usize>;

/// The `CLASS` of a width: its integer's width, or zero for bytes.
pub const fn class_of(bits: usize) -> usize {
    match bits {
        0..=8 => 8,
        9..=128 => bits.next_power_of_two(),
        _ => 0,
    }
}

#[diagnostic::on_unimplemented(
    message = "the struct is wider than 128 bits, so no integer holds it",
    note = "use `to_bytes`, `from_bytes` or `try_from_bytes`"
)]
pub trait Integral {}

pub trait Storage<Wide> {
    type Raw: Raw;
}

impl<Wide: Raw> Storage<Wide> for Width<0> {
    type Raw = Wide;
}

/// How many zeros follow a value of `bits` bits in the integer that its bytes spell.
#[inline(always)]
const fn padding(bits: usize, order: BitOrder) -> usize {
    match order {
        BitOrder::Lsb => 0,
        BitOrder::Msb => bits.wrapping_neg() % 8,
    }
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl<Wide> Storage<Wide> for Width<{ <$ty>::BITS as usize }> {
            type Raw = $ty;
        }

        #[diagnostic::do_not_recommend]
        impl Integral for $ty {}

        impl Image for $ty {
            #[inline(always)]
            fn bits(&self, shift: usize, width: usize) -> u128 {
                self.wrapping_shr(shift as u32) as u128 & ones(width)
            }
        }

        impl Raw for $ty {
            const ZERO: Self = 0;
            type Array = [u8; size_of::<$ty>()];

            #[inline(always)]
            fn set_bits(&mut self, shift: usize, width: usize, value: u128) {
                *self = *self & !((ones(width) as $ty) << shift) | (value as $ty) << shift;
            }

            #[inline(always)]
            fn write_bytes(&self, out: &mut [u8], bits: usize, order: (BitOrder, Endian)) {
                Store::<$ty>::write(*self, out, bits, order);
            }

            #[inline(always)]
            fn read_bytes(bytes: &[u8], bits: usize, order: (BitOrder, Endian)) -> Self {
                Store::<$ty>::from_bytes(bytes, bits, order)
            }
        }

        impl Store<$ty> {
            pub const ZERO: $ty = 0;

            /// Clears the bits above the width.
            #[inline(always)]
            pub const fn trim(raw: $ty, bits: usize) -> $ty {
                raw & ones(bits) as $ty
            }

            /// The lowest 128 bits or fewer, for an error.
            #[inline(always)]
            pub const fn low_bits(raw: &$ty, bits: usize) -> u128 {
                *raw as u128 & ones(bits)
            }

            #[inline(always)]
            pub const fn to_bytes<const N: usize>(raw: $ty, bits: usize, order: (BitOrder, Endian)) -> [u8; N] {
                let mut bytes = [0; N];
                Self::write(raw, &mut bytes, bits, order);
                bytes
            }

            #[inline(always)]
            const fn write(raw: $ty, out: &mut [u8], bits: usize, order: (BitOrder, Endian)) {
                let all = (raw << padding(bits, order.0)).to_le_bytes();
                let mut i = 0;
                while i < out.len() {
                    out[if matches!(order.1, Endian::Big) { out.len() - 1 - i } else { i }] = all[i];
                    i += 1;
                }
            }

            #[inline(always)]
            pub const fn from_bytes(bytes: &[u8], bits: usize, order: (BitOrder, Endian)) -> $ty {
                let (mut all, mut i) = ([0; size_of::<$ty>()], 0);
                while i < bytes.len() {
                    all[i] = bytes[if matches!(order.1, Endian::Big) { bytes.len() - 1 - i } else { i }];
                    i += 1;
                }
                Self::trim(<$ty>::from_le_bytes(all) >> padding(bits, order.0), bits)
            }

            /// The shift of a field, and the mask of all other bits.
            pub const fn place(fields: &[Field], index: usize) -> (usize, $ty) {
                (fields[index].shift, !fields[index].__mask() as $ty)
            }

            pub const fn mask(field: &Field) -> $ty {
                field.__mask() as $ty
            }

            #[inline(always)]
            pub const fn and(a: $ty, b: $ty) -> $ty {
                a & b
            }

            #[inline(always)]
            pub const fn or(a: $ty, b: $ty) -> $ty {
                a | b
            }

            #[inline(always)]
            pub const fn xor(a: $ty, b: $ty) -> $ty {
                a ^ b
            }

            #[inline(always)]
            pub const fn not(a: $ty, bits: usize) -> $ty {
                Self::trim(!a, bits)
            }

            #[inline(always)]
            pub const fn is_zero(a: $ty) -> bool {
                a == 0
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128);

/// A value wider than 128 bits, kept as its `to_bytes` form.
///
/// The bytes spell an integer, `BIG`-endian or not, which is the value followed by `PAD` zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Bytes<const N: usize, const BIG: bool, const PAD: usize>(pub [u8; N]);

impl<const N: usize, const BIG: bool, const PAD: usize> Bytes<N, BIG, PAD> {
    /// The index of the byte of significance `k`. Wraps, because unused constants are evaluated too.
    #[inline(always)]
    pub(super) const fn index(k: usize) -> usize {
        if BIG { N.wrapping_sub(1).wrapping_sub(k) } else { k }
    }

    #[inline]
    pub(super) const fn get(&self, shift: usize, width: usize) -> u128 {
        let (mut value, mut done) = (0, 0);
        while done < width {
            let bit = PAD + shift + done;
            value |= ((self.0[Self::index(bit / 8)] >> (bit % 8)) as u128) << done;
            done += 8 - bit % 8;
        }
        value & ones(width)
    }

    #[inline]
    pub(super) const fn set(&mut self, shift: usize, width: usize, value: u128) {
        let mut done = 0;
        while done < width {
            let bit = PAD + shift + done;
            let mask = ((ones(width) >> done) as u8) << (bit % 8);
            let byte = &mut self.0[Self::index(bit / 8)];
            *byte = *byte & !mask | ((value >> done) as u8) << (bit % 8) & mask;
            done += 8 - bit % 8;
        }
    }
}

impl<const N: usize, const BIG: bool, const PAD: usize> Image for Bytes<N, BIG, PAD> {
    fn bits(&self, shift: usize, width: usize) -> u128 {
        self.get(shift, width)
    }
}

impl<const N: usize, const BIG: bool, const PAD: usize> Raw for Bytes<N, BIG, PAD> {
    const ZERO: Self = Self([0; N]);
    type Array = [u8; N];

    #[inline]
    fn set_bits(&mut self, shift: usize, width: usize, value: u128) {
        self.set(shift, width, value);
    }

    #[inline(always)]
    fn write_bytes(&self, out: &mut [u8], _: usize, _: (BitOrder, Endian)) {
        out.copy_from_slice(&self.0);
    }

    #[inline(always)]
    fn read_bytes(bytes: &[u8], bits: usize, _: (BitOrder, Endian)) -> Self {
        let mut raw = Self::ZERO;
        raw.0.copy_from_slice(bytes);
        Store::<Self>::trim(raw, bits)
    }
}

macro_rules! bytewise {
    ($($name:ident $op:tt)*) => {$(
        #[inline]
        pub const fn $name(mut a: Bytes<N, BIG, PAD>, b: Bytes<N, BIG, PAD>) -> Bytes<N, BIG, PAD> {
            let mut i = 0;
            while i < N {
                a.0[i] $op b.0[i];
                i += 1;
            }
            a
        }
    )*};
}

impl<const N: usize, const BIG: bool, const PAD: usize> Store<Bytes<N, BIG, PAD>> {
    pub const ZERO: Bytes<N, BIG, PAD> = Raw::ZERO;

    #[inline(always)]
    pub const fn trim(mut raw: Bytes<N, BIG, PAD>, bits: usize) -> Bytes<N, BIG, PAD> {
        raw.0[Bytes::<N, BIG, PAD>::index(0)] &= 0xFF << PAD;
        raw.0[Bytes::<N, BIG, PAD>::index(N - 1)] &= 0xFF >> (8 * N - PAD - bits);
        raw
    }

    #[inline(always)]
    pub const fn to_bytes(raw: Bytes<N, BIG, PAD>, _: usize, _: (BitOrder, Endian)) -> [u8; N] {
        raw.0
    }

    #[inline(always)]
    pub const fn from_bytes(
        bytes: &[u8; N],
        bits: usize,
        _: (BitOrder, Endian),
    ) -> Bytes<N, BIG, PAD> {
        Self::trim(Bytes(*bytes), bits)
    }

    pub const fn low_bits(raw: &Bytes<N, BIG, PAD>, _: usize) -> u128 {
        raw.get(0, 128)
    }

    pub const fn mask(field: &Field) -> Bytes<N, BIG, PAD> {
        let (mut raw, mut bit) = (Self::ZERO, 0);
        while bit < field.bits {
            raw.set(field.shift + bit, 1, 1);
            bit += 1;
        }
        raw
    }

    bytewise!(and &= or |= xor ^=);

    #[inline]
    pub const fn not(a: Bytes<N, BIG, PAD>, bits: usize) -> Bytes<N, BIG, PAD> {
        Self::trim(Self::xor(a, Bytes([0xFF; N])), bits)
    }

    #[inline]
    pub const fn is_zero(a: Bytes<N, BIG, PAD>) -> bool {
        crate::message::same(&a.0, &[0; N])
    }
}

/// Splits `bits` bits into pieces of at most 64, as `(shift, width)`, in the order of a stream.
#[inline(always)]
pub(super) fn pieces(bits: usize, order: BitOrder) -> impl Iterator<Item = (usize, usize)> {
    (0..bits.div_ceil(64)).map(move |i| {
        let width = (bits - 64 * i).min(64);
        match order {
            BitOrder::Lsb => (64 * i, width),
            BitOrder::Msb => (bits - 64 * i - width, width),
        }
    })
}

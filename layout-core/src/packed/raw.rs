//! What a packed value is stored in: the smallest unsigned integer that holds it, or bytes.
//!
//! A `const fn` cannot call a trait's methods, so those here tell the storages apart by their size.
//! Each test is a constant, and only one branch is compiled, in a debug build too.

use core::fmt::Debug;
use core::hash::Hash;

use bytemuck::{Pod, Zeroable};
pub use layout_describe::packed::ones;
use layout_describe::packed::{BitOrder, Pattern, PatternMut};

use crate::io::Endian;

/// Bits that can be read without knowing their storage.
pub trait Image {
    /// The `width` bits from `shift` up. At most 128.
    fn bits(&self, shift: usize, width: usize) -> u128;
}

/// The storage of a packed value.
pub trait Raw: Image + Pod + Eq + Hash + Debug + Send + Sync {
    const ZERO: Self;
    /// Its bytes spell an integer, big-endian or not, which is the value followed by `PAD` zeros.
    const BIG: bool = cfg!(target_endian = "big");
    const PAD: usize = 0;
    /// The same bytes, as the field of a `…Bits` type, where other crates' derives see them.
    type Stored: Pod;

    fn set_bits(&mut self, shift: usize, width: usize, value: u128);
}

#[diagnostic::on_unimplemented(
    message = "the struct is wider than 128 bits, so no integer holds it",
    note = "use `to_bytes`, `from_bytes` or `try_from_bytes`"
)]
pub trait Integer: Raw {}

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

/// `Local` is the struct. With it rustc knows that no other crate adds an impl, and so can look
/// through this type where it stands in the header of one.
pub trait Storage<Local, Wide> {
    type Type;
}

impl<Local, Wide> Storage<Local, Wide> for Width<0> {
    type Type = Wide;
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl<Local, Wide> Storage<Local, Wide> for Width<{ <$ty>::BITS as usize }> {
            type Type = $ty;
        }

        #[diagnostic::do_not_recommend]
        impl Integer for $ty {}

        impl Image for $ty {
            #[inline(always)]
            fn bits(&self, shift: usize, width: usize) -> u128 {
                self.wrapping_shr(shift as u32) as u128 & ones(width)
            }
        }

        impl Raw for $ty {
            const ZERO: Self = 0;
            type Stored = Self;

            #[inline(always)]
            fn set_bits(&mut self, shift: usize, width: usize, value: u128) {
                *self = *self & !((ones(width) as $ty) << shift) | (value as $ty) << shift;
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128);

/// A value wider than 128 bits, kept as its `to_bytes` form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Bytes<const N: usize, const BIG: bool, const PAD: usize>([u8; N]);

// SAFETY: it is transparent over an array of bytes.
unsafe impl<const N: usize, const BIG: bool, const PAD: usize> Zeroable for Bytes<N, BIG, PAD> {}

// SAFETY: it is transparent over an array of bytes.
unsafe impl<const N: usize, const BIG: bool, const PAD: usize> Pod for Bytes<N, BIG, PAD> {}

impl<const N: usize, const BIG: bool, const PAD: usize> Image for Bytes<N, BIG, PAD> {
    fn bits(&self, shift: usize, width: usize) -> u128 {
        pattern(self).bits(shift, width)
    }
}

impl<const N: usize, const BIG: bool, const PAD: usize> Raw for Bytes<N, BIG, PAD> {
    const ZERO: Self = Self([0; N]);
    const BIG: bool = BIG;
    const PAD: usize = PAD;
    type Stored = [u8; N];

    #[inline]
    fn set_bits(&mut self, shift: usize, width: usize, value: u128) {
        pattern_mut::<Self>(self).put(shift, width, value);
    }
}

/// Whether `R` is bytes, and no integer.
pub const fn is_wide<R>() -> bool {
    size_of::<R>() > 16
}

/// Reinterprets one type as another, if the caller knows that to be sound.
#[repr(C)]
pub union Cast<A: Copy, B: Copy> {
    pub from: A,
    pub to: B,
}

/// Evaluates `$body`, with `$word` as the integer that has the size of `$raw`.
macro_rules! by_size {
    ($raw:ty, $word:ident => $body:expr) => {
        by_size!($raw, $word => $body; u8 u16 u32 u64 u128)
    };
    ($raw:ty, $word:ident => $body:expr; $($ty:ty)*) => {
        $(if const { size_of::<$raw>() == size_of::<$ty>() } {
            type $word = $ty;
            $body
        } else)* {
            unreachable!()
        }
    };
}

pub(super) use by_size;

/// `raw as u128`, for an integer.
#[inline(always)]
pub const fn widen<R: Pod>(raw: R) -> u128 {
    // SAFETY: both are plain data of one size.
    by_size!(R, W => unsafe { Cast::<R, W> { from: raw }.to } as _)
}

/// `word as R`, for an integer.
#[inline(always)]
pub const fn narrow<R: Pod>(word: u128) -> R {
    // SAFETY: both are plain data of one size.
    by_size!(R, W => unsafe { Cast::<W, R> { from: word as W }.to })
}

/// `(raw >> shift) as u128`, for an integer. A shift that is no constant is cheaper in its own width.
#[inline(always)]
pub const fn shift_down<R: Pod>(raw: R, shift: usize) -> u128 {
    by_size!(R, W => (recast::<R, W>(raw) >> shift) as _)
}

/// The same bytes as another type, which must have their size.
#[inline(always)]
pub const fn recast<A: Pod, B: Pod>(from: A) -> B {
    assert!(const { size_of::<A>() == size_of::<B>() });
    // SAFETY: both are plain data of one size.
    unsafe { Cast { from }.to }
}

#[inline(always)]
pub const fn bytes_of<R: Pod>(raw: &R) -> &[u8] {
    bytemuck::must_cast_slice(core::slice::from_ref(raw))
}

#[inline(always)]
pub const fn bytes_of_mut<R: Pod>(raw: &mut R) -> &mut [u8] {
    // SAFETY: plain data has no padding, and is valid whatever its bytes.
    unsafe { core::slice::from_raw_parts_mut((&raw mut *raw).cast(), size_of::<R>()) }
}

/// The bits of `raw`.
#[inline(always)]
pub const fn pattern<R: Raw>(raw: &R) -> Pattern<'_> {
    Pattern { bytes: bytes_of(raw), big: R::BIG, pad: R::PAD }
}

/// The bits of an `R` that is kept as `stored`, to change them.
#[inline(always)]
pub const fn pattern_mut<R: Raw>(stored: &mut impl Pod) -> PatternMut<'_> {
    PatternMut { bytes: bytes_of_mut(stored), big: R::BIG, pad: R::PAD }
}

/// Clears all but the `bits` bits of the value.
#[inline(always)]
pub const fn trim<R: Raw>(mut raw: R, bits: usize) -> R {
    if const { !is_wide::<R>() } {
        return narrow(widen(raw) & ones(bits));
    }
    let (bytes, last) = (bytes_of_mut(&mut raw), size_of::<R>() - 1);
    bytes[if R::BIG { last } else { 0 }] &= 0xFF << R::PAD;
    bytes[if R::BIG { 0 } else { last }] &= 0xFF >> (8 * size_of::<R>() - R::PAD - bits);
    raw
}

/// Reverses the bytes of `raw`, unless they are in this order.
#[inline(always)]
const fn reorder<R: Raw>(mut raw: R, order: Endian) -> R {
    if R::BIG == matches!(order, Endian::Big) {
        return raw;
    }
    if const { !is_wide::<R>() } {
        return by_size!(R, W => recast(recast::<R, W>(raw).swap_bytes()));
    }
    let (bytes, mut i) = (bytes_of_mut(&mut raw), 0);
    while i < bytes.len() / 2 {
        let j = bytes.len() - 1 - i;
        (bytes[i], bytes[j]) = (bytes[j], bytes[i]);
        i += 1;
    }
    raw
}

/// How far up an integer must move, so that in this order its bytes start with those of its value.
#[inline(always)]
const fn lead<R>(bits: usize, (bit_order, byte_order): (BitOrder, Endian)) -> usize {
    let spare = if matches!(bit_order, BitOrder::Msb) { bits.wrapping_neg() % 8 } else { 0 };
    let unused =
        if matches!(byte_order, Endian::Big) { size_of::<R>() - bits.div_ceil(8) } else { 0 };
    spare + 8 * unused
}

/// Rearranges a value of `bits` bits, so that its memory starts with its bytes in this order.
#[inline(always)]
pub const fn to_image<R: Raw>(raw: R, bits: usize, order: (BitOrder, Endian)) -> R {
    let moved =
        if const { is_wide::<R>() } { raw } else { narrow(widen(raw) << lead::<R>(bits, order)) };
    reorder(moved, order.1)
}

/// The reverse of [`to_image`]. It ignores spare bits.
#[inline(always)]
pub const fn from_image<R: Raw>(image: R, bits: usize, order: (BitOrder, Endian)) -> R {
    let moved = reorder(image, order.1);
    let raw = if const { is_wide::<R>() } {
        moved
    } else {
        narrow(widen(moved) >> lead::<R>(bits, order))
    };
    trim(raw, bits)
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

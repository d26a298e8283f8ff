//! Unpacks many narrow values from a slice.
//!
//! Each function reads items from bit `skip` of `bytes` on, as far as it can without reading past
//! the end, and returns how many. It may leave the last few for its caller to read one by one.

use super::raw::{Raw, ones};
use super::{BitOrder, Packed};
use crate::wire::{Error, ErrorKind};

/// The widest item that one 64-bit load holds at any bit offset.
pub(super) const WIDEST: usize = 57;

/// `u8`, `u16`, `u32` or `u64`. Sealed.
#[expect(private_bounds, reason = "the supertrait seals this one")]
pub trait Unsigned: Copy + Into<u64> + Truncate {}

pub(super) trait Truncate: bytemuck::Pod {
    fn truncate(word: u64) -> Self;
}

macro_rules! unsigned {
    ($($ty:ty)*) => {$(
        impl Unsigned for $ty {}

        impl Truncate for $ty {
            #[inline(always)]
            fn truncate(word: u64) -> Self {
                word as $ty
            }
        }
    )*};
}

unsigned!(u8 u16 u32 u64);

#[inline(always)]
pub(super) fn check_width<T: Unsigned>(bits: usize) -> Result<(), Error> {
    if bits > 8 * size_of::<T>() {
        return Err(ErrorKind::Other("the width is more than the integer type holds").into());
    }
    Ok(())
}

/// `T` must accept every pattern, and be no wider than [`WIDEST`].
#[inline(always)]
pub(super) fn unpack_values<T: Packed>(
    bytes: &[u8],
    skip: usize,
    order: BitOrder,
    out: &mut [T],
) -> usize {
    unpack(bytes, skip, T::BITS, order, out, |item, word| {
        let mut raw = T::Raw::ZERO;
        raw.set_bits(0, T::BITS, word.into());
        if let Ok(value) = T::try_from_raw(raw) {
            *item = value;
        }
    })
}

#[inline]
pub(super) fn unpack_integers<T: Unsigned>(
    bytes: &[u8],
    skip: usize,
    bits: usize,
    order: BitOrder,
    out: &mut [T],
) -> usize {
    if bits > WIDEST {
        return 0;
    }
    unpack(bytes, skip, bits, order, out, |item, word| *item = T::truncate(word))
}

#[inline(always)]
fn unpack<T>(
    bytes: &[u8],
    skip: usize,
    bits: usize,
    order: BitOrder,
    out: &mut [T],
    put: impl Fn(&mut T, u64),
) -> usize {
    let mask = ones(bits) as u64;
    match order {
        BitOrder::Lsb => each_word(bytes, skip, bits, out, |item, word, skip| {
            put(item, u64::from_le_bytes(word) >> skip & mask)
        }),
        BitOrder::Msb => each_word(bytes, skip, bits, out, |item, word, skip| {
            put(item, u64::from_be_bytes(word) << skip >> (64 - bits))
        }),
    }
}

/// Shows `put` the eight bytes in which each item starts, and how many bits of them come before it.
#[inline(always)]
fn each_word<T>(
    mut bytes: &[u8],
    mut skip: usize,
    bits: usize,
    out: &mut [T],
    put: impl Fn(&mut T, [u8; 8], usize),
) -> usize {
    for (done, item) in out.iter_mut().enumerate() {
        bytes = bytes.get(skip / 8..).unwrap_or_default();
        let Some(&word) = bytes.first_chunk() else { return done };
        put(item, word, skip % 8);
        skip = skip % 8 + bits;
    }
    out.len()
}

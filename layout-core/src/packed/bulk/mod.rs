//! Unpacks many narrow values from a slice.
//!
//! Each function reads items from bit `skip` of `bytes` on, as far as it can without reading past
//! the end, and returns how many. It may leave the last few for its caller to read one by one.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
mod avx2;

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
    match T::BITS {
        ..=16 => unpack_through::<u16, T>(bytes, skip, order, out),
        17..=32 => unpack_through::<u32, T>(bytes, skip, order, out),
        _ => unpack_through::<u64, T>(bytes, skip, order, out),
    }
}

/// Unpacks integers a batch at a time, and converts them, which the optimiser vectorises.
#[inline(always)]
fn unpack_through<U: Unsigned, T: Packed>(
    mut bytes: &[u8],
    skip: usize,
    order: BitOrder,
    out: &mut [T],
) -> usize {
    /// A multiple of eight, so that each batch starts at the same bit of a byte.
    const BATCH: usize = 256;

    let (mut words, mut done) = ([U::zeroed(); BATCH], 0);
    for out in out.chunks_mut(BATCH) {
        let count = unpack_integers(bytes, skip, T::BITS, order, &mut words[..out.len()]);
        for (item, &word) in out.iter_mut().zip(&words[..count]) {
            let mut raw = T::Raw::ZERO;
            raw.set_bits(0, T::BITS, word.into().into());
            *item = (T::OPERATIONS.decode)(raw);
        }
        done += count;
        if count < BATCH {
            break;
        }
        bytes = bytes.get(BATCH / 8 * T::BITS..).unwrap_or_default();
    }
    done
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
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    let done = avx2::unpack(bytes, skip, bits, order, out);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", feature = "std")))]
    let done = 0;
    done + unpack(
        bytes.get(done / 8 * bits..).unwrap_or_default(),
        skip,
        bits,
        order,
        &mut out[done..],
    )
}

/// The portable way: one unaligned load for each item.
#[inline]
fn unpack<T: Unsigned>(
    bytes: &[u8],
    skip: usize,
    bits: usize,
    order: BitOrder,
    out: &mut [T],
) -> usize {
    let mask = ones(bits) as u64;
    match order {
        BitOrder::Lsb => {
            each_word(bytes, skip, bits, out, |word, skip| u64::from_le_bytes(word) >> skip & mask)
        }
        BitOrder::Msb => each_word(bytes, skip, bits, out, |word, skip| {
            u64::from_be_bytes(word) << skip >> (64 - bits)
        }),
    }
}

/// Shows `extract` the eight bytes in which each item starts, and how many bits of them come before it.
#[inline(always)]
fn each_word<T: Unsigned>(
    bytes: &[u8],
    skip: usize,
    bits: usize,
    out: &mut [T],
    extract: impl Fn([u8; 8], u32) -> u64,
) -> usize {
    let mut bit = skip as u64;
    for (done, item) in out.iter_mut().enumerate() {
        let start = (bit / 8) as usize;
        let Some(&word) = bytes.get(start..start + 8).and_then(<[u8]>::first_chunk) else {
            return done;
        };
        *item = T::truncate(extract(word, (bit % 8) as u32));
        bit += bits as u64;
    }
    out.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Where there are vector instructions, the integration tests reach the portable twin only at the edges.
    #[test]
    fn both_twins_agree() {
        let bytes: [u8; 400] = core::array::from_fn(|i| (i * i * 37 + i) as u8);
        for (bits, skip, order) in (1..=32).flat_map(|bits| {
            (0..16).map(move |n| (bits, n / 2, [BitOrder::Lsb, BitOrder::Msb][n % 2]))
        }) {
            let (mut fastest, mut portable) = ([0_u32; 90], [1; 90]);
            assert_eq!(unpack_integers(&bytes, skip, bits, order, &mut fastest), 90);
            assert_eq!(unpack(&bytes, skip, bits, order, &mut portable), 90);
            assert_eq!(fastest, portable, "{bits} bits after {skip}, {order:?}");
        }
    }
}

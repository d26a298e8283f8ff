//! Unpacks integers of up to 25 bits with AVX2, eight at a time. The portable twin is one level up.
//!
//! Eight items take exactly `bits` bytes, so every group has its items at the same bit offsets. One
//! shuffle gathers the four bytes in which each item starts, and one variable shift aligns them.

use core::arch::x86_64::*;

use bytemuck::Pod;
use layout_describe::packed::BitOrder;

/// The widest item that four bytes hold at any bit offset.
const WIDEST: usize = 25;

/// Returns how many items it has read, which is a multiple of eight and may be zero.
#[inline]
pub(super) fn unpack<T: Pod>(
    bytes: &[u8],
    skip: usize,
    bits: usize,
    order: BitOrder,
    out: &mut [T],
) -> usize {
    if bits > WIDEST
        || !matches!(size_of::<T>(), 2 | 4)
        || out.len() < 16
        || !std::is_x86_feature_detected!("avx2")
    {
        return 0;
    }
    // SAFETY: the processor has AVX2.
    unsafe { unpack_groups(bytes.get(skip / 8..).unwrap_or_default(), skip % 8, bits, order, out) }
}

/// # Safety
///
/// The processor has AVX2.
#[target_feature(enable = "avx2")]
unsafe fn unpack_groups<T: Pod>(
    bytes: &[u8],
    skip: usize,
    bits: usize,
    order: BitOrder,
    out: &mut [T],
) -> usize {
    // A shuffle stays within its half of the register, so the last four items have a load of their own.
    let second = (skip + 4 * bits) / 8;
    let (mut gather, mut shifts) = ([[0_u8; 4]; 8], [0_u32; 8]);
    for item in 0..8 {
        let bit = skip + item * bits - if item < 4 { 0 } else { 8 * second };
        let first = (bit / 8) as u8;
        (gather[item], shifts[item]) = match order {
            BitOrder::Lsb => ([first, first + 1, first + 2, first + 3], (bit % 8) as u32),
            BitOrder::Msb => {
                ([first + 3, first + 2, first + 1, first], (32 - bit % 8 - bits) as u32)
            }
        };
    }
    let [gather, shifts, mask]: [__m256i; 3] =
        [bytemuck::cast(gather), bytemuck::cast(shifts), bytemuck::cast([(1_u32 << bits) - 1; 8])];
    let mut done = 0;
    for (group, out) in bytes.windows(second + 16).step_by(bits).zip(out.chunks_exact_mut(8)) {
        let [low, high]: [__m128i; 2] =
            [&group[..16], &group[second..]].map(bytemuck::pod_read_unaligned);
        // SAFETY: these touch no memory, and the processor has AVX2.
        #[allow(unused_unsafe, reason = "Rust 1.85 needs the block")]
        let (wide, narrow) = unsafe {
            let items = _mm256_and_si256(
                _mm256_srlv_epi32(_mm256_shuffle_epi8(_mm256_set_m128i(high, low), gather), shifts),
                mask,
            );
            (
                items,
                _mm_packus_epi32(
                    _mm256_castsi256_si128(items),
                    _mm256_extracti128_si256::<1>(items),
                ),
            )
        };
        let items = if size_of::<T>() == 4 {
            bytemuck::bytes_of(&wide)
        } else {
            bytemuck::bytes_of(&narrow)
        };
        bytemuck::cast_slice_mut(out).copy_from_slice(items);
        done += 8;
    }
    done
}

//! Moves the raw bits `F` of a field into and out of the storage `S` of its struct.
//!
//! A struct whose declared width fits an integer needs this only for arrays: the macro writes its
//! shifts out. There is one `impl` for each pair of types, because `const fn`s cannot use traits.

use core::marker::PhantomData;

use super::error::{Fault, Outcome};
use super::raw::{Bytes, Raw, ones};

/// A field whose place is known only at run time: an element of an array.
pub struct Slot<S, F>(PhantomData<(S, F)>);

/// A field whose place is a constant, which makes it cheap in debug builds too.
pub struct Placed<S, F, const SHIFT: usize, const WIDTH: usize>(PhantomData<(S, F)>);

macro_rules! in_integer {
    ($storage:ty: $($field:ty)*) => {$(
        impl Slot<$storage, $field> {
            #[inline(always)]
            pub const fn get(storage: &$storage, shift: usize, _width: usize) -> $field {
                (*storage >> shift) as $field
            }

            #[inline(always)]
            pub const fn set(storage: &mut $storage, shift: usize, width: usize, raw: $field) {
                *storage = *storage & !((ones(width) as $storage) << shift) | (raw as $storage) << shift;
            }
        }

        impl<const SHIFT: usize, const WIDTH: usize> Placed<$storage, $field, SHIFT, WIDTH> {
            #[inline(always)]
            pub const fn get(storage: &$storage) -> $field {
                (*storage >> SHIFT) as $field
            }

            #[inline(always)]
            pub const fn set(storage: &mut $storage, raw: $field) {
                *storage = *storage & const { !((ones(WIDTH) << SHIFT) as $storage) } | (raw as $storage) << SHIFT;
            }
        }
    )*

        impl<const SHIFT: usize, const WIDTH: usize> Placed<$storage, (), SHIFT, WIDTH> {
            /// Compares a `fixed` field with what it must hold.
            #[inline(always)]
            pub const fn differs(storage: &$storage, expected: &$storage) -> Outcome {
                let mask = const { ones(WIDTH) as $storage };
                let (found, expected) = (*storage >> SHIFT & mask, *expected >> SHIFT & mask);
                Outcome(if found == expected { None } else { Some(Fault::not_fixed(found as u128, expected as u128)) })
            }
        }
    };
}

// A field wider than its struct is a mistake, and has its own error. It must not cause more here.
in_integer!(u8: u8 u16 u32 u64 u128);
in_integer!(u16: u8 u16 u32 u64 u128);
in_integer!(u32: u8 u16 u32 u64 u128);
in_integer!(u64: u8 u16 u32 u64 u128);
in_integer!(u128: u8 u16 u32 u64 u128);

/// Repeats `$step` for each byte of a field that spans at most eight. `$k` is a literal, so each
/// index is a constant, and a debug build has no loop, call or bounds check.
macro_rules! each_byte {
    ($k:ident => $step:block) => {
        each_byte!($k => $step; 0 1 2 3 4 5 6 7)
    };
    ($k:ident => $step:block; $($n:literal)*) => {$(
        if const { $n < Span::<N, BIG, PAD, SHIFT, WIDTH>::LEN } {
            const $k: usize = $n;
            $step
        }
    )*};
}

/// The bytes that a field touches.
struct Span<
    const N: usize,
    const BIG: bool,
    const PAD: usize,
    const SHIFT: usize,
    const WIDTH: usize,
>;

impl<const N: usize, const BIG: bool, const PAD: usize, const SHIFT: usize, const WIDTH: usize>
    Span<N, BIG, PAD, SHIFT, WIDTH>
{
    /// How many bits of the lowest byte lie below the field.
    const BELOW: usize = (PAD + SHIFT) % 8;
    const LEN: usize = (Self::BELOW + WIDTH).div_ceil(8);

    const fn index(k: usize) -> usize {
        Bytes::<N, BIG, PAD>::index((PAD + SHIFT) / 8 + k)
    }

    /// The bits of byte `k` that belong to other fields.
    const fn others(k: usize) -> u8 {
        !((ones(WIDTH) << Self::BELOW >> (8 * k)) as u8)
    }
}

macro_rules! in_bytes {
    ($($field:ty)*) => {$(
        impl<const N: usize, const BIG: bool, const PAD: usize> Slot<Bytes<N, BIG, PAD>, $field> {
            #[inline(always)]
            pub const fn get(storage: &Bytes<N, BIG, PAD>, shift: usize, width: usize) -> $field {
                storage.get(shift, width) as $field
            }

            #[inline(always)]
            pub const fn set(storage: &mut Bytes<N, BIG, PAD>, shift: usize, width: usize, raw: $field) {
                storage.set(shift, width, raw as u128);
            }
        }

        impl<const N: usize, const BIG: bool, const PAD: usize, const SHIFT: usize, const WIDTH: usize>
            Placed<Bytes<N, BIG, PAD>, $field, SHIFT, WIDTH>
        {
            #[inline(always)]
            pub const fn get(storage: &Bytes<N, BIG, PAD>) -> $field {
                if const { Span::<N, BIG, PAD, SHIFT, WIDTH>::LEN > 8 } {
                    return storage.get(SHIFT, WIDTH) as $field;
                }
                let mut word = 0;
                each_byte!(K => {
                    word |= (storage.0[const { Span::<N, BIG, PAD, SHIFT, WIDTH>::index(K) }] as u64) << const { 8 * K };
                });
                (word >> Span::<N, BIG, PAD, SHIFT, WIDTH>::BELOW) as $field
            }

            #[inline(always)]
            pub const fn set(storage: &mut Bytes<N, BIG, PAD>, raw: $field) {
                if const { Span::<N, BIG, PAD, SHIFT, WIDTH>::LEN > 8 } {
                    return storage.set(SHIFT, WIDTH, raw as u128);
                }
                if const { WIDTH > 8 && WIDTH == <$field>::BITS as usize && (PAD + SHIFT) % 8 == 0 } {
                    // A whole integer in whole bytes. The optimiser does not find the swap in the shifts below.
                    let bytes = if BIG { raw.to_be_bytes() } else { raw.to_le_bytes() };
                    each_byte!(K => {
                        storage.0[const { Span::<N, BIG, PAD, SHIFT, WIDTH>::index(K) }] =
                            bytes[const { (if BIG { (WIDTH / 8).wrapping_sub(K + 1) } else { K }) % size_of::<$field>() }];
                    });
                    return;
                }
                let word = (raw as u64) << Span::<N, BIG, PAD, SHIFT, WIDTH>::BELOW;
                each_byte!(K => {
                    let byte = &mut storage.0[const { Span::<N, BIG, PAD, SHIFT, WIDTH>::index(K) }];
                    *byte = *byte & const { Span::<N, BIG, PAD, SHIFT, WIDTH>::others(K) } | (word >> const { 8 * K }) as u8;
                });
            }
        }
    )*};
}

in_bytes!(u8 u16 u32 u64 u128);

impl<const N: usize, const BIG: bool, const PAD: usize, const SHIFT: usize, const WIDTH: usize>
    Placed<Bytes<N, BIG, PAD>, (), SHIFT, WIDTH>
{
    /// Compares a `fixed` field with what it must hold, 128 bits at a time.
    #[inline(always)]
    pub const fn differs(storage: &Bytes<N, BIG, PAD>, expected: &Bytes<N, BIG, PAD>) -> Outcome {
        let mut done = 0;
        while done < WIDTH {
            let width = if WIDTH - done < 128 { WIDTH - done } else { 128 };
            let (found, expected) =
                (storage.get(SHIFT + done, width), expected.get(SHIFT + done, width));
            if found != expected {
                return Outcome(Some(Fault::not_fixed(found, expected)));
            }
            done += width;
        }
        Outcome::OK
    }
}

impl<
    const N: usize,
    const BIG: bool,
    const PAD: usize,
    const M: usize,
    const B: bool,
    const P: usize,
> Slot<Bytes<N, BIG, PAD>, Bytes<M, B, P>>
{
    #[inline]
    pub const fn get(storage: &Bytes<N, BIG, PAD>, shift: usize, width: usize) -> Bytes<M, B, P> {
        let mut raw = Bytes::ZERO;
        copy(storage, shift, &mut raw, 0, width);
        raw
    }

    #[inline]
    pub const fn set(
        storage: &mut Bytes<N, BIG, PAD>,
        shift: usize,
        width: usize,
        raw: Bytes<M, B, P>,
    ) {
        copy(&raw, 0, storage, shift, width);
    }
}

impl<
    const N: usize,
    const BIG: bool,
    const PAD: usize,
    const M: usize,
    const B: bool,
    const P: usize,
    const SHIFT: usize,
    const WIDTH: usize,
> Placed<Bytes<N, BIG, PAD>, Bytes<M, B, P>, SHIFT, WIDTH>
{
    #[inline]
    pub const fn get(storage: &Bytes<N, BIG, PAD>) -> Bytes<M, B, P> {
        Slot::<Bytes<N, BIG, PAD>, Bytes<M, B, P>>::get(storage, SHIFT, WIDTH)
    }

    #[inline]
    pub const fn set(storage: &mut Bytes<N, BIG, PAD>, raw: Bytes<M, B, P>) {
        copy(&raw, 0, storage, SHIFT, WIDTH);
    }
}

#[inline]
const fn copy<
    const N: usize,
    const BIG: bool,
    const PAD: usize,
    const M: usize,
    const B: bool,
    const P: usize,
>(
    from: &Bytes<N, BIG, PAD>,
    from_shift: usize,
    to: &mut Bytes<M, B, P>,
    to_shift: usize,
    bits: usize,
) {
    let mut done = 0;
    while done < bits {
        let width = if bits - done < 64 { bits - done } else { 64 };
        to.set(to_shift + done, width, from.get(from_shift + done, width));
        done += width;
    }
}

//! Packed values in `bitvec`'s slices.
//!
//! A value lies in a slice as one integer of its width: least significant bit first under `Lsb0`,
//! most significant first under `Msb0`. So under the order that a struct declares, a field's
//! offset is its index.
//!
//! ```
//! use bitvec::prelude::*;
//! use layout_runtime::{packed, prelude::*};
//!
//! let mut bytes = [0_u8; 2];
//! packed::bitvec::store(bytes.view_bits_mut::<Msb0>(), 6, &u4::new(0b1011))?;
//! assert_eq!(bytes, [0b0000_0010, 0b1100_0000]);
//!
//! let value: u4 = packed::bitvec::load(bytes.view_bits::<Msb0>(), 6)?;
//! assert_eq!(*packed::bitvec::view::<Msb0, _>(&value)?, bits![1, 0, 1, 1]);
//! # Ok::<(), packed::Error>(())
//! ```

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, Range};

use bitvec::field::BitField;
use bitvec::order::{Lsb0, Msb0};
use bitvec::slice::BitSlice;
use bitvec::store::BitStore;
use layout_describe::packed::Outcome;

use super::raw::{Image, Raw, bytes_of, bytes_of_mut, pieces};
use super::{BitOrder, Error, Packed};

/// `Lsb0` or `Msb0`. Sealed.
#[expect(private_bounds, reason = "the supertrait seals this one")]
pub trait Order: bitvec::order::BitOrder + Words {}

trait Words: bitvec::order::BitOrder + Sized {
    const ORDER: BitOrder;

    fn load<S: BitStore>(bits: &BitSlice<S, Self>) -> u64;
    fn store<S: BitStore>(bits: &mut BitSlice<S, Self>, word: u64);
}

macro_rules! orders {
    ($($ty:ty: $order:ident, $load:ident, $store:ident;)*) => {$(
        impl Order for $ty {}

        impl Words for $ty {
            const ORDER: BitOrder = BitOrder::$order;

            fn load<S: BitStore>(bits: &BitSlice<S, Self>) -> u64 {
                bits.$load()
            }

            fn store<S: BitStore>(bits: &mut BitSlice<S, Self>, word: u64) {
                bits.$store(word);
            }
        }
    )*};
}

orders! {
    Lsb0: Lsb, load_le, store_le;
    Msb0: Msb, load_be, store_be;
}

fn range_of<T: Packed>(at: usize, len: usize) -> Result<Range<usize>, Error> {
    if at.checked_add(T::BITS).is_none_or(|end| end > len) {
        Outcome::out_of_bounds(at, len).or(T::SHAPE, ())?;
    }
    Ok(at..at + T::BITS)
}

/// Reads the value that starts at bit `at`.
pub fn load<T: Packed>(bits: &BitSlice<impl BitStore, impl Order>, at: usize) -> Result<T, Error> {
    fn load_raw<R: Raw, O: Order>(bits: &BitSlice<impl BitStore, O>) -> R {
        let mut raw = R::ZERO;
        for (chunk, (shift, width)) in bits.chunks(64).zip(pieces(bits.len(), O::ORDER)) {
            raw.set_bits(shift, width, O::load(chunk).into());
        }
        raw
    }

    T::try_from_raw(load_raw(&bits[range_of::<T>(at, bits.len())?]))
}

/// Writes `value` from bit `at` on, and changes no other bit.
pub fn store<T: Packed, O: Order>(
    bits: &mut BitSlice<impl BitStore, O>,
    at: usize,
    value: &T,
) -> Result<(), Error> {
    let (range, raw) = (range_of::<T>(at, bits.len())?, T::try_into_raw(value)?);
    for (chunk, (shift, width)) in bits[range].chunks_mut(64).zip(pieces(T::BITS, O::ORDER)) {
        O::store(chunk, raw.bits(shift, width) as u64);
    }
    Ok(())
}

/// The bits of `value`. Fails only for a plain struct with a narrowed field out of range.
pub fn view<O: Order, T: Packed>(value: &T) -> Result<View<T, O>, Error> {
    let mut bytes = T::Raw::ZERO;
    store(BitSlice::<u8, O>::from_slice_mut(bytes_of_mut(&mut bytes)), 0, value)?;
    Ok(View { bytes, order: PhantomData })
}

/// A copy of a value's bits, which dereferences to a `BitSlice` of exactly its width.
pub struct View<T: Packed, O> {
    /// Serves only as so many bytes.
    bytes: T::Raw,
    order: PhantomData<O>,
}

impl<T: Packed, O: Order> Deref for View<T, O> {
    type Target = BitSlice<u8, O>;

    fn deref(&self) -> &BitSlice<u8, O> {
        &BitSlice::from_slice(bytes_of(&self.bytes))[..T::BITS]
    }
}

impl<T: Packed, O: Order> fmt::Debug for View<T, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&**self, f)
    }
}

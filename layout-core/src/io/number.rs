//! Integers and floats in a stated byte order, singly and in bulk.

use bytemuck::Pod;
pub use layout_describe::Endian;

use super::Error;
use super::private::reader::{RawReader, read_exact};
use super::private::writer::RawWriter;

const HOST: Endian = if cfg!(target_endian = "big") { Endian::Big } else { Endian::Little };

/// An integer or float of a fixed size: `u8` to `u128`, `i8` to `i128`, `f32` or `f64`. Sealed.
#[expect(private_bounds, reason = "the supertrait seals this one")]
#[diagnostic::on_unimplemented(
    note = "use a fixed-size integer, `f32` or `f64`; the size of `usize` depends on the host"
)]
pub trait Number: Copy + Bytes {}

pub(crate) trait Bytes: Pod {
    type Array: Pod + AsRef<[u8]> + AsMut<[u8]>;

    /// Reads exactly `size_of::<Self>()` bytes.
    fn load(bytes: &[u8], order: Endian) -> Self;
    fn to_array(self, order: Endian) -> Self::Array;
}

macro_rules! numbers {
    ($($ty:ty)*) => {$(
        impl Number for $ty {}

        impl Bytes for $ty {
            type Array = [u8; size_of::<$ty>()];

            #[inline(always)]
            fn load(bytes: &[u8], order: Endian) -> Self {
                let mut array = [0; size_of::<$ty>()];
                array.copy_from_slice(bytes);
                match order {
                    Endian::Little => Self::from_le_bytes(array),
                    Endian::Big => Self::from_be_bytes(array),
                }
            }

            #[inline(always)]
            fn to_array(self, order: Endian) -> Self::Array {
                match order {
                    Endian::Little => self.to_le_bytes(),
                    Endian::Big => self.to_be_bytes(),
                }
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64);

/// The order that the host does not use.
const FOREIGN: Endian = match HOST {
    Endian::Little => Endian::Big,
    Endian::Big => Endian::Little,
};

pub(super) fn read_slice<T: Number>(
    reader: &mut impl RawReader,
    out: &mut [T],
    order: Endian,
) -> Result<(), Error> {
    let len = size_of_val(out);
    if order == HOST || size_of::<T>() == 1 {
        read_exact(reader, bytemuck::cast_slice_mut(out))
    } else if len <= reader.window().len() {
        copy_swapped::<T>(reader.advance(len), bytemuck::cast_slice_mut(out));
        Ok(())
    } else {
        let start = reader.offset();
        let result = read_exact(reader, bytemuck::cast_slice_mut(out));
        let whole = (reader.offset() - start) as usize / size_of::<T>();
        for number in &mut out[..whole] {
            *number = T::load(bytemuck::bytes_of(number), FOREIGN);
        }
        result
    }
}

pub(super) fn write_slice<T: Number>(
    writer: &mut impl RawWriter,
    numbers: &[T],
    order: Endian,
) -> Result<(), Error> {
    let bytes: &[u8] = bytemuck::cast_slice(numbers);
    if order == HOST || size_of::<T>() == 1 {
        return writer.put(bytes);
    }
    if bytes.len() <= writer.extent() {
        writer.reserve_room(bytes.len())?;
    }
    // A vector zeroes what it hands out, so a piece should still be in the cache when it is filled.
    match writer.extent().min(8192) / size_of::<T>() {
        0 => numbers.iter().try_for_each(|number| writer.put(number.to_array(order).as_ref())),
        per_piece => bytes.chunks(per_piece * size_of::<T>()).try_for_each(|piece| {
            writer.extend_by(piece.len()).map(|out| copy_swapped::<T>(piece, out))
        }),
    }
}

#[inline]
fn copy_swapped<T: Number>(from: &[u8], to: &mut [u8]) {
    for (from, to) in from.chunks_exact(size_of::<T>()).zip(to.chunks_exact_mut(size_of::<T>())) {
        to.copy_from_slice(T::load(from, FOREIGN).to_array(HOST).as_ref());
    }
}

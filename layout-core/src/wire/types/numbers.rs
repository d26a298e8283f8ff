//! Numbers, `bool`, IP addresses and the types that take no bytes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::net::{Ipv4Addr, Ipv6Addr};
use core::num::NonZero;

use crate::io::{Endian, Reader, Writer};
use crate::wire::private::{EmptyItems, Ending, NoArgs, read_array, report};
#[cfg(feature = "alloc")]
use crate::wire::private::{Length, read_bytes, read_numbers};
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind};

/// Implements both traits for a type whose two directions have the same size and need of an order.
///
/// With `alloc` inlining is not forced, so the optimiser works on these once for each type, and not for each field.
macro_rules! wire_form {
    (
        [$($generics:tt)*] $ty:ty, size = $size:expr, inherits = $inherits:expr;
        encode($this:ident, $writer:ident, $order_out:ident) $encode:block $(+ { $($more_encode:item)* })?
        decode($decoder:ident, $order_in:ident) $decode:block $(+ { $($more_decode:item)* })?
    ) => {
        impl<$($generics)*> Encode for $ty {
            const SIZE: Option<usize> = Some($size);
            const INHERITS_ORDER: bool = $inherits;

            #[cfg_attr(any(feature = "alloc", debug_assertions), inline)]
            #[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
            fn encode_to(&$this, $writer: &mut impl Writer, $order_out: Endian) -> Result<(), Error> $encode

            $($($more_encode)*)?
        }

        impl<'de, $($generics)*> Decode<'de> for $ty {
            const SIZE: Option<usize> = Some($size);
            const INHERITS_ORDER: bool = $inherits;

            #[cfg_attr(any(feature = "alloc", debug_assertions), inline)]
            #[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
            fn decode_from($decoder: &mut Decoder<'de, '_, impl Reader>, $order_in: Endian) -> Result<Self, Error> $decode

            $($($more_decode)*)?
        }
    };
}

#[cfg(feature = "packed")]
pub(super) use wire_form;

/// The next `$len` bytes. A function would return them in a `Result`, where they lie out of line with
/// the error, and the optimiser then moves a number in pieces.
macro_rules! take_array {
    ($reader:expr, $len:expr) => {
        if let Some(&bytes) = $reader.window().first_chunk::<{ $len }>() {
            $reader.advance(const { $len });
            bytes
        } else {
            let mut bytes = [0; $len];
            read_beyond_window($reader, &mut bytes)?;
            bytes
        }
    };
}

macro_rules! numbers {
    ($($ty:ty)*: |$decoder:ident, $length:ident, $order:pat_param| $read_vec:expr) => {$(
        wire_form! {
            [] $ty, size = size_of::<$ty>(), inherits = size_of::<$ty>() > 1;
            encode(self, writer, order) {
                let bytes = match order {
                    Endian::Little => self.to_le_bytes(),
                    Endian::Big => self.to_be_bytes(),
                };
                write_bytes(writer, &bytes)
            } + {
                #[cfg_attr(any(feature = "alloc", debug_assertions), inline)]
                #[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
                fn __encode_slice(items: &[Self], writer: &mut impl Writer, order: Endian, _: EmptyItems) -> Result<Ending, Error> {
                    if size_of::<$ty>() == 1 {
                        writer.write_all(bytemuck::cast_slice(items))?;
                    } else {
                        writer.write_numbers(items, order)?;
                    }
                    Ok(Ending::Closed)
                }
            }
            decode(decoder, order) {
                let bytes = take_array!(decoder.reader, size_of::<$ty>());
                let number = match order {
                    Endian::Little => Self::from_le_bytes(bytes),
                    Endian::Big => Self::from_be_bytes(bytes),
                };
                report!(decoder, Number { size: size_of::<$ty>(), number: &number });
                Ok(number)
            } + {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __decode_array<const N: usize>(
                    decoder: &mut Decoder<'de, '_, impl Reader>,
                    order: Endian,
                ) -> Result<[Self; N], Error> {
                    let mut items = [0 as $ty; N];
                    if size_of::<$ty>() == 1 {
                        decoder.reader.read_exact(bytemuck::cast_slice_mut(&mut items))?;
                    } else if decoder.is_observed() && decoder.reader.window().len() >= size_of_val(&items) {
                        return read_array(decoder, order, &NoArgs);
                    } else {
                        decoder.reader.read_numbers(&mut items, order)?;
                    }
                    Ok(items)
                }

                #[cfg(feature = "alloc")]
                #[inline]
                fn __decode_vec(
                    $decoder: &mut Decoder<'de, '_, impl Reader>,
                    $length: Length,
                    $order: Endian,
                ) -> Result<Vec<Self>, Error> {
                    $read_vec
                }
            }
        }
    )*};
}

numbers!(u8: |decoder, length, _| read_bytes(decoder, length));
numbers!(u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64: |decoder, length, order| read_numbers(decoder, length, order));

#[inline(always)]
fn write_bytes(writer: &mut impl Writer, bytes: &[u8]) -> Result<(), Error> {
    match writer.write_all(bytes) {
        Ok(()) => Ok(()),
        Err(error) => Err(error.into()),
    }
}

/// Fills `bytes`, which are more than the window holds. Each field has a copy of this, so little is in line.
#[inline(always)]
fn read_beyond_window<R: Reader>(reader: &mut R, bytes: &mut [u8]) -> Result<(), Error> {
    #[cold]
    #[inline(never)]
    fn from_stream(reader: &mut impl Reader, bytes: &mut [u8]) -> Result<(), Error> {
        Ok(reader.read_beyond_window(bytes)?)
    }

    if const { R::IN_MEMORY } {
        let missing = bytes.len() - reader.window().len();
        Err(Error::end(if reader.extent().is_section { 0 } else { missing }))
    } else {
        from_stream(reader, bytes)
    }
}

macro_rules! non_zero {
    ($($ty:ty)*) => {$(
        wire_form! {
            [] NonZero<$ty>, size = size_of::<$ty>(), inherits = size_of::<$ty>() > 1;
            encode(self, writer, order) { self.get().encode_to(writer, order) }
            decode(decoder, order) { Self::new(<$ty>::decode_from(decoder, order)?).ok_or_else(zero) }
        }
    )*};
}

non_zero!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
fn zero() -> Error {
    ErrorKind::InvalidBits { found: 0 }.into()
}

// An address is its octets, whatever the order of its record.
macro_rules! addresses {
    ($($ty:ty: $size:literal)*) => {$(
        wire_form! {
            [] $ty, size = $size, inherits = false;
            encode(self, writer, _order) { write_bytes(writer, &self.octets()) }
            decode(decoder, _order) {
                let address = Self::from(take_array!(decoder.reader, $size));
                report!(decoder, Number { size: $size, number: &address });
                Ok(address)
            }
        }
    )*};
}

addresses!(Ipv4Addr: 4 Ipv6Addr: 16);

wire_form! {
    [] bool, size = 1, inherits = false;
    encode(self, writer, order) { u8::from(*self).encode_to(writer, order) }
    decode(decoder, _order) {
        let [found] = take_array!(decoder.reader, 1);
        if found > 1 {
            return Err(ErrorKind::InvalidBits { found: found.into() }.into());
        }
        report!(decoder, Number { size: 1, number: &(found == 1) });
        Ok(found == 1)
    }
}

wire_form! {
    [] (), size = 0, inherits = false;
    encode(self, _writer, _order) { Ok(()) }
    decode(_decoder, _order) { Ok(()) }
}

wire_form! {
    [T: ?Sized] PhantomData<T>, size = 0, inherits = false;
    encode(self, _writer, _order) { Ok(()) }
    decode(_decoder, _order) { Ok(PhantomData) }
}

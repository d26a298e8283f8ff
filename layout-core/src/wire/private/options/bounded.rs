//! The types that can fill a stated number of bytes.

use crate::io::{Endian, Reader, Writer};
use crate::wire::private::{Ending, Keep, ReadBack, write_padded, write_value};
use crate::wire::{Decode, Decoder, Encode, Error};

/// A value, or a list or a string with as many items as fill its bytes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded from a number of bytes",
    note = "use a type that derives `Decode`, or a list or a string of such"
)]
pub trait DecodeBounded<'de>: Sized {
    const INHERITS_ORDER: bool = false;
    const ITEM_TAKES_REST: bool = false;
    const IS_TEXT: bool = false;

    fn decode_bounded(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self, Error>;

    /// Lets a large value be read in parts.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __decode_bounded_kept<K: Keep>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<K::Kept<Self>, Error> {
        K::whole(decoder, |decoder| Self::decode_bounded(decoder, order))
    }

    /// For a field whose `fill` is that of its padding, and of its end too if it is a string.
    #[inline]
    fn decode_filled(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
        _fill: u8,
    ) -> Result<Self, Error> {
        Self::decode_bounded(decoder, order)
    }
}

/// A value, or a list or a string with no length of its own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded as a number of bytes",
    note = "use a type that derives `Encode`, or a list or a string of such"
)]
pub trait EncodeBounded {
    const INHERITS_ORDER: bool = false;
    const ITEM_TAKES_REST: bool = false;
    const IS_TEXT: bool = false;

    /// The bytes of a string.
    #[inline(always)]
    fn as_text(&self) -> Option<&[u8]> {
        None
    }

    fn encode_bounded(
        &self,
        writer: &mut impl Writer,
        order: Endian,
        read_back: impl ReadBack,
    ) -> Result<Ending, Error>;

    /// For a field whose `fill` is that of its padding, and of its end too if it is a string.
    #[inline]
    fn encode_filled(
        &self,
        writer: &mut impl Writer,
        order: Endian,
        read_back: impl ReadBack,
        fill: u8,
    ) -> Result<Ending, Error> {
        match self.as_text() {
            Some(text) => write_padded(writer, &text, fill),
            None => self.encode_bounded(writer, order, read_back),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'de, T: Decode<'de>> DecodeBounded<'de> for T {
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_bounded(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self, Error> {
        T::decode_from(decoder, order)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __decode_bounded_kept<K: Keep>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<K::Kept<Self>, Error> {
        K::field(decoder, order)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Encode> EncodeBounded for T {
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_bounded(
        &self,
        writer: &mut impl Writer,
        order: Endian,
        read_back: impl ReadBack,
    ) -> Result<Ending, Error> {
        write_value(writer, self, order, read_back)
    }
}

/// Lets a list have as many items as fill its bytes. One impl for all lists would overlap the above.
macro_rules! bounded_list {
    (Decode [$($generics:tt)*] $ty:ty) => {
        impl<$($generics)*> $crate::wire::private::DecodeBounded<'de> for $ty {
            const INHERITS_ORDER: bool = <Self as DecodeSequence<'de>>::INHERITS_ORDER;
            const ITEM_TAKES_REST: bool = <Self as DecodeSequence<'de>>::ITEM_TAKES_REST;
            const IS_TEXT: bool = <Self as DecodeSequence<'de>>::IS_TEXT;

            #[inline]
            fn decode_bounded(decoder: &mut Decoder<'de, '_, impl Reader>, order: Endian) -> Result<Self, Error> {
                Self::decode_items(decoder, Length::Rest, order)
            }

            #[inline]
            fn decode_filled(decoder: &mut Decoder<'de, '_, impl Reader>, order: Endian, fill: u8) -> Result<Self, Error> {
                Self::decode_rest(decoder, order, fill)
            }
        }
    };
    (Encode [$($generics:tt)*] $ty:ty) => {
        impl<$($generics)*> $crate::wire::private::EncodeBounded for $ty {
            const INHERITS_ORDER: bool = <Self as EncodeSequence>::INHERITS_ORDER;
            const ITEM_TAKES_REST: bool = <Self as EncodeSequence>::ITEM_TAKES_REST;
            const IS_TEXT: bool = <Self as List>::IS_TEXT;

            #[inline(always)]
            fn as_text(&self) -> Option<&[u8]> {
                List::as_text(self)
            }

            #[inline]
            fn encode_bounded(&self, writer: &mut impl Writer, order: Endian, read_back: impl $crate::wire::private::ReadBack) -> Result<Ending, Error> {
                $crate::wire::private::write_list(writer, self, order, EmptyItems::Refused, read_back)
            }
        }
    };
}

pub(in crate::wire) use bounded_list;

//! References and boxes, which have the bytes of what they point to.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use crate::io::{Endian, Writer};
use crate::wire::private::Ending;
#[cfg(feature = "alloc")]
use crate::wire::private::{NoArgs, OnHeap, Reads};
use crate::wire::{Encode, EncodeWith, Error};
#[cfg(feature = "alloc")]
use crate::{io::Reader, wire::Decode, wire::DecodeWith, wire::Decoder, wire::private};

#[diagnostic::do_not_recommend]
impl<T: Encode + ?Sized> Encode for &T {
    const SIZE: Option<usize> = T::SIZE;
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;
    const TAKES_REST: bool = T::TAKES_REST;
    const __REWRITES: bool = T::__REWRITES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        T::encode_to(self, writer, order)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __encode(&self, writer: &mut impl Writer, order: Endian) -> Result<Ending, Error> {
        T::__encode(self, writer, order)
    }
}

// A box gives no size: it is how a record contains itself, and the constant would be a cycle.
// For the same reason it does not ask whether its value rewrites.
#[cfg(feature = "alloc")]
impl<T: Encode> Encode for Box<T> {
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;
    const __REWRITES: bool = true;

    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        private::Writes::<T>::write(&private::Unread, writer, self, order).map(drop)
    }

    fn __encode(&self, writer: &mut impl Writer, order: Endian) -> Result<Ending, Error> {
        private::write_one::<T, _>(writer, self, order)
    }
}

#[cfg(feature = "alloc")]
impl<'de, T: Decode<'de>> Decode<'de> for Box<T> {
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;

    fn decode_from(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self, Error> {
        NoArgs.read_boxed(decoder, order)
    }
}

macro_rules! encode_with {
    ($pointer:ty) => {
        #[diagnostic::do_not_recommend]
        impl<T: EncodeWith<A>, A> EncodeWith<A> for $pointer {
            const NEEDS_ORDER: bool = T::NEEDS_ORDER;
            const __REWRITES: bool = T::__REWRITES;

            fn encode_with(
                &self,
                writer: &mut impl Writer,
                order: Endian,
                args: A,
            ) -> Result<(), Error> {
                T::encode_with(self, writer, order, args)
            }

            fn __encode_with(
                &self,
                writer: &mut impl Writer,
                order: Endian,
                args: A,
            ) -> Result<Ending, Error> {
                T::__encode_with(self, writer, order, args)
            }
        }
    };
}

encode_with!(&T);
#[cfg(feature = "alloc")]
encode_with!(Box<T>);

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<'de, T: DecodeWith<'de, A>, A> DecodeWith<'de, A> for Box<T> {
    const NEEDS_ORDER: bool = T::NEEDS_ORDER;

    fn decode_with(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
        args: A,
    ) -> Result<Self, Error> {
        OnHeap::boxed(
            decoder,
            args,
            |decoder, args| T::__decode_with_kept::<OnHeap>(decoder, order, args),
            |decoder, args| T::decode_with(decoder, order, args),
        )
    }
}

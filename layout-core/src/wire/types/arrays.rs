//! Arrays, whose items follow each other.

use crate::io::{Endian, Reader, Writer};
use crate::wire::private::{self, Args, EmptyItems, Ending, Keep, Unread};
use crate::wire::{Decode, DecodeWith, Decoder, Encode, EncodeWith, Error, ErrorKind};

const fn times(size: Option<usize>, count: usize) -> Option<usize> {
    match size {
        Some(size) => size.checked_mul(count),
        None => None,
    }
}

#[track_caller]
const fn require_ends(takes_rest: bool, count: usize) {
    assert!(
        !takes_rest || count < 2,
        "this array's items have a `rest` field, so a second cannot follow: give that field a `count` or a `prefix`"
    );
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    const SIZE: Option<usize> = times(T::SIZE, N);
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;
    const TAKES_REST: bool = T::TAKES_REST && N > 0;
    const __REWRITES: bool = T::__REWRITES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        const { require_ends(T::TAKES_REST, N) };
        if const { T::SIZE.is_some() } {
            self.__encode(writer, order).map(drop)
        } else {
            private::write_items(writer, &self[..], order, EmptyItems::Counted, &Unread).map(drop)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __encode(&self, writer: &mut impl Writer, order: Endian) -> Result<Ending, Error> {
        const { require_ends(T::TAKES_REST, N) };
        T::__encode_slice(self, writer, order, EmptyItems::Counted)
    }
}

impl<'de, T: Decode<'de>, const N: usize> Decode<'de> for [T; N] {
    const SIZE: Option<usize> = times(T::SIZE, N);
    const INHERITS_ORDER: bool = T::INHERITS_ORDER;
    const TAKES_REST: bool = T::TAKES_REST && N > 0;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_from(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<Self, Error> {
        const { require_ends(T::TAKES_REST, N) };
        T::__decode_array(decoder, order)
    }

    #[inline]
    fn __decode_kept<K: Keep>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<K::Kept<Self>, Error> {
        const { require_ends(T::TAKES_REST, N) };
        K::array(decoder, order)
    }
}

impl<T: EncodeWith<A>, A: Clone, const N: usize> EncodeWith<A> for [T; N] {
    const NEEDS_ORDER: bool = T::NEEDS_ORDER;
    const __REWRITES: bool = T::__REWRITES;

    fn encode_with(&self, writer: &mut impl Writer, order: Endian, args: A) -> Result<(), Error> {
        self.__encode_with(writer, order, args).map(drop)
    }

    fn __encode_with(
        &self,
        writer: &mut impl Writer,
        order: Endian,
        args: A,
    ) -> Result<Ending, Error> {
        private::write_items(writer, &self[..], order, EmptyItems::Counted, &Args::<A, true>(args))
    }
}

impl<'de, T: DecodeWith<'de, A>, A: Clone, const N: usize> DecodeWith<'de, A> for [T; N] {
    const NEEDS_ORDER: bool = T::NEEDS_ORDER;

    fn decode_with(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
        args: A,
    ) -> Result<Self, Error> {
        private::read_array(decoder, order, &Args::<A, true>(args))
    }

    fn __decode_with_kept<K: Keep>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
        args: A,
    ) -> Result<K::Kept<Self>, Error> {
        K::array_of(&Args::<A, true>(args), decoder, order)
    }
}

impl<'de: 'a, 'a, const N: usize> Decode<'de> for &'a [u8; N] {
    const SIZE: Option<usize> = Some(N);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_from(decoder: &mut Decoder<'de, '_, impl Reader>, _: Endian) -> Result<Self, Error> {
        decoder.take_borrowed(N)?.try_into().map_err(|_| ErrorKind::CannotBorrow.into())
    }
}

//! Fields that fill a stated number of bytes.

use super::keep::Keep;
use super::list_writing::write_padded;
use super::read_back::ReadBack;
use super::section::Section;
use super::writing::{Ending, write_value};
use crate::io::{Endian, Reader, Writer};
use crate::wire::context::{Context, End};
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind};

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

/// Runs `read` on the next `len` bytes, all of which it must consume.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_part<'de, 'a, R: Reader, T>(
    decoder: &'a mut Decoder<'de, '_, R>,
    len: usize,
    read: impl FnOnce(&mut Decoder<'de, '_, R::PartReader<'a>>) -> Result<T, Error>,
) -> Result<T, Error> {
    R::in_part(decoder, len, read)
}

impl<R: Reader> Section<'_, R> {
    /// Runs `read` on this section, and keeps what it has counted against the limits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::wire) fn decode_in<'de, T>(
        &mut self,
        context: &mut Context<'de>,
        end: End,
        read: impl FnOnce(&mut Decoder<'de, '_, Self>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut decoder = Decoder { reader: self, context: Context { end, ..*context } };
        let result = read(&mut decoder);
        context.spent = decoder.context.spent;
        result
    }

    #[inline]
    pub(in crate::wire) fn read_part<'de, T>(
        mut self,
        context: &mut Context<'de>,
        len: usize,
        read: impl FnOnce(&mut Decoder<'de, '_, Self>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let end = self.narrow(len)?;
        if R::IN_MEMORY && self.missing(end) > 0 {
            let error = self.cut(end).into();
            if R::IS_OBSERVED {
                // `explain` shows as much of a part as there is.
                _ = self.decode_in(context, End::Part, read);
            }
            return Err(error);
        }
        match self.decode_in(context, End::Part, read) {
            // What follows within the part is no more than the part.
            Err(error) => Err(error.needing(self.missing(end))),
            Ok(_) if self.position() < end => {
                Err(ErrorKind::TrailingBytes { count: (end - self.position()) as usize }.into())
            }
            value => value,
        }
    }

    /// Makes the section end after `len` bytes, and returns that position.
    fn narrow(&mut self, len: usize) -> Result<u64, Error> {
        let end = self.position().saturating_add(len as u64);
        if self.end.is_some_and(|holder| end > holder) {
            return Err(ErrorKind::EndOfStream { needed: 0 }.into());
        }
        Ok(*self.end.insert(end))
    }
}

/// Passes `len` bytes, or all that are left.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip_at_most(
    decoder: &mut Decoder<'_, '_, impl Reader>,
    mut len: usize,
) -> Result<(), Error> {
    while len > 0 {
        match decoder.reader.fill(1)?.len().min(len) {
            0 => break,
            count => len -= decoder.reader.advance(count).len(),
        }
    }
    Ok(())
}

/// Runs `write`, which must write `bytes` bytes. With a `fill`, it may write fewer.
#[inline]
pub fn write_part<W: Writer>(
    writer: &mut W,
    bytes: usize,
    fill: Option<u8>,
    write: impl FnOnce(&mut W) -> Result<Ending, Error>,
) -> Result<Ending, Error> {
    let start = writer.position();
    let ending = write(writer)?;
    let len = usize::try_from(writer.position() - start).unwrap_or(usize::MAX);
    match fill {
        _ if len == bytes => {}
        Some(_) if len < bytes && ending == Ending::Open => {
            return Err(ErrorKind::RestIsFollowed.into());
        }
        Some(fill) if len < bytes => writer.write_repeated(fill, bytes - len)?,
        _ => return Err(ErrorKind::SizeMismatch { bytes, len }.into()),
    }
    Ok(Ending::Closed)
}

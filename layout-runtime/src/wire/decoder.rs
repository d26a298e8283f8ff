//! The state of one decode: the reader, what can be borrowed, and the limits.

use super::private::{DecodeBounded, read_part};
use super::{Decode, DecodeWith, Error, ErrorKind, Limits, NO_ORDER, require_own_order};
use crate::io::private::reader::RawReader;
use crate::io::{Endian, Reader, SliceReader};
use crate::stack::StackBudget;

/// A reader in the middle of a decode. [`Decode`] implementations are given one; make one yourself
/// to set [`Limits`].
///
/// ```
/// use layout_runtime::io::SliceReader;
/// use layout_runtime::wire::{Decode, Decoder, Limits};
///
/// #[derive(layout_runtime::Decode, Debug)]
/// struct Name<'a>(#[wire(prefix = u8)] &'a str);
///
/// let mut reader = SliceReader::new(b"\x05hello");
/// let mut decoder = Decoder::borrowing(&mut reader).with_limits(Limits::new().with_items(4));
/// let error = decoder.decode::<Name>().unwrap_err();
/// assert_eq!(error.to_string(), "more items than the limit of 4, in `0` at offset 0");
/// ```
#[derive(Debug)]
pub struct Decoder<'de, 'r, R> {
    pub(super) reader: &'r mut R,
    pub(super) context: Context<'de>,
}

/// All of a decoder but its reader, which changes within a field.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context<'de> {
    /// The whole input, if it is a slice.
    pub input: Option<&'de [u8]>,
    pub limits: Limits,
    pub depth: usize,
    pub stack: StackBudget,
    pub empty_items: usize,
    /// What to add to the position, wrapping, for the number of bytes that the value has read.
    pub rewound: u64,
    pub end: End,
}

/// What the end of the reader is the end of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum End {
    Input,
    /// A `bytes` or `byte_prefix` field.
    Part,
    /// Only of what has arrived so far.
    Open,
}

impl<'de, 'r, R: Reader> Decoder<'de, 'r, R> {
    /// Decodes from any reader. Nothing can be borrowed, so a `Cow` comes out owned.
    #[inline(always)]
    pub fn new(reader: &'r mut R) -> Self {
        let context = const {
            Context {
                input: None,
                limits: Limits::new(),
                depth: 0,
                stack: StackBudget::DEFAULT,
                empty_items: 0,
                rewound: 0,
                end: End::Input,
            }
        };
        Self { reader, context }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        (self.context.limits, self.context.stack) = (limits, limits.stack());
        self
    }

    /// Says that the reader holds only what has arrived so far. A `rest` field that no length bounds
    /// is then an error, where it would take whatever happened to be there.
    #[must_use]
    pub fn with_open_end(mut self) -> Self {
        self.context.end = End::Open;
        self
    }

    /// The reader.
    #[inline(always)]
    pub fn reader(&mut self) -> &mut R {
        self.reader
    }

    /// Reads a value that knows its own byte order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decode<T: Decode<'de>>(&mut self) -> Result<T, Error> {
        const { require_own_order(T::INHERITS_ORDER) };
        self.decode_as(NO_ORDER)
    }

    /// Reads a value, passing `order` to it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decode_as<T: Decode<'de>>(&mut self, order: Endian) -> Result<T, Error> {
        let start = self.reader.position();
        let result = if const { matches!(T::SIZE, Some(1..)) && !R::IS_OBSERVED } {
            self.decode_fixed(order)
        } else {
            T::decode_from(self, order)
        };
        if let Err(error) = result {
            return Err(error.at(start));
        }
        result
    }

    /// Reads a record that declares `args(...)`, passing it `order` and a tuple of those.
    #[inline]
    pub fn decode_with<T: DecodeWith<'de, A>, A>(
        &mut self,
        order: Endian,
        args: A,
    ) -> Result<T, Error> {
        let start = self.reader.position();
        T::decode_with(self, order, args).map_err(|error| error.at(start))
    }

    /// Reads a value, a list or a string that fills the next `len` bytes, as a field with
    /// `bytes = len` does. The limits, the field path and the offsets run on through it.
    #[inline]
    pub fn decode_bytes<T: DecodeBounded<'de>>(
        &mut self,
        len: usize,
        order: Endian,
    ) -> Result<T, Error> {
        let start = self.reader.position();
        read_part(self, len, |part| T::decode_bounded(part, order)).map_err(|error| error.at(start))
    }

    /// Consumes `n` bytes and borrows them from the input, which must be a slice.
    #[inline]
    pub fn take_borrowed(&mut self, n: usize) -> Result<&'de [u8], Error> {
        let Some(ahead) = self.ahead() else { return Err(ErrorKind::CannotBorrow.into()) };
        self.reader.toss(n)?;
        match ahead.split_at_checked(n) {
            Some((bytes, _)) => Ok(bytes),
            None => Err(ErrorKind::CannotBorrow.into()),
        }
    }

    /// Runs `decode` one level deeper, or fails at the limit on depth or on stack. Derived records do
    /// this; a hand-written type that contains itself should too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nested<T>(
        &mut self,
        decode: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let level = self.descend(size_of::<T>())?;
        let result = decode(self);
        (self.context.depth, self.context.stack) = level;
        result
    }

    /// Goes one level deeper, for a value of `size` bytes. Returns the level to come back to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn descend(&mut self, size: usize) -> Result<(usize, StackBudget), Error> {
        let (depth, stack) = (self.context.depth, self.context.stack);
        self.allow_level()?;
        let Some(deeper) = stack.deeper(size) else {
            return Err(Error::out_of_stack(stack.limit()));
        };
        if depth == 0 {
            self.context.empty_items = 0;
            self.context.rewound = self.reader.position().wrapping_neg();
        }
        let levels = if size <= 128 { 1 } else { size.div_ceil(128).min(16) };
        (self.context.depth, self.context.stack) = (depth.saturating_add(levels), deeper);
        Ok((depth, stack))
    }

    #[inline(always)]
    pub(super) fn allow_level(&self) -> Result<(), Error> {
        match self.context.limits.depth {
            limit if self.context.depth >= limit => Err(ErrorKind::TooDeep { limit }.into()),
            _ => Ok(()),
        }
    }

    /// The input from the present position on, if it is a slice that can be borrowed from.
    #[inline(always)]
    pub(super) fn ahead(&self) -> Option<&'de [u8]> {
        // A position within a slice fits a `usize`.
        match self.context.input {
            Some(input) if R::IN_MEMORY => input.get(self.reader.position() as usize..),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn allow_items(&self, count: usize) -> Result<(), Error> {
        match self.context.limits.items {
            limit if count > limit => Err(ErrorKind::TooManyItems { limit }.into()),
            _ => Ok(()),
        }
    }

    pub(super) fn allow_empty_item(&mut self) -> Result<(), Error> {
        let limit = self.context.limits.empty_items;
        if self.context.empty_items >= limit {
            return Err(ErrorKind::TooManyEmptyItems { limit }.into());
        }
        self.context.empty_items += 1;
        Ok(())
    }

    /// Takes all the bytes of a value of fixed size at once, and reads it from those. Their length is
    /// then a constant, so the optimiser drops the bounds check of each field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_fixed<T: Decode<'de>>(&mut self, order: Endian) -> Result<T, Error> {
        let (size, start) = (const { size_or_zero(T::SIZE) }, self.reader.position());
        if self.reader.window().len() >= size {
            let reader = &mut SliceReader::starting_at(self.reader.advance(size), start);
            T::decode_from(&mut Decoder { reader, context: self.context }, order)
        } else if const { R::IN_MEMORY } {
            Decoder { reader: self.reader, context: self.context }.decode_cut(order)
        } else {
            Decoder { reader: self.reader, context: self.context }.decode_beyond_window(order)
        }
    }

    #[cold]
    #[inline(never)]
    fn decode_beyond_window<T: Decode<'de>>(mut self, order: Endian) -> Result<T, Error> {
        let (size, start) = (const { size_or_zero(T::SIZE) }, self.reader.position());
        if size > self.reader.buffer_size() {
            T::decode_from(&mut self, order)
        } else if self.reader.fill(size)?.len() < size {
            self.decode_cut(order)
        } else {
            decode_apart(self.reader.advance(size), start, self.context, order)
        }
    }

    /// Reads a value of fixed size that the end of the input cuts short. That finds the field to
    /// blame and consumes nothing, unless the value does without its last padding.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_cut<T: Decode<'de>>(self, order: Endian) -> Result<T, Error> {
        let window = self.reader.window();
        match decode_apart(window, self.reader.position(), self.context, order) {
            Ok(value) if self.context.end == End::Part => {
                self.reader.advance(window.len());
                Ok(value)
            }
            // No derived type comes here. Saying so keeps this path out of a caller's loop.
            Ok(_) => Err(self.reader.ended(const { size_or_zero(T::SIZE) } - window.len()).into()),
            Err(error) if self.reader.extent().is_section => Err(error.needing(0)),
            Err(error) => Err(error),
        }
    }
}

const fn size_or_zero(size: Option<usize>) -> usize {
    if let Some(size) = size { size } else { 0 }
}

/// Reads a value from `bytes`, which stood at `start` in their stream.
#[cold]
#[inline(never)]
fn decode_apart<'de, T: Decode<'de>>(
    bytes: &[u8],
    start: u64,
    context: Context<'de>,
    order: Endian,
) -> Result<T, Error> {
    let reader = &mut SliceReader::starting_at(bytes, start);
    T::decode_from(&mut Decoder { reader, context }, order)
}

impl<'de, 'r> Decoder<'de, 'r, SliceReader<'de>> {
    /// Decodes from a slice, which values may borrow from.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn borrowing(reader: &'r mut SliceReader<'de>) -> Self {
        let input = Some(reader.all());
        let mut decoder = Self::new(reader);
        decoder.context.input = input;
        decoder
    }
}

impl<'de> SliceReader<'de> {
    /// As [`Reader::decode`], but the value may borrow from the slice, and a failure consumes nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decode<T: Decode<'de>>(&mut self) -> Result<T, Error> {
        const { require_own_order(T::INHERITS_ORDER) };
        self.decode_as(NO_ORDER)
    }

    /// As [`Reader::decode_as`], but the value may borrow from the slice, and a failure consumes nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decode_as<T: Decode<'de>>(&mut self, order: Endian) -> Result<T, Error> {
        let mut ahead = self.clone();
        let result = Decoder::borrowing(&mut ahead).decode_as(order);
        if result.is_ok() {
            // Copying `ahead` back would load in wide pieces what was stored in narrow ones, and stall.
            self.advance(self.remaining().len() - ahead.remaining().len());
        }
        result
    }
}

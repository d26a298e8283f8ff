//! The state of one decode: the reader, what can be borrowed, and the limits.

use super::context::{Context, End};
#[cfg(feature = "wire")]
use super::private::{DecodeBounded, read_part};
use super::{Decode, DecodeWith, Error, ErrorKind, Limits, NO_ORDER, require_own_order};
use crate::io::private::reader::RawReader;
use crate::io::{Endian, Reader, SliceReader};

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

impl<'de, 'r, R: Reader> Decoder<'de, 'r, R> {
    /// Decodes from any reader. Nothing can be borrowed, so a `Cow` comes out owned.
    #[inline(always)]
    pub fn new(reader: &'r mut R) -> Self {
        Self { reader, context: Context::new() }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        (self.context.limits, self.context.level.stack) = (limits, limits.stack());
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
            self.as_whole(|decoder| T::decode_from(decoder, order))
        };
        if let Err(error) = result {
            return Err(error.at(start));
        }
        result
    }

    /// Reads a record that declares `args(...)`, passing it `order` and a tuple of those.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decode_with<T: DecodeWith<'de, A>, A>(
        &mut self,
        order: Endian,
        args: A,
    ) -> Result<T, Error> {
        let start = self.reader.position();
        self.as_whole(|decoder| T::decode_with(decoder, order, args))
            .map_err(|error| error.at(start))
    }

    /// Reads a value, a list or a string that fills the next `len` bytes, as a field with
    /// `bytes = len` does. The limits, the field path and the offsets run on through it.
    #[cfg(feature = "wire")]
    #[inline]
    pub fn decode_bytes<T: DecodeBounded<'de>>(
        &mut self,
        len: usize,
        order: Endian,
    ) -> Result<T, Error> {
        let start = self.reader.position();
        self.as_whole(|decoder| read_part(decoder, len, |part| T::decode_bounded(part, order)))
            .map_err(|error| error.at(start))
    }

    /// Consumes `n` bytes and borrows them from the input, which must be a slice.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
        self.nested_as(decode)
    }

    /// Each closure has a type of its own, which tells this level from another that returns a `T`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nested_as<T, F: FnOnce(&mut Self) -> Result<T, Error>>(
        &mut self,
        decode: F,
    ) -> Result<T, Error> {
        let level = self.context.level;
        self.descend::<F>(size_of::<T>(), size_of::<T>())?;
        let result = decode(self);
        self.context.level = level;
        result
    }

    /// Runs `decode`, which reads a whole value or a part of the one that has begun.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_whole<T>(&mut self, decode: impl FnOnce(&mut Self) -> T) -> T {
        let had_begun = self.context.begin(self.reader.position());
        let result = decode(self);
        self.context.level.has_begun = had_begun;
        result
    }

    /// Goes one level deeper, into an `L` that takes `size` bytes of memory and passes on `passed` bytes
    /// of stack. The caller puts the level back, unless this fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn descend<L>(&mut self, size: usize, passed: usize) -> Result<(), Error> {
        self.allow_level()?;
        let mut stack = self.context.level.stack;
        if !stack.__enter::<L>(passed) {
            return Err(Error::out_of_stack(stack.limit()));
        }
        self.context.begin(self.reader.position());
        let level = &mut self.context.level;
        (level.depth, level.stack) = (level.depth.saturating_add(weight(size).min(16)), stack);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn allow_level(&self) -> Result<(), Error> {
        match self.context.limits.depth {
            limit if self.context.level.depth >= limit => Err(ErrorKind::TooDeep { limit }.into()),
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

    /// Counts a list item that has taken no bytes of input, and `size` bytes of memory.
    pub(super) fn allow_empty_item(&mut self, size: usize) -> Result<(), Error> {
        let (limit, count) = (self.context.limits.empty_items, &mut self.context.spent.empty_items);
        if *count >= limit {
            return Err(ErrorKind::TooManyEmptyItems { limit }.into());
        }
        *count = count.saturating_add(weight(size));
        Ok(())
    }

    /// Takes all the bytes of a value of fixed size at once, and reads it from those. Their length is
    /// then a constant, so the optimiser drops the bounds check of each field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_fixed<T: Decode<'de>>(&mut self, order: Endian) -> Result<T, Error> {
        let (size, start) = (const { size_or_zero(T::SIZE) }, self.reader.position());
        if cfg!(not(feature = "alloc")) {
            self.decode_fixed_once(order)
        } else if self.reader.window().len() >= size {
            let reader = &mut SliceReader::starting_at(self.reader.advance(size), start);
            T::decode_from(&mut Decoder { reader, context: self.context }, order)
        } else if const { R::IN_MEMORY } {
            Decoder { reader: self.reader, context: self.context }.decode_cut(order)
        } else {
            Decoder { reader: self.reader, context: self.context }.decode_beyond_window(order)
        }
    }

    /// As `decode_fixed`, with one copy of the value's code for whole and cut input alike.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_fixed_once<T: Decode<'de>>(&mut self, order: Endian) -> Result<T, Error> {
        let (size, start) = (const { size_or_zero(T::SIZE) }, self.reader.position());
        if const { !R::IN_MEMORY } {
            if size > self.reader.buffer_size() {
                return T::decode_from(self, order);
            }
            self.reader.fill(size)?;
        }
        let window = self.reader.window();
        let reader = &mut SliceReader::starting_at(window.get(..size).unwrap_or(window), start);
        let result = T::decode_from(&mut Decoder { reader, context: self.context }, order);
        if window.len() >= size {
            self.reader.advance(size);
            return result;
        }
        self.cut_short(result)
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
    fn decode_cut<T: Decode<'de>>(mut self, order: Endian) -> Result<T, Error> {
        self.cut_short(decode_apart(
            self.reader.window(),
            self.reader.position(),
            self.context,
            order,
        ))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cut_short<T: Decode<'de>>(&mut self, result: Result<T, Error>) -> Result<T, Error> {
        let window = self.reader.window();
        match result {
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

/// How many times a value of `size` bytes counts against a limit.
#[inline(always)]
const fn weight(size: usize) -> usize {
    if size <= 128 { 1 } else { size.div_ceil(128) }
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

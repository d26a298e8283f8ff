//! The state of one decode: the reader, what can be borrowed, and the limits.

use super::{Decode, Error, ErrorKind, NO_ORDER, require_own_order, run};
use crate::io::{Endian, Reader, SliceReader};

/// Bounds on what an input can make a decode do. Memory needs none: it follows the bytes that
/// have arrived, never a length that the input claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    depth: usize,
    items: usize,
    empty_items: usize,
}

impl Limits {
    /// The defaults: a depth of 256, lists of any length, and 65,536 zero-sized items.
    pub const fn new() -> Self {
        // A 16-bit target gets one item fewer.
        Self { depth: 256, items: usize::MAX, empty_items: 0xFFFF_usize.saturating_add(1) }
    }

    /// How deep records of variable size may nest. This guards the stack, so a record counts one
    /// level for each 128 bytes that it takes in memory, up to 16.
    #[must_use]
    pub const fn with_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// How many items one list, or bytes one string, may have.
    #[must_use]
    pub const fn with_items(self, items: usize) -> Self {
        Self { items, ..self }
    }

    /// How many list items that take no bytes one value may have, over all its lists.
    #[must_use]
    pub const fn with_empty_items(self, empty_items: usize) -> Self {
        Self { empty_items, ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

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

#[derive(Clone, Copy, Debug)]
pub(super) struct Context<'de> {
    /// The whole input, if it is a slice.
    input: Option<&'de [u8]>,
    limits: Limits,
    depth: usize,
    empty_items: usize,
}

impl<'de, 'r, R: Reader> Decoder<'de, 'r, R> {
    /// Decodes from any reader. Nothing can be borrowed, so a `Cow` comes out owned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(reader: &'r mut R) -> Self {
        Self {
            reader,
            context: Context { input: None, limits: Limits::new(), depth: 0, empty_items: 0 },
        }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.context.limits = limits;
        self
    }

    /// The reader.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
        run::decode_one(self, order).map_err(|error| error.at(start))
    }

    /// Consumes `n` bytes and borrows them from the input, which must be a slice.
    #[inline]
    pub fn take_borrowed(&mut self, n: usize) -> Result<&'de [u8], Error> {
        let start = usize::try_from(self.reader.position()).unwrap_or(usize::MAX);
        let input = self.context.input.ok_or(ErrorKind::CannotBorrow)?;
        self.reader.toss(n)?;
        input
            .get(start..)
            .and_then(|rest| rest.get(..n))
            .ok_or_else(|| ErrorKind::CannotBorrow.into())
    }

    /// Runs `decode` one level deeper, or fails at the depth limit. Derived records do this; a
    /// hand-written type that contains itself should too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nested<T>(
        &mut self,
        decode: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Context { depth, limits, .. } = self.context;
        if depth >= limits.depth {
            return Err(ErrorKind::TooDeep { limit: limits.depth }.into());
        }
        if depth == 0 {
            self.context.empty_items = 0;
        }
        self.context.depth =
            depth.saturating_add(const { size_of::<T>().div_ceil(128) }.clamp(1, 16));
        let result = decode(self);
        self.context.depth = depth;
        result
    }

    #[cfg(feature = "alloc")]
    pub(super) fn can_borrow(&self) -> bool {
        self.context.input.is_some()
    }

    #[inline]
    pub(super) fn allow_items(&self, count: usize) -> Result<(), Error> {
        match self.context.limits.items {
            limit if count > limit => Err(ErrorKind::TooManyItems { limit }.into()),
            _ => Ok(()),
        }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn allow_empty_item(&mut self) -> Result<(), Error> {
        let limit = self.context.limits.empty_items;
        if self.context.empty_items >= limit {
            return Err(ErrorKind::TooManyEmptyItems { limit }.into());
        }
        self.context.empty_items += 1;
        Ok(())
    }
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
        let value = Decoder::borrowing(&mut ahead).decode_as(order)?;
        *self = ahead;
        Ok(value)
    }
}

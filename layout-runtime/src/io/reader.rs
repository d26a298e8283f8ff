//! The reading trait.

use bytemuck::Zeroable;

use super::{DynReader, Endian, Error, Leb128, Limited, Number, Writer, leb128, lines, number};
use crate::wire::{self, DecodeOwned, Decoder};

/// The few calls that each kind of reader supplies. [`Reader`] is written on these alone.
pub(crate) trait RawReader {
    /// The bytes that have arrived and are unread.
    fn window(&self) -> &[u8];

    /// Passes `n` bytes of the window, which must hold them, and returns them.
    fn advance(&mut self, n: usize) -> &[u8];

    /// Widens the window to at least `n` bytes, or to all that the stream has left.
    fn refill(&mut self, n: usize) -> Result<(), Error>;

    /// Reads into a non-empty `out` while the window is empty, bypassing the buffer if that pays.
    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, Error>;

    fn offset(&self) -> u64;

    fn extent(&self) -> Extent;
}

/// How wide a reader's window can be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    /// Without growing.
    pub now: usize,
    pub most: usize,
}

/// A buffered input stream. Sealed: to read from a device, implement [`Source`](super::Source).
///
/// A call for no more than the buffer holds is all or nothing: if it fails, for instance with
/// [`WouldBlock`](super::ErrorKind::WouldBlock), nothing is consumed and it can be repeated. A longer call stops
/// where it fails, and [`position`](Self::position) tells how far it came.
#[expect(private_bounds, reason = "the supertrait seals this one")]
#[diagnostic::on_unimplemented(
    note = "wrap bytes in `SliceReader::new(&bytes)`, and a `std::io` stream in `StreamReader::from_std(stream)`"
)]
pub trait Reader: RawReader + Sized {
    /// How many bytes have been consumed.
    #[inline(always)]
    fn position(&self) -> u64 {
        self.offset()
    }

    /// The most bytes that one [`peek`](Self::peek) or [`take`](Self::take) can return.
    #[inline(always)]
    fn buffer_size(&self) -> usize {
        self.extent().most
    }

    /// Returns all the unread bytes that have arrived, after waiting until there are at least `n`.
    /// There are fewer only at the end of the stream. `fill(0)` never calls the back end.
    #[inline(always)]
    fn fill(&mut self, n: usize) -> Result<&[u8], Error> {
        if self.window().len() < n {
            self.refill(n)?;
        }
        Ok(Self::window(self))
    }

    /// Whether the stream has ended. Waits for a byte if none is buffered.
    #[inline]
    fn at_end(&mut self) -> Result<bool, Error> {
        Ok(self.fill(1)?.is_empty())
    }

    /// The next `n` bytes, which stay unread.
    #[inline(always)]
    fn peek(&mut self, n: usize) -> Result<&[u8], Error> {
        require(self, n)?;
        Ok(&Self::window(self)[..n])
    }

    /// Consumes the next `n` bytes and lends them from the buffer.
    #[inline(always)]
    fn take(&mut self, n: usize) -> Result<&[u8], Error> {
        require(self, n)?;
        Ok(self.advance(n))
    }

    /// Consumes `n` bytes, usually ones just peeked at. [`skip`](Self::skip) takes any count.
    #[inline(always)]
    fn toss(&mut self, n: usize) -> Result<(), Error> {
        self.take(n).map(drop)
    }

    /// Reads an integer or a float.
    #[inline(always)]
    fn take_number<T: Number>(&mut self, order: Endian) -> Result<T, Error> {
        if self.window().len() >= size_of::<T>() {
            return Ok(T::load(self.advance(size_of::<T>()), order));
        }
        let mut bytes = T::Array::zeroed();
        read_beyond_window(self, bytes.as_mut())?;
        Ok(T::load(bytes.as_ref(), order))
    }

    /// Reads a LEB128 integer. Padded forms are accepted, up to the longest that `T` can need.
    fn take_leb128<T: Leb128>(&mut self) -> Result<T, Error> {
        leb128::read(self)
    }

    /// Fills `out`. A read longer than the buffer bypasses it.
    #[inline(always)]
    fn read_exact(&mut self, out: &mut [u8]) -> Result<(), Error> {
        if self.window().len() < out.len() {
            return read_beyond_window(self, out);
        }
        out.copy_from_slice(self.advance(out.len()));
        Ok(())
    }

    /// Fills each of `parts` in turn.
    fn read_vectored(&mut self, parts: &mut [&mut [u8]]) -> Result<(), Error> {
        let total = parts.iter().map(|part| part.len()).sum();
        if total <= self.extent().now {
            require(self, total)?;
        }
        parts.iter_mut().try_for_each(|part| self.read_exact(part))
    }

    /// Fills `out` with integers or floats, swapping their bytes in bulk where needed.
    fn read_numbers<T: Number>(&mut self, out: &mut [T], order: Endian) -> Result<(), Error> {
        number::read_slice(self, out, order)
    }

    /// Discards `n` bytes, however small the buffer.
    fn skip(&mut self, n: u64) -> Result<(), Error> {
        if let Ok(n) = usize::try_from(n) {
            if n <= self.extent().now {
                return self.toss(n);
            }
        }
        let mut rest = self.limit(n);
        loop {
            match rest.fill(1)?.len() {
                0 => return Ok(()),
                len => rest.advance(len),
            };
        }
    }

    /// Copies the rest of the stream to `writer`, and returns the count. To copy a part, call this
    /// on a [`limit`](Self::limit). If `writer` fails, what it did not take stays unread.
    fn copy_to(&mut self, writer: &mut impl Writer) -> Result<u64, Error> {
        let start = self.position();
        loop {
            match self.fill(1)?.len() {
                0 => return Ok(self.position() - start),
                len => pass_on(self, writer, len)?,
            }
        }
    }

    /// A reader of exactly the next `n` bytes.
    fn limit(&mut self, n: u64) -> Limited<&mut Self> {
        Limited::new(self, n)
    }

    /// Consumes a line and lends it, without its `\n` or `\r\n`. `None` at the end of the stream.
    /// The last line need not be terminated.
    ///
    /// A line must fit the buffer with its ending. One that does not is [`TooLong`](super::ErrorKind::TooLong) and
    /// stays unread: pass it with [`stream_until`](Self::stream_until) or
    /// [`discard_until`](Self::discard_until).
    #[inline(always)]
    fn take_line(&mut self) -> Result<Option<&[u8]>, Error> {
        Ok(lines::take_through(self, b'\n')?.map(lines::strip_ending))
    }

    /// As [`take_line`](Self::take_line), for items that end in `delimiter`.
    #[inline]
    fn take_delimited(&mut self, delimiter: u8) -> Result<Option<&[u8]>, Error> {
        Ok(lines::take_through(self, delimiter)?
            .map(|item| item.strip_suffix(&[delimiter]).unwrap_or(item)))
    }

    /// Copies bytes to `writer` up to `delimiter`, which stays unread, or to the end of the stream.
    /// Returns the count.
    ///
    /// With `limit` bytes passed and no delimiter among them, it fails with
    /// [`TooLong`](super::ErrorKind::TooLong), and the stream goes on from there. `None` sets no limit.
    fn stream_until(
        &mut self,
        writer: &mut impl Writer,
        delimiter: u8,
        limit: impl Into<Option<usize>>,
    ) -> Result<usize, Error> {
        lines::until(self, delimiter, limit.into(), |reader, n| pass_on(reader, writer, n))
    }

    /// As [`stream_until`](Self::stream_until), but drops the bytes.
    fn discard_until(
        &mut self,
        delimiter: u8,
        limit: impl Into<Option<usize>>,
    ) -> Result<usize, Error> {
        lines::until(self, delimiter, limit.into(), Self::toss)
    }

    /// Reads a record, a packed value or anything else that knows its own byte order.
    ///
    /// After a failure, the bytes up to the fault have been consumed. A value of a fixed size that
    /// fits the buffer is not started until all of it has arrived, so a refill that failed can be
    /// retried. [`Decoder`] sets other limits than the default ones.
    #[inline(always)]
    fn decode<T: DecodeOwned>(&mut self) -> Result<T, wire::Error> {
        const { wire::require_own_order(<T as wire::Decode<'static>>::INHERITS_ORDER) };
        self.decode_as(wire::NO_ORDER)
    }

    /// Reads a value that inherits its byte order, such as a number or an `inherit` record.
    #[inline(always)]
    fn decode_as<T: DecodeOwned>(&mut self, order: Endian) -> Result<T, wire::Error> {
        Decoder::new(self).decode_as(order)
    }

    /// This reader as the one non-generic reader type.
    fn as_dyn(&mut self) -> DynReader<'_> {
        DynReader::new(self)
    }

    /// This reader as a `std::io::Read` and `BufRead`.
    #[cfg(feature = "std")]
    fn as_std(&mut self) -> super::AsStd<&mut Self> {
        super::AsStd(self)
    }

    /// This reader as an `embedded_io::Read` and `BufRead`.
    #[cfg(feature = "embedded-io")]
    fn as_embedded(&mut self) -> super::AsEmbedded<&mut Self> {
        super::AsEmbedded(self)
    }
}

/// Makes the window hold `n` bytes.
#[inline(always)]
fn require(reader: &mut impl RawReader, n: usize) -> Result<(), Error> {
    if reader.window().len() < n {
        reader.refill(n)?;
        if reader.window().len() < n {
            return Err(Error::end(n - reader.window().len()));
        }
    }
    Ok(())
}

#[inline]
fn read_beyond_window(reader: &mut impl Reader, mut out: &mut [u8]) -> Result<(), Error> {
    if out.len() <= reader.extent().now {
        out.copy_from_slice(reader.take(out.len())?);
        return Ok(());
    }
    while !out.is_empty() {
        match read_some(reader, out)? {
            0 => return Err(Error::end(out.len())),
            count => out = &mut out[count..],
        }
    }
    Ok(())
}

/// Reads what is at hand, with at most one call of the back end.
pub(super) fn read_some(reader: &mut impl RawReader, out: &mut [u8]) -> Result<usize, Error> {
    if reader.window().is_empty() && !out.is_empty() {
        return reader.read_through(out);
    }
    Ok(copy_window(reader, out))
}

pub(super) fn copy_window(reader: &mut impl RawReader, out: &mut [u8]) -> usize {
    let count = reader.window().len().min(out.len());
    out[..count].copy_from_slice(reader.advance(count));
    count
}

/// Writes `n` bytes of the window, and consumes just those that `writer` took.
fn pass_on(reader: &mut impl Reader, writer: &mut impl Writer, n: usize) -> Result<(), Error> {
    let start = writer.position();
    let result = writer.write_all(&reader.window()[..n]);
    reader.advance((writer.position() - start) as usize);
    result
}

impl<R: Reader> Reader for &mut R {}

impl<R: Reader> RawReader for &mut R {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        (**self).window()
    }

    #[inline(always)]
    fn advance(&mut self, n: usize) -> &[u8] {
        (**self).advance(n)
    }

    #[inline(always)]
    fn refill(&mut self, n: usize) -> Result<(), Error> {
        (**self).refill(n)
    }

    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        (**self).read_through(out)
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        (**self).offset()
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        (**self).extent()
    }
}

//! The reading trait.

use bytemuck::Zeroable;

use super::private::reader::{self as raw, RawReader, require};
use super::private::unwind::finally;
use super::private::{Medium, delimiter};
use super::{DynReader, Endian, Error, Leb128, Limited, Number, Writer, leb128, number};
use crate::wire::{self, DecodeOwned, Decoder};

/// A buffered input stream. Sealed: to read from a device, implement [`Source`](super::Source).
///
/// A call for no more than [`buffer_size`](Self::buffer_size) bytes *fits the buffer*, and is all or
/// nothing: if it fails, for instance with [`WouldBlock`](super::ErrorKind::WouldBlock), nothing is
/// consumed and it can be repeated. A longer call stops where it fails, and
/// [`position`](Self::position) tells how far it came.
#[expect(private_bounds, reason = "the supertraits seal this one")]
#[diagnostic::on_unimplemented(
    note = "wrap bytes in `SliceReader::new(&bytes)`, and a `std::io` stream in `StreamReader::from_std(stream)`"
)]
pub trait Reader: RawReader + Medium + wire::private::Input + Sized {
    /// How many bytes have been consumed.
    #[inline(always)]
    fn position(&self) -> u64 {
        self.offset()
    }

    /// The most bytes that one [`peek`](Self::peek) or [`take`](Self::take) can return. For a
    /// buffer that grows, this is its limit.
    #[inline(always)]
    fn buffer_size(&self) -> usize {
        self.extent().size
    }

    /// Returns all the unread bytes that have arrived, after waiting until there are at least `n`.
    /// There are fewer only at the end of the stream. `fill(0)` never calls the back end.
    #[inline(always)]
    fn fill(&mut self, n: usize) -> Result<&[u8], Error> {
        raw::fill(self, n)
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
        self.read_beyond_window(bytes.as_mut())?;
        Ok(T::load(bytes.as_ref(), order))
    }

    /// Reads a LEB128 integer. Padded forms are accepted, up to the longest that `T` can need.
    #[inline(always)]
    fn take_leb128<T: Leb128>(&mut self) -> Result<T, Error> {
        leb128::read(self)
    }

    /// Fills `out`. A large read bypasses the buffer, and one that fails may have written to `out`.
    #[inline(always)]
    fn read_exact(&mut self, out: &mut [u8]) -> Result<(), Error> {
        raw::read_exact(self, out)
    }

    /// Fills each of `parts` in turn.
    fn read_vectored(&mut self, parts: &mut [&mut [u8]]) -> Result<(), Error> {
        let total = parts.iter().map(|part| part.len()).sum();
        if total <= self.buffer_size() {
            require(self, total)?;
        }
        parts.iter_mut().try_for_each(|part| self.read_exact(part))
    }

    /// Fills `out` with integers or floats, swapping their bytes in bulk where needed.
    fn read_numbers<T: Number>(&mut self, out: &mut [T], order: Endian) -> Result<(), Error> {
        number::read_slice(self, out, order)
    }

    /// Discards `n` bytes, however small the buffer.
    ///
    /// It does not grow a buffer for more than 1 MiB. It passes that much as a longer call does, in
    /// constant memory, where [`toss`](Self::toss) would wait for it all.
    fn skip(&mut self, n: u64) -> Result<(), Error> {
        if let Ok(n) = usize::try_from(n) {
            if Self::IN_MEMORY || n <= self.extent().skip {
                return self.toss(n);
            }
        } else if Self::IN_MEMORY {
            let needed = n - self.window().len() as u64;
            return Err(super::ErrorKind::EndOfStream { needed }.into());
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
        Ok(delimiter::take_through(self, b'\n')?.map(delimiter::strip_ending))
    }

    /// As [`take_line`](Self::take_line), for items that end in `delimiter`.
    #[inline]
    fn take_delimited(&mut self, delimiter: u8) -> Result<Option<&[u8]>, Error> {
        Ok(delimiter::take_through(self, delimiter)?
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
        delimiter::until(self, delimiter, limit.into(), |reader, n| pass_on(reader, writer, n))
    }

    /// As [`stream_until`](Self::stream_until), but drops the bytes.
    fn discard_until(
        &mut self,
        delimiter: u8,
        limit: impl Into<Option<usize>>,
    ) -> Result<usize, Error> {
        delimiter::until(self, delimiter, limit.into(), Self::toss)
    }

    /// Reads a record, a packed value or anything else that knows its own byte order.
    ///
    /// A failure leaves a [`SliceReader`](super::SliceReader) where it was, and any other reader
    /// within the value. But a value of a fixed size that fits the buffer is not started until all
    /// of it has arrived, so a refill that failed can be retried. [`Decoder`] sets other limits than
    /// the default ones.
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

/// Writes `n` bytes of the window, and consumes just those that `writer` took.
fn pass_on(reader: &mut impl Reader, writer: &mut impl Writer, n: usize) -> Result<(), Error> {
    let start = writer.position();
    finally(
        (reader, writer),
        |(reader, writer)| writer.write_all(&reader.window()[..n]),
        |(reader, writer)| _ = reader.advance((writer.position() - start) as usize),
    )
}

impl<R: Reader> Reader for &mut R {
    #[inline(always)]
    fn decode_as<T: DecodeOwned>(&mut self, order: Endian) -> Result<T, wire::Error> {
        R::decode_as(self, order)
    }
}

impl<R: Reader> Reader for Limited<R> {}

impl Reader for DynReader<'_> {}

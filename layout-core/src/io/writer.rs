//! The writing trait.

use core::fmt;

use super::private::Medium;
use super::private::bytes::fill;
use super::private::writer::RawWriter;
use super::{DynWriter, Endian, Error, ErrorKind, Leb128, Number, leb128, number};
use crate::wire::{self, Encode};

/// A buffered output stream. Sealed: to write to a device, implement [`Sink`](super::Sink).
///
/// A write of no more than [`buffer_size`](Self::buffer_size) bytes *fits the buffer*, and is all or
/// nothing: if it fails, for instance with [`WouldBlock`](ErrorKind::WouldBlock), nothing is written
/// and it can be repeated. A longer one stops where it fails, and [`position`](Self::position) tells
/// how far it came.
#[expect(private_bounds, reason = "the supertraits seal this one")]
#[diagnostic::on_unimplemented(
    note = "use a `Vec<u8>`, `SliceWriter::new(&mut bytes)`, or `StreamWriter::from_std(stream)` for a `std::io` stream"
)]
pub trait Writer: RawWriter + Medium + wire::private::Output + Sized {
    /// What [`finish`](Self::finish) gives back: the sink, or the bytes written.
    type Finished;

    /// Flushes, and ends the stream. Dropping a writer flushes too, but cannot report an error.
    ///
    /// If this fails, the writer is gone with what it had buffered. Where a failure may pass, as
    /// [`WouldBlock`](ErrorKind::WouldBlock) does, use [`try_finish`](Self::try_finish).
    #[inline]
    fn finish(self) -> Result<Self::Finished, Error> {
        self.try_finish().map_err(|(_, error)| error)
    }

    /// As [`finish`](Self::finish), but a failure gives the writer back, with all that is unsent.
    fn try_finish(self) -> Result<Self::Finished, (Self, Error)>;

    /// How many bytes have been written, buffered ones included. For a `Vec`, its length.
    #[inline(always)]
    fn position(&self) -> u64 {
        self.offset()
    }

    /// The most bytes that one [`claim`](Self::claim) can ask for.
    #[inline(always)]
    fn buffer_size(&self) -> usize {
        self.extent()
    }

    /// Writes all of `bytes`. A write longer than the buffer bypasses it.
    #[inline(always)]
    fn write_all(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.put(bytes)
    }

    /// Writes the first `len` of a few `bytes`, or all if there are fewer. For a number of variable
    /// length this is one store, where `write_all` is a copy that branches on the length.
    #[inline(always)]
    fn write_first<const N: usize>(&mut self, bytes: &[u8; N], len: usize) -> Result<(), Error> {
        self.put_first(bytes, len.min(N))
    }

    /// Writes `n` zeros and lends them, to be filled in place.
    #[inline(always)]
    fn claim(&mut self, n: usize) -> Result<&mut [u8], Error> {
        let bytes = self.extend_by(n)?;
        fill(bytes, 0);
        Ok(bytes)
    }

    /// Writes each of `parts` in turn.
    fn write_vectored(&mut self, parts: &[&[u8]]) -> Result<(), Error> {
        let total = parts.iter().fold(0_usize, |total, part| total.saturating_add(part.len()));
        if total > self.extent() {
            return parts.iter().try_for_each(|part| self.put(part));
        }
        let mut out = self.extend_by(total)?;
        for part in parts {
            let (here, rest) = out.split_at_mut(part.len());
            here.copy_from_slice(part);
            out = rest;
        }
        Ok(())
    }

    /// Writes `byte`, `count` times.
    #[inline]
    fn write_repeated(&mut self, byte: u8, mut count: usize) -> Result<(), Error> {
        if const { Self::IN_MEMORY } {
            return self.extend_by(count).map(|room| fill(room, byte));
        }
        while count > 0 {
            let piece = count.min(self.extent());
            match piece {
                0 => self.put(&[byte])?,
                _ => self.extend_by(piece)?.fill(byte),
            }
            count -= piece.max(1);
        }
        Ok(())
    }

    /// Writes an integer or a float.
    #[inline(always)]
    fn write_number<T: Number>(&mut self, number: T, order: Endian) -> Result<(), Error> {
        self.put(number.to_array(order).as_ref())
    }

    /// Writes integers or floats, swapping their bytes in bulk where needed.
    fn write_numbers<T: Number>(&mut self, numbers: &[T], order: Endian) -> Result<(), Error> {
        number::write_slice(self, numbers, order)
    }

    /// Writes an integer in its shortest LEB128 form.
    #[inline(always)]
    fn write_leb128<T: Leb128>(&mut self, number: T) -> Result<(), Error> {
        leb128::write(self, number)
    }

    /// Writes formatted text, piece by piece. This is what `write!(writer, ...)` calls. If it
    /// fails, [`position`](Self::position) tells how far it came.
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error> {
        let mut text = Text { writer: self, error: None };
        let formatted = fmt::write(&mut text, arguments);
        match text.error {
            Some(error) => Err(error),
            None => formatted.map_err(|fmt::Error| ErrorKind::Format.into()),
        }
    }

    /// Writes a record, a packed value or anything else that knows its own byte order.
    ///
    /// After a failure, what was written of the value is taken back, unless part of it has already
    /// gone to the back end. [`position`](Self::position) tells which.
    #[inline(always)]
    fn encode<T: Encode + ?Sized>(&mut self, value: &T) -> Result<(), wire::Error> {
        const { wire::require_own_order(T::INHERITS_ORDER) };
        wire::encode_whole(self, value, wire::NO_ORDER)
    }

    /// Writes a value that inherits its byte order, such as a number or an `inherit` record.
    #[inline(always)]
    fn encode_as<T: Encode + ?Sized>(
        &mut self,
        value: &T,
        order: Endian,
    ) -> Result<(), wire::Error> {
        wire::encode_whole(self, value, order)
    }

    /// Sends all buffered bytes to the back end, and flushes that. After a failure the bytes not
    /// yet sent are still buffered.
    fn flush(&mut self) -> Result<(), Error> {
        self.flush_all()
    }

    /// This writer as the one non-generic writer type.
    fn as_dyn(&mut self) -> DynWriter<'_> {
        DynWriter::new(self)
    }

    /// This writer as a `std::io::Write`.
    #[cfg(feature = "std")]
    fn as_std(&mut self) -> super::AsStd<&mut Self> {
        super::AsStd(self)
    }

    /// This writer as an `embedded_io::Write`.
    #[cfg(feature = "embedded-io")]
    fn as_embedded(&mut self) -> super::AsEmbedded<&mut Self> {
        super::AsEmbedded(self)
    }
}

/// Keeps the stream's error, which `fmt::Error` has no room for.
struct Text<'a, W> {
    writer: &'a mut W,
    error: Option<Error>,
}

impl<W: Writer> fmt::Write for Text<'_, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.error.is_none() {
            self.error = self.writer.put(text.as_bytes()).err();
        }
        if self.error.is_none() { Ok(()) } else { Err(fmt::Error) }
    }
}

impl<W: Writer> Writer for &mut W {
    type Finished = ();

    fn try_finish(self) -> Result<(), (Self, Error)> {
        self.flush_all().map_err(|error| (self, error))
    }
}

impl Writer for DynWriter<'_> {
    type Finished = ();

    fn try_finish(mut self) -> Result<(), (Self, Error)> {
        self.flush_all().map_err(|error| (self, error))
    }
}

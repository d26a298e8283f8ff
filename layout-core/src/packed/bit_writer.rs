//! Writes values back to back, with no padding.

use super::bulk::{self, Unsigned};
use super::raw::{Image, ones, pieces};
use super::{BitOrder, Packed};
use crate::io::{Writer, finally};
use crate::wire::{Error, ErrorKind, Segment};

/// Writes bits to any [`Writer`].
///
/// Whole bytes go to the writer at once. [`finish`](Self::finish) fills the last one with zeros, and
/// so does dropping, which cannot report an error. A packed value is written as one integer of its
/// width, in the stream's bit order.
///
/// If the back end fails, a call whose bytes fit the writer's buffer has written nothing. A longer
/// one stops where it fails, and [`position`](Self::position) tells how far it came.
///
/// ```
/// use layout_runtime::packed::{BitOrder, BitWriter};
/// use layout_runtime::prelude::*;
///
/// let mut bits = BitWriter::new(Vec::new(), BitOrder::Msb);
/// bits.write(&true)?;
/// bits.write_slice(&[u4::new(6), u4::new(14)])?;
/// bits.write_bits(1, 1)?;
/// assert_eq!(bits.finish()?, [0b1_0110_111, 0b0_1_000000]);
/// # Ok::<(), layout_runtime::wire::Error>(())
/// ```
#[derive(Debug)]
pub struct BitWriter<W: Writer> {
    /// `None` only once `into_inner` has taken it.
    writer: Option<W>,
    pending: Pending,
}

const HAS_WRITER: &str = "the writer stays until `into_inner` consumes it";

/// Bits that do not yet fill a byte.
#[derive(Clone, Copy, Debug)]
struct Pending {
    order: BitOrder,
    /// Right-aligned, with zeros above.
    bits: u8,
    held: usize,
}

/// Bytes on their way to the writer, which takes them all in one call.
struct Batch<const N: usize> {
    bytes: [u8; N],
    len: usize,
    pending: Pending,
}

impl<const N: usize> Batch<N> {
    #[inline(always)]
    fn has_room_for(&self, bits: usize) -> bool {
        self.len + bits / 8 + 9 <= N
    }

    /// Adds `width` bits, at most 64.
    #[inline(always)]
    fn push(&mut self, value: u64, width: usize) {
        let Pending { order, bits, held } = self.pending;
        let (whole, left) = ((held + width) / 8, (held + width) % 8);
        let (bytes, rest) = match order {
            BitOrder::Lsb => {
                let all = u128::from(value) << held | u128::from(bits);
                ((all as u64).to_le_bytes(), all >> (8 * whole))
            }
            BitOrder::Msb => {
                let all = u128::from(bits) << width | u128::from(value);
                (((all >> left << (64 - 8 * whole)) as u64).to_be_bytes(), all & ones(left))
            }
        };
        self.bytes[self.len..self.len + 8].copy_from_slice(&bytes);
        self.len += whole;
        self.pending = Pending { order, bits: rest as u8, held: left };
    }
}

impl<W: Writer> BitWriter<W> {
    /// Starts at the writer's next byte, whose first bit `order` names.
    pub fn new(writer: W, order: BitOrder) -> Self {
        Self { writer: Some(writer), pending: Pending { order, bits: 0, held: 0 } }
    }

    /// The writer's position, in bits.
    pub fn position(&self) -> u64 {
        self.writer.as_ref().expect(HAS_WRITER).position() * 8 + self.pending.held as u64
    }

    /// Fills a partly written byte with zeros, and lends the writer.
    pub fn align(&mut self) -> Result<&mut W, Error> {
        self.write_bits(self.pending.held.wrapping_neg() % 8, 0)?;
        Ok(self.writer.as_mut().expect(HAS_WRITER))
    }

    /// Fills a partly written byte with zeros, and [finishes](Writer::finish) the writer.
    pub fn finish(self) -> Result<W::Finished, Error> {
        Ok(self.into_inner()?.finish()?)
    }

    /// As [`finish`](Self::finish), but a failure gives this writer back, with all that is unsent.
    pub fn try_finish(mut self) -> Result<W::Finished, (Self, Error)> {
        if let Err(error) = self.align() {
            return Err((self, error));
        }
        self.writer.take().expect(HAS_WRITER).try_finish().map_err(|(writer, error)| {
            self.writer = Some(writer);
            (self, error.into())
        })
    }

    /// Fills a partly written byte with zeros, and gives the writer back, unflushed. It cannot fail
    /// after an [`align`](Self::align), which can be repeated.
    pub fn into_inner(mut self) -> Result<W, Error> {
        let aligned = self.align().map(drop);
        let writer = self.writer.take().expect(HAS_WRITER);
        aligned.map(|()| writer)
    }

    /// Writes `value` in `bits` bits, at most 64. A value that does not fit is refused.
    #[inline]
    pub fn write_bits(&mut self, bits: usize, value: u64) -> Result<(), Error> {
        let offset = self.position() / 8;
        let result =
            bulk::check_width::<u64>(bits).and_then(|()| self.put::<17>(&fit(value, bits)?, bits));
        result.map_err(|error| error.at(offset))
    }

    /// Writes an integer, a `bool` or any other packed value.
    #[inline]
    pub fn write<T: Packed>(&mut self, value: &T) -> Result<(), Error> {
        let offset = self.position() / 8;
        let result = T::try_into_raw(value)
            .map_err(Error::from)
            .and_then(|raw| self.put::<80>(&raw, T::BITS));
        result.map_err(|error| error.at(offset))
    }

    /// Writes packed values. The ones before a refused value are written.
    pub fn write_slice<T: Packed>(&mut self, values: &[T]) -> Result<(), Error> {
        self.put_all(values, T::BITS, |value| Ok(T::try_into_raw(value)?))
    }

    /// Writes unsigned integers in `bits` bits each, for a width known only at run time.
    pub fn write_bits_slice<T: Unsigned>(
        &mut self,
        bits: usize,
        values: &[T],
    ) -> Result<(), Error> {
        bulk::check_width::<T>(bits)?;
        self.put_all(values, bits, |&value| fit(value.into(), bits))
    }

    #[inline(always)]
    fn put<const N: usize>(&mut self, raw: &impl Image, bits: usize) -> Result<(), Error> {
        let mut batch = Batch::<N> { bytes: [0; N], len: 0, pending: self.pending };
        if bits > 64 {
            self.reserve(bits as u64)?;
        }
        self.add(&mut batch, raw, bits)?;
        self.send(&mut batch)
    }

    #[inline(always)]
    fn put_all<T, I: Image>(
        &mut self,
        values: &[T],
        bits: usize,
        raw: impl Fn(&T) -> Result<I, Error>,
    ) -> Result<(), Error> {
        self.reserve((values.len() as u64).saturating_mul(bits as u64))
            .map_err(|error| error.at(self.position() / 8))?;
        let mut batch = Batch::<256> { bytes: [0; 256], len: 0, pending: self.pending };
        let added = values.iter().enumerate().try_for_each(|(index, value)| match raw(value) {
            Ok(raw) => self.add(&mut batch, &raw, bits),
            Err(error) => self.send(&mut batch).and(Err(error.within(Segment::Index(index)))),
        });
        added.and_then(|()| self.send(&mut batch)).map_err(|error| error.at(self.position() / 8))
    }

    /// Makes room for `bits` more bits if they fit, so that none of their batches can fail.
    #[inline]
    fn reserve(&mut self, bits: u64) -> Result<(), Error> {
        let writer = self.writer.as_mut().expect(HAS_WRITER);
        let len = bits.saturating_add(self.pending.held as u64) / 8;
        if len <= writer.buffer_size() as u64 {
            writer.reserve_room(len as usize)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn add<const N: usize>(
        &mut self,
        batch: &mut Batch<N>,
        raw: &impl Image,
        bits: usize,
    ) -> Result<(), Error> {
        for (shift, width) in pieces(bits, batch.pending.order) {
            if !batch.has_room_for(width) {
                self.send(batch)?;
            }
            batch.push(raw.bits(shift, width) as u64, width);
        }
        Ok(())
    }

    #[inline]
    fn send<const N: usize>(&mut self, batch: &mut Batch<N>) -> Result<(), Error> {
        let writer = self.writer.as_mut().expect(HAS_WRITER);
        let start = writer.position();
        finally(
            (writer, &mut self.pending),
            |(writer, _)| writer.write_all(&batch.bytes[..batch.len]),
            |(writer, pending)| {
                // The held bits were in the first byte. If that went, they must not go again.
                if writer.position() > start {
                    (pending.bits, pending.held) = (0, 0);
                }
            },
        )?;
        (self.pending, batch.len) = (batch.pending, 0);
        Ok(())
    }
}

#[inline(always)]
fn fit(value: u64, bits: usize) -> Result<u64, Error> {
    if u128::from(value) > ones(bits) {
        return Err(ErrorKind::OutOfRange { value: value.into(), bits }.into());
    }
    Ok(value)
}

impl<W: Writer> Drop for BitWriter<W> {
    fn drop(&mut self) {
        if self.writer.is_some() {
            // There is no one to tell. `finish` is the call that reports.
            let _ = self.align();
        }
    }
}

//! Reads values that lie back to back, with no padding.

use super::bulk::{self, Unsigned};
use super::raw::{Raw, ones, pieces};
use super::{BitOrder, Packed};
use crate::io::{self, Reader, finally};
use crate::wire::{Error, Segment};

/// Reads bits from any [`Reader`].
///
/// It takes a byte from the reader only when it needs a bit of it, so the stream's next user finds
/// the reader at the first byte that is wholly unread. A packed value is read as one integer of its
/// width, in the stream's bit order.
///
/// If the back end fails, a call whose bytes fit the reader's buffer has consumed nothing. A longer
/// one stops where it fails, and [`position`](Self::position) tells how far it came.
///
/// ```
/// use layout_runtime::io::SliceReader;
/// use layout_runtime::packed::{BitOrder, BitReader};
/// use layout_runtime::prelude::*;
///
/// let mut reader = SliceReader::new(&[0b1_0110_111, 0b01_000000, 0xEE]);
/// let mut bits = BitReader::new(&mut reader, BitOrder::Msb);
/// assert!(bits.read::<bool>()?);
/// assert_eq!(bits.read::<u4>()?, u4::new(6));
/// assert_eq!(bits.read_bits(5)?, 0b11101);
/// assert_eq!(reader.remaining(), [0xEE]);
/// # Ok::<(), layout_runtime::wire::Error>(())
/// ```
#[derive(Debug)]
pub struct BitReader<R> {
    reader: R,
    order: BitOrder,
    /// The last byte taken, of which `held` bits, fewer than eight, are unread.
    last: u8,
    held: usize,
}

impl<R: Reader> BitReader<R> {
    /// Starts at the reader's next byte, whose first bit `order` names.
    pub fn new(reader: R, order: BitOrder) -> Self {
        Self { reader, order, last: 0, held: 0 }
    }

    /// The reader's position, in bits.
    pub fn position(&self) -> u64 {
        self.reader.position() * 8 - self.held as u64
    }

    /// Drops the rest of a partly read byte, and lends the reader.
    pub fn align(&mut self) -> &mut R {
        self.held = 0;
        &mut self.reader
    }

    /// Drops the rest of a partly read byte, and gives the reader back.
    pub fn into_inner(self) -> R {
        self.reader
    }

    /// Reads an unsigned integer of `bits` bits, at most 64.
    #[inline]
    pub fn read_bits(&mut self, bits: usize) -> Result<u64, Error> {
        let offset = self.position() / 8;
        bulk::check_width::<u64>(bits)
            .and_then(|()| self.next(bits))
            .map_err(|error| error.at(offset))
    }

    /// Reads an integer, a `bool` or any other packed value.
    #[inline]
    pub fn read<T: Packed>(&mut self) -> Result<T, Error> {
        let offset = self.position() / 8;
        self.next_value().map_err(|error| error.at(offset))
    }

    /// Fills `out` with packed values. Those before an invalid one, or before the end of the input,
    /// are read.
    pub fn read_slice<T: Packed>(&mut self, out: &mut [T]) -> Result<(), Error> {
        if T::BITS > bulk::WIDEST || !T::SHAPE.total {
            return self.fill(out, Self::next_value, |_, _, _| 0, T::BITS);
        }
        let order = self.order;
        let unpack =
            |bytes: &[u8], skip, out: &mut [T]| bulk::unpack_values(bytes, skip, order, out);
        self.fill(out, Self::next_value, unpack, T::BITS)
    }

    /// Fills `out` with unsigned integers of `bits` bits each, for a width known only at run time.
    pub fn read_bits_slice<T: Unsigned>(
        &mut self,
        bits: usize,
        out: &mut [T],
    ) -> Result<(), Error> {
        bulk::check_width::<T>(bits)?;
        let order = self.order;
        let unpack = |bytes: &[u8], skip, out: &mut [T]| {
            bulk::unpack_integers(bytes, skip, bits, order, out)
        };
        self.fill(out, |this| this.next(bits).map(T::truncate), unpack, bits)
    }

    /// Reads with `many` straight from the window, and with `one` at its edges.
    #[inline(always)]
    fn fill<T>(
        &mut self,
        out: &mut [T],
        one: impl Fn(&mut Self) -> Result<T, Error>,
        many: impl Fn(&[u8], usize, &mut [T]) -> usize,
        bits: usize,
    ) -> Result<(), Error> {
        // If the input ends too soon, the items that it has are read all the same.
        let shortfall = self.wait_for((out.len() as u64).saturating_mul(bits as u64)).err();
        let count = match shortfall.as_ref().map(io::Error::kind) {
            None => out.len(),
            Some(io::ErrorKind::EndOfStream { .. }) => {
                ((8 * self.reader.window().len() as u64 + self.held as u64) / bits as u64) as usize
            }
            Some(_) => 0,
        };
        let out = &mut out[..count];
        let mut done = 0;
        while done < out.len() {
            done += self.fill_from_window(&mut out[done..], &many, bits);
            if let Some(item) = out.get_mut(done) {
                let offset = self.position() / 8;
                *item = one(self).map_err(|error| error.at(offset).within(Segment::Index(done)))?;
                done += 1;
            }
        }
        shortfall.map_or(Ok(()), |error| {
            Err(Error::from(error).at(self.position() / 8).within(Segment::Index(done)))
        })
    }

    #[inline(always)]
    fn fill_from_window<T>(
        &mut self,
        out: &mut [T],
        many: impl Fn(&[u8], usize, &mut [T]) -> usize,
        bits: usize,
    ) -> usize {
        let window = self.reader.window();
        let Some(ahead) = window.first_chunk::<16>().filter(|_| bits > 0) else { return 0 };
        // The items that start in the held bits are read from a copy that has those in front.
        let straddling = self.held.div_ceil(bits).min(out.len());
        let mut joined = [self.last; 17];
        joined[1..].copy_from_slice(ahead);
        if many(&joined, 8 - self.held, &mut out[..straddling]) < straddling {
            return 0;
        }
        let Some(skip) = (straddling * bits).checked_sub(self.held) else {
            self.held -= straddling * bits;
            return straddling;
        };
        let count = straddling + many(window, skip, &mut out[straddling..]);
        let used = count as u64 * bits as u64 - self.held as u64;
        self.held = (used.wrapping_neg() % 8) as usize;
        self.last = self.reader.advance(used.div_ceil(8) as usize).last().copied().unwrap_or(0);
        count
    }

    /// Buffers the next `bits` bits if they fit, so that a failed refill consumes none of them.
    #[inline]
    fn wait_for(&mut self, bits: u64) -> Result<(), io::Error> {
        match usize::try_from(bits.saturating_sub(self.held as u64).div_ceil(8)) {
            Ok(len) if len <= self.reader.buffer_size() => self.reader.peek(len).map(drop),
            _ => Ok(()),
        }
    }

    /// If only some of the bytes come, they are passed, and so are the held bits before them.
    #[inline]
    fn read_near_edge(&mut self, bytes: &mut [u8]) -> Result<(), io::Error> {
        let (start, held) = (self.reader.position(), self.held);
        finally(
            &mut *self,
            |this| this.reader.read_exact(bytes),
            |this| this.held = if this.reader.position() == start { held } else { 0 },
        )?;
        self.held = held;
        Ok(())
    }

    #[inline]
    fn next_value<T: Packed>(&mut self) -> Result<T, Error> {
        if T::BITS > 64 {
            self.wait_for(T::BITS as u64)?;
        }
        let mut raw = T::Raw::ZERO;
        for (shift, width) in pieces(T::BITS, self.order) {
            raw.set_bits(shift, width, self.next(width)?.into());
        }
        Ok(T::try_from_raw(raw)?)
    }

    #[inline(always)]
    fn next(&mut self, bits: usize) -> Result<u64, Error> {
        let len = bits.saturating_sub(self.held).div_ceil(8);
        let mut bytes = [0; 8];
        match self.reader.window().first_chunk() {
            Some(ahead) => {
                bytes = *ahead;
                self.reader.advance(len);
            }
            None => self.read_near_edge(&mut bytes[..len])?,
        }
        let value = match self.order {
            BitOrder::Lsb => {
                (u128::from(u64::from_le_bytes(bytes)) << 8 | u128::from(self.last))
                    >> (8 - self.held)
            }
            BitOrder::Msb => {
                (u128::from(self.last) << 64 | u128::from(u64::from_be_bytes(bytes)))
                    >> (64 + self.held - bits)
            }
        };
        self.held = self.held + 8 * len - bits;
        self.last = if len > 0 { bytes[len - 1] } else { self.last };
        Ok((value & ones(bits)) as u64)
    }
}

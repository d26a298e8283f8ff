//! The bits of a packed value, whatever holds them.

/// Which end of a value comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BitOrder {
    /// The least significant bit, as in Zig, DEFLATE and most device registers.
    Lsb,
    /// The most significant bit, as in RFCs, JPEG and MPEG.
    Msb,
}

/// The low `bits` bits.
#[inline(always)]
pub const fn ones(bits: usize) -> u128 {
    if bits >= 128 { u128::MAX } else { (1 << bits) - 1 }
}

/// Bytes that spell an integer, `big`-endian or not, which is a value followed by `pad` zeros.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "described above")]
pub struct Pattern<'a> {
    pub bytes: &'a [u8],
    pub big: bool,
    pub pad: usize,
}

impl Pattern<'_> {
    /// The `width` bits from `shift` up. At most 128.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn bits(&self, shift: usize, width: usize) -> u128 {
        let (mut value, mut done) = (0, 0);
        while done < width {
            let bit = self.pad + shift + done;
            let index = if self.big { self.bytes.len() - 1 - bit / 8 } else { bit / 8 };
            value |= ((self.bytes[index] >> (bit % 8)) as u128) << done;
            done += 8 - bit % 8;
        }
        value & ones(width)
    }
}

/// A [`Pattern`] that can be changed.
#[allow(missing_docs, reason = "as in `Pattern`")]
pub struct PatternMut<'a> {
    pub bytes: &'a mut [u8],
    pub big: bool,
    pub pad: usize,
}

impl PatternMut<'_> {
    /// Writes the `width` bits from `shift` up. At most 128.
    #[inline]
    pub const fn put(&mut self, shift: usize, width: usize, value: u128) {
        let mut done = 0;
        while done < width {
            let bit = self.pad + shift + done;
            let index = if self.big { self.bytes.len() - 1 - bit / 8 } else { bit / 8 };
            let mask = ((ones(width) >> done) as u8) << (bit % 8);
            let new = ((value >> done) as u8) << (bit % 8);
            self.bytes[index] = self.bytes[index] & !mask | new & mask;
            done += 8 - bit % 8;
        }
    }

    /// Copies `width` bits, from `from_shift` up, to `shift`.
    #[inline]
    pub const fn copy(&mut self, shift: usize, width: usize, from: Pattern<'_>, from_shift: usize) {
        let mut done = 0;
        while done < width {
            let step = if width - done < 64 { width - done } else { 64 };
            self.put(shift + done, step, from.bits(from_shift + done, step));
            done += step;
        }
    }

    /// Sets the `width` bits from `shift` up.
    pub const fn fill(&mut self, mut shift: usize, width: usize) {
        let end = shift + width;
        while shift < end {
            self.put(shift, if end - shift < 128 { end - shift } else { 128 }, u128::MAX);
            shift += 128;
        }
    }
}

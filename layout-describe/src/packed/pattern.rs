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
    #[inline]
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

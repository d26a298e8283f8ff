//! What both versions of each frame are made of.

use core::hint::black_box;

use layout_runtime::io::SliceWriter;
use layout_runtime::prelude::*;
use layout_runtime::wire::Checksum;

/// Reads a frame that fills `input`, and writes it again. The optimiser cannot see that it is the same one.
pub fn derived<'a, T: Decode<'a> + Encode>(input: &'a [u8], output: &mut [u8]) -> Option<usize> {
    let frame: T = black_box(layout_runtime::from_slice(input).ok()?);
    let mut writer = SliceWriter::new(output);
    writer.encode(&frame).ok()?;
    Some(writer.written().len())
}

/// The same, by the twin of a frame.
pub fn by_hand(
    twin: impl FnOnce(Input<'_>, &mut Output<'_>) -> Option<()>,
    input: &[u8],
    output: &mut [u8],
) -> Option<usize> {
    let mut output = Output { bytes: output, len: 0 };
    twin(Input(input), &mut output)?;
    Some(output.len)
}

pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    pub fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (first, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*first)
    }

    pub fn slice(&mut self, len: usize) -> Option<&'a [u8]> {
        let (first, rest) = self.0.split_at_checked(len)?;
        self.0 = rest;
        Some(first)
    }

    pub fn u8(&mut self) -> Option<u8> {
        self.array().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Option<u16> {
        self.array().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Option<u32> {
        self.array().map(u32::from_le_bytes)
    }

    pub fn prefixed(&mut self) -> Option<&'a [u8]> {
        let len = self.u8()?;
        self.slice(len.into())
    }

    pub fn rest(&mut self) -> &'a [u8] {
        core::mem::take(&mut self.0)
    }

    pub fn varint(&mut self) -> Option<u32> {
        let (mut value, mut shift) = (0, 0);
        loop {
            let byte = self.u8()?;
            require(shift < 28 || byte < 0x10)?;
            value |= u32::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Some(value);
            }
            shift += 7;
        }
    }

    /// Reads the checksum of all that has been taken from `start`.
    pub fn crc(&mut self, start: &[u8]) -> Option<u16> {
        let sum = crc(start.get(..start.len() - self.0.len())?);
        self.u16().filter(|&stored| stored == sum)
    }

    /// Ends the reading of `frame`, and hides it from the optimiser.
    pub fn end<T>(self, frame: T) -> Option<T> {
        require(self.0.is_empty())?;
        Some(black_box(frame))
    }
}

pub struct Output<'a> {
    pub bytes: &'a mut [u8],
    pub len: usize,
}

impl Output<'_> {
    pub fn put(&mut self, bytes: &[u8]) -> Option<()> {
        self.bytes.get_mut(self.len..)?.get_mut(..bytes.len())?.copy_from_slice(bytes);
        self.len += bytes.len();
        Some(())
    }

    /// As `put`, with no call of `memcpy`.
    pub fn array<const N: usize>(&mut self, bytes: [u8; N]) -> Option<()> {
        *self.bytes.get_mut(self.len..)?.first_chunk_mut()? = bytes;
        self.len += N;
        Some(())
    }

    pub fn u8(&mut self, value: u8) -> Option<()> {
        self.array([value])
    }

    pub fn u16(&mut self, value: u16) -> Option<()> {
        self.array(value.to_le_bytes())
    }

    pub fn u32(&mut self, value: u32) -> Option<()> {
        self.array(value.to_le_bytes())
    }

    pub fn prefixed(&mut self, bytes: &[u8]) -> Option<()> {
        self.u8(bytes.len().try_into().ok()?)?;
        self.put(bytes)
    }

    /// Writes a length of one byte, and then what it is the length of.
    pub fn framed(&mut self, write: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let start = self.len;
        self.u8(0)?;
        write(self)?;
        *self.bytes.get_mut(start)? = (self.len - start - 1).try_into().ok()?;
        Some(())
    }

    pub fn varint(&mut self, mut value: u32) -> Option<()> {
        while value >= 0x80 {
            self.u8(value as u8 | 0x80)?;
            value >>= 7;
        }
        self.u8(value as u8)
    }

    /// Writes the checksum of all from `start` on.
    pub fn crc(&mut self, start: usize) -> Option<()> {
        self.u16(crc(self.bytes.get(start..self.len)?))
    }
}

pub fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

/// CRC-16/XMODEM, bit by bit.
#[derive(Default)]
pub struct Crc16(u16);

impl Checksum for Crc16 {
    type Value = u16;

    fn update(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 ^= u16::from(byte) << 8;
            for _ in 0..8 {
                self.0 = self.0 << 1 ^ if self.0 & 0x8000 == 0 { 0 } else { 0x1021 };
            }
        }
    }

    fn finish(self) -> u16 {
        self.0
    }
}

fn crc(bytes: &[u8]) -> u16 {
    let mut sum = Crc16::default();
    sum.update(bytes);
    sum.finish()
}

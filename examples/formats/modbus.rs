//! Modbus RTU: frames on a serial line, each with a CRC at its end.

use layout_runtime::prelude::*;
use layout_runtime::wire::{Checksum, ListRef};

/// Holds a [`Request`] or a [`Response`]. The bytes do not say which.
#[derive(Encode, Decode, Debug, PartialEq)]
pub struct Frame<M> {
    #[wire(check = device <= 247)]
    pub device: u8,
    pub message: M,
    #[wire(little, checksum = Crc16)]
    pub crc: u16,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, tag = u8)]
pub enum Request<'a> {
    #[wire(tag = 3)]
    Read { first: u16, count: u16 },
    #[wire(tag = 16)]
    Write {
        first: u16,
        #[wire(calc = values.len())]
        count: u16,
        #[wire(byte_prefix = u8, check = values.len() == usize::from(count))]
        values: ListRef<'a, u16>,
    },
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, tag = u8)]
pub enum Response<'a> {
    #[wire(tag = 3)]
    Read(#[wire(byte_prefix = u8)] ListRef<'a, u16>),
    #[wire(tag = 16)]
    Write { first: u16, count: u16 },
    /// The request's tag, with its top bit set.
    #[wire(tags = 0x81..=0xFF)]
    Exception { function: u8, code: u8 },
}

static MODBUS: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_MODBUS);

pub struct Crc16(crc::Digest<'static, u16>);

impl Default for Crc16 {
    fn default() -> Self {
        Self(MODBUS.digest())
    }
}

impl Checksum for Crc16 {
    type Value = u16;

    fn update(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(self) -> u16 {
        self.0.finalize()
    }
}

//! Lengths in bytes and checksums, alone and together.

use layout_runtime::prelude::*;

use super::parts::{Crc16, Input, Output, require};

#[derive(Encode, Decode)]
#[wire(little)]
struct Body<'a>(u16, #[wire(rest)] &'a [u8]);

impl<'a> Body<'a> {
    fn read(bytes: &'a [u8]) -> Option<Self> {
        let mut input = Input(bytes);
        Some(Self(input.u16()?, input.rest()))
    }

    fn write(&self, output: &mut Output<'_>) -> Option<()> {
        output.u16(self.0)?;
        output.put(self.1)
    }
}

pub mod bytes {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x04\x01\x00\x68\x69\x07"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(u8, #[wire(bytes = _0)] Body<'a>, u8);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let len = input.u8()?;
        let frame = (len, Body::read(input.slice(len.into())?)?, input.u8()?);
        let (len, body, last) = input.end(frame)?;
        output.u8(len)?;
        body.write(output)?;
        require(output.len == 1 + usize::from(len))?;
        output.u8(last)
    }
}

pub mod bytes_of {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x04\x01\x00\x68\x69\x07"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(calc = bytes_of!(_1))] u8, #[wire(bytes = _0)] Body<'a>, u8);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (Body::read(input.prefixed()?)?, input.u8()?);
        let (body, last) = input.end(frame)?;
        output.framed(|output| body.write(output))?;
        output.u8(last)
    }
}

pub mod byte_prefix {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x04\x01\x00\x68\x69\x07"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(byte_prefix = u8)] Body<'a>, u8);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (Body::read(input.prefixed()?)?, input.u8()?);
        let (body, last) = input.end(frame)?;
        output.framed(|output| body.write(output))?;
        output.u8(last)
    }
}

pub mod byte_prefix_and_varint {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x04\x01\x00\x68\x69"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(byte_prefix = u32, varint)] Body<'a>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let len = input.varint()?;
        let body = Body::read(input.slice(len as usize)?)?;
        let body = input.end(body)?;
        output.varint(2 + body.1.len() as u32)?;
        body.write(output)
    }
}

pub mod nested_byte_prefixes {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x06\x07\x04\x01\x00\x68\x69"];

    #[derive(Encode, Decode)]
    struct Inner<'a>(u8, #[wire(byte_prefix = u8)] Body<'a>);

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(byte_prefix = u8)] Inner<'a>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let mut inner = Input(input.prefixed()?);
        let frame = (inner.u8()?, Body::read(inner.prefixed()?)?);
        require(inner.0.is_empty())?;
        let (kind, body) = input.end(frame)?;
        output.framed(|output| {
            output.u8(kind)?;
            output.framed(|output| body.write(output))
        })
    }
}

pub mod checksum {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\x02\x00\x00\x00\x39\x47"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(u8, u32, #[wire(checksum = Crc16)] u16);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let start = input.0;
        let frame = (input.u8()?, input.u32()?, input.crc(start)?);
        let (a, b, _) = input.end(frame)?;
        output.u8(a)?;
        output.u32(b)?;
        output.crc(0)
    }
}

pub mod checksum_from_and_magic {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\xAA\x07\x02\x68\x69\x41\x40"];

    #[derive(Encode, Decode)]
    #[wire(little, magic = b"\xAA")]
    pub struct Frame<'a>(
        u8,
        #[wire(prefix = u8)] &'a [u8],
        #[wire(checksum = Crc16, from = _0)] u16,
    );

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        require(input.u8()? == 0xAA)?;
        let start = input.0;
        let frame = (input.u8()?, input.prefixed()?, input.crc(start)?);
        let (kind, data, _) = input.end(frame)?;
        output.array([0xAA, kind])?;
        output.prefixed(data)?;
        output.crc(1)
    }
}

pub mod checksum_and_byte_prefix {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x04\x01\x00\x68\x69\xBE\x80"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(#[wire(byte_prefix = u8)] Body<'a>, #[wire(checksum = Crc16)] u16);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let start = input.0;
        let frame = (Body::read(input.prefixed()?)?, input.crc(start)?);
        let (body, _) = input.end(frame)?;
        output.framed(|output| body.write(output))?;
        output.crc(0)
    }
}

pub mod checksum_and_bytes_of {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x04\x01\x00\x68\x69\xBE\x80"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(
        #[wire(calc = bytes_of!(_1))] u8,
        #[wire(bytes = _0)] Body<'a>,
        #[wire(checksum = Crc16)] u16,
    );

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let start = input.0;
        let frame = (Body::read(input.prefixed()?)?, input.crc(start)?);
        let (body, _) = input.end(frame)?;
        output.framed(|output| body.write(output))?;
        output.crc(0)
    }
}

pub mod checksum_within_byte_prefix {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x05\x02\x68\x69\x6C\x11"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    struct Inner<'a>(#[wire(prefix = u8)] &'a [u8], #[wire(checksum = Crc16)] u16);

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(byte_prefix = u8)] Inner<'a>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let start = input.prefixed()?;
        let mut inner = Input(start);
        let frame = (inner.prefixed()?, inner.crc(start)?);
        require(inner.0.is_empty())?;
        let (data, _) = input.end(frame)?;
        output.framed(|output| {
            output.prefixed(data)?;
            output.crc(1)
        })
    }
}

pub mod two_checksums {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x42\x20\x68\x69\xBD\x3E"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    struct Header {
        len: u8,
        #[wire(checksum = Crc16)]
        crc: u16,
    }

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(Header, #[wire(count = _0.len)] &'a [u8], #[wire(checksum = Crc16)] u16);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let start = input.0;
        let header = (input.u8()?, input.crc(start)?);
        let frame = (header, input.slice(header.0.into())?, input.crc(start)?);
        let ((len, _), data, _) = input.end(frame)?;
        require(data.len() == len.into())?;
        output.u8(len)?;
        output.crc(0)?;
        output.put(data)?;
        output.crc(0)
    }
}

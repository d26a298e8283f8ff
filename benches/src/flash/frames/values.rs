//! Fields of fixed size, and the options that stand beside them.

use layout_runtime::prelude::*;

use super::parts::{Input, Output, require};

pub mod numbers {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\x02\x00\x03\x00\x00\x00"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(u8, i16, u32);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (input.u8()?, input.u16()?, input.u32()?);
        let (a, b, c) = input.end(frame)?;
        output.u8(a)?;
        output.u16(b)?;
        output.u32(c)
    }
}

pub mod refusing_types {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\x02\x00\xFF\x0F"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(bool, core::num::NonZero<u16>, u12);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (input.u8()?, input.u16()?, input.u16()?);
        require(frame.0 < 2 && frame.1 != 0 && frame.2 < 0x1000)?;
        let (a, b, c) = input.end(frame)?;
        output.u8(a)?;
        output.u16(b)?;
        output.u16(c)
    }
}

pub mod arrays {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\x02\x03\x04\x05\x06\x00\x01\x00\x02\x00\x03"];

    #[derive(Encode, Decode)]
    #[wire(big)]
    pub struct Frame([u8; 6], [u16; 3]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let mut frame = (input.array::<6>()?, [0; 3]);
        for item in &mut frame.1 {
            *item = u16::from_be_bytes(input.array()?);
        }
        let (address, items) = input.end(frame)?;
        output.array(address)?;
        items.iter().try_for_each(|item| output.array(item.to_be_bytes()))
    }
}

pub mod array_of_records {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\x02\x00\x00\x03\x00\x01\x04\x00"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    struct Reading(bool, u16);

    #[derive(Encode, Decode)]
    pub struct Frame([Reading; 3]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let mut frame = [(0, 0); 3];
        for item in &mut frame {
            *item = (input.u8().filter(|&flag| flag < 2)?, input.u16()?);
        }
        input.end(frame)?.iter().try_for_each(|item| {
            output.u8(item.0)?;
            output.u16(item.1)
        })
    }
}

pub mod orders_and_size {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00\x01\x02\x00\x00\x03"];

    #[derive(Encode, Decode)]
    #[wire(inherit)]
    struct Inner(u16);

    #[derive(Encode, Decode)]
    #[wire(big, size = 6)]
    pub struct Frame(u16, #[wire(little)] u16, Inner);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame =
            (u16::from_be_bytes(input.array()?), input.u16()?, u16::from_be_bytes(input.array()?));
        let (a, b, c) = input.end(frame)?;
        output.array(a.to_be_bytes())?;
        output.u16(b)?;
        output.array(c.to_be_bytes())
    }
}

pub mod endian {
    use layout_runtime::io::Endian;

    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00\x01\x00\x00\x00", b"\x01\x00\x00\x00\x01"];

    #[derive(Encode, Decode)]
    pub struct Frame(bool, #[wire(endian = if _0 { Endian::Big } else { Endian::Little })] u32);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let is_big = input.u8().filter(|&flag| flag < 2)?;
        let value = if is_big == 1 { input.u32()?.swap_bytes() } else { input.u32()? };
        let (is_big, value) = input.end((is_big, value))?;
        output.u8(is_big)?;
        output.u32(if is_big == 1 { value.swap_bytes() } else { value })
    }
}

pub mod magic {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\xAA\x55\x01\x00\x0D\x0A\x02"];

    #[derive(Encode, Decode)]
    #[wire(little, magic = b"\xAA\x55")]
    pub struct Frame(u16, #[wire(magic = 0x0A0D_u16)] u8);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let [0xAA, 0x55, low, high, 0x0D, 0x0A, last] = input.array()? else { return None };
        let (a, b) = input.end((u16::from_le_bytes([low, high]), last))?;
        output.array(*b"\xAA\x55")?;
        output.u16(a)?;
        output.array(*b"\r\n")?;
        output.u8(b)
    }
}

pub mod pad_and_fill {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\xFF\xFF\xFF\x02\x00\x00\x00"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(u8, #[wire(pad = 3, fill = 0xFF)] u32);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (input.array::<4>()?[0], input.u32()?);
        let (a, b) = input.end(frame)?;
        output.array([a, 0xFF, 0xFF, 0xFF])?;
        output.u32(b)
    }
}

pub mod align {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x68\x69\x00\x01\x00\x00\x00", b"\x00\x00\x01\x00"];

    #[derive(Encode, Decode)]
    #[wire(little, align = 4)]
    pub struct Frame<'a>(#[wire(prefix = u8)] &'a [u8], #[wire(align = 2)] u16);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let (total, data) = (input.0.len(), input.prefixed()?);
        input.slice((total - input.0.len()) & 1)?;
        let value = input.u16()?;
        input.slice(input.0.len().wrapping_sub(total) & 3)?;
        let (data, value) = input.end((data, value))?;
        output.prefixed(data)?;
        output.put(&[0][..output.len & 1])?;
        output.u16(value)?;
        output.put(&[0; 3][..output.len.wrapping_neg() & 3])
    }
}

pub mod varint {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00", b"\xAC\x02", b"\xFF\xFF\xFF\xFF\x0F"];

    #[derive(Encode, Decode)]
    pub struct Frame(#[wire(varint)] u32);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let value = input.varint()?;
        output.varint(input.end(value)?)
    }
}

pub mod when {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01", b"\x02\x07\x00"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(u8, #[wire(when = _0 >= 2)] Option<u16>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let version = input.u8()?;
        let extra = if version >= 2 { Some(input.u16()?) } else { None };
        let (version, extra) = input.end((version, extra))?;
        output.u8(version)?;
        require(extra.is_some() == (version >= 2))?;
        extra.map_or(Some(()), |extra| output.u16(extra))
    }
}

pub mod check {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\x00\x02"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(#[wire(check = _0 != 0)] u8, #[wire(check = _1 <= 512)] u16);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (input.u8()?, input.u16()?);
        require(frame.0 != 0 && frame.1 <= 512)?;
        let (a, b) = input.end(frame)?;
        require(a != 0 && b <= 512)?;
        output.u8(a)?;
        output.u16(b)
    }
}

pub mod skip_and_with {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\xF1\x00"];

    mod shifted {
        use layout_runtime::io::{Endian, Reader, Writer};
        use layout_runtime::wire::{Decoder, Error};

        pub fn encode(value: &u32, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
            writer.encode_as(&((value >> 4) as u16), order)
        }

        pub fn decode(
            decoder: &mut Decoder<'_, '_, impl Reader>,
            order: Endian,
        ) -> Result<u32, Error> {
            Ok(u32::from(decoder.decode_as::<u16>(order)?) << 4)
        }
    }

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(#[wire(with = shifted)] u32, #[wire(skip)] u32);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (u32::from(input.u16()?) << 4, 0_u32);
        output.u16((input.end(frame)?.0 >> 4) as u16)
    }
}

pub mod record_used_twice {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\x61\x01\x00\x02\x62\x63\x02\x00"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    struct Entry<'a>(#[wire(prefix = u8)] &'a [u8], u16);

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(Entry<'a>, Entry<'a>);

    fn read<'a>(input: &mut Input<'a>) -> Option<Entry<'a>> {
        Some(Entry(input.prefixed()?, input.u16()?))
    }

    fn write(entry: &Entry<'_>, output: &mut Output<'_>) -> Option<()> {
        output.prefixed(entry.0)?;
        output.u16(entry.1)
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (read(&mut input)?, read(&mut input)?);
        let (a, b) = input.end(frame)?;
        write(&a, output)?;
        write(&b, output)
    }
}

pub mod at {
    use layout_runtime::io::Endian;
    use layout_runtime::wire::Error;

    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x00\x07\x00"];

    #[derive(Decode)]
    #[wire(little)]
    pub struct Frame(u16, #[wire(at = _0)] u16, u16);

    // It cannot be derived.
    impl Encode for Frame {
        fn encode_to(&self, writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
            writer.encode_as(&[self.1, self.2], Endian::Little)
        }
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let (all, offset) = (input.0, input.u16()?);
        let frame = (offset, Input(all.get(offset.into()..)?).u16()?, input.u16()?);
        let (_, a, b) = input.end(frame)?;
        output.u16(a)?;
        output.u16(b)
    }
}

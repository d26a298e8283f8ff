//! Each kind of packed field that can be invalid, or can fail to fit.

use layout_runtime::prelude::*;

use super::parts::{Input, Output, require};

#[derive(Packed, Clone, Copy)]
#[packed(u2)]
pub enum Mode {
    Off,
    Slow,
    Fast,
}

pub mod lone_enum {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02"];

    #[derive(Packed)]
    #[packed(u8)]
    pub enum Frame {
        Off,
        Slow,
        Fast,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u8()?;
        require(bits < 3)?;
        output.u8(input.end(bits)?)
    }
}

pub mod enum_field {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\xF2"];

    #[derive(Packed)]
    #[packed(u8, name = Frame)]
    pub struct Control {
        mode: Mode,
        level: u6,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u8()?;
        require(bits & 3 != 3)?;
        output.u8(input.end(bits)?)
    }
}

pub mod unpacked {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\xF2"];

    #[derive(Packed)]
    #[packed(u8)]
    pub struct Frame {
        mode: Mode,
        ack: bool,
        level: u5,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u8()?;
        require(bits & 3 != 3)?;
        let (mode, ack, level) = input.end((bits & 3, bits & 4 != 0, bits >> 3))?;
        output.u8(mode | u8::from(ack) << 2 | level << 3)
    }
}

pub mod fixed {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x25"];

    #[derive(Packed)]
    #[packed(u8, name = Frame)]
    pub struct Control {
        level: u5,
        #[packed(fixed = 1)]
        version: u3,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u8()?;
        require(bits >> 5 == 1)?;
        output.u8(input.end(bits)?)
    }
}

pub mod fixed_in_pieces {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x85\x41"];

    #[derive(Packed)]
    #[packed(u16, name = Frame)]
    pub struct Control {
        #[packed(at = [0..=1, 14..=15], fixed = 5)]
        mark: u4,
        #[packed(at = 2..=13)]
        level: u12,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u16()?;
        require(bits & 0xC003 == 0x4001)?;
        output.u16(input.end(bits)?)
    }
}

pub mod narrowed {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x34\x12"];

    #[derive(Packed)]
    #[packed(u16)]
    pub struct Frame {
        #[packed(bits = 5)]
        channel: u8,
        #[packed(at = 5..=15)]
        level: i16,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u16()?;
        let (channel, level) = input.end((bits as u8 & 31, bits as i16 >> 5))?;
        require(channel < 32 && (-1024..1024).contains(&level))?;
        output.u16(u16::from(channel) | (level << 5) as u16)
    }
}

pub mod shift {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x34\x12"];

    #[derive(Packed)]
    #[packed(u16)]
    pub struct Frame {
        kind: u4,
        #[packed(bits = 12, shift = 2)]
        address: u16,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u16()?;
        let (kind, address) = input.end((bits as u8 & 15, bits >> 4 << 2))?;
        require(address & 0xC003 == 0)?;
        output.u16(u16::from(kind) | address << 2)
    }
}

pub mod array_of_enums {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x26\x91"];

    #[derive(Packed)]
    #[packed(u16, name = Frame)]
    pub struct Pins {
        modes: [Mode; 8],
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u16()?;
        require((0..8).all(|pin| bits >> (2 * pin) & 3 != 3))?;
        output.u16(input.end(bits)?)
    }
}

pub mod nested {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x25\x21"];

    #[derive(Packed)]
    #[packed(u8)]
    struct Half {
        mode: Mode,
        level: u3,
        #[packed(fixed = 1)]
        version: u3,
    }

    #[derive(Packed)]
    #[packed(u16, name = Frame)]
    pub struct Pair {
        low: Half,
        high: Half,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u16()?;
        require(bits & 0xE0E0 == 0x2020 && bits & 3 != 3 && bits >> 8 & 3 != 3)?;
        output.u16(input.end(bits)?)
    }
}

pub mod payloads {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00", b"\xFD", b"\x0A"];

    #[derive(Packed)]
    #[packed(u8, tag = u2)]
    pub enum Frame {
        Stop,
        Step(u6),
        Set(Mode),
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u8()?;
        let frame = match bits & 3 {
            0 => (0, 0),
            1 => (1, bits >> 2),
            2 if bits >> 2 & 3 != 3 => (2, bits >> 2 & 3),
            _ => return None,
        };
        let (tag, payload) = input.end(frame)?;
        output.u8(tag | payload << 2)
    }
}

pub mod own_type {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\xC1"];

    #[derive(Clone, Copy)]
    struct Divider(u32);

    layout_runtime::packed::field! {
        impl Packed for Divider as u3 {
            const fn pack(divider: &Divider) -> u3 { u3::new(divider.0.trailing_zeros() as u8 & 7) }
            const fn unpack(log: u3) -> Divider { Divider(1 << log.value()) }
            const fn valid(log: u3) -> bool { log.value() <= 6 }
        }
    }

    #[derive(Packed)]
    #[packed(u8, name = Frame)]
    pub struct Clock {
        source: u5,
        divider: Divider,
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u8()?;
        require(bits >> 5 <= 6)?;
        output.u8(input.end(bits)?)
    }
}

pub mod wider_than_128_bits {
    use super::*;

    pub const SAMPLES: &[&[u8]] =
        &[b"\x42\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB\xAB"];

    #[derive(Packed)]
    #[packed(u160, msb, name = Frame)]
    pub struct Header {
        #[packed(fixed = 4)]
        version: u4,
        class: u2,
        mode: Mode,
        rest: [u8; 19],
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bytes = input.array::<20>()?;
        require(bytes[0] >> 4 == 4 && bytes[0] & 3 != 3)?;
        output.array(input.end(bytes)?)
    }
}

pub mod flag_and_when {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02", b"\x06\x07\x00"];

    #[derive(Packed)]
    #[packed(u8)]
    struct Control {
        mode: Mode,
        has_extra: bool,
        level: u5,
    }

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(ControlBits, #[wire(when = _0.has_extra())] Option<u16>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let bits = input.u8().filter(|bits| bits & 3 != 3)?;
        let extra = if bits & 4 != 0 { Some(input.u16()?) } else { None };
        let (bits, extra) = input.end((bits, extra))?;
        output.u8(bits)?;
        require(extra.is_some() == (bits & 4 != 0))?;
        extra.map_or(Some(()), |extra| output.u16(extra))
    }
}

//! A whole frame of a serial protocol, with and without the options that it would have.

use layout_runtime::prelude::*;

use super::parts::{Crc16, Input, Output, require};

#[derive(Packed)]
#[packed(u8)]
struct Control {
    sequence: u4,
    ack: bool,
    version: u3,
}

#[derive(Packed)]
#[packed(u8)]
struct Versioned {
    sequence: u4,
    ack: bool,
    #[packed(fixed = 1)]
    version: u3,
}

#[derive(Encode, Decode)]
#[wire(little, tag = u8)]
enum Command<'a> {
    Ping,
    Pwm {
        channel: u8,
        duty: u16,
    },
    Write {
        address: u32,
        #[wire(rest)]
        data: &'a [u8],
    },
    Name(#[wire(prefix = u8)] &'a [u8]),
}

impl<'a> Command<'a> {
    fn read(input: &mut Input<'a>) -> Option<Self> {
        Some(match input.u8()? {
            0 => Self::Ping,
            1 => Self::Pwm { channel: input.u8()?, duty: input.u16()? },
            2 => Self::Write { address: input.u32()?, data: input.rest() },
            3 => Self::Name(input.prefixed()?),
            _ => return None,
        })
    }

    fn write(&self, output: &mut Output<'_>) -> Option<()> {
        match *self {
            Self::Ping => output.u8(0),
            Self::Pwm { channel, duty } => {
                output.array([1, channel])?;
                output.u16(duty)
            }
            Self::Write { address, data } => {
                output.u8(2)?;
                output.u32(address)?;
                output.put(data)
            }
            Self::Name(name) => {
                output.u8(3)?;
                output.prefixed(name)
            }
        }
    }
}

/// The options that a frame has. They are constants, so its twin has no code for the others.
struct Has {
    byte_prefix: bool,
    fixed: bool,
    checksum: bool,
}

#[inline(always)]
fn twin_with(has: Has, mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
    let start = input.0;
    let [control, len] = input.array()?;
    require(!has.fixed || control >> 5 == 1)?;
    let command = if has.byte_prefix {
        let mut part = Input(input.slice(len.into())?);
        Command::read(&mut part).filter(|_| part.0.is_empty())?
    } else {
        Command::read(&mut input)?
    };
    let crc = if has.checksum { input.crc(start)? } else { input.u16()? };
    let (control, len, command, crc) = input.end((control, len, command, crc))?;
    output.u8(control)?;
    if has.byte_prefix {
        output.framed(|output| command.write(output))?;
    } else {
        require(!matches!(command, Command::Write { .. }))?;
        output.u8(len)?;
        command.write(output)?;
    }
    if has.checksum { output.crc(0) } else { output.u16(crc) }
}

const UNBOUNDED: &[&[u8]] = &[
    b"\x35\x01\x00\x64\x1D",
    b"\x35\x04\x01\x02\xE8\x03\x27\x54",
    b"\x35\x04\x03\x02\x68\x69\x3B\x6F",
];

const BOUNDED: &[&[u8]] = &[
    b"\x35\x01\x00\x64\x1D",
    b"\x35\x04\x01\x02\xE8\x03\x27\x54",
    b"\x35\x07\x02\x00\x10\x00\x00\x68\x69\x63\x5F",
    b"\x35\x04\x03\x02\x68\x69\x3B\x6F",
];

pub mod plain {
    use super::*;

    pub const SAMPLES: &[&[u8]] = UNBOUNDED;

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(ControlBits, u8, Command<'a>, u16);

    pub fn twin(input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        twin_with(Has { byte_prefix: false, fixed: false, checksum: false }, input, output)
    }
}

pub mod byte_prefix {
    use super::*;

    pub const SAMPLES: &[&[u8]] = BOUNDED;

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(ControlBits, #[wire(byte_prefix = u8)] Command<'a>, u16);

    pub fn twin(input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        twin_with(Has { byte_prefix: true, fixed: false, checksum: false }, input, output)
    }
}

pub mod fixed {
    use super::*;

    pub const SAMPLES: &[&[u8]] = UNBOUNDED;

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(VersionedBits, u8, Command<'a>, u16);

    pub fn twin(input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        twin_with(Has { byte_prefix: false, fixed: true, checksum: false }, input, output)
    }
}

pub mod checksum {
    use super::*;

    pub const SAMPLES: &[&[u8]] = UNBOUNDED;

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(ControlBits, u8, Command<'a>, #[wire(checksum = Crc16)] u16);

    pub fn twin(input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        twin_with(Has { byte_prefix: false, fixed: false, checksum: true }, input, output)
    }
}

pub mod byte_prefix_and_checksum {
    use super::*;

    pub const SAMPLES: &[&[u8]] = BOUNDED;

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(
        ControlBits,
        #[wire(byte_prefix = u8)] Command<'a>,
        #[wire(checksum = Crc16)] u16,
    );

    pub fn twin(input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        twin_with(Has { byte_prefix: true, fixed: false, checksum: true }, input, output)
    }
}

pub mod all_three {
    use super::*;

    pub const SAMPLES: &[&[u8]] = BOUNDED;

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(
        VersionedBits,
        #[wire(byte_prefix = u8)] Command<'a>,
        #[wire(checksum = Crc16)] u16,
    );

    pub fn twin(input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        twin_with(Has { byte_prefix: true, fixed: true, checksum: true }, input, output)
    }
}

/// Two fields hold one record. Only where it is inlined can the compiler see that its errors are dropped.
pub mod shared_record {
    use super::*;

    pub const SAMPLES: &[&[u8]] =
        &[b"\x00\x01\x02\xE8\x03", b"\x03\x02\x68\x69\x02\x00\x10\x00\x00\x68"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(Command<'a>, Command<'a>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (Command::read(&mut input)?, Command::read(&mut input)?);
        let (a, b) = input.end(frame)?;
        a.write(output)?;
        require(!matches!(a, Command::Write { .. }))?;
        b.write(output)
    }
}

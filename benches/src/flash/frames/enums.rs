//! Enums, by each kind of tag.

use layout_runtime::prelude::*;

use super::parts::{Input, Output, require};

pub mod tag {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00", b"\x01\x02\x00", b"\x02\x03\x00\x00\x00"];

    #[derive(Encode, Decode)]
    #[wire(little, tag = u8)]
    pub enum Frame {
        Stop,
        Move(u16),
        Set(u32),
    }

    pub fn read(input: &mut Input<'_>) -> Option<Frame> {
        Some(match input.u8()? {
            0 => Frame::Stop,
            1 => Frame::Move(input.u16()?),
            2 => Frame::Set(input.u32()?),
            _ => return None,
        })
    }

    pub fn write(frame: &Frame, output: &mut Output<'_>) -> Option<()> {
        match *frame {
            Frame::Stop => output.u8(0),
            Frame::Move(steps) => output.u8(1).and_then(|()| output.u16(steps)),
            Frame::Set(value) => output.u8(2).and_then(|()| output.u32(value)),
        }
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = read(&mut input)?;
        write(&input.end(frame)?, output)
    }
}

pub mod enum_used_twice {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00\x01\x02\x00", b"\x02\x03\x00\x00\x00\x00"];

    #[derive(Encode, Decode)]
    pub struct Frame(tag::Frame, tag::Frame);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (tag::read(&mut input)?, tag::read(&mut input)?);
        let (a, b) = input.end(frame)?;
        tag::write(&a, output)?;
        tag::write(&b, output)
    }
}

pub mod varint_tag {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00", b"\xAC\x02\x02\x00"];

    #[derive(Encode, Decode)]
    #[wire(little, tag = u32, varint)]
    pub enum Frame {
        Stop,
        #[wire(tag = 300)]
        Move(u16),
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = match input.varint()? {
            0 => Frame::Stop,
            300 => Frame::Move(input.u16()?),
            _ => return None,
        };
        match input.end(frame)? {
            Frame::Stop => output.varint(0),
            Frame::Move(steps) => output.varint(300).and_then(|()| output.u16(steps)),
        }
    }
}

pub mod byte_tags {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x53\x54", b"\x4D\x56\x02\x00"];

    #[derive(Encode, Decode)]
    #[wire(little, tag = [u8; 2])]
    pub enum Frame {
        #[wire(tag = b"ST")]
        Stop,
        #[wire(tag = b"MV")]
        Move(u16),
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = match &input.array()? {
            b"ST" => Frame::Stop,
            b"MV" => Frame::Move(input.u16()?),
            _ => return None,
        };
        match input.end(frame)? {
            Frame::Stop => output.array(*b"ST"),
            Frame::Move(steps) => output.array(*b"MV").and_then(|()| output.u16(steps)),
        }
    }
}

pub mod tags_and_other {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00", b"\x05\x02\x00", b"\x20"];

    #[derive(Encode, Decode)]
    #[wire(little, tag = u8)]
    pub enum Frame {
        Stop,
        #[wire(tags = 4..=7)]
        Move(u8, u16),
        #[wire(other)]
        Unknown(u8),
    }

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = match input.u8()? {
            0 => Frame::Stop,
            tag @ 4..=7 => Frame::Move(tag, input.u16()?),
            tag => Frame::Unknown(tag),
        };
        match input.end(frame)? {
            Frame::Stop => output.u8(0),
            Frame::Move(tag @ 4..=7, steps) => output.u8(tag).and_then(|()| output.u16(steps)),
            Frame::Move(..) | Frame::Unknown(0 | 4..=7) => None,
            Frame::Unknown(tag) => output.u8(tag),
        }
    }
}

pub mod tag_from_a_field {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00\x07", b"\x01\x07\x02\x00"];

    #[derive(Encode, Decode)]
    #[wire(little, tag = u8)]
    enum Command {
        Stop,
        Move(u16),
    }

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(u8, u8, #[wire(tag = _0)] Command);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let [tag, sequence] = input.array()?;
        let command = match tag {
            0 => Command::Stop,
            1 => Command::Move(input.u16()?),
            _ => return None,
        };
        let (tag, sequence, command) = input.end((tag, sequence, command))?;
        output.array([tag, sequence])?;
        match command {
            Command::Stop => require(tag == 0),
            Command::Move(steps) => require(tag == 1).and_then(|()| output.u16(steps)),
        }
    }
}

pub mod tag_of {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x00\x07", b"\x01\x07\x02\x00"];

    #[derive(Encode, Decode)]
    #[wire(little, tag = u8)]
    enum Command {
        Stop,
        Move(u16),
    }

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(#[wire(calc = tag_of!(_2))] u8, u8, #[wire(tag = _0)] Command);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let [tag, sequence] = input.array()?;
        let command = match tag {
            0 => Command::Stop,
            1 => Command::Move(input.u16()?),
            _ => return None,
        };
        match input.end((tag, sequence, command))? {
            (_, sequence, Command::Stop) => output.array([0, sequence]),
            (_, sequence, Command::Move(steps)) => {
                output.array([1, sequence]).and_then(|()| output.u16(steps))
            }
        }
    }
}

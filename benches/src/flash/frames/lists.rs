//! Lists and strings, however they end.

use layout_runtime::prelude::*;
use layout_runtime::wire::ListRef;

use super::parts::{Input, Output, require};

pub mod count {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x07\x68\x69"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(u8, u8, #[wire(count = _0)] &'a [u8]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let [len, kind] = input.array()?;
        let data = input.slice(len.into())?;
        let (len, kind, data) = input.end((len, kind, data))?;
        require(data.len() == len.into())?;
        output.array([len, kind])?;
        output.put(data)
    }
}

pub mod count_and_calc {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x68\x69\x6A\x6B"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(calc = _1.len() / 2)] u8, #[wire(count = _0 * 2)] &'a [u8]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let words = input.u8()?;
        let data = input.slice(words.checked_mul(2)?.into())?;
        let (_, data) = input.end((words, data))?;
        let len = u8::try_from(data.len()).ok()?;
        require(len % 2 == 0)?;
        output.u8(len / 2)?;
        output.put(data)
    }
}

pub mod count_in_a_member {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x07\x02\x68\x69"];

    #[derive(Encode, Decode)]
    struct Header {
        kind: u8,
        len: u8,
    }

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(Header, #[wire(count = _0.len)] &'a [u8]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let [kind, len] = input.array()?;
        let data = input.slice(len.into())?;
        let (kind, len, data) = input.end((kind, len, data))?;
        require(data.len() == len.into())?;
        output.array([kind, len])?;
        output.put(data)
    }
}

pub mod prefix {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x68\x69"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(prefix = u8)] &'a [u8]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let data = input.prefixed()?;
        output.prefixed(input.end(data)?)
    }
}

pub mod prefix_and_plus {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x04\x00\x68\x69"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame<'a>(#[wire(prefix = u16, plus = 2)] &'a [u8]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let len = input.u16()?.checked_sub(2)?;
        let data = input.slice(len.into())?;
        let data = input.end(data)?;
        output.u16((data.len() + 2).try_into().ok()?)?;
        output.put(data)
    }
}

pub mod prefix_and_varint {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x68\x69"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(prefix = u32, varint)] &'a [u8]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let len = input.varint()?;
        let data = input.slice(len as usize)?;
        let data = input.end(data)?;
        output.varint(data.len() as u32)?;
        output.put(data)
    }
}

pub mod rest {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x07\x68\x69"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(u8, #[wire(rest)] &'a [u8]);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let frame = (input.u8()?, input.rest());
        let (kind, data) = input.end(frame)?;
        output.u8(kind)?;
        output.put(data)
    }
}

pub mod text {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x68\x69"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(prefix = u8)] &'a str);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let text = core::str::from_utf8(input.prefixed()?).ok()?;
        output.prefixed(input.end(text)?.as_bytes())
    }
}

pub mod until {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x68\x69\x00\x07"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(until = 0)] &'a [u8], u8);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let len = input.0.iter().position(|&byte| byte == 0)?;
        let (data, _) = (input.slice(len)?, input.u8()?);
        let frame = (data, input.u8()?);
        let (data, last) = input.end(frame)?;
        require(data.iter().all(|&byte| byte != 0))?;
        output.put(data)?;
        output.array([0, last])
    }
}

pub mod c_string {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x68\x69\x00\x07"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(&'a core::ffi::CStr, u8);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let text = core::ffi::CStr::from_bytes_until_nul(input.0).ok()?;
        input.slice(text.count_bytes() + 1)?;
        let frame = (text, input.u8()?);
        let (text, last) = input.end(frame)?;
        output.put(text.to_bytes_with_nul())?;
        output.u8(last)
    }
}

pub mod bytes_and_fill {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x68\x69\x20\x20\x20\x20\x07"];

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(#[wire(bytes = 6, fill = b' ')] &'a [u8], u8);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let mut name = input.slice(6)?;
        while let [start @ .., b' '] = name {
            name = start;
        }
        let frame = (name, input.u8()?);
        let (name, last) = input.end(frame)?;
        require(name.last() != Some(&b' '))?;
        output.put(name)?;
        output.put([b' '; 6].get(name.len()..)?)?;
        output.u8(last)
    }
}

pub mod list_ref {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x00\x01\x00\x02"];

    #[derive(Encode, Decode)]
    #[wire(big)]
    pub struct Frame<'a>(#[wire(prefix = u8)] ListRef<'a, u16>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let count = input.u8()?;
        let items = input.slice(2 * usize::from(count))?;
        let items = input.end(items)?;
        output.u8((items.len() / 2).try_into().ok()?)?;
        output.put(items)
    }
}

pub mod heapless_vec {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x01\x00\x02\x00"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(#[wire(prefix = u8)] heapless::Vec<u16, 8>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let mut items = heapless::Vec::<u16, 8>::new();
        for _ in 0..input.u8()? {
            items.push(input.u16()?).ok()?;
        }
        let items = input.end(items)?;
        output.u8(items.len() as u8)?;
        items.iter().try_for_each(|&item| output.u16(item))
    }
}

pub mod last {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x01\x00\x02\x80"];

    #[derive(Encode, Decode)]
    #[wire(little)]
    pub struct Frame(#[wire(last = |item| *item >= 0x8000)] heapless::Vec<u16, 8>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let mut items = heapless::Vec::<u16, 8>::new();
        while items.last().is_none_or(|&item| item < 0x8000) {
            items.push(input.u16()?).ok()?;
        }
        let items = input.end(items)?;
        require(items.iter().position(|&item| item >= 0x8000)? + 1 == items.len())?;
        items.iter().try_for_each(|&item| output.u16(item))
    }
}

pub mod args {
    use super::*;

    pub const SAMPLES: &[&[u8]] = &[b"\x02\x07\x68\x69"];

    #[derive(Encode, Decode)]
    #[wire(args(len: u8))]
    struct Body<'a>(u8, #[wire(count = len)] &'a [u8]);

    #[derive(Encode, Decode)]
    pub struct Frame<'a>(u8, #[wire(args(_0))] Body<'a>);

    pub fn twin(mut input: Input<'_>, output: &mut Output<'_>) -> Option<()> {
        let [len, kind] = input.array()?;
        let data = input.slice(len.into())?;
        let (len, kind, data) = input.end((len, kind, data))?;
        require(data.len() == len.into())?;
        output.array([len, kind])?;
        output.put(data)
    }
}

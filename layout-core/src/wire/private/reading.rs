//! Goes through the steps of a record that is being read.

use super::{Place, Step, report};
use crate::io::{Endian, Reader};
use crate::wire::context::End;
use crate::wire::{Decode, Decoder, Error, ErrorKind, NO_ORDER};

/// A record's steps, which only `explain` needs, and their places.
pub type Table = (&'static [Step], &'static [Place]);

/// Where the reading of one record stands.
pub struct Reading {
    /// The position of the record.
    origin: u64,
    step: usize,
    /// The position of that step.
    start: u64,
}

/// Reads a `Record` that may hold others, as a `T`: itself, or a box. It counts as a level, unless a
/// fixed `size` shows that it does not hold itself.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_record<'de, 'r, Record, R: Reader, T>(
    decoder: &mut Decoder<'de, 'r, R>,
    (_steps, places): Table,
    size: Option<usize>,
    read: impl FnOnce(&mut Decoder<'de, 'r, R>, &mut Reading) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut reading = Reading::new(decoder.reader.position());
    let level = decoder.context.level;
    if size.is_none() {
        decoder.descend::<Record>(size_of::<Record>(), size_of::<T>())?;
    }
    report!(decoder, Record(_steps));
    let result = read(decoder, &mut reading);
    report!(decoder, RecordEnd { step: reading.step, is_ok: result.is_ok() });
    decoder.context.level = level;
    if let Err(error) = result {
        return Err(error.in_step(places, reading.step, reading.start));
    }
    result
}

/// As [`read_record`], for a record that plainly holds no other. It is the last level, and only has
/// to be within the limit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_leaf<'de, 'r, R: Reader, T>(
    decoder: &mut Decoder<'de, 'r, R>,
    (_steps, places): Table,
    size: Option<usize>,
    read: impl FnOnce(&mut Decoder<'de, 'r, R>, &mut Reading) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut reading = Reading::new(decoder.reader.position());
    if size.is_none() {
        decoder.allow_level()?;
    }
    report!(decoder, Record(_steps));
    let result = read(decoder, &mut reading);
    report!(decoder, RecordEnd { step: reading.step, is_ok: result.is_ok() });
    if let Err(error) = result {
        return Err(error.in_step(places, reading.step, reading.start));
    }
    result
}

/// Reads one variant. A debug build gives every local its own room, so without a frame for each, an enum
/// would take the stack of all its variants together.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_variant<T>(read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    read()
}

impl Reading {
    #[inline(always)]
    fn new(origin: u64) -> Self {
        Self { origin, step: usize::MAX, start: origin }
    }

    /// Starts `step`, which ends the one before. Every step but a variant passes through here.
    #[inline(always)]
    pub fn enter(&mut self, decoder: &Decoder<'_, '_, impl Reader>, step: usize) {
        (self.step, self.start) = (step, decoder.reader.position());
        report!(decoder, Step(step));
    }

    /// Starts the variant at `step`, which began with its tag.
    #[inline(always)]
    pub fn variant(&mut self, step: usize) {
        self.step = step;
    }

    /// Reads a field whose type alone decides its bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field<'de, T: Decode<'de>>(
        &mut self,
        decoder: &mut Decoder<'de, '_, impl Reader>,
        step: usize,
        order: Endian,
    ) -> Result<T, Error> {
        self.enter(decoder, step);
        T::decode_from(decoder, order)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pad(
        &mut self,
        decoder: &mut Decoder<'_, '_, impl Reader>,
        step: usize,
        len: usize,
    ) -> Result<(), Error> {
        self.enter(decoder, step);
        Ok(decoder.reader.skip(len as u64)?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn align(
        &mut self,
        decoder: &mut Decoder<'_, '_, impl Reader>,
        step: usize,
        align: usize,
    ) -> Result<(), Error> {
        self.pad(decoder, step, gap(self.origin, decoder.reader.position(), align))
    }

    /// As `align`, at the end of the record, where the end of a `bytes` field may cut it off.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn align_end(
        &mut self,
        decoder: &mut Decoder<'_, '_, impl Reader>,
        step: usize,
        align: usize,
    ) -> Result<(), Error> {
        if decoder.context.end != End::Part {
            return self.align(decoder, step, align);
        }
        self.enter(decoder, step);
        super::parts::skip_at_most(decoder, gap(self.origin, self.start, align))
    }
}

/// How many bytes bring `position` to a multiple of `align`, a power of two, from `origin`.
#[inline(always)]
pub(super) fn gap(origin: u64, position: u64, align: usize) -> usize {
    origin.wrapping_sub(position) as usize & align.wrapping_sub(1)
}

/// Reads a value within a step that has been entered.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_value<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de, '_, impl Reader>,
    order: Endian,
) -> Result<T, Error> {
    T::decode_from(decoder, order)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_magic<R: Reader>(
    decoder: &mut Decoder<'_, '_, R>,
    magic: &'static [u8],
) -> Result<(), Error> {
    // `starts_with` is faster, and the loop is smaller.
    let is_there = match decoder.reader.window() {
        window if cfg!(feature = "alloc") => window.starts_with(magic),
        window => window.len() >= magic.len() && common_prefix(window, magic) == magic.len(),
    };
    if is_there {
        decoder.reader.advance(magic.len());
        Ok(())
    } else if const { R::IN_MEMORY } {
        Err(bad_magic(decoder.reader.window(), magic, decoder.reader.extent().is_section))
    } else {
        read_magic_slowly(decoder.reader, magic)
    }
}

/// The error for an input that has only `found` left, which does not start with the magic.
#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
fn bad_magic(found: &[u8], expected: &'static [u8], is_section: bool) -> Error {
    let index = common_prefix(found, expected);
    Error::new(match found.get(index) {
        Some(&found) => ErrorKind::BadMagic { expected, index, found },
        None if is_section => ErrorKind::EndOfStream { needed: 0 },
        None => ErrorKind::EndOfStream { needed: (expected.len() - index) as u64 },
    })
}

#[inline(always)]
fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let mut len = 0;
    while len < a.len() && len < b.len() && a[len] == b[len] {
        len += 1;
    }
    len
}

/// Goes byte by byte, so that a foreign input is called foreign even if it is also short.
#[cold]
fn read_magic_slowly(reader: &mut impl Reader, expected: &'static [u8]) -> Result<(), Error> {
    for (index, &byte) in expected.iter().enumerate() {
        let found: u8 = reader
            .take_number(NO_ORDER)
            .map_err(|error| Error::from(error).followed_by(expected.len() - index - 1))?;
        if found != byte {
            return Err(ErrorKind::BadMagic { expected, index, found }.into());
        }
    }
    Ok(())
}

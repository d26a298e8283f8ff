//! Goes through the steps of a record that is being written.

use core::marker::PhantomData;

use super::Place;
use super::read_back::{Read, ReadBack};
use super::reading::gap;
use crate::io::{Endian, SliceWriter, Writer};
use crate::wire::{Encode, Error, ErrorKind};

/// How a value that has been written ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Closed,
    /// In a `rest` field, which would take any byte that came after it.
    Open,
}

/// The first part of a record or a list that has ended [`Ending::Open`].
#[derive(Clone, Copy)]
pub(in crate::wire) struct OpenPart {
    pub index: usize,
    pub start: u64,
    pub end: u64,
}

/// Where the writing of one record stands.
pub struct Writing<R = Read> {
    /// The position of the record.
    origin: u64,
    step: usize,
    /// The position of that step.
    start: u64,
    open: Option<OpenPart>,
    read_back: PhantomData<R>,
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_record<W: Writer, R: ReadBack>(
    writer: &mut W,
    places: &[Place],
    _: R,
    write: impl FnOnce(&mut W, &mut Writing<R>) -> Result<(), Error>,
) -> Result<Ending, Error> {
    let mut writing = Writing::new(writer.position());
    match write(writer, &mut writing) {
        Ok(()) => writing.finish(writer, places),
        Err(error) => Err(error.in_step(places, writing.step, writing.start)),
    }
}

/// As [`write_record`], for a record that plainly never ends in `rest`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_closed<W: Writer>(
    writer: &mut W,
    places: &[Place],
    write: impl FnOnce(&mut W, &mut Writing) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut writing = Writing::new(writer.position());
    match write(writer, &mut writing) {
        Ok(()) => Ok(()),
        Err(error) => Err(error.in_step(places, writing.step, writing.start)),
    }
}

#[inline(always)]
pub fn any_ending(result: Result<Ending, Error>) -> Result<(), Error> {
    match result {
        Ok(_) => Ok(()),
        Err(error) => Err(error),
    }
}

impl<R: ReadBack> Writing<R> {
    #[inline(always)]
    pub(super) fn new(origin: u64) -> Self {
        Self { origin, step: usize::MAX, start: origin, open: None, read_back: PhantomData }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(&self, writer: &impl Writer, places: &[Place]) -> Result<Ending, Error> {
        match self.open {
            None => Ok(Ending::Closed),
            Some(open) if open.end == writer.position() => Ok(Ending::Open),
            Some(open) => {
                Err(Error::new(ErrorKind::RestIsFollowed).in_step(places, open.index, open.start))
            }
        }
    }

    /// Starts `step`.
    #[inline(always)]
    pub fn enter(&mut self, writer: &impl Writer, step: usize) {
        (self.step, self.start) = (step, writer.position());
    }

    /// Ends a step whose value may have ended in a `rest` field.
    #[inline(always)]
    pub fn leave(&mut self, writer: &impl Writer, ending: Ending) {
        if let (true, Ending::Open, None) = (R::IS_READ, ending, &self.open) {
            self.open =
                Some(OpenPart { index: self.step, start: self.start, end: writer.position() });
        }
    }

    /// How many bytes the step has written, but for the `magic` that it began with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn written(&self, writer: &impl Writer, magic: usize) -> Result<usize, Error> {
        usize::try_from(writer.position() - self.start - magic as u64)
            .map_err(|_| ErrorKind::Overflow.into())
    }

    /// Writes a field whose type alone decides its bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field<T: Encode + ?Sized>(
        &mut self,
        writer: &mut impl Writer,
        step: usize,
        value: &T,
        order: Endian,
    ) -> Result<(), Error> {
        self.enter(writer, step);
        if const { T::SIZE.is_some() || !R::IS_READ } {
            value.encode_to(writer, order)
        } else {
            let ending = value.__encode(writer, order)?;
            self.leave(writer, ending);
            Ok(())
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pad(
        &mut self,
        writer: &mut impl Writer,
        step: usize,
        len: usize,
        fill: u8,
    ) -> Result<(), Error> {
        self.enter(writer, step);
        Ok(writer.write_repeated(fill, len)?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn align(
        &mut self,
        writer: &mut impl Writer,
        step: usize,
        align: usize,
        fill: u8,
    ) -> Result<(), Error> {
        self.pad(writer, step, self.gap(writer, 0, align), fill)
    }

    /// How many bytes `align` will write, once `ahead` more have been written.
    #[inline(always)]
    pub fn gap(&self, writer: &impl Writer, ahead: usize, align: usize) -> usize {
        gap(self.origin, writer.position().wrapping_add(ahead as u64), align)
    }
}

/// Writes a value within a step that has been entered.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_value<T: Encode + ?Sized, R: ReadBack>(
    writer: &mut impl Writer,
    value: &T,
    order: Endian,
    _: R,
) -> Result<Ending, Error> {
    if const { R::IS_READ } {
        value.__encode(writer, order)
    } else {
        value.encode_to(writer, order).map(|()| Ending::Closed)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_magic(writer: &mut impl Writer, magic: &[u8]) -> Result<(), Error> {
    Ok(writer.write_all(magic)?)
}

/// Writes a value that stands alone, or in a list. One of a fixed size has all its room claimed at
/// once. That has a constant length, so the optimiser drops the bounds check of each field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::wire) fn write_one<T: Encode + ?Sized, W: Writer>(
    writer: &mut W,
    value: &T,
    order: Endian,
) -> Result<Ending, Error> {
    if const { !matches!(T::SIZE, Some(1..)) } {
        return value.__encode(writer, order);
    }
    let size = T::SIZE.unwrap_or(0);
    if const { !W::IN_MEMORY } && size > writer.buffer_size() {
        return write_piecemeal(writer, value, order);
    }
    let start = writer.position();
    if const { W::IN_MEMORY && !cfg!(feature = "alloc") } {
        // Zeroing the room would link in `memset`.
        writer.reserve_room(size)?;
        value.encode_to(writer, order)?;
        // An impl by hand may not keep to its `SIZE`, and then fares as it does below.
        return match size.checked_sub(writer.position().wrapping_sub(start) as usize) {
            Some(0) => Ok(Ending::Closed),
            Some(rest) => Ok(writer.write_repeated(0, rest).map(|()| Ending::Closed)?),
            None => Err(crate::io::Error::new(crate::io::ErrorKind::Full).into()),
        };
    }
    let room = &mut SliceWriter::starting_at(writer.claim(size)?, start);
    value.encode_to(room, order).map(|()| Ending::Closed)
}

#[cold]
#[inline(never)]
fn write_piecemeal<T: Encode + ?Sized>(
    writer: &mut impl Writer,
    value: &T,
    order: Endian,
) -> Result<Ending, Error> {
    value.__encode(writer, order)
}

/// Encodes `value`, and takes back what it can if that fails.
#[inline(always)]
pub(crate) fn encode_whole<T: Encode + ?Sized>(
    writer: &mut impl Writer,
    value: &T,
    order: Endian,
) -> Result<(), Error> {
    let start = writer.position();
    match write_one(writer, value, order) {
        Ok(_) => Ok(()),
        Err(error) => {
            writer.retract(usize::try_from(writer.position() - start).unwrap_or(0));
            Err(error.at(start))
        }
    }
}

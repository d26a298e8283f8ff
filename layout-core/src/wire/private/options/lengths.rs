//! Lengths that are written before their fields, with no `Seek`.
//!
//! In memory, a prefix of fixed size is filled in afterwards. Otherwise the field is measured, and then
//! written. Measuring the outermost field finds the lengths of all those within it, and with `alloc`
//! they are kept, so each value is encoded twice however deep it lies. Without `alloc` it is encoded
//! once more for each length around it.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
#[cfg(feature = "alloc")]
use core::mem;

use super::integers::{Integer, convert, write_prefix};
use crate::io::{CountingWriter, Endian, SliceWriter, Writer};
use crate::wire::private::output::relayed;
#[cfg(feature = "alloc")]
use crate::wire::private::relay::Slot;
use crate::wire::private::relay::{Relay, State};
use crate::wire::private::writing::Ending;
use crate::wire::{Encode, Error, ErrorKind};

/// Writes one field. It is called once to measure, and once to write.
type Content<'a> = &'a dyn Fn(&mut Relay<'_>) -> Result<Ending, Error>;

/// A field that has been measured, and is yet to be written.
pub struct Measured {
    pub len: usize,
    ending: Ending,
    #[cfg(feature = "alloc")]
    inner: Inner,
}

/// Where the lengths within a field are.
#[cfg(feature = "alloc")]
enum Inner {
    Own(Vec<Slot>),
    /// Among those of the relay, from this one on.
    From(usize),
}

/// Finds the length of a field that will start `ahead` bytes from here.
#[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
pub fn measure<W: Writer>(
    writer: &mut W,
    ahead: usize,
    content: Content<'_>,
) -> Result<Measured, Error> {
    let start = writer.position() + ahead as u64;
    match W::as_relay(writer) {
        Some(mut relay) if relay.is_measuring() => measure_within(&mut relay, start, content),
        #[cfg(feature = "alloc")]
        Some(Relay { state, .. }) if state.next < state.lengths.len() => {
            let Slot { len, is_open, end } = state.lengths[state.next];
            let inner = Inner::From(mem::replace(&mut state.next, end) + 1);
            Ok(Measured { len, ending: if is_open { Ending::Open } else { Ending::Closed }, inner })
        }
        _ => measure_outermost(start, content),
    }
}

#[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
fn measure_outermost(start: u64, content: Content<'_>) -> Result<Measured, Error> {
    let mut state = State::new(start);
    let ending = content(&mut Relay::new(None, &mut state))?;
    Ok(Measured {
        len: convert(state.position - start)?,
        ending,
        #[cfg(feature = "alloc")]
        inner: Inner::Own(state.lengths),
    })
}

#[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
fn measure_within(
    relay: &mut Relay<'_>,
    start: u64,
    content: Content<'_>,
) -> Result<Measured, Error> {
    #[cfg(feature = "alloc")]
    let index = relay.state.lengths.len();
    #[cfg(feature = "alloc")]
    relay.state.lengths.push(Slot { len: 0, is_open: false, end: index + 1 });
    relay.settle()?;
    let position = core::mem::replace(&mut relay.state.position, start);
    // The sums see these bytes in their turn, after the length.
    let relay = &mut Relay::new(None, relay.state);
    let ending = content(relay)?;
    relay.settle()?;
    let len = convert(core::mem::replace(&mut relay.state.position, position) - start)?;
    #[cfg(feature = "alloc")]
    {
        let end = relay.state.lengths.len();
        relay.state.lengths[index] = Slot { len, is_open: ending == Ending::Open, end };
    }
    Ok(Measured {
        len,
        ending,
        #[cfg(feature = "alloc")]
        inner: Inner::From(index + 1),
    })
}

impl Measured {
    /// The length of the field with a `byte_prefix` of type `P`.
    #[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
    pub fn with_prefix<P: Encode + Integer>(&self, plus: isize) -> Result<usize, Error> {
        let mut room = [0; 19];
        let mut writer = SliceWriter::new(&mut room);
        write_prefix::<P>(&mut writer, self.len, plus, crate::wire::NO_ORDER)?;
        convert(self.len as u64 + writer.position())
    }

    /// Writes the field, which must come out as long as it did before. `direct` and `content` do the
    /// same, for two writers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write<W: Writer>(
        self,
        writer: &mut W,
        direct: impl FnOnce(&mut W) -> Result<Ending, Error>,
        content: Content<'_>,
    ) -> Result<Ending, Error> {
        // Only with `alloc` are there lengths for a relay to bring.
        if const { W::IN_MEMORY && !cfg!(feature = "alloc") } {
            let (start, ending) = (writer.position(), direct(writer)?);
            expect_len(self.len, writer.position() - start).map(|()| ending)
        } else {
            relayed(writer, |relay| self.write_to(relay, content))
        }
    }

    fn write_to(self, mut relay: Relay<'_>, content: Content<'_>) -> Result<Ending, Error> {
        relay.settle()?;
        let start = relay.position();
        if relay.is_measuring() && relay.tap.is_some() {
            return self.write_to(relay.to(&mut CountingWriter::new()), content);
        } else if relay.is_measuring() {
            relay.state.position += self.len as u64;
            return Ok(self.ending);
        }
        #[cfg(feature = "alloc")]
        let (lengths, next) = match self.inner {
            Inner::Own(own) => (
                Some(mem::replace(&mut relay.state.lengths, own)),
                mem::take(&mut relay.state.next),
            ),
            Inner::From(first) => (None, mem::replace(&mut relay.state.next, first)),
        };
        let result = content(&mut relay);
        #[cfg(feature = "alloc")]
        {
            relay.state.next = next;
            if let Some(lengths) = lengths {
                relay.state.lengths = lengths;
            }
        }
        let ending = result?;
        relay.settle()?;
        expect_len(self.len, relay.position() - start).map(|()| ending)
    }

    /// Writes the length, and then the field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write_prefixed<P: Encode + Integer, W: Writer>(
        self,
        writer: &mut W,
        plus: isize,
        order: Endian,
        direct: impl FnOnce(&mut W) -> Result<Ending, Error>,
        content: Content<'_>,
    ) -> Result<Ending, Error> {
        write_prefix::<P>(writer, self.len, plus, order)?;
        self.write(writer, direct, content).map(|_| Ending::Closed)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn expect_len(bytes: usize, written: u64) -> Result<(), Error> {
    match convert(written)? {
        len if len == bytes => Ok(()),
        len => Err(ErrorKind::SizeMismatch { bytes, len }.into()),
    }
}

/// Writes a field after its length in bytes. `direct` and `content` do the same, for two writers.
#[inline]
pub fn write_byte_prefixed<P: Encode + Integer, W: Writer>(
    writer: &mut W,
    plus: isize,
    order: Endian,
    direct: impl FnOnce(&mut W) -> Result<Ending, Error>,
    content: impl Fn(&mut Relay<'_>) -> Result<Ending, Error>,
) -> Result<Ending, Error> {
    let size = P::SIZE.unwrap_or(0);
    if const { W::IN_MEMORY && P::SIZE.is_some() } {
        let start = W::written_mut(writer).len();
        writer.claim(size)?;
        direct(writer)?;
        let written = W::written_mut(writer).get_mut(start..);
        let (room, field) =
            written.and_then(|all| all.split_at_mut_checked(size)).unwrap_or_default();
        write_prefix::<P>(&mut SliceWriter::new(room), field.len(), plus, order)?;
        Ok(Ending::Closed)
    } else {
        measure(writer, size.max(1), &content)?
            .write_prefixed::<P, W>(writer, plus, order, direct, &content)
    }
}

//! The writer within a field that is measured or summed.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::tap::Tap;
use crate::io::private::Medium;
use crate::io::private::writer::RawWriter;
use crate::io::{Error, Writer};
use crate::wire;

/// How many bytes a relay can lend at once without `alloc`.
const SCRATCH: usize = 256;

/// Passes bytes on to the writer that an encode began with, or only counts them.
///
/// A relay within a relay goes to that same writer, and is not a wrapper. So a record that holds
/// itself needs one type of writer, and a write costs the same at any depth.
pub struct Relay<'a> {
    /// `None` while measuring.
    to: Option<&'a mut dyn RawWriter>,
    pub(super) tap: Option<&'a Tap<'a>>,
    pub(super) state: &'a mut State,
}

/// What the relays of one writer share.
pub(super) struct State {
    /// Counts the bytes that are lent too.
    pub position: u64,
    /// The first `lent` bytes have been handed out to be filled, and have yet to be passed on.
    #[cfg(feature = "alloc")]
    scratch: Vec<u8>,
    #[cfg(not(feature = "alloc"))]
    scratch: [u8; SCRATCH],
    lent: usize,
    /// Whether it measures for the view of a member, and nothing will be written.
    pub is_viewing: bool,
    /// The lengths that measuring has found, in the order in which it met their fields.
    #[cfg(feature = "alloc")]
    pub lengths: Vec<Slot>,
    /// The one that writing will need next.
    #[cfg(feature = "alloc")]
    pub next: usize,
}

/// The length of one field.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub len: usize,
    pub is_open: bool,
    /// The slots before this one, from the next on, are those of fields within the field.
    pub end: usize,
}

impl State {
    #[inline(always)]
    pub fn new(position: u64) -> Self {
        Self {
            position,
            #[cfg(feature = "alloc")]
            scratch: Vec::new(),
            #[cfg(not(feature = "alloc"))]
            scratch: [0; SCRATCH],
            lent: 0,
            is_viewing: false,
            #[cfg(feature = "alloc")]
            lengths: Vec::new(),
            #[cfg(feature = "alloc")]
            next: 0,
        }
    }
}

impl<'a> Relay<'a> {
    #[inline(always)]
    pub(super) fn new(to: Option<&'a mut dyn RawWriter>, state: &'a mut State) -> Self {
        Self { to, tap: None, state }
    }

    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Relay<'_> {
        let to = self.to.as_mut().map(|to| &mut **to as &mut dyn RawWriter);
        Relay { to, tap: self.tap, state: self.state }
    }

    /// A relay that goes to `sink` instead.
    pub(super) fn to<'b>(&'b mut self, sink: &'b mut dyn RawWriter) -> Relay<'b> {
        Relay { to: Some(sink), tap: self.tap, state: self.state }
    }

    #[inline(always)]
    pub(super) fn is_measuring(&self) -> bool {
        self.to.is_none()
    }

    /// Runs `write` on a relay that shows its bytes to `tap` as well.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn tapped(
        mut self,
        tap: Option<Tap<'_>>,
        write: impl FnOnce(&mut Relay<'_>) -> Result<(), wire::Error>,
    ) -> Result<(), wire::Error> {
        self.settle()?;
        let tap = tap.map(|tap| Tap { outer: self.tap, ..tap });
        let mut relay = Relay { tap: tap.as_ref(), ..self.reborrow() };
        write(&mut relay)?;
        Ok(relay.settle()?)
    }

    /// Passes on the bytes that were lent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn settle(&mut self) -> Result<(), Error> {
        match core::mem::take(&mut self.state.lent) {
            0 => Ok(()),
            lent => pass(&mut self.to, self.tap, &self.state.scratch[..lent]),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn pass(
    to: &mut Option<&mut dyn RawWriter>,
    tap: Option<&Tap<'_>>,
    bytes: &[u8],
) -> Result<(), Error> {
    if let Some(to) = to {
        to.put(bytes)?;
    }
    tap.inspect(|tap| tap.show(bytes));
    Ok(())
}

impl Writer for Relay<'_> {
    type Finished = ();

    fn try_finish(mut self) -> Result<(), (Self, Error)> {
        self.flush_all().map_err(|error| (self, error))
    }
}

impl Medium for Relay<'_> {}

impl RawWriter for Relay<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.settle()?;
        pass(&mut self.to, self.tap, bytes)?;
        self.state.position += bytes.len() as u64;
        Ok(())
    }

    fn reserve_room(&mut self, _n: usize) -> Result<(), Error> {
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn extend_by(&mut self, n: usize) -> Result<&mut [u8], Error> {
        self.settle()?;
        let State { position, scratch, lent, .. } = &mut *self.state;
        #[cfg(feature = "alloc")]
        if n > scratch.len() {
            scratch.extend_by(n - scratch.len())?;
        }
        let too_small = crate::io::ErrorKind::BufferTooSmall { needed: n, capacity: SCRATCH };
        let bytes = scratch.get_mut(..n).ok_or(too_small)?;
        (*position, *lent) = (*position + n as u64, n);
        Ok(bytes)
    }

    fn spare(&self) -> usize {
        SCRATCH
    }

    fn retract(&mut self, n: usize) {
        if let Some(lent) = self.state.lent.checked_sub(n) {
            (self.state.position, self.state.lent) = (self.state.position - n as u64, lent);
        }
    }

    fn flush_all(&mut self) -> Result<(), Error> {
        self.settle()?;
        self.to.as_mut().map_or(Ok(()), |to| to.flush_all())
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.state.position
    }

    #[inline(always)]
    fn extent(&self) -> usize {
        if cfg!(feature = "alloc") { usize::MAX } else { SCRATCH }
    }
}
